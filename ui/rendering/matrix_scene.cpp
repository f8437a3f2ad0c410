#include "ui/rendering/matrix_scene.h"

#include "core/analysis/blocks.h"
#include "core/model/limits.h"
#include "core/model/register.h"
#include "ui/rendering/mark_colours.h"
#include "ui/rendering/wording.h"

#include <algorithm>
#include <array>
#include <numeric>

namespace daha {
namespace {

Project inOrder(Project project, const Order& order)
{
    if (!std::equal(order.begin(), order.begin() + project.started, project.order.begin()))
        project.started = 0;
    project.order = order;
    return project;
}

Project drawnPlan(Project project, std::optional<Party> foldBy, const std::shared_ptr<const Grouping>& suggested)
{
    if (foldBy == Party::Team && suggested)
        setTeams(project, *suggested);
    return foldBy ? foldedPlan(project, *foldBy) : project;
}

std::uint8_t strengthOf(double weight, double heaviest)
{
    return static_cast<std::uint8_t>(255 * std::clamp(weight / heaviest, 0.0, 1.0));
}

} // namespace

MatrixScene::MatrixScene(const Project& shown, const Order& order, ViewOptions viewOptions, const MatrixScene* previous)
    : project(drawnPlan(inOrder(shown, order), viewOptions.foldBy, viewOptions.findings.teams)), outline(project),
      options(std::move(viewOptions)),
      m_labels(previous && sharesTasksWith(*previous) ? previous->m_labels : labelsOf(project, outline))
{
    const Grouping teams = settleOptions();
    listLines(teams);
    numberLines(shown.order);
    colourLines(teams.size() > 0 ? teams : topGroupsOf(project, outline));
    placeMarks();
    placeFindings();
    if (options.blocks)
        frameBlocks();
    if (options.bands)
        bands = bandsOf(project.matrix().graph(), order);
}

Grouping MatrixScene::settleOptions()
{
    if (options.foldBy) {
        options = {.feedbackBelow = options.feedbackBelow,
                   .outline = true,
                   .columnNames = options.columnNames,
                   .colouring = options.colouring == Colouring::Weight ? Colouring::Weight : Colouring::Feedback,
                   .foldBy = options.foldBy};
        for (const Group& party : project.groups)
            options.folded.insert(party.uid);
    }
    std::erase_if(options.focus, [&](Uid task) {
        return outline.rowOf(task) == Outline::none || outline[outline.rowOf(task)].isGroup();
    });
    const std::shared_ptr<const Grouping>& suggested = options.findings.teams;
    options.byTeam = (options.byTeam || suggested) && !isFocused();
    const bool wantsTeams = options.byTeam || options.colouring == Colouring::Team;
    Grouping teams = !wantsTeams ? Grouping() : suggested ? *suggested : teamsOf(project);
    options.byTeam = options.byTeam && teams.size() > 0;
    if (showsCombinedRisk() || (options.colouring == Colouring::Team && teams.size() == 0))
        options.colouring = Colouring::Feedback;
    options.outline = options.outline && !project.groups.empty() && !isFocused() && !options.byTeam;
    const bool isInOrderOfWork = !options.outline && !options.byTeam;
    options.blocks = options.blocks && isInOrderOfWork;
    options.bands = options.bands && isInOrderOfWork && !isFocused();
    return teams;
}

void MatrixScene::frameBlocks()
{
    for (const Order& block : hasAgreed ? coupledBlocks(couplingGraph(project), project.order)
                                        : coupledBlocks(project.matrix().graph(), project.order)) {
        const Range span{lineOfActivity[block.front()], lineOfActivity[block.back()]};
        if (std::ranges::all_of(block, [&](Index activity) { return shows(activity); }))
            blocks.push_back({span, span.size() == countOf(block)});
    }
}

void MatrixScene::numberLines(const Order& planOrder)
{
    for (int line = 0; line < size() && options.foldBy; ++line)
        lines[line].number = line + 1;
    if (options.keepsPlanNumbers && !options.foldBy && planOrder != project.order) {
        const Outline own(project, planOrder);
        for (Line& line : lines)
            line.number = own.rowOf(outline[line.outlineRow].uid) + 1;
    }
    isNumberedInTurn = std::ranges::is_sorted(lines, {}, &Line::number);
}

void MatrixScene::listLines(const Grouping& teams)
{
    m_lineOfRow.resize(outline.size());
    if (options.outline) {
        for (const int row : visibleRows(outline, options.folded)) {
            std::fill(m_lineOfRow.begin() + row, m_lineOfRow.begin() + outline[row].end, size());
            lines.push_back({row, row + 1, outline[row].level, -1,
                             outline[row].isGroup() && options.folded.contains(outline[row].uid)});
        }
    } else {
        for (const Index activity : options.byTeam ? teams.gather(project.order) : project.order) {
            const int row = outline.rowOfActivity(activity);
            const bool isShown = !isFocused() || options.focus.contains(outline[row].uid);
            m_lineOfRow[row] = isShown ? size() : noLine;
            if (isShown)
                lines.push_back({row, row + 1});
        }
        for (int row = outline.size() - 1; row >= 0; --row)
            m_lineOfRow[row] = m_lineOfRow[outline[row].isGroup() ? row + 1 : row];
    }
    for (Index activity = 0; activity < project.size(); ++activity)
        lineOfActivity.push_back(m_lineOfRow[outline.rowOfActivity(activity)]);
    for (const Order& team : options.byTeam ? teams.members(project.order) : std::vector<Order>())
        teamBoxes.push_back({lineOfActivity[team.front()], lineOfActivity[team.back()]});
}

/// A group's line has a colour if all that it holds has the same.
void MatrixScene::colourLines(const Grouping& grouping)
{
    for (const std::string& name : grouping.names)
        groups << oneLine(name);
    for (Line& line : lines) {
        const std::span<const Index> held = outline.leavesOf(line.outlineRow);
        if (std::ranges::all_of(held, [&](Index activity) { return grouping.joins(activity, held.front()); }))
            line.colour = grouping.setOf[held.front()];
    }
}

void MatrixScene::placeMarks()
{
    const Workflow workflow(project.matrix(), project.order);
    const Bundles& bundles = project.matrix().bundles();
    const Dependencies& singles = project.matrix().singles();
    m_bundleCells = BundleCells(bundles, lineOfActivity, size(), options.feedbackBelow);
    double heaviest = m_bundleCells.heaviest();
    isWeighted =
        heaviest > 1 || std::ranges::any_of(bundles.list(), [](const Bundle& each) { return each.weight != 1; });
    hasHard = std::ranges::any_of(bundles.list(), &Bundle::hard);
    hasLateLogic = m_bundleCells.pointBack();
    m_bundleStep = stepOfMark(project, {.hard = hasHard, .logic = true}, false, options.colouring);
    m_rowStarts.assign(size() + 1, 0);
    std::vector<int> columnStarts(size() + 1);
    for (const Dependency& dependency : singles) {
        heaviest = std::max(heaviest, dependency.weight);
        isWeighted = isWeighted || dependency.weight != 1;
        hasHard = hasHard || dependency.hard;
        hasAgreed = hasAgreed || dependency.state != AssumptionState::Open;
        const bool isAssumed = isAssumption(project, workflow, dependency);
        assumptions += isAssumed ? 1 : 0;
        const QPoint cell = cellOf(dependency.consumer, dependency.supplier);
        if (cell.x() == noLine || cell.y() == noLine)
            continue;
        hasLateLogic = hasLateLogic
                       || (!workflow.skips(dependency)
                           && lineOfActivity[dependency.supplier] > lineOfActivity[dependency.consumer]);
        ++m_rowStarts[cell.y() + 1];
        ++columnStarts[cell.x() + 1];
    }
    std::partial_sum(m_rowStarts.begin(), m_rowStarts.end(), m_rowStarts.begin());
    std::partial_sum(columnStarts.begin(), columnStarts.end(), columnStarts.begin());

    // Filling column by column leaves each row sorted.
    struct Entry {
        int row;
        Mark mark;
    };
    std::vector<Entry> byColumn(m_rowStarts.back());
    std::vector<double> weightsByColumn(options.outline ? byColumn.size() : 0);
    for (const Dependency& dependency : singles) {
        const QPoint cell = cellOf(dependency.consumer, dependency.supplier);
        if (cell.x() == noLine || cell.y() == noLine)
            continue;
        const int place = columnStarts[cell.x()]++;
        byColumn[place] = {
            cell.y(), {cell.x(), strengthOf(dependency.weight, heaviest), isAssumption(project, workflow, dependency)}};
        if (options.colouring != Colouring::Feedback)
            byColumn[place].mark.step =
                stepOfMark(project, dependency, isInRegister(project, workflow, dependency), options.colouring);
        if (options.outline) {
            const Bundle* bundle = bundles.at(dependency.consumer, dependency.supplier);
            weightsByColumn[place] = dependency.weight - (bundle ? bundle->weight : 0);
        }
    }
    std::vector<int> next = m_rowStarts;
    std::vector<double> weights(weightsByColumn.size());
    m_marks.resize(byColumn.size());
    for (std::size_t i = 0; i < byColumn.size(); ++i) {
        const int place = next[byColumn[i].row]++;
        m_marks[place] = byColumn[i].mark;
        if (options.outline)
            weights[place] = weightsByColumn[i];
    }
    m_heaviest = heaviest;
    if (options.outline)
        sumFoldedMarks(weights);
}

void MatrixScene::sumFoldedMarks(const std::vector<double>& weights)
{
    std::vector<Mark> merged;
    for (int row = 0, next = 0; row < size(); ++row) {
        const int first = m_rowStarts[row] = countOf(merged);
        for (; next < m_rowStarts[row + 1]; ++next) {
            if (countOf(merged) == first || merged.back().column != m_marks[next].column) {
                merged.push_back(m_marks[next]);
                m_sums.push_back(0);
            }
            merged.back().isFeedback = merged.back().isFeedback || m_marks[next].isFeedback;
            merged.back().step = std::max(merged.back().step, m_marks[next].step);
            m_sums.back() += weights[next];
        }
    }
    m_rowStarts.back() = countOf(merged);
    m_marks = std::move(merged);
    m_heaviest = std::max(m_bundleCells.heaviest(), m_sums.empty() ? 0 : std::ranges::max(m_sums));
    for (std::size_t i = 0; i < m_marks.size(); ++i) {
        m_marks[i].strength = strengthOf(m_sums[i], m_heaviest);
        isWeighted = isWeighted || m_sums[i] != 1;
    }
}

Order MatrixScene::activitiesIn(Range range) const
{
    std::vector<bool> isIn(project.size());
    for (int line = range.first; line <= range.last; ++line) {
        for (const Index leaf : outline.leavesOf(lines[line].outlineRow))
            isIn[leaf] = true;
    }
    Order activities = project.order;
    std::erase_if(activities, [&](Index activity) { return !isIn[activity]; });
    return activities;
}

QString MatrixScene::labelAt(int line) const
{
    return isGroup(line) ? oneLine(at(line).name) : m_labels[activityAt(line)];
}

std::span<const MatrixScene::Mark> MatrixScene::singlesIn(int row, Range columns) const
{
    const std::span all(m_marks.begin() + m_rowStarts[row], m_marks.begin() + m_rowStarts[row + 1]);
    const auto first = std::ranges::lower_bound(all, columns.first, {}, &Mark::column);
    return {first, std::ranges::upper_bound(first, all.end(), columns.last, {}, &Mark::column)};
}

std::vector<MatrixScene::Mark> MatrixScene::marksIn(int row, Range columns) const
{
    const std::span<const Mark> singles = singlesIn(row, columns);
    const std::vector<BundleCells::Cell> cells = m_bundleCells.in(row, columns);
    std::vector<Mark> marks;
    marks.reserve(singles.size() + cells.size());
    auto single = singles.begin();
    for (const auto& [column, weight] : cells) {
        for (; single != singles.end() && single->column < column; ++single)
            marks.push_back(*single);
        if (single == singles.end() || single->column > column)
            marks.push_back({column, strengthOf(weight, m_heaviest), false, m_bundleStep});
        else
            marks.emplace_back(*single++).strength = strengthOf(weightAt(row, column), m_heaviest);
    }
    marks.insert(marks.end(), single, singles.end());
    return marks;
}

QColor MatrixScene::colourOf(const Mark& mark, const Theme& theme) const
{
    if (showsCombinedRisk())
        return theme.steps.at(mark.step);
    if (options.colouring == Colouring::Team)
        return mark.team == Grouping::none ? theme.feedback : Theme::group(mark.team);
    if (options.colouring == Colouring::Feedback)
        return theme.mark(mark.isFeedback, mark.strength / 255.0);
    return theme.steps.at(options.colouring == Colouring::Weight ? stepOfWeight(mark.strength) : mark.step);
}

std::vector<std::pair<int, QString>> MatrixScene::stepsInUse() const
{
    const bool isByWeight = options.colouring == Colouring::Weight;
    std::array<bool, Theme::stepCount> isUsed{};
    for (const Mark& mark : m_marks)
        isUsed.at(isByWeight ? stepOfWeight(mark.strength) : mark.step) = true;
    std::vector<std::pair<int, QString>> steps;
    for (int step = 0; const QString& label : stepLabelsOf(options.colouring, m_heaviest)) {
        if (!label.isEmpty()
            && (isUsed.at(step) || (m_bundleCells.count() > 0 && (isByWeight || step == m_bundleStep))))
            steps.emplace_back(step, label);
        ++step;
    }
    return steps;
}

bool MatrixScene::isFeedback(int row, int column) const
{
    const auto marks = singlesIn(row, {column, column});
    return !marks.empty() && marks.front().isFeedback;
}

double MatrixScene::weightAt(int row, int column) const
{
    if (!options.outline)
        return dependencyAt(row, column).weight;
    const auto marks = singlesIn(row, {column, column});
    const auto cells = m_bundleCells.in(row, {column, column});
    return (marks.empty() ? 0 : m_sums[marks.data() - m_marks.data()]) + (cells.empty() ? 0 : cells.front().weight);
}

std::pair<int, int> MatrixScene::endsOf(int row, int column) const
{
    return options.feedbackBelow ? std::pair(column, row) : std::pair(row, column);
}

Dependency MatrixScene::dependencyAt(int row, int column) const
{
    const auto [consumerLine, supplierLine] = endsOf(row, column);
    const Index consumer = activityAt(consumerLine);
    const Index supplier = activityAt(supplierLine);
    const bool joinsActivities = consumer != Outline::none && supplier != Outline::none;
    const auto found = joinsActivities ? project.matrix().find(consumer, supplier) : std::nullopt;
    return found.value_or(Dependency{consumer, supplier, 0});
}

std::vector<Dependency> MatrixScene::dependenciesIn(Range rows, Range columns) const
{
    const auto [consumers, suppliers] = options.feedbackBelow ? std::pair(columns, rows) : std::pair(rows, columns);
    std::vector<Dependency> found;
    for (int line = consumers.first; line <= consumers.last; ++line) {
        for (const Index consumer : isGroup(line) && !lines[line].isFolded ? std::span<const Index>()
                                                                           : outline.leavesOf(lines[line].outlineRow)) {
            std::ranges::copy_if(
                project.matrix().row(consumer), std::back_inserter(found), [&, range = suppliers](const Dependency& d) {
                    return lineOfActivity[d.supplier] != line && range.contains(lineOfActivity[d.supplier]);
                });
            if (std::ssize(found) > limits::dependencies)
                throw Error(project.matrix().obstacle());
        }
    }
    return found;
}

std::vector<Link> MatrixScene::groupLinksBehind(const Dependency& mark) const
{
    std::vector<Link> links;
    for (const int place : project.matrix().linksBehind(mark.consumer, mark.supplier)) {
        if (const Link& link = project.links[place]; !link.isException() && project.matrix().isOnGroup(link))
            links.push_back(link);
    }
    return links;
}

std::optional<int> MatrixScene::lineOf(Uid uid) const
{
    const int row = outline.rowOf(uid);
    return row == Outline::none || m_lineOfRow[row] == noLine ? std::nullopt : std::optional(m_lineOfRow[row]);
}

QPoint MatrixScene::cellOf(Index consumer, Index supplier) const
{
    const QPoint cell(lineOfActivity[supplier], lineOfActivity[consumer]);
    return options.feedbackBelow ? cell.transposed() : cell;
}

} // namespace daha
