#include "core/opening/finished_work.h"

#include "core/model/work_clock.h"
#include "core/schedule/schedule.h"

#include <algorithm>
#include <map>

namespace daha {

void dateFinishedWork(Project& project)
{
    const auto lacksFinish = [&](const Activity& activity) {
        const Actuals& actuals = activity.actuals;
        // In Primavera, work with no time left stays open, and moves with the status date.
        const bool staysOpen = actuals.remaining && (*actuals.remaining > 0 || project.timing.resumesAtStatusDate);
        return actuals.share >= 1 && !actuals.finish && !staysOpen && !activity.drivesNothing();
    };
    if (!project.timing.start || std::ranges::none_of(project.activities, lacksFinish))
        return;
    Schedule schedule;
    try {
        schedule = scheduleOf(project, WithSlack::No);
    } catch (const Error&) { // the schedule itself says why, to whoever asks for it
        return;
    }
    std::map<int, WorkClock> clocks;
    for (Index index = 0; index < project.size(); ++index) {
        Activity& activity = project.activities[index];
        if (!lacksFinish(activity))
            continue;
        Dates dates = *schedule.activities[index].dates;
        // With nothing left to do it would end whenever it was to go on, which may be on a day off.
        if (schedule.activities[index].resume && !activity.unit.elapsed) {
            const WorkClock& clock =
                clocks.try_emplace(activity.calendar, project.timing.calendar(activity.calendar)).first->second;
            dates.finish = std::max(dates.start, momentOf(clock.finishAt(clock.workAt(minutesOf(dates.finish)))));
        }
        activity.actuals = {.start = dates.start, .finish = dates.finish, .resume = {}, .remaining = {}, .share = 1};
    }
}

} // namespace daha
