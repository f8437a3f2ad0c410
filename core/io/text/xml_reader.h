#pragma once

#include "core/io/read_context.h"

#include <QBuffer>
#include <QXmlStreamReader>

namespace daha {

/// Walks an XML document element by element. A fault, an entity declaration or absurd nesting is an Error that gives
/// the line, so no entity ever expands or reaches outside the file.
class XmlReader
{
public:
    /// Stands on the root element. `utf8` must outlive the reader; any encoding that it declares is ignored.
    XmlReader(std::string_view utf8, ReadContext& context);

    /// The present element's name, without its namespace.
    [[nodiscard]] QStringView name() const { return m_xml.name(); }

    /// By local name; empty if absent.
    [[nodiscard]] std::string attribute(QStringView name) const;
    [[nodiscard]] QXmlStreamAttributes attributes() const { return m_xml.attributes(); }
    [[nodiscard]] int line() const { return static_cast<int>(m_xml.lineNumber() + m_skippedLines); }
    [[nodiscard]] std::string place() const;

    /// Calls `visit` on each child of the present element, and skips whatever `visit` leaves unread.
    /// `onText` gets the text between them.
    void children(const std::function<void()>& visit, const std::function<void(QStringView)>& onText = {});

    /// As children(), for those with this name only.
    void children(QStringView wanted, const std::function<void()>& visit);

    /// All the text within the present element.
    std::string text();

    /// The trimmed text of each child, by name. Children for which `special` returns true are left to it.
    std::map<std::string, std::string> fields(const std::function<bool()>& special = {});

private:
    void step();

    QByteArray m_bytes;
    QBuffer m_device;
    QXmlStreamReader m_xml;
    ReadContext& m_context;
    int m_depth = 0;
    qint64 m_skippedLines = 0;
};

/// `text` as a finite number; `fallback` if it is empty. Otherwise an Error that names `what` at `place`.
double numberField(std::string_view text, double fallback, std::string_view what, std::string_view place);

} // namespace daha
