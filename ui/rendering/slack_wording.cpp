#include "ui/rendering/slack_wording.h"

#include "ui/rendering/wording.h"

#include <cmath>

namespace daha {
namespace {

QString slipOf(const Activity& activity, double days)
{
    return activity.unit.elapsed ? Ui::plural("%n days round the clock", "%n day round the clock", slackToTell(days))
                                 : displayDays(slackToTell(days));
}

QString describeRoom(const Activity& activity, const ScheduledTask& task)
{
    const QString slip = slipOf(activity, task.slack);
    if (slackToTell(task.slackToFinish) >= slackToTell(task.slack))
        return Ui::tr("It can slip %1.").arg(slip);
    const QString byDate = Ui::tr("It can slip %1 and still keep the must-finish date").arg(slip);
    return slackToTell(task.slackToFinish) > 0
               ? Ui::tr("%1, but only %2 without moving the finish.").arg(byDate, slipOf(activity, task.slackToFinish))
               : Ui::tr("%1, but that moves the finish.").arg(byDate);
}

} // namespace

double slackToTell(double days)
{
    const double scale = days >= 10 ? 1 : days >= 1 ? 10 : 100;
    return days > 0 ? std::floor(days * scale + 1e-6) / scale : days;
}

QString describeSlack(const Activity& activity, const ScheduledTask& task)
{
    if (slackToTell(task.slack) > 0) {
        const QString room = describeRoom(activity, task);
        return task.critical ? Ui::tr("The plan's rules call it critical. %1").arg(room) : room;
    }
    if (task.critical && slackToTell(task.slackToFinish) > 0)
        return Ui::tr("The plan's rules call it critical, though it can slip %1 without moving the finish.")
            .arg(slipOf(activity, task.slackToFinish));
    const bool isLateByChoice = activity.mode == Mode::AsLateAsPossible || activity.mode == Mode::JustInTime;
    if (task.critical && (task.delaysFinish || !isLateByChoice))
        return Ui::tr("It is on the critical path.");
    return isLateByChoice ? Ui::tr("It is as late as it can be, by choice.")
                          : Ui::tr("It is not critical, but has no slack to count on.");
}

} // namespace daha
