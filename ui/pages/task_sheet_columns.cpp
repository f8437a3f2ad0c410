#include "ui/pages/task_sheet_columns.h"

#include "core/io/text/assignments.h"
#include "core/io/text/predecessors.h"
#include "core/model/links.h"
#include "ui/rendering/wording.h"
#include "ui/widgets/typed_values.h"

namespace daha {
namespace {

double lagHoursAt(const Project& project, const Outline& outline, int consumerRow, int supplierRow)
{
    return project.timing.calendar(project.lagCalendarOf(outline.leafAt(consumerRow), outline.leafAt(supplierRow)))
        .hoursPerDay;
}

QString predecessorsText(const SheetRows& rows, int row)
{
    std::multimap<int, LinkTiming> bySupplier;
    for (const auto& [supplier, link] : predecessorsOf(rows.project, rows.outline[row].uid))
        bySupplier.emplace(rows.outline.rowOf(supplier), link);
    QStringList entries;
    for (const auto& [supplier, link] : bySupplier)
        entries << QString::number(supplier + 1)
                       + toQt(formatLink(link, lagHoursAt(rows.project, rows.outline, row, supplier)));
    return entries.join(", ");
}

/// Entries cite rows by number, or else by name or id.
void setPredecessorCells(Project& edited, const RecordModel::Cells& cells)
{
    const Outline outline(edited);
    std::vector<std::string> keys(outline.size());
    for (int row = 0; row < outline.size(); ++row)
        keys[row] = std::to_string(row + 1);
    for (const auto field : {&Task::name, &Task::id}) {
        for (int row = 0; row < outline.size(); ++row) {
            const std::string& key = outline.taskAt(edited, row).*field;
            keys.push_back(typedNumber(key) ? "" : key);
        }
    }
    const TaskIndex index(keys);
    std::vector<std::pair<Uid, std::vector<Predecessor>>> changes;
    for (const auto& [row, text] : cells) {
        std::vector<Predecessor>& links = changes.emplace_back(outline[row].uid, std::vector<Predecessor>()).second;
        for (const Citation& citation : readCitations(text.trimmed().toStdString(), index)) {
            if (citation.tasks.empty())
                throw Error(Text::tr("There is no task %1. Give row numbers or names, as in 4, 7SS+2d.")
                                .arg(inQuotes(citation.text)));
            const int supplier = citation.tasks.front() % outline.size();
            if (std::ranges::any_of(citation.tasks, [&](int key) { return key % outline.size() != supplier; }))
                throw Error(
                    Text::tr("More than one task is called %1. Give its row number.").arg(inQuotes(citation.text)));
            LinkTiming link = citation.link;
            link.lag *= link.lagIsPercent ? 1
                                          : link.unit.inDays(lagHoursAt(edited, outline, row, supplier))
                                                / link.unit.inDays(usualHoursPerDay);
            links.push_back({outline[supplier].uid, link});
        }
    }
    setPredecessors(edited, changes);
}

void setResourceCells(const SheetRows& rows, Project& edited, const RecordModel::Cells& cells)
{
    AssignmentReader reader(edited.resources);
    for (const auto& [row, text] : cells) {
        if (text.isEmpty() && !rows.isBlank(row) && rows.outline[row].isGroup())
            continue;
        Activity& activity = rows.activityIn(edited, row);
        std::vector<Assignment> assignments = reader.read(text.toStdString());
        for (Assignment& assignment : assignments) { // one that stays keeps what its file gave it
            const auto old = std::ranges::find(activity.assignments, assignment.resource, &Assignment::resource);
            if (old == activity.assignments.end())
                continue;
            const bool isAsShown = std::abs(old->units - assignment.units) < 1e-4;
            assignment = {old->resource, isAsShown ? old->units : assignment.units, old->quote, old->key};
            activity.assignments.erase(old);
        }
        activity.assignments = std::move(assignments);
    }
}

} // namespace

SheetRows::SheetRows(Project shown) : project(std::move(shown)), outline(project)
{
    try {
        if (project.timing.start)
            schedule = scheduleOf(project, WithSlack::No);
    } catch (const Error&) { // the Schedule tab says why
        schedule.reset();
    }
}

Task& SheetRows::taskIn(Project& edited, int row) const
{
    if (!isBlank(row) && outline[row].isGroup())
        return edited.groups[outline[row].group];
    return activityIn(edited, row);
}

Activity& SheetRows::activityIn(Project& edited, int row) const
{
    if (isBlank(row))
        return edited.activities[project.size() + row - outline.size()];
    if (outline[row].isGroup())
        throw Error(Text::tr("%1 is a group, so that follows from the tasks within it.")
                        .arg(inQuotes(outline.taskAt(project, row).name)));
    return edited.activities[outline[row].activity];
}

std::vector<RecordModel::Column> taskSheetColumns(const std::optional<SheetRows>& rows)
{
    using Column = RecordModel::Column;
    using Width = RecordModel::Width;
    const auto reading = [&rows](auto read) {
        return [&rows, read](int row) -> QString { return !rows || rows->isBlank(row) ? QString() : read(*rows, row); };
    };
    const auto ofTask = [&](const QString& title, Width width, auto read, auto write, const QString& help = {}) {
        return Column{
            title, width,
            reading([read](const SheetRows& shown, int row) { return read(shown.outline.taskAt(shown.project, row)); }),
            [&rows, write](Project& edited, int row, const QString& text) { write(rows->taskIn(edited, row), text); },
            help};
    };
    const auto ofActivity = [&](const QString& title, Width width, auto read, auto write, const QString& help) {
        return Column{title, width, reading([read](const SheetRows& shown, int row) {
                          const Index index = shown.outline[row].activity;
                          return index == Outline::none
                                     ? QString()
                                     : read(shown.project.activities[index], shown.project.hoursPerDayOf(index));
                      }),
                      [&rows, write](Project& edited, int row, const QString& text) {
                          if (text.isEmpty() && !rows->isBlank(row) && rows->outline[row].isGroup())
                              return;
                          Activity& activity = rows->activityIn(edited, row);
                          write(activity, text, edited.timing.calendar(activity.calendar).hoursPerDay);
                      },
                      help};
    };
    const auto words = [&](const QString& title, std::string Task::* field) {
        return ofTask(
            title, Width::Word, [field](const Task& task) { return toQt(task.*field); },
            [field](Task& task, const QString& text) { task.*field = trimmed(text.toStdString()); });
    };
    const auto date = [&](const QString& title, bool isStart) {
        return Column{title,
                      Width::Number,
                      reading([isStart](const SheetRows& shown, int row) {
                          const auto dates = shown.schedule
                                                 ? shown.schedule->spanOf(shown.project, shown.outline, row).dates
                                                 : std::nullopt;
                          return !dates ? QString() : isStart ? displayDate(dates->start) : displayFinish(*dates);
                      }),
                      {},
                      Ui::tr("Worked out from the links and calendars. Fix a date in the side panel.")};
    };

    Column predecessors{Ui::tr("Predecessors"),
                        Width::Word,
                        reading(predecessorsText),
                        {},
                        Ui::tr("Row numbers or names, each with any link type and lag: 4, 7SS+2d.")};
    predecessors.editTogether = setPredecessorCells;
    Column resources{
        Ui::tr("Resources"),
        Width::Word,
        reading([](const SheetRows& shown, int row) {
            const Index index = shown.outline[row].activity;
            return index == Outline::none
                       ? QString()
                       : toQt(formatAssignments(shown.project.resources, shown.project.activities[index].assignments));
        }),
        {},
        Ui::tr("Who or what it needs: Fitter, Crane[50%].")};
    resources.editTogether = [&rows](Project& edited, const RecordModel::Cells& cells) {
        setResourceCells(*rows, edited, cells);
    };
    const QString estimateHelp = Ui::tr("One value, or best, likely and worst, as in 4, 5, 8.");
    return {{Ui::tr("No."), Width::Number, reading([](const SheetRows&, int row) { return QString::number(row + 1); })},
            ofTask(
                Ui::tr("Name"), Width::Text, [](const Task& task) { return toQt(task.name); },
                [](Task& task, const QString& text) { task.name = typedName(text); }),
            ofActivity(Ui::tr("Duration (days)"), Width::Number, durationText, setDuration,
                       estimateHelp + u' ' + Ui::tr("Other units are named: 4h, 2w, or 3ed for elapsed days.")),
            predecessors,
            resources,
            date(Ui::tr("Start"), true),
            date(Ui::tr("Finish"), false),
            ofTask(
                Ui::tr("Cost"), Width::Number, [](const Task& task) { return textOf(task.cost); },
                [](Task& task, const QString& text) { task.cost = costIn(text); },
                estimateHelp + u' ' + Ui::tr("Resources cost extra.")),
            ofActivity(
                Ui::tr("Learning"), Width::Number,
                [](const Activity& activity, double) { return textOf(activity.learning); },
                [](Activity& activity, const QString& text, double) { activity.learning = numberIn(text); },
                Ui::tr("The share of the first attempt's effort that doing the work again takes, from 0 to 1.")),
            words(Ui::tr("Id"), &Task::id),
            words(Ui::tr("Notes"), &Task::notes),
            ofActivity(
                Ui::tr("Team"), Width::Word, [](const Activity& activity, double) { return toQt(activity.team); },
                [](Activity& activity, const QString& text, double) { activity.team = trimmed(text.toStdString()); },
                Ui::tr("Activities with the same words here are one team. It changes no order and no date."))};
}

} // namespace daha
