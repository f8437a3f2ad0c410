#include "ui/grid/grid_editor.h"

#include "core/io/formats/project_sheets.h"
#include "core/io/recognition/marks.h"
#include "core/io/tables/delimited.h"
#include "core/model/limits.h"
#include "core/model/links.h"
#include "core/model/mark_edits.h"
#include "core/model/outline_edits.h"
#include "core/objective/catalogue.h"
#include "ui/dialogs/outline_prompt.h"
#include "ui/export/answer.h"
#include "ui/rendering/wording.h"
#include "ui/widgets/prompts.h"

#include <QInputDialog>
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
        throw Error(Text::tr("%1 is not a weight. Give a number from 0 to the limit of 1e100; 0 removes the mark.")
                        .arg(inQuotes(typed)));
    return *weight;
}

QString cannotMoveAmongTeams()
{
    return Ui::tr(
        "The rows are gathered by team. To move one, show the order of work; to change its team, use the Tasks tab.");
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
    const auto& selection = m_grid.selection();
    return selection && !selection->isActivities()
               ? m_grid.scene().dependenciesIn(selection->rows(), selection->columns())
               : std::vector<Dependency>();
}

std::vector<Dependency> GridEditor::selectedCells() const
{
    std::vector<Dependency> cells;
    const auto& selection = m_grid.selection();
    if (!selection || selection->isActivities())
        return cells;
    const MatrixScene& scene = m_grid.scene();
    limits::checkDependencies(std::int64_t{selection->rows().size()} * selection->columns().size());
    for (int row = selection->rows().first; row <= selection->rows().last; ++row) {
        for (int column = selection->columns().first; column <= selection->columns().last; ++column) {
            if (!scene.isGroup(row) && !scene.isGroup(column))
                cells.push_back(scene.dependencyAt(row, column));
            else
                std::ranges::move(scene.dependenciesIn({row, row}, {column, column}), std::back_inserter(cells));
        }
    }
    return cells;
}

void GridEditor::setWeights(std::vector<Dependency> cells, double weight)
{
    if (weight == 0) {
        removeMarks(cells);
        return;
    }
    for (Dependency& cell : cells)
        cell.weight = weight;
    m_document.setDependencies(tr("Set Marks"), std::move(cells));
}

void GridEditor::removeMarks(const std::vector<Dependency>& marks)
{
    const Project& project = m_document.project();
    auto answer = QMessageBox::Yes;
    if (const std::vector<int> cut = groupLinksCutBy(project, marks); !cut.empty()) {
        const Link& link = project.links[cut.front()];
        answer = ask(&m_grid,
                     tr("This comes from the summary link “%1 needs %2”.")
                         .arg(oneLine(project.find(link.consumer)->name), oneLine(project.find(link.supplier)->name)),
                     Ui::plural("That link stands for %n marks. If you remove only what is selected, the others become "
                                "links of their own.",
                                "That link stands for %n mark. If you remove only what is selected, the others become "
                                "links of their own.",
                                project.matrix().areaOf(link)),
                     QMessageBox::Yes | QMessageBox::YesToAll | QMessageBox::Cancel,
                     {{QMessageBox::Yes, tr("Remove Only This")}, {QMessageBox::YesToAll, tr("Remove the Link")}});
    }
    if (answer != QMessageBox::Cancel)
        m_document.edit(tr("Remove Marks"), [&](Project& edited) {
            daha::removeMarks(edited, marks, answer == QMessageBox::YesToAll ? CutLinks::Remove : CutLinks::Split);
        });
}

/// The cell of two large groups stands for their own link, which can go without its marks being listed.
bool GridEditor::removeSelectedBundle()
{
    const auto& selection = m_grid.selection();
    if (!selection || !selection->isSingle() || selection->isOnName())
        return false;
    const MatrixScene& scene = m_grid.scene();
    const auto [consumer, supplier] = scene.endsOf(selection->cursor.y(), selection->cursor.x());
    std::vector<int> places;
    for (const int place : scene.project.matrix().linksInto(scene.at(consumer).uid)) {
        if (scene.project.links[place].supplier == scene.at(supplier).uid
            && scene.project.matrix().bundles().includes(place))
            places.push_back(place);
    }
    if (!places.empty())
        m_document.edit(tr("Remove Marks"), [&](Project& project) {
            setLinks(project, withoutLinks(project, *project.links.list(), places));
        });
    return !places.empty();
}

void GridEditor::linkGroups(int row, int column)
{
    const MatrixScene& scene = m_grid.scene();
    const auto [consumer, supplier] = scene.endsOf(row, column);
    const Uid task = scene.at(consumer).uid;
    std::vector<Predecessor> links = predecessorsOf(scene.project, task);
    if (const Predecessor link{scene.at(supplier).uid}; std::erase(links, link) == 0)
        links.push_back(link);
    m_document.edit(tr("Link Groups"), [&](Project& project) { setPredecessors(project, {{task, links}}); });
}

void GridEditor::toggleMarks()
{
    const auto selection = m_grid.selection();
    const bool isOneCell = selection && selection->isSingle() && !selection->isOnName();
    if (removeSelectedBundle())
        return;
    if (const std::vector<Dependency> marks = selectedMarks(); !marks.empty())
        removeMarks(marks);
    else if (isOneCell
             && (m_grid.scene().isGroup(selection->cursor.x()) || m_grid.scene().isGroup(selection->cursor.y())))
        linkGroups(selection->cursor.y(), selection->cursor.x());
    else
        setWeights(selectedCells(), 1);
}

void GridEditor::toggleFlag(const QString& step, bool Dependency::* flag)
{
    std::vector<Dependency> marks = selectedMarks();
    const bool wanted = !std::ranges::all_of(marks, flag);
    for (Dependency& mark : marks)
        mark.*flag = wanted;
    m_document.setDependencies(step, std::move(marks));
}

void GridEditor::addActivity()
{
    const MatrixScene& scene = m_grid.scene();
    const int above = m_grid.selection() ? m_grid.selection()->rows().last : scene.size() - 1;
    const int position = positionsOf(scene.project.order)[scene.activitiesIn({above, above}).back()] + 1;
    Activity activity = Activity::named(Text::tr("Activity %1").arg(scene.project.size() + 1));
    activity.parent = m_grid.selection() ? scene.at(above).parent : noUid;
    m_document.edit(tr("Add Activity"), [&](Project& project) { insertActivities(project, position, {activity}); });
    m_grid.showTask(m_document.project().at(position).uid);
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
        if (!removeSelectedBundle())
            setWeights(selectedMarks(), 0);
        return;
    }
    const Range rows = selection->rows();
    std::vector<int> outlineRows;
    for (int line = rows.first; line <= rows.last; ++line)
        outlineRows.push_back(m_grid.scene().lines[line].outlineRow);
    if (!deleteRows(&m_grid, m_document, m_grid.scene().outline, outlineRows))
        return;
    const int next = std::min(rows.first, m_grid.scene().size() - 1);
    m_grid.select(GridSelection::ofActivities({next, next}));
}

void GridEditor::moveBy(int places)
{
    const auto selection = m_grid.selection();
    if (!selection)
        return;
    // In the outline a step takes the rows past a whole sibling.
    const MatrixScene& scene = m_grid.scene();
    const int level = scene.lines[selection->rows().first].level;
    const auto isWithinSibling = [&](int line) {
        return line > 0 && line < scene.size() && scene.lines[line].level > level;
    };
    int gap = places < 0 ? selection->rows().first : selection->rows().last + 1;
    while (places > 0 && isWithinSibling(gap))
        ++gap;
    for (gap += places; isWithinSibling(gap);)
        gap += places;
    moveTo(std::clamp(gap, 0, scene.size()));
}

void GridEditor::moveToRow()
{
    if (!m_grid.selection())
        return;
    bool isAccepted = false;
    const int number = QInputDialog::getInt(&m_grid, tr("Move to"), tr("Move to the place of number:"),
                                            m_grid.scene().lines[m_grid.selection()->rows().first].number, 1,
                                            m_grid.scene().outline.size(), 1, &isAccepted);
    const auto selection = m_grid.selection();
    if (!selection || !isAccepted)
        return;
    const auto line = m_grid.scene().lineOf(m_grid.scene().outline[number - 1].uid);
    if (!line)
        throw Error(Text::tr("Number %1 is not among the activities that are shown.").arg(number));
    moveTo(*line <= selection->rows().first ? *line
                                            : std::min(*line + selection->rows().size(), m_grid.scene().size()));
}

Order GridEditor::orderAfterMove(int gap) const
{
    const MatrixScene& scene = m_grid.scene();
    const Order& order = scene.project.order;
    std::vector<bool> isMoved(order.size());
    for (const Index activity : scene.activitiesIn(m_grid.selection().value_or(GridSelection{}).rows()))
        isMoved[activity] = true;
    Order moved = order;
    const auto target = gap < scene.size()
                            ? std::ranges::find(moved, scene.outline.leavesOf(scene.lines[gap].outlineRow).front())
                        : scene.isFocused() ? std::next(std::ranges::find(moved, scene.activityAt(gap - 1)))
                                            : moved.end();
    std::stable_partition(moved.begin(), target, [&](Index activity) { return !isMoved[activity]; });
    std::stable_partition(target, moved.end(), [&](Index activity) { return isMoved[activity]; });
    return moved;
}

QString GridEditor::describeMove(int gap) const
{
    if (m_grid.scene().options.byTeam)
        return cannotMoveAmongTeams();
    const Project& project = m_grid.scene().project;
    const Order moved = orderAfterMove(gap);
    if (moved == project.order)
        return tr("Dropping it here changes nothing.");
    if (!std::equal(moved.begin(), moved.begin() + project.started, project.order.begin()))
        return tr("It cannot go here: that would move work that has started.");
    const int before = m_grid.scene().assumptions;
    const int after = countAssumptions(project, moved);
    QString text = after == before
                       ? tr("Dropping it here leaves the number of assumptions at %L1.").arg(before)
                       : tr("Dropping it here takes the assumptions from %L1 to %L2.").arg(before).arg(after);
    const SearchParameters& goal = *project.searchSettings;
    if (const Measure* measure = findMeasure(goal.objective); measure && goal.objective != Goal::Marks
                                                              && project.matrix().canListEveryMark()
                                                              && scoresShowGain(project, project.order, moved)) {
        const auto objective = measure->make(project.matrix().graphOfEveryMark(), goal.weights);
        if (const QString change = displayChange(objective->score(project.order), objective->score(moved));
            !change.isEmpty())
            text += u' ' + tr("The score for “%1” changes by %2; lower is better.").arg(toQt(measure->label), change);
    }
    return text;
}

void GridEditor::moveTo(int gap)
{
    const auto selection = m_grid.selection();
    if (!selection)
        return;
    if (m_grid.scene().options.byTeam)
        throw Error(cannotMoveAmongTeams().toStdString());
    const Range rows = selection->rows();
    const Uid leader = m_grid.scene().at(rows.first).uid;
    m_document.setOrder(tr("Move Activities"), orderAfterMove(gap));
    const int first = m_grid.scene().lineOf(leader).value_or(0);
    m_grid.select(GridSelection::ofActivities({first, std::min(first + rows.size(), m_grid.scene().size()) - 1}));
    m_grid.reveal({GridSelection::nameColumn, first});
}

void GridEditor::togglePin(Pin pin)
{
    const Order activities = m_grid.scene().activitiesIn(m_grid.selection() ? m_grid.selection()->rows() : Range{});
    m_document.edit(pin == Pin::First ? tr("Keep First") : tr("Keep Last"), [&](Project& project) {
        const bool isSet = !activities.empty() && project.activities[activities.front()].pin == pin;
        for (const Index activity : activities)
            project.activities[activity].pin = isSet ? Pin::None : pin;
    });
}

void GridEditor::setStarted(bool started)
{
    if (const auto& selection = m_grid.selection(); selection || !started)
        m_document.edit(tr("Change What Has Started"), [&](Project& project) {
            project.started =
                started && selection
                    ? positionsOf(project.order)[m_grid.scene().activitiesIn(selection->rows()).back()] + 1
                    : 0;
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
                        cells.push_back({mark.column - columns.first, scene.weightAt(rows.first + row, mark.column)});
                    return cells;
                }};
    if (selection->isActivities() || (rows.size() == scene.size() && columns.size() == scene.size())) {
        part = scene.project;
        Order kept = scene.activitiesIn(rows);
        std::ranges::sort(kept);
        Order others;
        std::ranges::set_difference(identityOrder(part.size()), kept, std::back_inserter(others));
        removeActivities(part, others);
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

    const auto crossesGroup = [&](int first, int count) {
        return std::ranges::any_of(identityOrder(count),
                                   [&](int step) { return m_grid.scene().isGroup(first + step); });
    };
    if (crossesGroup(corner.y(), height) || crossesGroup(corner.x(), std::max(width, table.width())))
        throw Error(Text::tr("Cells cannot be pasted over a group. Switch to the order of work first."));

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
        m_apply = [this, uid = m_grid.scene().at(cell.y()).uid](const QString& text) {
            m_document.edit(tr("Rename Activity"),
                            [&](Project& project) { project.find(uid)->name = typedName(text); });
        };
    } else {
        const double weight = m_grid.scene().dependencyAt(cell.y(), cell.x()).weight;
        if (selectedCells().empty())
            throw Error(Text::tr("A group's cell has no weight of its own. Press Space to link the group."));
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
