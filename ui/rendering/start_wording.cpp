#include "ui/rendering/start_wording.h"

#include "ui/rendering/wording.h"

namespace daha {
namespace {

QString plainDays(double days)
{
    return Ui::plural("%n days", "%n day", days);
}

QString describeLinkCause(const Activity& activity, const StartCause& cause, const QString& other, bool isOtherDone)
{
    const LinkTiming link{cause.type};
    const QString event =
        (cause.isFromRest     ? (isOtherDone ? Ui::tr("the links of %1, which was done out of turn, are met")
                                             : Ui::tr("the rest of %1 goes on"))
         : link.isFromStart() ? Ui::tr("%1 starts")
                              : Ui::tr("%1 finishes"))
            .arg(other);
    if (activity.actuals.finish)
        return Ui::tr("was done out of turn, so what follows it still waits until %1").arg(event);
    const QString own = link.isToFinish()        ? Ui::tr("finishes")
                        : activity.actuals.start ? Ui::tr("goes on")
                                                 : Ui::tr("starts");
    if (cause.lag == 0)
        return Ui::tr("%1 when %2").arg(own, event);
    const QString lag = plainDays(std::abs(cause.lag));
    return (cause.lag > 0 ? Ui::tr("%1 %2 after %3") : Ui::tr("%1 %2 before %3")).arg(own, lag, event);
}

} // namespace

QString describeCause(const Gantt& gantt, Index activity, Naming naming)
{
    using Kind = StartCause::Kind;
    const Activity& own = gantt.project.activities[activity];
    const ScheduledTask& task = gantt.schedule.activities[activity];
    const StartCause& cause = task.cause;
    const int otherRow = gantt.outline.rowOfActivity(cause.other.value_or(activity));
    const QString other =
        naming == Naming::ByName ? Ui::tr("“%1”").arg(gantt.labelOf(otherRow)) : Ui::tr("no. %1").arg(otherRow + 1);
    switch (cause.kind) {
    case Kind::Link: {
        const QString link = describeLinkCause(own, cause, other, gantt.project.activities[*cause.other].isFinished());
        return cause.delay > 0
                   ? Ui::tr("%1, and is then delayed %2 by Project's levelling").arg(link, plainDays(cause.delay))
                   : link;
    }
    case Kind::LevellingDelay:
        return Ui::tr("is delayed %1 by Project's levelling").arg(plainDays(cause.delay));
    case Kind::Resource: {
        const QString resource =
            task.wait ? oneLine(gantt.project.resources[task.wait->resource].name) : Ui::tr("a resource");
        return cause.other ? Ui::tr("waits for %1, busy with %2").arg(resource, other)
                           : Ui::tr("waits for %1").arg(resource);
    }
    case Kind::RowAbove:
        return Ui::tr("starts with %1, since work starts in the listed order").arg(other);
    case Kind::FixedDate:
        return own.mode == Mode::Manual ? Ui::tr("keeps its own dates") : Ui::tr("is held by a fixed date");
    case Kind::Progress:
        return own.actuals.finish ? Ui::tr("is done")
               : task.resume && *task.resume > task.dates->start
                   ? Ui::tr("is under way, and goes on from %1").arg(displayDate(*task.resume))
                   : Ui::tr("is under way");
    case Kind::StatusDate:
        return Ui::tr("has not begun, so it starts at the status date");
    case Kind::LateByChoice:
        return Ui::tr("is set to start as late as it can");
    case Kind::Spanning:
        return own.mode == Mode::Inactive ? Ui::tr("is inactive") : Ui::tr("only spans other work");
    case Kind::PlanStart:
        break;
    }
    return Ui::tr("starts with the plan");
}

} // namespace daha
