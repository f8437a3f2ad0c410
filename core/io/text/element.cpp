#include "core/io/text/element.h"

#include "core/model/limits.h"

#include <algorithm>

namespace daha {
namespace {

/// Enough for the largest plan within the limits, and little enough to fit in memory.
constexpr int mostElements = 12'000'000;

void fill(Element& element, XmlReader& xml, const QStringList& bulky, int& count)
{
    element.name = xml.name().toUtf8().toStdString();
    element.line = xml.line();
    for (const QXmlStreamAttribute& attribute : xml.attributes())
        element.children.push_back({attribute.name().toUtf8().toStdString(),
                                    std::string(trimmed(attribute.value().toUtf8().toStdString())), element.line});
    count += 1 + static_cast<int>(element.children.size());
    if (count > mostElements)
        failAt(xml.place(), Text::tr("The XML holds more elements than the limit of 12,000,000."));
    if (bulky.contains(xml.name()))
        return;
    QString text;
    xml.children([&] { fill(element.children.emplace_back(), xml, bulky, count); },
                 [&](QStringView part) { text += part; });
    element.text = QStringView(text).trimmed().toUtf8().toStdString();
    element.children.shrink_to_fit();
}

} // namespace

Element Element::read(XmlReader& xml, const QStringList& bulky)
{
    Element root;
    int count = 0;
    fill(root, xml, bulky, count);
    return root;
}

const Element& Element::child(std::string_view childName) const
{
    static const Element none;
    const auto found = std::ranges::find(children, childName, &Element::name);
    return found == children.end() ? none : *found;
}

std::vector<const Element*> Element::all(std::string_view childName) const
{
    std::vector<const Element*> found;
    for (const Element& candidate : children) {
        if (candidate.name == childName)
            found.push_back(&candidate);
    }
    return found;
}

std::string Element::place() const
{
    return Text::tr("Line %1").arg(line);
}

bool Element::flag(std::string_view childName) const
{
    const std::string& value = (*this)[childName];
    return value == "1" || value == "true" || value == "Y";
}

std::optional<double> Element::number(std::string_view childName) const
{
    const Element& field = child(childName);
    if (field.text.empty())
        return std::nullopt;
    const auto plain = parseNumber(field.text);
    return plain && std::abs(*plain) <= limits::largestNumber ? *plain
                                                              : numberField(field.text, 0, childName, field.place());
}

int Element::code(std::string_view childName, int fallback) const
{
    constexpr double largestCode = 2e9;
    return static_cast<int>(std::clamp(number(childName).value_or(fallback), -largestCode, largestCode));
}

std::optional<Moment> Element::moment(std::string_view childName, std::string_view owner) const
{
    const Element& field = child(childName);
    if (field.text.empty() || field.text == "NA")
        return std::nullopt;
    const auto parsed = parseMoment(field.text);
    if (!parsed)
        failAt(field.place(), Text::tr("%1 has the date %2, which is impossible or outside the years %3 to %4.")
                                  .arg(inQuotes(owner), inQuotes(field.text), limits::firstYear, limits::lastYear));
    return parsed;
}

} // namespace daha
