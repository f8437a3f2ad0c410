#include "ui/export/own_file.h"

#include "core/io/source_file.h"
#include "core/opening/source_plan.h"
#include "ui/export/pinned_starts.h"

namespace daha {

bool keepsSource(const Project& project, Source::Kept kind)
{
    return project.source->kept == kind && !project.source->packed.empty();
}

WrittenBack writeBack(Project project)
{
    const std::optional<Project> asRead = planAsRead(project);
    std::optional<std::string> bytes = unpackedSource(*project.source);
    if (!asRead || !bytes)
        throw Error(Text::tr("The source file that the plan has kept cannot be read. Update the plan from it again."));
    std::vector<WrittenDates> dates;
    try {
        const Schedule schedule = scheduleOf(project, WithSlack::No);
        if (project.simulationSettings->level) {
            for (Activity& activity : project.activities)
                activity.levellingDelay = 0;
        }
        if (schedule.dates) {
            pinStarts(project, schedule, project);
            dates = writtenDatesOf(schedule);
        }
    } catch (const Error&) { // the tasks and links are of use without dates
        dates.clear();
    }
    return project.source->kept == Source::Kept::Xer ? writeBackXer(std::move(*bytes), *asRead, project, dates)
                                                     : writeBackMspdi(std::move(*bytes), *asRead, project, dates);
}

} // namespace daha
