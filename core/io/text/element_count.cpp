#include "core/io/text/element_count.h"

#include <algorithm>

namespace daha {
namespace {

struct SkimmedTag {
    std::string_view name; ///< Without its namespace.
    int attributes = 0;    ///< Declaring a namespace is none.
    bool isEmpty = false;
};

void skipPast(std::string_view& xml, std::string_view end)
{
    const std::size_t at = xml.find(end);
    xml.remove_prefix(at == std::string_view::npos ? xml.size() : at + end.size());
}

/// Takes a start tag off `xml`, from after its "<".
SkimmedTag takeStartTag(std::string_view& xml)
{
    SkimmedTag tag;
    const char* at = xml.data();
    const char* const end = at + xml.size();
    const char* name = at;
    for (; at < end && static_cast<unsigned char>(*at) > ' ' && *at != '/' && *at != '>'; ++at)
        name = *at == ':' ? at + 1 : name;
    tag.name = {name, at};
    for (const char* word = at; at < end && *at != '>'; ++at) {
        if (*at == '"' || *at == '\'') {
            tag.attributes += std::string_view(word, at).find("xmlns") == std::string_view::npos ? 1 : 0;
            word = at = std::min(std::find(at + 1, end, *at), end - 1);
        }
        tag.isEmpty = *at == '/';
    }
    xml = {at, end};
    return tag;
}

} // namespace

std::int64_t countXmlElements(std::string_view xml, std::span<const std::string_view> bulky, std::int64_t most)
{
    std::int64_t count = 0;
    std::int64_t depthInBulk = 0;
    for (skipPast(xml, "<"); !xml.empty() && count <= most; skipPast(xml, "<")) {
        if (xml.front() == '/') {
            depthInBulk -= depthInBulk > 0 ? 1 : 0;
        } else if (xml.front() == '?') {
            skipPast(xml, "?>");
        } else if (xml.front() == '!') {
            skipPast(xml, xml.starts_with("!--") ? "-->" : xml.starts_with("![CDATA[") ? "]]>" : ">");
        } else {
            const SkimmedTag tag = takeStartTag(xml);
            count += depthInBulk == 0 ? 1 + tag.attributes : 0;
            if (!tag.isEmpty && (depthInBulk > 0 || std::ranges::find(bulky, tag.name) != bulky.end()))
                ++depthInBulk;
        }
    }
    return count;
}

} // namespace daha
