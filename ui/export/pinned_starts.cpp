#include "ui/export/pinned_starts.h"

#include <algorithm>

namespace daha {
namespace {

/// Work with nothing left must not be made to go on after it has finished.
std::optional<Moment> resumeOf(const ScheduledTask& task)
{
    return task.resume ? std::min(*task.resume, task.dates->finish) : task.resume;
}

} // namespace

void pinStarts(Project& project, const Schedule& ours, Project plain)
{
    SimulationParameters parameters = *project.simulationSettings;
    parameters.level = false;
    parameters.policy = WorkPolicy::Ready;
    const Schedule theirs = scheduleOf(plain, plain.order, parameters, WithSlack::No);
    Order late;
    for (Index index = 0; index < project.size(); ++index) {
        Activity& activity = plain.activities[index];
        const Moment start = ours.activities[index].dates->start;
        activity.actuals.resume = resumeOf(ours.activities[index]);
        if (start > theirs.activities[index].dates->start && !activity.drivesNothing() && !activity.actuals.start) {
            // Project has room for one such date, and this one keeps the others too.
            std::erase_if(activity.limits,
                          [](const DateLimit& limit) { return limit.bound == DateLimit::Bound::NoEarlier; });
            activity.limits.push_back({DateLimit::Edge::Start, DateLimit::Bound::NoEarlier, start});
            late.push_back(index);
        }
    }
    // Most of those only follow another that is late, and need no date of their own.
    const Schedule pinned = late.empty() ? theirs : scheduleOf(plain, plain.order, parameters, WithSlack::No);
    for (const Index index : late) {
        if (pinned.activities[index].heldByOwnDate)
            project.activities[index].limits = plain.activities[index].limits;
    }
}

std::vector<WrittenDates> writtenDatesOf(const Schedule& schedule)
{
    std::vector<WrittenDates> dates;
    dates.reserve(schedule.activities.size());
    for (const ScheduledTask& task : schedule.activities)
        dates.push_back({*task.dates, resumeOf(task), task.critical, task.gaps});
    return dates;
}

} // namespace daha
