#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

namespace daha {

/// An element of well-formed XML that keeps its text to the byte, but for the children that are changed.
class XmlRecord
{
public:
    struct Child {
        std::string lead; ///< The space and any comments before it.
        std::string name; ///< Without a prefix.
        std::string text; ///< With its tags.
    };
    /// The names of an element's children in the order that its schema wants, which places a new one.
    using Schema = std::span<const std::string_view>;

    /// The first element in `text`, and whatever stands round it. Throws an Error if there is none.
    explicit XmlRecord(std::string_view text);

    [[nodiscard]] std::string text() const;
    /// The first of that name; null if there is none.
    [[nodiscard]] Child* find(std::string_view name);
    /// What that child holds, as it is written; empty if there is none.
    [[nodiscard]] std::string valueOf(std::string_view name) const;

    /// `content` must be escaped already. An element is only added where `schema` has its name.
    void set(std::string_view name, const std::string& content, Schema schema = {});
    void add(std::string_view name, const std::string& content, Schema schema);
    void removeIf(const std::function<bool(const Child&)>& goes);
    /// With the prefix that this element has.
    [[nodiscard]] std::string element(std::string_view name, const std::string& content) const;

    std::vector<Child> children;

private:
    std::string m_head; ///< Up to the end of its opening tag.
    std::string m_tail; ///< From the end of its last child.
    std::string m_prefix;
};

/// Unless the file is in UTF-8, all but ASCII becomes numbered references, which suit any encoding.
std::string xmlEscaped(const std::string& utf8, bool isUtf8);

} // namespace daha
