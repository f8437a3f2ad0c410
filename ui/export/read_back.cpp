#include "ui/export/read_back.h"

#include "core/opening/opening.h"
#include "core/update/task_matching.h"
#include "ui/rendering/wording.h"

#include <cmath>

namespace daha {
namespace {

constexpr double sameDays = 0.01;

bool fallAlike(const ScheduledTask& ours, const ScheduledTask& back)
{
    if (ours.dates && back.dates)
        return dateOf(ours.dates->start) == dateOf(back.dates->start)
               && displayFinish(*ours.dates) == displayFinish(*back.dates);
    return std::abs(ours.start - back.start) < sameDays && std::abs(ours.finish - back.finish) < sameDays;
}

/// Those that only span others are left aside, since an export may have no such kind of task.
Order movedActivities(const Project& project, const Schedule& ours, const Project& back, const Schedule& theirs)
{
    const Matching matching = matchTasks(knownTasksOf(project), knownTasksOf(back));
    const Outline outline(project);
    Order moved;
    for (const Index other : back.order) {
        const auto uid = matching.olderOf.find(back.activities[other].uid);
        const auto own = uid == matching.olderOf.end() ? std::nullopt : outline.leafAt(outline.rowOf(uid->second));
        if (own && !project.activities[*own].drivesNothing()
            && !fallAlike(ours.activities[*own], theirs.activities[other]))
            moved.push_back(*own);
    }
    return moved;
}

} // namespace

QStringList differencesOnReadingBack(const Project& project, std::string bytes)
{
    constexpr int longestName = 60;
    constexpr double centsPerTask = 0.01;
    if (!hasDurations(project))
        return {};
    Schedule ours;
    try {
        ours = scheduleOf(project, WithSlack::No);
    } catch (const Error&) { // there is nothing to compare
        return {};
    }
    ReadContext context;
    const Opened back = Opened::bytes(std::move(bytes), context);
    Schedule theirs;
    try {
        if (!back.error.empty())
            throw Error(back.error);
        theirs = scheduleOf(back.project, WithSlack::No);
    } catch (const Error& error) {
        return {Ui::tr("Opened again, the file gives no dates. %1").arg(toQt(error.what()))};
    }

    QStringList sentences;
    if (const Order moved = movedActivities(project, ours, back.project, theirs); !moved.empty())
        sentences << Ui::plural("Opened again, the file gives other dates for %L1 of %n tasks, first “%2”.",
                                "Opened again, the file gives other dates for %L1 of %n task, first “%2”.",
                                project.size())
                         .arg(moved.size())
                         .arg(shortened(project.nameOf(moved.front()), longestName));
    if (ours.dates && theirs.dates && displayFinish(*ours.dates) != displayFinish(*theirs.dates))
        sentences << Ui::tr("It finishes on %1, not %2.").arg(displayFinish(*theirs.dates), displayFinish(*ours.dates));
    else if (!(ours.dates && theirs.dates) && std::abs(ours.length - theirs.length) >= sameDays)
        sentences << Ui::tr("It takes %1, not %2.").arg(displayDays(theirs.length), displayDays(ours.length));
    if (std::abs(ours.cost - theirs.cost) > centsPerTask * project.size())
        sentences << Ui::tr("Opened again, the file costs %1, not %2.")
                         .arg(displayNumber(theirs.cost), displayNumber(ours.cost));
    return sentences;
}

} // namespace daha
