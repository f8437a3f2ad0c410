#include "core/model/lookup.h"

#include "core/model/outline.h"

#include <algorithm>
#include <set>

namespace daha {
namespace {

std::string inLowerCase(std::string_view text)
{
    std::string lower(trimmed(text));
    for (char& letter : lower)
        letter = letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
    return lower;
}

std::set<std::string> letterPairsOf(std::string_view text)
{
    const std::string padded = ' ' + inLowerCase(text) + ' ';
    std::set<std::string> pairs;
    for (std::size_t at = 0; at + 1 < padded.size(); ++at)
        pairs.insert(padded.substr(at, 2));
    return pairs;
}

/// Those that hold most of what was typed come first, and among them the shortest.
Order nearestFirst(const Project& project, std::string_view typed)
{
    const std::set<std::string> wanted = letterPairsOf(typed);
    const auto distanceOf = [&](const std::string& text) {
        const std::set<std::string> pairs = letterPairsOf(text);
        const auto missing = std::ranges::count_if(wanted, [&](const auto& pair) { return !pairs.contains(pair); });
        return std::pair(missing, missing == std::ssize(wanted) ? 0 : pairs.size());
    };
    std::vector<decltype(distanceOf({}))> distances;
    for (const Activity& activity : project.activities)
        distances.push_back(std::min(distanceOf(activity.name), distanceOf(activity.id)));
    Order nearest = project.order;
    std::ranges::stable_sort(nearest, {}, [&](Index activity) { return distances[activity]; });
    return nearest;
}

std::string rowLabelOf(int row)
{
    return '#' + std::to_string(row + 1);
}

bool isCalled(const Task& task, const std::string& lower)
{
    return inLowerCase(task.id) == lower || inLowerCase(task.name) == lower;
}

std::string candidateList(const Project& project, const Outline& outline, const Order& candidates, int most)
{
    std::vector<std::string> entries;
    for (const Index activity : std::span(candidates).first(std::min(countOf(candidates), most))) {
        std::vector<std::string> hints{rowLabelOf(outline.rowOfActivity(activity))};
        if (const std::string& id = project.activities[activity].id; !id.empty())
            hints.push_back(Text::tr("id %1").arg(inQuotes(id)));
        if (const std::string group = outline.groupNameOf(project, activity); !group.empty())
            hints.push_back(Text::tr("in %1").arg(inQuotes(group)));
        entries.push_back(inQuotes(project.nameOf(activity)) + " (" + joined(hints, ", ") + ')');
    }
    return joined(entries, "; ");
}

} // namespace

Index lookUpActivity(const Project& project, std::string_view typed)
{
    constexpr int mostNear = 8;
    constexpr int mostAlike = 50;
    const Outline outline(project);
    const std::string lower = inLowerCase(typed);
    const auto& activities = project.activities;
    const std::function<bool(Index)> surestFirst[] = {
        [&](Index each) { return activities[each].id == typed; },
        [&](Index each) { return activities[each].name == typed; },
        [&](Index each) { return rowLabelOf(outline.rowOfActivity(each)) == typed; },
        [&](Index each) {
            return inLowerCase(activities[each].id) == lower || inLowerCase(project.nameOf(each)) == lower;
        }};
    for (const auto& fits : surestFirst) {
        Order found;
        std::ranges::copy_if(project.order, std::back_inserter(found), fits);
        if (lower.empty() || found.empty())
            continue;
        if (found.size() == 1)
            return found.front();
        throw Error(Text::plural("%n activities are called %1. Give one by its id, or by # and its number: %2%3",
                                 "%n activity is called %1. Give one by its id, or by # and its number: %2%3",
                                 found.size())
                        .arg(inQuotes(typed), candidateList(project, outline, found, mostAlike),
                             countOf(found) > mostAlike ? "; …" : "."));
    }
    const auto group = std::ranges::find_if(project.groups, [&](const Group& each) {
        return !lower.empty() && (isCalled(each, lower) || rowLabelOf(outline.rowOf(each.uid)) == typed);
    });
    if (group != project.groups.end()) {
        const std::span<const Index> held = outline.leavesOf(outline.rowOf(group->uid));
        throw Error(Text::tr("%1 is a group. Give one of its activities, such as %2.")
                        .arg(inQuotes(typed), candidateList(project, outline, {held.begin(), held.end()}, mostNear)));
    }
    throw Error(Text::tr("No activity has the name or id %1. The nearest are %2.")
                    .arg(inQuotes(typed), candidateList(project, outline, nearestFirst(project, typed), mostNear)));
}

} // namespace daha
