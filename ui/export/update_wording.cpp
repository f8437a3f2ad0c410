#include "ui/export/update_wording.h"

#include "ui/rendering/wording.h"

#include <algorithm>

namespace daha {

QString labelOf(UpdateChange::Kind kind)
{
    using Kind = UpdateChange::Kind;
    switch (kind) {
    case Kind::Orphaned:
        return Ui::tr("Your dependency goes");
    case Kind::Lost:
        return Ui::tr("Your changes go");
    case Kind::Conflict:
        return Ui::tr("Both changed; the file wins");
    case Kind::Plan:
        return Ui::tr("Changed");
    case Kind::TaskRemoved:
        return Ui::tr("Task removed");
    case Kind::TaskAdded:
        return Ui::tr("Task added");
    case Kind::TaskChanged:
        return Ui::tr("Task changed");
    case Kind::LinkRemoved:
        return Ui::tr("Link removed");
    case Kind::LinkAdded:
        return Ui::tr("Link added");
    case Kind::LinkChanged:
        break;
    }
    return Ui::tr("Link changed");
}

std::string describeChange(const UpdateChange& change)
{
    const std::string line =
        Text::tr("%1: %2").arg(labelOf(change.kind).toStdString(), oneLine(change.subject).toStdString());
    return change.detail.empty() ? line : Text::tr("%1 (%2)").arg(line, change.detail);
}

QString describeUpdate(const Update& update)
{
    using Kind = UpdateChange::Kind;
    if (update.changes.empty())
        return Ui::tr("The file changes nothing.");
    const auto counts = [&](const QString& pattern, Kind added, Kind removed, Kind changed) {
        return pattern.arg(update.count(added)).arg(update.count(removed)).arg(update.count(changed));
    };
    const auto touched =
        std::ranges::count_if(update.changes, [](const UpdateChange& change) { return change.kind <= Kind::Conflict; });
    return QStringList{counts(Ui::tr("Tasks: %L1 added, %L2 removed, %L3 changed."), Kind::TaskAdded, Kind::TaskRemoved,
                              Kind::TaskChanged),
                       counts(Ui::tr("Links: %L1 added, %L2 removed, %L3 changed."), Kind::LinkAdded, Kind::LinkRemoved,
                              Kind::LinkChanged),
                       touched == 0 ? Ui::tr("All that you have added stays.")
                                    : Ui::tr("Changes of yours that go or give way: %L1, listed first.").arg(touched)}
        .join(u' ');
}

} // namespace daha
