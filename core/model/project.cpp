#include "core/model/project.h"

#include "core/model/limits.h"
#include "core/model/links.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <utility>

namespace daha {

void LastIds::raiseTo(const LastIds& other)
{
    task = std::max(task, other.task);
    link = std::max(link, other.link);
    resource = std::max(resource, other.resource);
    calendar = std::max(calendar, other.calendar);
}

Project Project::blank()
{
    Project project = of({Activity()}, {});
    project.title = Text::tr("New plan");
    return project;
}

Project Project::of(std::vector<Activity> activities, std::vector<Dependency> dependencies)
{
    limits::checkActivities(std::ssize(activities));
    Project project;
    project.activities.edit() = std::move(activities);
    for (Uid next = project.unusedUid(); Activity & activity : project.activities) {
        if (activity.uid == noUid)
            activity.uid = next++;
    }
    project.order = identityOrder(project.size());
    std::vector<Link> links;
    links.reserve(dependencies.size());
    for (const Dependency& mark : std::exchange(dependencies, {}))
        links.push_back(linkFor(project, mark));
    setListedLinks(project, std::move(links));
    return project;
}

const Dependencies& Project::dependencies() const
{
    return matrix().everyMark();
}

std::optional<Index> Project::indexOf(Uid uid) const
{
    const auto found = std::ranges::find(activities, uid, &Activity::uid);
    return found == activities.end() ? std::nullopt : std::optional(static_cast<Index>(found - activities.begin()));
}

Uid Project::unusedUid() const
{
    Uid highest = lastIds.task;
    for (const Activity& activity : activities)
        highest = std::max(highest, activity.uid);
    for (const Group& group : groups)
        highest = std::max(highest, group.uid);
    return highest + 1;
}

const Task* Project::find(Uid uid) const
{
    if (const auto index = indexOf(uid))
        return &activities[*index];
    const auto group = std::ranges::find(groups, uid, &Group::uid);
    return group == groups.end() ? nullptr : &*group;
}

Task* Project::find(Uid uid)
{
    if (const auto index = indexOf(uid))
        return &activities[*index];
    const auto group = std::ranges::find(groups, uid, &Group::uid);
    return group == groups.end() ? nullptr : &*group;
}

int Project::lagCalendarOf(std::optional<Index> consumer, std::optional<Index> supplier) const
{
    const auto end = timing.lagCalendar == Timing::LagCalendar::Successor ? consumer : supplier;
    return end && timing.lagCalendar != Timing::LagCalendar::Plan ? activities[*end].calendar : 0;
}

void keepIds(Project& project)
{
    project.lastIds.task = project.unusedUid() - 1;
    giveIds(project.resources, project.lastIds.resource);
    giveIds(project.timing.calendars, project.lastIds.calendar);
}

bool hasDurations(const Project& project)
{
    return std::ranges::any_of(project.activities,
                               [](const Activity& activity) { return activity.duration.has_value(); });
}

void keepLoadedOrder(Project& project)
{
    if (project.snapshots.empty())
        project.snapshots.push_back({Text::tr("As loaded"), project.order});
}

const Order& loadedOrder(const Project& project)
{
    return project.snapshots.empty() ? project.order : project.snapshots.front().order;
}

std::string describeChain(const Project& project, std::span<const Index> chain)
{
    std::string text = Text::tr("%1 needs %2").arg(project.nameOf(chain[0]), project.nameOf(chain[1]));
    for (const Index next : chain.subspan(2))
        text += Text::tr(", which needs %1").arg(project.nameOf(next));
    return text;
}

std::string describe(const Project& project, const Dependency& dependency)
{
    return describeChain(project, std::array{dependency.consumer, dependency.supplier});
}

void validate(const Project& project, const Link& link)
{
    const auto nameOf = [&](Uid task) { return project.find(task) ? project.find(task)->name : std::string(); };
    const auto check = [&](std::optional<double> value, double least, double most, const char* complaint) {
        if (value && !(*value >= least && *value <= most))
            throw Error(Text::tr(complaint).arg(
                std::string(Text::tr("%1 needs %2").arg(nameOf(link.consumer), nameOf(link.supplier))), *value));
    };
    const LinkDetails& details = *link.details;
    check(link.weight, std::numeric_limits<double>::denorm_min(), limits::largestNumber,
          Text::noop("%1: the weight is %2, but must be above 0 and within the limit of 1e100."));
    check(details.probability, 0, 1, Text::noop("%1: the rework probability is %2, but must be from 0 to 1."));
    check(details.impact, 0, 1, Text::noop("%1: the rework impact is %2, but must be from 0 to 1."));
    check(details.timing.value_or(LinkTiming{}).lag, -limits::largestNumber, limits::largestNumber,
          Text::noop("%1: the lag is %2, but must be within the limit of 1e100 either way."));
}

} // namespace daha
