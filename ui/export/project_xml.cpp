#include "ui/export/project_xml.h"

#include "core/io/formats/mspdi/mspdi_writer.h"
#include "core/schedule/schedule.h"
#include "ui/export/lag_calendars.h"
#include "ui/export/pinned_starts.h"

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
    std::vector<WrittenDates> dates;
    try {
        const Schedule schedule = scheduleOf(project);
        countLagsOnSuccessors(project, schedule);
        pinStarts(project, schedule, underProjectsRules(project));
        project.timing.start = std::max(*project.timing.start, schedule.dates->start);
        dates = writtenDatesOf(schedule);
    } catch (const Error&) { // the tasks and links are of use without dates
        dates.clear();
    }
    return writeMspdi(project, dates);
}

} // namespace daha
