#include "ui/grid/grid_editor.h"

#include "core/io/formats/project_sheets.h"
#include "core/io/recognition/marks.h"
#include "core/io/tables/delimited.h"
#include "core/model/limits.h"
#include "ui/rendering/wording.h"
#include "ui/widgets/prompts.h"

#include <QKeyEvent>
#include <QLineEdit>

#include <set>

namespace daha {
namespace {

double typedWeight(const QString& text)
{

    const std::string typed = text.trimmed().toStdString();
    const auto weight = typed.empty() ? 0 : typedNumber(typed);
    if (!weight || !(*weight >= 0 && *weight <= limits::largestNumber))
        throw Error(
            Text::tr("%1 is not a weight. Give a number of 0 or more; 0 removes the mark.").arg(inQuotes(typed)));
    return *weight;
}

} // namespace

GridEditor::GridEditor(Document& document, MatrixGrid& grid)
    : QObject(&grid), m_document(document), m_grid(grid), m_editor(new QLineEdit(grid.viewport()))
{
    m_editor->hide();
    m_editor->installEventFilter(this);
    connect(&grid, &MatrixGrid::toggleRequested, this, [this] { attempt(&m_grid, [&] { toggleMarks(); }); });
    connect(&grid, &MatrixGrid::moveRequested, this, [this](int gap) { attempt(&m_grid, [&] { moveTo(gap); }); });
    connect(&grid, &MatrixGrid::editRequested, this,
            [this](const QString& typed) { attempt(&m_grid, [&] { openEditor(typed); }); });
    connect(&grid, &MatrixGrid::selectionChanged, this, &GridEditor::placeEditor);
    document.watch(this, [this](const Document::Change& change) {
        if (change.plan) // whatever the user does commits the text first, so this is another plan's doing
            closeEditor(false);
    });
}

std::vector<Dependency> GridEditor::selectedMarks() const
{
    std::vector<Dependency> marks;
    const auto& selection = m_grid.selection();
    if (!selection || selection->isActivities())
        return marks;
    for (int row = selection->rows().first; row <= selection->rows().last; ++row) {
        for (const MatrixScene::Mark& mark : m_grid.scene().marksIn(row, selection->columns()))
            marks.push_back(m_grid.scene().dependencyAt(row, mark.column));
    }
    return marks;
}

std::vector<Dependency> GridEditor::selectedCells() const
{
    std::vector<Dependency> cells;
    const auto& selection = m_grid.selection();
    if (!selection || selection->isActivities())
        return cells;
    limits::checkDependencies(std::int64_t{selection->rows().size()} * selection->columns().size());
    for (int row = selection->rows().first; row <= selection->rows().last; ++row) {
        for (int column = selection->columns().first; column <= selection->columns().last; ++column)
            cells.push_back(m_grid.scene().dependencyAt(row, column));
    }
    return cells;
}

void GridEditor::setWeights(std::vector<Dependency> cells, double weight)
{
    for (Dependency& cell : cells)
        cell.weight = weight;
    m_document.setDependencies(weight > 0 ? tr("Set Marks") : tr("Remove Marks"), std::move(cells));
}

void GridEditor::toggleMarks()
{
    if (std::vector<Dependency> marks = selectedMarks(); !marks.empty())
        setWeights(std::move(marks), 0);
    else
        setWeights(selectedCells(), 1);
}

void GridEditor::toggleHard()
{
    std::vector<Dependency> marks = selectedMarks();
    const bool hard = !std::ranges::all_of(marks, &Dependency::hard);
    for (Dependency& mark : marks)
        mark.hard = hard;
    m_document.setDependencies(tr("Change Hard Dependencies"), std::move(marks));
}

void GridEditor::addActivity()
{
    const int position = m_grid.selection() ? m_grid.selection()->rows().last + 1 : m_document.project().size();
    m_document.edit(tr("Add Activity"), [&](Project& project) {
        insertActivity(project, position, Activity::named(Text::tr("Activity %1").arg(project.size() + 1)));
    });
    m_grid.select(GridSelection::ofActivities({position, position}));
    openEditor({});
}

void GridEditor::rename()
{
    if (const auto selection = m_grid.selection()) {
        m_grid.select(GridSelection::ofActivities({selection->cursor.y(), selection->cursor.y()}));
        openEditor({});
    }
}

void GridEditor::deleteSelection()
{
    const auto selection = m_grid.selection();
    if (!selection || !selection->isActivities()) {
        setWeights(selectedMarks(), 0);
        return;
    }
    const Range rows = selection->rows();
    if (rows.size() == m_document.project().size())
        throw Error(Text::tr("A plan needs at least one activity."));
    m_document.edit(tr("Delete Activities"), [&](Project& project) { removeActivities(project, rows); });
    const int next = std::min(rows.first, m_document.project().size() - 1);
    m_grid.select(GridSelection::ofActivities({next, next}));
}

void GridEditor::moveBy(int places)
{
    if (const auto& selection = m_grid.selection())
        moveTo(std::clamp((places < 0 ? selection->rows().first : selection->rows().last + 1) + places, 0,
                          m_document.project().size()));
}

void GridEditor::moveTo(int gap)
{
    const auto selection = m_grid.selection();
    if (!selection)
        return;
    const Range rows = selection->rows();
    const Index leader = m_document.shownOrder()[rows.first];
    m_document.setOrder(tr("Move Activities"), gathered(m_document.shownOrder(), rows, gap));
    const int first = m_grid.scene().positions[leader];
    m_grid.select(GridSelection::ofActivities({first, first + rows.size() - 1}));
    m_grid.reveal({GridSelection::nameColumn, first});
}

void GridEditor::togglePin(Pin pin)
{
    const Range rows = m_grid.selection() ? m_grid.selection()->rows() : Range{};
    m_document.edit(pin == Pin::First ? tr("Keep First") : tr("Keep Last"), [&](Project& project) {
        const Pin wanted = project.at(rows.first).pin == pin ? Pin::None : pin;
        for (int row = rows.first; row <= rows.last; ++row)
            project.activities[project.order[row]].pin = wanted;
    });
}

void GridEditor::setStarted(bool started)
{
    if (const auto& selection = m_grid.selection(); selection || !started)
        m_document.edit(tr("Change What Has Started"), [&](Project& project) {
            project.started = started && selection ? selection->rows().last + 1 : 0;
        });
}

QString GridEditor::copy() const
{
    const MatrixScene& scene = m_grid.scene();
    const auto& selection = m_grid.selection();
    if (!selection)
        return {};
    const Range rows = selection->rows();
    const Range columns = selection->columns();
    Project part;
    Sheet sheet{{}, rows.size(), columns.size(), [&](int row) {
                    std::vector<SheetCell> cells;
                    for (const MatrixScene::Mark& mark : scene.marksIn(rows.first + row, columns))
                        cells.push_back(
                            {mark.column - columns.first, scene.dependencyAt(rows.first + row, mark.column).weight});
                    return cells;
                }};
    if (selection->isActivities() || (rows.size() == scene.size() && columns.size() == scene.size())) {
        part = scene.project;
        part.order = scene.order;
        removeActivities(part, {rows.last + 1, scene.size()});
        removeActivities(part, {0, rows.first - 1});
        sheet = matrixSheet(part);
    }
    return toQt(toCsv(sheet, '\t')).remove(QChar::ByteOrderMark);
}

bool GridEditor::paste(const QString& text)
{
    const auto selection = m_grid.selection();
    if (!selection || selection->isActivities())
        return false;
    ReadContext context;
    const Table table = readDelimited(text.toStdString(), '\t', context);
    if (!std::ranges::all_of(table.rows,
                             [](const Row& row) { return std::ranges::all_of(row.cells(), looksLikeMark); }))
        return false;

    const QPoint corner(selection->columns().first, selection->rows().first);
    const int height = static_cast<int>(text.count(u'\n')) + (text.endsWith(u'\n') ? 0 : 1);
    const int width = static_cast<int>(text.section(u'\n', 0, 0).count(u'\t')) + 1;
    if (corner.y() + height > m_grid.scene().size()
        || corner.x() + std::max(width, table.width()) > m_grid.scene().size())
        throw Error(Text::tr("The pasted cells do not fit in the table from here."));

    std::vector<Dependency> changes;
    MarkReader marks(table, {0, table.width() - 1}, context);
    for (const Row& row : table.rows) {
        const auto cells = row.cells();
        for (int column = 0; column < countOf(cells); ++column) {
            if (const double weight = marks.weight(cells[column], row, column); weight > 0)
                changes.emplace_back(m_grid.scene().dependencyAt(corner.y() + row.number() - 1, corner.x() + column))
                    .weight = weight;
        }
    }
    std::set<std::pair<Index, Index>> filled;
    for (const Dependency& change : changes)
        filled.emplace(change.consumer, change.supplier);
    m_grid.select(GridSelection{corner + QPoint(width - 1, height - 1), corner});
    for (const Dependency& old : selectedMarks()) {
        if (!filled.contains({old.consumer, old.supplier}))
            changes.push_back({old.consumer, old.supplier, 0});
    }
    m_document.setDependencies(tr("Paste"), std::move(changes));
    return true;
}

void GridEditor::openEditor(const QString& typed)
{
    const auto selection = m_grid.selection();
    if (!selection)
        return;
    const QPoint cell = selection->cursor;
    const bool isName = selection->isOnName();
    // The edit is tied to activities, not positions, which a running search may change meanwhile.
    if (isName) {
        m_editor->setText(typed.isEmpty() ? toQt(m_grid.scene().at(cell.y()).name) : typed);
        m_apply = [this, index = m_grid.scene().order[cell.y()]](const QString& text) {
            m_document.edit(tr("Rename Activity"),
                            [&](Project& project) { project.activities[index].name = typedName(text); });
        };
    } else {
        const double weight = m_grid.scene().dependencyAt(cell.y(), cell.x()).weight;
        m_editor->setText(!typed.isEmpty() ? typed : weight > 0 ? toQt(formatNumber(weight)) : "");
        m_apply = [this, cells = selectedCells()](const QString& text) { setWeights(cells, typedWeight(text)); };
    }
    placeEditor();
    m_editor->setAccessibleName(isName ? tr("Name") : tr("Weight"));
    m_editor->show();
    m_editor->setFocus();
    if (typed.isEmpty())
        m_editor->selectAll();
}

void GridEditor::placeEditor()
{
    const auto& selection = m_grid.selection();
    if (!m_apply || !selection)
        return;
    const bool isName = selection->isOnName();
    m_grid.reveal(selection->cursor);
    const QRect area =
        m_grid.rectOf({isName ? GridSelection::nameColumn : selection->cursor.x(), selection->cursor.y()}).toRect();
    const QSize size(std::max(area.width(), isName ? 260 : 64), m_editor->sizeHint().height());
    m_editor->setGeometry(
        {{std::min(area.left(), m_grid.viewport()->width() - size.width()), area.center().y() - size.height() / 2},
         size});
}

bool GridEditor::closeEditor(bool apply)
{
    const auto action = std::exchange(m_apply, nullptr);
    if (!action)
        return true;
    if (m_editor->hasFocus())
        m_grid.setFocus();
    m_editor->hide();
    return !apply || attempt(&m_grid, [&] { action(m_editor->text()); });
}

bool GridEditor::eventFilter(QObject* /*watched*/, QEvent* event)
{
    const int key = event->type() == QEvent::KeyPress || event->type() == QEvent::ShortcutOverride
                        ? static_cast<QKeyEvent*>(event)->key()
                        : 0;
    if (event->type() == QEvent::FocusOut && static_cast<QFocusEvent*>(event)->reason() != Qt::PopupFocusReason)
        closeEditor(true);
    if (key != Qt::Key_Return && key != Qt::Key_Enter && key != Qt::Key_Escape)
        return false;
    event->accept();
    if (event->type() == QEvent::KeyPress)
        closeEditor(key != Qt::Key_Escape);
    return true;
}

} // namespace daha
