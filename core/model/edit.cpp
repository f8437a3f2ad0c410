#include "core/model/edit.h"

#include "core/model/graph.h"
#include "core/model/limits.h"
#include "core/model/links.h"

#include <algorithm>
#include <unordered_set>
#include <utility>

namespace daha {
namespace {

/// What was there already is not judged again: a file may bring a calendar that only warns, to be mended later.
template <typename List, typename Check>
void checkChanged(const List& before, const List& after, Check check)
{
    if (before == after)
        return;
    for (std::size_t place = 0; place < after.size(); ++place) {
        if (place >= before.size() || after[place] != before[place])
            check(after[place]);
    }
}

void validateReferences(const Project& project)
{
    const auto isWithin = [](int place, int count) { return place >= 0 && place < count; };
    for (const Activity& activity : project.activities) {
        const auto isKnown = [&](const Assignment& each) {
            return isWithin(each.resource, countOf(project.resources));
        };
        if (!isWithin(activity.calendar, std::max(1, countOf(project.timing.calendars)))
            || !std::ranges::all_of(activity.assignments, isKnown))
            throw Error(Text::tr("%1 needs a calendar or a resource that the plan does not have.")
                            .arg(inQuotes(activity.name)));
    }
}

void validateChange(const Project& before, const Project& after)
{
    if (after.size() == 0)
        throw Error(Text::tr("A plan needs at least one activity."));
    limits::checkActivities(after.size());
    limits::checkResources(std::ssize(after.resources));
    limits::checkCalendars(std::ssize(after.timing.calendars));
    const auto isWhole = [&](const Order& order) { return isOrderOf(order, after.size()); };
    if (!isWhole(after.order) || !std::ranges::all_of(after.snapshots, isWhole, &Snapshot::order) || after.started < 0
        || after.started > after.size())
        throw Error(Text::tr("An order must list each activity exactly once."));
    if (!(after.overhead >= 0 && after.overhead <= limits::largestNumber))
        throw Error(Text::tr("The cost of the plan as a whole is %1, but must be from 0 to the limit of 1e100.")
                        .arg(after.overhead));

    const auto check = [](const auto& part) { validate(part); };
    checkChanged(before.activities, after.activities, check);
    checkChanged(before.groups, after.groups, check);
    checkChanged(before.resources, after.resources, check);
    checkChanged(before.timing.calendars, after.timing.calendars, check);
    checkChanged(before.links.list(), after.links.list(), [&](const Link& link) { validate(after, link); });
    const bool tasksChanged = before.activities != after.activities || before.groups != after.groups;
    if (tasksChanged)
        validateOutline(after);
    if (tasksChanged || before.resources != after.resources || before.timing != after.timing)
        validateReferences(after);
}

/// The marks of logic on a loop of logic alone.
std::vector<Dependency> logicOnLoops(const Project& project)
{
    const Graph logic = project.matrix().graphOf(&Dependency::isLogic);
    const std::vector<int> blockOf = logic.blockNumbers();
    std::vector<Dependency> marks;
    std::ranges::copy_if(project.matrix().singles(), std::back_inserter(marks), [&](const Dependency& mark) {
        return mark.logic && blockOf[mark.consumer] == blockOf[mark.supplier];
    });
    return marks;
}

/// A file may bring such a loop, and it must stay possible to edit the rest.
void refuseNewLogicLoops(const Project& before, const Project& after)
{
    if (&before.matrix() == &after.matrix() || std::ranges::none_of(after.links, &Link::logic))
        return;
    const auto idBehind = [](const Project& project, const Dependency& mark) {
        return project.links[project.matrix().linksBehind(mark.consumer, mark.supplier).front()].id;
    };
    std::vector<Dependency> marks = logicOnLoops(after);
    std::unordered_set<Id> known;
    for (const Dependency& mark : marks.empty() ? marks : logicOnLoops(before))
        known.insert(idBehind(before, mark));
    const auto fresh =
        std::ranges::find_if(marks, [&](const Dependency& mark) { return !known.contains(idBehind(after, mark)); });
    if (fresh == marks.end())
        return;
    Order loop = chainOfNeeds(after.matrix().graphOf(&Dependency::isLogic), fresh->supplier, fresh->consumer);
    loop.insert(loop.begin(), fresh->consumer);
    throw Error(Text::tr("Work would wait for itself: %1. One of these must stay a need for information.")
                    .arg(describeChain(after, loop)));
}

Project resultOf(const Project& before, const std::function<void(Project&)>& change)
{
    Project after = before;
    keepIds(after);
    change(after);
    keepIds(after);
    validateChange(before, after);
    deriveMatrix(after);
    refuseNewLogicLoops(before, after);
    return after;
}

} // namespace

Edit::Edit(const Project& before, const std::function<void(Project&)>& change)
    : m_firstResult(resultOf(before, change)), m_forward(before, *m_firstResult), m_backward(*m_firstResult, before)
{
}

Project Edit::done(const Project& before)
{
    return m_firstResult ? *std::exchange(m_firstResult, std::nullopt) : m_forward.appliedTo(before);
}

} // namespace daha
