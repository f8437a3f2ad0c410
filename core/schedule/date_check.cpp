#include "core/schedule/date_check.h"

namespace daha {

DateCheck DateCheck::of(const Project& project, const std::vector<StoredDates>& stored)
{
    DateCheck check;
    if (stored.empty() || !project.timing.start)
        return check;
    Schedule schedule;
    try {
        schedule = scheduleOf(project, project.order, {}, WithSlack::No);
    } catch (const Error&) { // the schedule itself says why, to whoever asks for it
        return check;
    }
    const Outline outline(project);
    const auto day = [](Moment moment) { return spokenDate(dateOf(moment)); };
    for (const auto& [uid, start, finish] : stored) {
        const Index activity = outline[outline.rowOf(uid)].activity;
        const Dates ours = *schedule.activities[activity].dates;
        const std::string name = inQuotes(project.nameOf(activity));
        ++check.compared;
        if (start && dateOf(*start) != dateOf(ours.start))
            check.differences.push_back(
                Text::tr("%1 starts on %2 here, and on %3 in the file.").arg(name, day(ours.start), day(*start)));
        else if (finish && dateOf(*finish) != dateOf(ours.finish))
            check.differences.push_back(
                Text::tr("%1 finishes on %2 here, and on %3 in the file.").arg(name, day(ours.finish), day(*finish)));
    }
    return check;
}

std::string DateCheck::summary() const
{
    if (compared == 0)
        return {};
    return Text::tr("Our dates match the file's for %1 of %2 tasks.").arg(matched(), compared);
}

} // namespace daha
