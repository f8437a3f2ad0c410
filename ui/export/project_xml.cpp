#include "ui/export/project_xml.h"

#include "core/io/formats/mspdi/mspdi_writer.h"
#include "core/schedule/schedule.h"
#include "ui/export/lag_calendars.h"

#include <QDate>

namespace daha {
namespace {

/// The plan as Project will see it: with none of the rules that only we or other schedulers have.
Project underProjectsRules(Project project)
{
    project.timing.resumesAtStatusDate = false;
    project.timing.startedWorkWaits = project.timing.startedWorkWaits && project.timing.finishedWorkEndsChains;
    project.timing.finishesInOwnHours = false;
    project.timing.linksCountFromReadiness = false;
    project.timing.workMayPrecedeStart = true;
    for (Activity& activity : project.activities) {
        activity.mode = activity.mode == Mode::JustInTime ? Mode::AsSoonAsPossible : activity.mode;
        activity.levellingDelay = 0;
    }
    return project;
}

/// Work with nothing left must not be made to go on after it has finished.
std::optional<Moment> resumeOf(const ScheduledTask& task)
{
    return task.resume ? std::min(*task.resume, task.dates->finish) : task.resume;
}

void pinStarts(Project& project, const Schedule& ours, SimulationParameters parameters)
{
    parameters.level = false;
    parameters.policy = WorkPolicy::Ready;
    Project plain = underProjectsRules(project);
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

} // namespace

Date today()
{
    const QDate now = QDate::currentDate();
    return makeDate(now.year(), now.month(), now.day()).value_or(Date());
}

std::string projectXml(Project project, Date today)
{
    if (!project.timing.start)
        project.timing.start = today + std::chrono::days(7 - (weekdayOf(today) + 6) % 7);
    const SimulationParameters& parameters = *project.simulationSettings;
    std::vector<WrittenDates> dates;
    try {
        const Schedule schedule = scheduleOf(project, project.order, parameters);
        countLagsOnSuccessors(project, schedule);
        pinStarts(project, schedule, parameters);
        project.timing.start = std::max(*project.timing.start, schedule.dates->start);
        for (const ScheduledTask& task : schedule.activities)
            dates.push_back({*task.dates, resumeOf(task), task.critical, task.gaps});
    } catch (const Error&) { // the tasks and links are of use without dates
        dates.clear();
    }
    return writeMspdi(project, dates);
}

} // namespace daha
