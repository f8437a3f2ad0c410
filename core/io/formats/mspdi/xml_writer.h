#pragma once

#include <QXmlStreamWriter>

#include <functional>
#include <string_view>

namespace daha {

/// Writes XML whose values are all in elements.
class XmlWriter
{
public:
    explicit XmlWriter(QByteArray& bytes);

    void document(const char* root, const char* space, const std::function<void()>& content);
    void element(const char* name, const std::function<void()>& content);
    /// Left out if empty. Characters that XML cannot hold become spaces.
    void text(const char* name, std::string_view value);
    void whole(const char* name, double number);
    void decimal(const char* name, double number);
    void flag(const char* name, bool value) { text(name, value ? "1" : "0"); }

private:
    QXmlStreamWriter m_xml;
};

} // namespace daha
