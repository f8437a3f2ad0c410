#include "core/opening/typed_starts.h"

#include "core/schedule/schedule.h"

#include <algorithm>

namespace daha {
namespace {

bool isEarliestStart(const DateLimit& limit)
{
    return limit.edge == DateLimit::Edge::Start && limit.bound == DateLimit::Bound::NoEarlier;
}

} // namespace

int keepTypedStarts(Project& project, const std::vector<StoredDates>& typed)
{
    if (typed.empty() || !project.timing.start)
        return 0;
    constexpr std::chrono::hours startOfWork(8);
    const Outline outline(project);
    std::vector<Index> dated;
    for (const auto& [uid, start, finish, slack] : typed) {
        if (!start || dateOf(*start) <= dateOf(*project.timing.start))
            continue;
        dated.push_back(outline[outline.rowOf(uid)].activity);
        project.activities[dated.back()].limits = {{.date = dateOf(*start) + startOfWork}};
    }
    // With every date in place, those that hold nothing back can all go at once.
    std::optional<Schedule> schedule;
    try {
        schedule = scheduleOf(project, WithSlack::No);
    } catch (const Error&) { // the schedule itself says why, to whoever asks for it
        return countOf(dated);
    }
    int kept = 0;
    for (const Index index : dated) {
        Activity& activity = project.activities[index];
        const ScheduledTask& placed = schedule->activities[index];
        // A milestone that is dated the morning after its predecessor marks a start.
        activity.isStartMilestone = activity.isMilestone() && placed.dates->start == activity.limits.front().date;
        if (!placed.heldByOwnDate)
            activity.limits.clear();
        else
            ++kept;
    }
    return kept;
}

bool hasEarliestStart(const Task& task)
{
    return std::ranges::any_of(task.limits, isEarliestStart);
}

void releaseEarliestStarts(Project& project)
{
    for (Index index = 0; index < project.size(); ++index) {
        if (hasEarliestStart(std::as_const(project).activities[index]))
            std::erase_if(project.activities[index].limits, isEarliestStart);
    }
}

} // namespace daha
