#include "core/opening/source_plan.h"

#include "core/io/source_file.h"
#include "core/opening/finished_work.h"
#include "core/update/slip.h"

namespace daha {

std::optional<Project> planAsRead(const Project& plan)
{
    const Source& source = *plan.source;
    if (source.planAsRead)
        return *source.planAsRead;
    std::optional<std::string> bytes = unpackedSource(source);
    if (!bytes)
        return std::nullopt;
    // UTF-8 is found by itself, and more forgivingly than if it is asked for.
    const bool isPlanItself = source.kept == Source::Kept::PlanAsRead;
    ReadContext context({.encoding = isPlanItself || source.encoding == "UTF-8" ? "" : source.encoding});
    Import read;
    try {
        read = importBytes(std::move(*bytes), context);
    } catch (const Error&) { // this system does not know the encoding
        return std::nullopt;
    }
    if (!read.error.empty())
        return std::nullopt;
    if (isPlanItself)
        return std::move(read.project);
    dateFinishedWork(read.project);
    Uid next = plan.unusedUid();
    return underUidsOf(plan, std::move(read.project), next);
}

Update updateOf(const Project& plan, const Project& newer, const std::set<TaskPair>& denied)
{
    Update update = Update::of(plan, planAsRead(plan), newer, denied);
    // A file that changes nothing must not wipe out what the last one showed.
    if (!update.changes.empty())
        update.project.baseline = Shared(baselineOf(plan));
    return update;
}

} // namespace daha
