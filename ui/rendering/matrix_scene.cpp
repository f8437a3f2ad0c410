#include "ui/rendering/matrix_scene.h"

#include "core/analysis/blocks.h"
#include "core/model/limits.h"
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

std::uint8_t strengthOf(double weight, double heaviest)
{
    return static_cast<std::uint8_t>(255 * std::clamp(weight / heaviest, 0.0, 1.0));
}

} // namespace

MatrixScene::MatrixScene(Project shown, const Order& order, ViewOptions viewOptions, const MatrixScene* previous)
    : project(inOrder(std::move(shown), order)), outline(project), options(std::move(viewOptions)),
      m_labels(previous && sharesTasksWith(*previous) ? previous->m_labels : labelsOf(project, outline))
{
    options.outline = options.outline && !project.groups.empty();
    options.blocks = options.blocks && !options.outline;
    options.bands = options.bands && !options.outline;
    listLines();
    colourGroups();
    placeMarks();
    const Graph& graph = project.matrix().graph();
    if (options.blocks) {
        for (const Order& block :
             hasAgreed ? coupledBlocks(couplingGraph(project), order) : coupledBlocks(graph, order)) {
            const Range span{lineOfActivity[block.front()], lineOfActivity[block.back()]};
            blocks.push_back({span, span.size() == countOf(block)});
        }
    }
    if (options.bands)
        bands = bandsOf(graph, order);
}

void MatrixScene::listLines()
{
    m_lineOfRow.resize(outline.size());
    if (options.outline) {
        for (const int row : visibleRows(outline, options.folded)) {
            std::fill(m_lineOfRow.begin() + row, m_lineOfRow.begin() + outline[row].end, size());
            lines.push_back({row, row + 1, outline[row].level, -1,
                             outline[row].isGroup() && options.folded.contains(outline[row].uid)});
        }
    } else {
        for (const Index activity : project.order) {
            m_lineOfRow[outline.rowOfActivity(activity)] = size();
            lines.push_back({outline.rowOfActivity(activity), size() + 1});
        }
        for (int row = outline.size() - 1; row >= 0; --row)
            m_lineOfRow[row] = m_lineOfRow[outline[row].isGroup() ? row + 1 : row];
    }
    for (Index activity = 0; activity < project.size(); ++activity)
        lineOfActivity.push_back(m_lineOfRow[outline.rowOfActivity(activity)]);
}

/// The highest level that divides the plan gets the colours. They go by identity, so that no order changes them.
void MatrixScene::colourGroups()
{
    int level = 0;
    while (level + 1 < outline.size() && outline[level].end == outline.size() && outline[level + 1].isGroup())
        ++level;
    std::vector<int> colours(outline.size(), -1);
    for (const Group& group : project.groups) {
        if (const int row = outline.rowOf(group.uid); outline[row].level == level) {
            std::fill(colours.begin() + row, colours.begin() + outline[row].end, countOf(groups));
            groups << oneLine(group.name);
        }
    }
    for (Line& line : lines)
        line.colour = colours[line.outlineRow];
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
    m_rowStarts.assign(size() + 1, 0);
    std::vector<int> columnStarts(size() + 1);
    for (const Dependency& dependency : singles) {
        heaviest = std::max(heaviest, dependency.weight);
        isWeighted = isWeighted || dependency.weight != 1;
        hasHard = hasHard || dependency.hard;
        hasAgreed = hasAgreed || dependency.state != AssumptionState::Open;
        const bool isAssumed = isAssumption(project, workflow, dependency);
        assumptions += isAssumed ? 1 : 0;
        hasLateLogic = hasLateLogic
                       || (!workflow.skips(dependency)
                           && lineOfActivity[dependency.supplier] > lineOfActivity[dependency.consumer]);
        const QPoint cell = cellOf(dependency.consumer, dependency.supplier);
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
    std::vector<Entry> byColumn(singles.size());
    std::vector<double> weightsByColumn(options.outline ? byColumn.size() : 0);
    for (const Dependency& dependency : singles) {
        const QPoint cell = cellOf(dependency.consumer, dependency.supplier);
        const int place = columnStarts[cell.x()]++;
        byColumn[place] = {
            cell.y(), {cell.x(), strengthOf(dependency.weight, heaviest), isAssumption(project, workflow, dependency)}};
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
            marks.push_back({column, strengthOf(weight, m_heaviest)});
        else
            marks.emplace_back(*single++).strength = strengthOf(weightAt(row, column), m_heaviest);
    }
    marks.insert(marks.end(), single, singles.end());
    return marks;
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
    return row == Outline::none ? std::nullopt : std::optional(m_lineOfRow[row]);
}

QPoint MatrixScene::cellOf(Index consumer, Index supplier) const
{
    const QPoint cell(lineOfActivity[supplier], lineOfActivity[consumer]);
    return options.feedbackBelow ? cell.transposed() : cell;
}

QString MatrixScene::describeCell(int row, int column) const
{
    const auto [consumer, supplier] = endsOf(row, column);
    const double weight = weightAt(row, column);
    if (row == column && weight > 0)
        return (isFeedback(row, column) ? Ui::tr("%1 holds dependencies of weight %2, with feedback among them.")
                                        : Ui::tr("%1 holds dependencies of weight %2, and no feedback."))
            .arg(labelAt(row), displayNumber(weight));
    if (row == column)
        return labelAt(row);
    if (std::ranges::any_of(std::array{row, column}, [&](int line) { return isGroup(line) && !lines[line].isFolded; }))
        return Ui::tr("Fold a group to see the sum of its marks.");
    if (weight == 0)
        return Ui::tr("%1 does not need %2").arg(labelAt(consumer), labelAt(supplier));

    const Dependency dependency = dependencyAt(row, column);
    const bool isSum = dependency.weight == 0;
    const bool isKnown = !isSum && !dependency.logic && project.activities[dependency.supplier].isFinished();
    QStringList facts{isFeedback(row, column) ? (isSum ? Ui::tr("holds feedback") : Ui::tr("feedback"))
                      : isKnown               ? Ui::tr("its result is known")
                      : dependency.logic      ? Ui::tr("a link that work waits for")
                                              : Ui::tr("feed-forward")};
    if (isWeighted)
        facts.append(Ui::tr("weight %1").arg(displayNumber(weight)));
    if (dependency.hard)
        facts.append(Ui::tr("hard"));
    if (dependency.state != AssumptionState::Open)
        facts.append(toQt(Text::tr(labelOf(dependency.state))).toLower());
    if (!dependency.words->value.empty())
        facts.append(Ui::tr("assumed to be “%1”").arg(oneLine(dependency.words->value)));
    for (const Link& link : isSum ? std::vector<Link>() : groupLinksBehind(dependency)) {
        facts.append(Ui::tr("from the summary link “%1 needs %2”")
                         .arg(oneLine(project.find(link.consumer)->name), oneLine(project.find(link.supplier)->name)));
    }
    if (const std::string& subject = dependency.words->subject; !subject.empty())
        return Ui::tr("%1 needs “%2” from %3: %4")
            .arg(labelAt(consumer), oneLine(subject), labelAt(supplier), facts.join(", "));
    return Ui::tr("%1 needs %2: %3").arg(labelAt(consumer), labelAt(supplier), facts.join(", "));
}

QString MatrixScene::constraintAt(int line) const
{
    if (isGroup(line))
        return {};
    const auto begun = std::span(project.order).first(project.started);
    const Activity& activity = project.activities[activityAt(line)];
    if (activity.isFinished())
        return Ui::tr("done");
    if (activity.hasProgress()
        || (options.outline ? std::ranges::find(begun, activityAt(line)) != begun.end() : line < project.started))
        return Ui::tr("started");
    const Pin pin = activity.pin;
    return pin == Pin::First ? Ui::tr("keep first") : pin == Pin::Last ? Ui::tr("keep last") : QString();
}

} // namespace daha
