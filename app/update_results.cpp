#include "app/update_results.h"

#include "core/model/direction.h"
#include "ui/export/update_wording.h"
#include "ui/rendering/wording.h"

#include <QJsonArray>

#include <set>

namespace daha {
namespace {

using ChangeKind = UpdateChange::Kind;

QString idOrName(const Task& task)
{
    return toQt(task.id.empty() ? task.name : task.id);
}

/// Of the activities of `plan` that have a change of that kind.
QJsonArray idsWith(const Update& update, ChangeKind kind, const Project& plan)
{
    std::set<Uid> uids;
    for (const UpdateChange& change : update.changes) {
        if (change.kind == kind)
            uids.insert(change.task);
    }
    QJsonArray ids;
    for (const Index activity : plan.order) {
        if (uids.contains(plan.activities[activity].uid))
            ids.append(idOrName(plan.activities[activity]));
    }
    return ids;
}

QJsonArray orphansOf(const Project& before, const Update& update)
{
    const Outline outline(before);
    QJsonArray orphans;
    for (const UpdateChange& change : update.changes) {
        if (change.kind != ChangeKind::Orphaned)
            continue;
        const Task& consumer = outline.taskAt(before, outline.rowOf(change.task));
        const Task& supplier = outline.taskAt(before, outline.rowOf(change.supplier));
        orphans.append(QJsonObject{{"activity", toQt(consumer.name)},
                                   {"activity_id", idOrName(consumer)},
                                   {"needs", toQt(supplier.name)},
                                   {"needs_id", idOrName(supplier)}});
    }
    return orphans;
}

QJsonArray linesOf(const Update& update, ChangeKind kind)
{
    QJsonArray lines;
    for (const UpdateChange& change : update.changes) {
        if (change.kind == kind)
            lines.append(toQt(withoutIsolation(describeChange(change))));
    }
    return lines;
}

/// The finish and the P80 as dates, and the finish in working days. Each is null where there is none.
void addEnds(QJsonObject& object, const QString& ending, const Slip::Figures* figures)
{
    const bool hasP80 = figures && figures->p80;
    object["finish" + ending] = figures && figures->moment ? toQt(formatMoment(*figures->moment)) : QJsonValue();
    object["working_days" + ending] = figures ? figures->finish.days : QJsonValue();
    object["p80" + ending] = hasP80 && figures->p80->date ? toQt(formatDate(*figures->p80->date)) : QJsonValue();
    object["p80_days" + ending] = hasP80 ? figures->p80->days : QJsonValue();
}

} // namespace

QJsonObject updateJson(const Project& before, const Update& update, const std::optional<Slip>& slip)
{
    QJsonObject object{{"added", idsWith(update, ChangeKind::TaskAdded, update.project)},
                       {"removed", idsWith(update, ChangeKind::TaskRemoved, before)},
                       {"changed", idsWith(update, ChangeKind::TaskChanged, update.project)},
                       {"links_added", update.count(ChangeKind::LinkAdded)},
                       {"links_removed", update.count(ChangeKind::LinkRemoved)},
                       {"links_changed", update.count(ChangeKind::LinkChanged)},
                       {"orphaned", orphansOf(before, update)},
                       {"lost", linesOf(update, ChangeKind::Lost)},
                       {"conflicts", linesOf(update, ChangeKind::Conflict)}};
    addEnds(object, "_before", slip ? &slip->before : nullptr);
    addEnds(object, "", slip ? &slip->after() : nullptr);
    QJsonArray steps;
    for (const Slip::Step& step : slip ? slip->steps : std::vector<Slip::Step>()) {
        QJsonObject figures{{"cause", toQt(step.cause)}};
        addEnds(figures, "", &step.figures);
        steps.append(figures);
    }
    object["steps"] = steps;
    return object;
}

std::string updateText(const Update& update, const std::optional<Slip>& slip, bool isWritten)
{
    std::vector<std::string> lines{describeUpdate(update).toStdString()};
    for (const UpdateChange& change : update.changes)
        lines.push_back("  " + describeChange(change));
    if (slip) {
        lines.push_back("\n" + slip->describeMoves());
        for (const std::string& cause : slip->describeCauses())
            lines.push_back("  " + cause);
    }
    if (!isWritten)
        lines.push_back("\n" + Text::tr("Nothing was written. To keep the update, name a project file with -o."));
    return joined(lines, "\n");
}

} // namespace daha
