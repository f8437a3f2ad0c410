#include "core/io/write_back/xml_record.h"

#include "core/io/text/qt_text.h"
#include "core/model/error.h"
#include "core/model/text.h"

#include <algorithm>

namespace daha {
namespace {

struct XmlTag {
    enum class Kind : std::uint8_t { Opening, Closing, Empty };

    std::size_t from;
    std::size_t to;
    Kind kind;
    std::string_view name;
};

std::size_t endOfMarkup(std::string_view text, std::string_view closing, std::size_t from)
{
    const std::size_t place = text.find(closing, from);
    if (place == std::string_view::npos)
        throw Error(Text::tr("The XML ends too soon. The file may be cut off."));
    return place + closing.size();
}

/// Passes over text, comments, declarations and character data.
XmlTag nextXmlTag(std::string_view text, std::size_t from)
{
    for (;;) {
        from = endOfMarkup(text, "<", from) - 1;
        const std::string_view rest = text.substr(from);
        if (!rest.starts_with("<!") && !rest.starts_with("<?"))
            break;
        from = endOfMarkup(text, rest.starts_with("<!--") ? "-->" : rest.starts_with("<![") ? "]]>" : ">", from);
    }
    std::size_t end = from;
    while (end < text.size() && text[end] != '>') // an attribute may hold that sign
        end = text[end] == '"' || text[end] == '\'' ? endOfMarkup(text, text.substr(end, 1), end + 1) : end + 1;
    end = endOfMarkup(text, ">", end);
    const bool closes = text[from + 1] == '/';
    const std::string_view inside = text.substr(from + (closes ? 2 : 1));
    return {from, end,
            closes                 ? XmlTag::Kind::Closing
            : text[end - 2] == '/' ? XmlTag::Kind::Empty
                                   : XmlTag::Kind::Opening,
            inside.substr(0, inside.find_first_of(" \t\r\n/>"))};
}

} // namespace

XmlRecord::XmlRecord(std::string_view text)
{
    const XmlTag own = nextXmlTag(text, 0);
    m_prefix = own.name.substr(0, own.name.find(':') + 1);
    m_head = text.substr(0, own.to);
    if (own.kind == XmlTag::Kind::Empty) {
        m_head.erase(m_head.size() - 2, 1);
        m_tail = "</" + std::string(own.name) + ">" + std::string(text.substr(own.to));
        return;
    }
    std::size_t end = own.to;
    for (XmlTag first = nextXmlTag(text, end); first.kind != XmlTag::Kind::Closing; first = nextXmlTag(text, end)) {
        XmlTag last = first;
        for (int depth = first.kind == XmlTag::Kind::Opening ? 1 : 0; depth > 0;) {
            last = nextXmlTag(text, last.to);
            depth += last.kind == XmlTag::Kind::Opening ? 1 : last.kind == XmlTag::Kind::Closing ? -1 : 0;
        }
        children.push_back({std::string(text.substr(end, first.from - end)),
                            std::string(first.name.substr(first.name.find(':') + 1)),
                            std::string(text.substr(first.from, last.to - first.from))});
        end = last.to;
    }
    m_tail = text.substr(end);
}

std::string XmlRecord::text() const
{
    std::string whole = m_head;
    for (const Child& child : children)
        whole.append(child.lead).append(child.text);
    return whole + m_tail;
}

XmlRecord::Child* XmlRecord::find(std::string_view name)
{
    const auto found = std::ranges::find(children, name, &Child::name);
    return found == children.end() ? nullptr : &*found;
}

std::string XmlRecord::valueOf(std::string_view name) const
{
    const auto found = std::ranges::find(children, name, &Child::name);
    if (found == children.end())
        return {};
    const std::string_view content = std::string_view(found->text).substr(nextXmlTag(found->text, 0).to);
    return std::string(trimmed(content.substr(0, content.rfind('<'))));
}

std::string XmlRecord::element(std::string_view name, const std::string& content) const
{
    const std::string tag = m_prefix + std::string(name) + ">";
    return "<" + tag + content + "</" + tag;
}

void XmlRecord::set(std::string_view name, const std::string& content, Schema schema)
{
    if (Child* child = find(name))
        child->text = valueOf(name) == content ? child->text : element(name, content);
    else if (std::ranges::count(schema, name) > 0)
        add(name, content, schema);
}

void XmlRecord::add(std::string_view name, const std::string& content, Schema schema)
{
    const Schema later(std::ranges::find(schema, name), schema.end());
    const auto place = std::ranges::find_if(
        children, [&](const Child& child) { return child.name != name && std::ranges::count(later, child.name) > 0; });
    const std::string lead = children.empty() ? "" : children.back().lead;
    children.insert(place, {trimmed(lead).empty() ? lead : "", std::string(name), element(name, content)});
}

void XmlRecord::removeIf(const std::function<bool(const Child&)>& goes)
{
    std::erase_if(children, goes);
}

std::string xmlEscaped(const std::string& utf8, bool isUtf8)
{
    std::string escaped;
    for (const char32_t code : toQt(utf8).toStdU32String()) {
        const bool isForbidden = (code < ' ' && code != '\n' && code != '\t') || code == 0xFFFE || code == 0xFFFF;
        if (isForbidden)
            escaped += ' ';
        else if (code == '<' || code == '>' || code == '&')
            escaped += code == '<' ? "&lt;" : code == '>' ? "&gt;" : "&amp;";
        else if (code >= 0x80 && !isUtf8)
            escaped.append("&#").append(std::to_string(code)).append(";");
        else
            escaped += QString::fromUcs4(&code, 1).toStdString();
    }
    return escaped;
}

} // namespace daha
