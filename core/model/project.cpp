#include "core/model/project.h"

#include "core/model/limits.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace daha {

Project Project::of(std::vector<Activity> activities, std::vector<Dependency> dependencies)
{
    limits::checkActivities(std::ssize(activities));
    Project project;
    project.activities = std::move(activities);
    for (Uid next = project.unusedUid(); Activity & activity : project.activities) {
        if (activity.uid == noUid)
            activity.uid = next++;
    }
    project.dependencies = Dependencies(std::move(dependencies));
    project.order = identityOrder(project.size());
    return project;
}

std::optional<Index> Project::indexOf(Uid uid) const
{
    const auto found = std::ranges::find(activities, uid, &Activity::uid);
    return found == activities.end() ? std::nullopt : std::optional(static_cast<Index>(found - activities.begin()));
}

Uid Project::unusedUid() const
{
    Uid highest = 0;
    for (const Activity& activity : activities)
        highest = std::max(highest, activity.uid);
    return highest + 1;
}

void insertActivity(Project& project, int position, Activity activity)
{
    const Index added = project.size();
    limits::checkActivities(added + 1);
    activity.uid = project.unusedUid();
    project.activities.push_back(std::move(activity));
    project.order.insert(project.order.begin() + position, added);
    if (position < project.started)
        ++project.started;
    for (Snapshot& snapshot : project.snapshots)
        snapshot.order.insert(snapshot.order.begin() + position, added);
}

void removeActivities(Project& project, Range positions)
{
    constexpr Index removed = -1;
    const std::vector<int> positionOf = positionsOf(project.order);
    std::vector<Index> newIndex(project.size(), removed);
    std::vector<Activity> activities;
    for (Index old = 0; old < project.size(); ++old) {
        if (!positions.contains(positionOf[old])) {
            newIndex[old] = countOf(activities);
            activities.push_back(std::move(project.activities[old]));
        }
    }
    project.activities = std::move(activities);
    project.dependencies = project.dependencies.renumbered(newIndex);
    project.started -= std::clamp(project.started - positions.first, 0, positions.size());
    project.order = renumbered(std::move(project.order), newIndex);
    for (Snapshot& snapshot : project.snapshots)
        snapshot.order = renumbered(std::move(snapshot.order), newIndex);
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

void transpose(Project& project)
{
    std::vector<Dependency> turned(project.dependencies.begin(), project.dependencies.end());
    for (Dependency& dependency : turned)
        std::swap(dependency.consumer, dependency.supplier);
    project.dependencies = Dependencies(std::move(turned));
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

void validate(const Project& project, const Dependency& dependency)
{
    const auto check = [&](std::optional<double> value, double least, double most, const char* complaint) {
        if (value && !(*value >= least && *value <= most))
            throw Error(Text::tr(complaint).arg(describe(project, dependency), *value));
    };
    check(dependency.weight, 0, limits::largestNumber,
          Text::noop("%1: the weight is %2, but must be finite and not negative."));
    check(dependency.probability, 0, 1, Text::noop("%1: the rework probability is %2, but must be from 0 to 1."));
    check(dependency.impact, 0, 1, Text::noop("%1: the rework impact is %2, but must be from 0 to 1."));
    for (const Link& link : dependency.links)
        check(link.lag, -limits::largestNumber, limits::largestNumber,
              Text::noop("%1: the lag is %2, but must be finite."));
}

} // namespace daha
