#include "core/io/text/element.h"

#include "core/model/limits.h"

#include <algorithm>
#include <bit>

namespace daha {

Element Element::read(XmlReader& xml, const Economy& economy)
{
    constexpr std::size_t longList = 1 << 15;
    Element element{xml.name().toUtf8().toStdString(), {}, xml.line()};
    for (const QXmlStreamAttribute& attribute : xml.attributes())
        element.children.push_back({attribute.name().toUtf8().toStdString(),
                                    std::string(trimmed(attribute.value().toUtf8().toStdString())), element.line});
    const auto isBulky = [&](const Element& any) { return std::ranges::count(economy.bulky, any.name) > 0; };
    if (isBulky(element))
        return element;
    QString text;
    xml.children(
        [&] {
            element.children.push_back(read(xml, economy));
            if (isBulky(element.children.back()))
                economy.digest(xml, element, element.children.back());
            if (element.children.size() >= longList && std::has_single_bit(element.children.size()))
                economy.checkList(element);
        },
        [&](QStringView part) { text += part; });
    element.text = QStringView(text).trimmed().toUtf8().toStdString();
    if (element.children.size() < longList) // shrinking holds the list twice over
        element.children.shrink_to_fit();
    return element;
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
    if (line > 0)
        return Text::tr("Line %1").arg(line);
    if (name == "Task" && has("ID"))
        return Text::tr("Task %1").arg((*this)["ID"]);
    if (name == "Resource" && has("ID"))
        return Text::tr("Resource %1").arg((*this)["ID"]);
    return {};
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
        failAt(field.place(),
               Text::tr("%1 has the date %2, which is impossible or outside the years %3 to %4, which are the limit.")
                   .arg(inQuotes(owner), inQuotes(field.text), limits::firstYear, limits::lastYear));
    return parsed;
}

} // namespace daha
