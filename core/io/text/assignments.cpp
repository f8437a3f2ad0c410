#include "core/io/text/assignments.h"

#include "core/io/text/numbers.h"
#include "core/io/text/qt_text.h"
#include "core/model/limits.h"

#include <cmath>

namespace daha {
namespace {

/// In quotation marks, with its own doubled, if it would not read back as one name without them.
std::string listedName(const std::string& name)
{
    if (name.find_first_of(",;[\r\n") == std::string::npos && !trimmed(name).starts_with('"') && trimmed(name) != "-")
        return name;
    return '"' + toQt(name).replace(u'"', "\"\"").toStdString() + '"';
}

} // namespace

std::vector<Resource> withDistinctNames(std::vector<Resource> resources)
{
    std::unordered_map<std::string, int> uses{{"", 1}};
    std::vector<Resource*> repeats;
    for (Resource& resource : resources) {
        if (!uses.try_emplace(folded(resource.name), 1).second)
            repeats.push_back(&resource);
    }
    for (Resource* resource : repeats) {
        const std::string name = resource->name;
        int& number = uses[folded(name)];
        do
            resource->name = name + " (" + std::to_string(++number) + ")";
        while (!uses.try_emplace(folded(resource->name), 1).second);
    }
    return resources;
}

std::string formatAssignments(const std::vector<Resource>& resources, const std::vector<Assignment>& assignments)
{
    constexpr double hundredthsOfAPercent = 1e4;
    std::vector<std::string> entries;
    for (const auto& [place, units, quote, key] : assignments) {
        const Resource& resource = resources[place];
        const std::string amount = !resource.capacity ? formatNumber(units) + " units"
                                   : units == 1       ? ""
                                                : formatNumber(std::round(units * hundredthsOfAPercent) / 100) + "%";
        entries.push_back(listedName(resource.name) + (amount.empty() ? "" : "[" + amount + "]"));
    }
    return joined(entries, ", ");
}

AssignmentReader::AssignmentReader(std::vector<Resource>& resources)
    : m_resources(resources), m_knownBefore(countOf(resources))
{
    for (int place = 0; place < m_knownBefore; ++place)
        m_places.emplace(folded(resources[place].name), place);
}

int AssignmentReader::resourceNamed(std::string_view name)
{
    const auto [entry, isNew] = m_places.emplace(folded(name), countOf(m_resources));
    if (isNew) {
        limits::checkResources(std::ssize(m_resources) + 1);
        m_resources.push_back({std::string(name)});
    }
    return entry->second;
}

std::vector<Assignment> AssignmentReader::read(std::string_view text)
{
    static const QRegularExpression entry(R"re([\s,;]*(?:"((?:[^"]|"")++)"|([^,;\[\n]+))\s*(?:\[([^\]]*)\])?)re");
    static const QRegularExpression amount(R"(^\s*([\d.,]+)\s*(%?)\s*(\S.*)?$)");
    std::vector<Assignment> assignments;
    for (const auto& match : entry.globalMatch(toQt(text))) {
        const std::string name = (match.captured(1).replace("\"\"", "\"") + match.captured(2)).trimmed().toStdString();
        if (name.empty() || (name == "-" && match.capturedLength(1) == 0))
            continue;
        const auto parts = amount.match(match.captured(3));
        const auto units =
            match.capturedLength(3) == 0 ? 1 : typedShare((parts.captured(1) + parts.captured(2)).toStdString());
        if (units && !(*units <= limits::largestNumber))
            throw Error(Text::tr("More of %1 is needed than the limit of 1e100.").arg(inQuotes(name)));
        if (!units)
            throw Error(Text::tr("%1 does not say how much of %2 is needed. Give such as Crane[50%].")
                            .arg(inQuotes(match.captured(3).toStdString()), inQuotes(name)));
        const int place = resourceNamed(name);
        // An amount with a unit of its own, such as tonnes, is of a material.
        if (auto& capacity = m_resources[place].capacity; place >= m_knownBefore && capacity)
            capacity = parts.capturedLength(3) > 0 ? std::nullopt : std::optional(std::max(*capacity, *units));
        assignments.push_back({place, *units});
    }
    return assignments;
}

} // namespace daha
