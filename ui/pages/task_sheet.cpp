#include "ui/pages/task_sheet.h"

#include "core/model/grouping.h"
#include "core/model/outline_edits.h"
#include "ui/dialogs/outline_prompt.h"
#include "ui/widgets/prompts.h"

#include <QHeaderView>
#include <QKeyEvent>

#include <utility>

namespace daha {
namespace {

constexpr int columnOf(SheetColumn column)
{
    return static_cast<int>(column);
}

/// Indents each name by its level, with groups in bold.
class NameDelegate : public RecordDelegate
{
public:
    NameDelegate(const std::optional<SheetRows>& rows, QObject* parent) : RecordDelegate(parent), m_rows(rows) {}

protected:
    void initStyleOption(QStyleOptionViewItem* option, const QModelIndex& index) const override
    {
        constexpr int deepestShown = 12;
        RecordDelegate::initStyleOption(option, index);
        if (!m_rows || m_rows->isBlank(index.row())) {
            option->text = TaskSheet::tr("Type here to add a task");
            option->palette.setBrush(QPalette::Text, option->palette.placeholderText());
            return;
        }
        const Outline::Row& row = m_rows->outline[index.row()];
        option->font.setBold(row.isGroup());
        option->features |= QStyleOptionViewItem::HasDecoration; // an empty icon, as wide as the indent
        option->decorationSize = {std::min(row.level, deepestShown) * option->fontMetrics.height(), 1};
    }

private:
    const std::optional<SheetRows>& m_rows;
};

} // namespace

TaskSheet::TaskSheet(Document& document, const std::optional<SheetRows>& rows)
    : RecordTable(tr("Tasks"), taskSheetColumns(rows), &document), m_document(document), m_rows(rows)
{
    setWordWrap(false);
    setTabKeyNavigation(true);
    setItemDelegateForColumn(columnOf(SheetColumn::Name), new NameDelegate(rows, this));
    horizontalHeader()->setSectionResizeMode(columnOf(SheetColumn::Name), QHeaderView::Interactive);
    horizontalHeader()->setStretchLastSection(true);
    setColumnWidth(columnOf(SheetColumn::Name), 30 * fontMetrics().horizontalAdvance(u'0'));
    setColumnWidth(columnOf(SheetColumn::Id), 9 * fontMetrics().horizontalAdvance(u'0'));
    records().setGrowth([&rows](Project& project, int count) {
        if (project.isBlank()) {
            project.activities.front().name = Text::tr("Activity %1").arg(1);
            --count;
        }
        std::vector<Activity> added;
        for (int i = 1; i <= count; ++i)
            added.emplace_back(Activity::named(Text::tr("Activity %1").arg(project.size() + i))).parent =
                project.activities[rows->outline.leaves().back()].parent;
        insertActivities(project, project.size(), std::move(added));
    });
}

void TaskSheet::showRows()
{
    std::vector<RecordModel::Key> keys;
    for (const Outline::Row& row : m_rows->outline.rows())
        keys.push_back(row.uid);
    if (!m_rows->project.isBlank())
        keys.push_back(
            m_rows->project.unusedUid()); // so that the cursor stays with the task that the blank row becomes
    setRows(std::move(keys));
    setColumnHidden(columnOf(SheetColumn::Resources), m_rows->project.resources.empty());
    setColumnHidden(columnOf(SheetColumn::Team), !hasTeams(m_rows->project));
    setColumnHidden(columnOf(SheetColumn::Start), !m_rows->schedule);
    setColumnHidden(columnOf(SheetColumn::Finish), !m_rows->schedule);
    if (!currentIndex().isValid())
        setCurrentIndex(model()->index(0, columnOf(SheetColumn::Name)));
}

Range TaskSheet::selectedRows() const
{
    const QItemSelection selection = selectionModel()->selection();
    Range rows{currentIndex().row(), currentIndex().row()};
    for (const QItemSelectionRange& range : selection)
        rows = {std::min(rows.first, range.top()), std::max(rows.last, range.bottom())};
    return {std::max(rows.first, 0), m_rows ? std::min(rows.last, m_rows->taskCount() - 1) : -1};
}

std::optional<Uid> TaskSheet::currentTask() const
{
    const int row = currentIndex().row();
    return m_rows && row >= 0 && !m_rows->isBlank(row) ? std::optional(m_rows->outline[row].uid) : std::nullopt;
}

void TaskSheet::showTask(Uid task)
{
    if (const int row = m_rows ? m_rows->outline.rowOf(task) : Outline::none;
        row != Outline::none && row != currentIndex().row())
        showFound(row);
}

void TaskSheet::insertTask()
{
    const int row = std::max(0, currentIndex().row());
    if (currentTask()) {
        Activity activity = Activity::named(Text::tr("Activity %1").arg(m_rows->project.size() + 1));
        activity.parent = m_rows->outline.taskAt(m_rows->project, row).parent;
        const int position = positionsOf(m_rows->project.order)[m_rows->outline.leavesOf(row).front()];
        m_document.edit(tr("Add Activity"), [&](Project& project) { insertActivities(project, position, {activity}); });
    }
    setCurrentIndex(model()->index(row, columnOf(SheetColumn::Name)));
    setFocus();
    edit(currentIndex());
}

void TaskSheet::deleteTasks()
{
    const Range rows = selectedRows();
    const int column = std::max(0, currentIndex().column());
    if (!m_rows || !deleteRows(this, m_document, m_rows->outline, topmostOf(m_rows->outline, rows)))
        return;
    setCurrentIndex(model()->index(std::min(rows.first, model()->rowCount() - 1), column));
}

void TaskSheet::indent()
{
    if (const Range rows = selectedRows(); rows.size() > 0) {
        editOutline(this, m_document, tr("Indent"), [&](Project& project) {
            project.order = m_rows->project.order;
            daha::indent(project, rows);
        });
    }
}

void TaskSheet::outdent()
{
    if (const Range rows = selectedRows(); rows.size() > 0) {
        editOutline(this, m_document, tr("Outdent"), [&](Project& project) {
            project.order = m_rows->project.order;
            daha::outdent(project, rows);
        });
    }
}

void TaskSheet::clearCells()
{
    const Range rows = selectedRows();
    std::map<int, RecordModel::Cells> cells;
    for (const QModelIndex& index : selectedIndexes()) {
        if (rows.contains(index.row()))
            cells[index.column()].emplace_back(index.row(), QString());
    }
    records().fill(tr("Clear Cells"), cells);
}

void TaskSheet::moveDown()
{
    const int row = std::min(currentIndex().row() + 1, model()->rowCount() - 1);
    setCurrentIndex(model()->index(row, std::exchange(m_homeColumn, std::nullopt).value_or(currentIndex().column())));
}

void TaskSheet::keyPressEvent(QKeyEvent* event)
{
    const bool isForTheSheet = state() != EditingState && !event->modifiers().testFlag(Qt::AltModifier);
    const int key = isForTheSheet ? event->key() : Qt::Key_unknown;
    const bool isAmongNames = std::ranges::any_of(
        selectedIndexes(), [](const QModelIndex& index) { return index.column() <= columnOf(SheetColumn::Name); });
    if (key == Qt::Key_Return || key == Qt::Key_Enter)
        moveDown();
    else if (key == Qt::Key_Insert)
        attempt(this, [this] { insertTask(); });
    else if (key == Qt::Key_Delete) // as in a scheduler: on a name it takes the task, and elsewhere the value
        attempt(this, [&] { isAmongNames ? deleteTasks() : clearCells(); });
    else
        RecordTable::keyPressEvent(event);
}

void TaskSheet::mousePressEvent(QMouseEvent* event)
{
    m_homeColumn.reset();
    RecordTable::mousePressEvent(event);
}

QModelIndex TaskSheet::moveCursor(CursorAction action, Qt::KeyboardModifiers modifiers)
{
    m_homeColumn = action == MoveNext || action == MovePrevious
                       ? std::optional(m_homeColumn.value_or(currentIndex().column()))
                       : std::nullopt;
    return RecordTable::moveCursor(action, modifiers);
}

void TaskSheet::commitData(QWidget* editor)
{
    const int before = refusals();
    RecordTable::commitData(editor);
    m_wasRefused = refusals() > before;
}

void TaskSheet::closeEditor(QWidget* editor, QAbstractItemDelegate::EndEditHint hint)
{
    // Only Enter asks for the model's cache to be submitted.
    const bool wasRefused = std::exchange(m_wasRefused, false);
    RecordTable::closeEditor(editor, wasRefused ? QAbstractItemDelegate::NoHint : hint);
    if (hint == QAbstractItemDelegate::SubmitModelCache && !wasRefused)
        moveDown();
}

} // namespace daha
