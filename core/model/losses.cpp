#include "core/model/losses.h"

#include "core/model/matrix.h"

#include <algorithm>
#include <unordered_set>
#include <utility>

namespace daha {
namespace {

/// What only an activity can have. It names what it knows of, and lets nothing else pass unnamed.
std::vector<std::string> partsOfWork(const Activity& activity)
{
    Activity rest = activity;
    std::vector<std::string> parts;
    const auto take = [&](auto member, const char* name) {
        if (std::exchange(rest.*member, Activity().*member) != Activity().*member)
            parts.push_back(Text::tr(name));
    };
    take(&Activity::duration, Text::noop("duration"));
    take(&Activity::assignments, Text::noop("resources"));
    take(&Activity::actuals, Text::noop("progress"));
    take(&Activity::learning, Text::noop("learning factor"));
    take(&Activity::team, Text::noop("team"));
    rest.unit = {};
    static_cast<Task&>(rest) = {};
    if (rest != Activity())
        parts.push_back(Text::tr("scheduling choices"));
    return parts;
}

/// Whether it has more than a name, or links that are not to the activities that go.
bool holdsAnything(const Group& group, const std::unordered_set<Uid>& linked)
{
    return linked.contains(group.uid) || !group.notes.empty() || group.cost || !group.limits.empty() || group.deadline
           || group.uncertainty;
}

} // namespace

std::vector<std::string> outlineLosses(const Project& before, const Project& after, const std::set<Uid>& meantToGo)
{
    const Outline outline(after);
    const auto exists = [&](Uid task) { return outline.rowOf(task) != Outline::none; };
    const auto isGroup = [&](Uid task) { return exists(task) && outline[outline.rowOf(task)].isGroup(); };
    std::vector<std::string> losses;
    for (const Activity& activity : before.activities) {
        if (const auto parts = isGroup(activity.uid) ? partsOfWork(activity) : std::vector<std::string>();
            !parts.empty())
            losses.push_back(Text::tr("%1 becomes a group, and loses its own %2.")
                                 .arg(inQuotes(activity.name), joined(parts, ", ")));
    }

    std::unordered_set<Uid> linked;
    for (const Link& link : before.links) {
        if (exists(link.consumer) != exists(link.supplier))
            linked.insert(exists(link.consumer) ? link.supplier : link.consumer);
        const bool stopsCounting = exists(link.consumer) && exists(link.supplier) && !link.isException()
                                   && after.matrix().isIdle(link) && !before.matrix().isIdle(link);
        if (stopsCounting)
            losses.push_back(Text::tr("The link from %1 to %2 has no effect while one lies within the other.")
                                 .arg(inQuotes(outline.taskAt(after, outline.rowOf(link.supplier)).name),
                                      inQuotes(outline.taskAt(after, outline.rowOf(link.consumer)).name)));
    }
    for (const Group& group : before.groups) {
        if (!exists(group.uid) && !meantToGo.contains(group.uid) && holdsAnything(group, linked))
            losses.push_back(
                Text::tr("The group %1 is left empty, and goes with its links and details.").arg(inQuotes(group.name)));
        else if (exists(group.uid) && !isGroup(group.uid) && group.uncertainty)
            losses.push_back(
                Text::tr("%1 becomes a task, and loses its rule of uncertainty.").arg(inQuotes(group.name)));
    }
    return losses;
}

} // namespace daha
