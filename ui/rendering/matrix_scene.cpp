#include "ui/rendering/matrix_scene.h"

#include "core/analysis/blocks.h"
#include "ui/rendering/wording.h"

#include <algorithm>
#include <cmath>

namespace daha {

MatrixScene::MatrixScene(Project shown, const Graph& graph, Order shownOrder, ViewOptions viewOptions)
    : project(std::move(shown)), order(std::move(shownOrder)), positions(positionsOf(order)), options(viewOptions),
      m_marks(graph.arcCount())
{
    double heaviest = 0;
    for (const Dependency& dependency : project.dependencies) {
        heaviest = std::max(heaviest, dependency.weight);
        isWeighted = isWeighted || dependency.weight != 1;
        hasHard = hasHard || dependency.hard;
        hasTorn = hasTorn || dependency.torn;
        feedbackMarks += positions[dependency.supplier] > positions[dependency.consumer] ? 1 : 0;
    }

    // Filling column by column leaves each row sorted.
    m_rowStarts.push_back(0);
    for (const Index activity : order)
        m_rowStarts.push_back(m_rowStarts.back()
                              + countOf(options.feedbackBelow ? graph.consumers(activity) : graph.suppliers(activity)));
    std::vector<int> next = m_rowStarts;
    for (int column = 0; column < size(); ++column) {
        for (const Neighbour& row :
             options.feedbackBelow ? graph.suppliers(order[column]) : graph.consumers(order[column]))
            m_marks[next[positions[row.activity]]++] = {column,
                                                        static_cast<std::uint8_t>(255 * (row.weight / heaviest))};
    }

    if (options.blocks) {
        for (const Order& block : hasTorn ? coupledBlocks(untornGraph(project), order) : coupledBlocks(graph, order)) {
            const Range span{positions[block.front()], positions[block.back()]};
            blocks.push_back({span, span.size() == countOf(block)});
        }
    }
    if (options.bands)
        bands = bandsOf(graph, order);
    std::map<std::string_view, int> numbers;
    for (const Activity& activity : project.activities) {
        if (!activity.group.empty() && numbers.emplace(activity.group, countOf(numbers)).second)
            groups.append(oneLine(activity.group));
        groupOf.push_back(activity.group.empty() ? -1 : numbers[activity.group]);
    }
}

std::span<const MatrixScene::Mark> MatrixScene::marksIn(int row, Range columns) const
{
    const std::span all(m_marks.begin() + m_rowStarts[row], m_marks.begin() + m_rowStarts[row + 1]);
    const auto first = std::ranges::lower_bound(all, columns.first, {}, &Mark::column);
    return {first, std::ranges::upper_bound(first, all.end(), columns.last, {}, &Mark::column)};
}

Dependency MatrixScene::dependencyAt(int row, int column) const
{
    const Index consumer = order[options.feedbackBelow ? column : row];
    const Index supplier = order[options.feedbackBelow ? row : column];
    const Dependency* found = project.dependencies.find(consumer, supplier);
    return found ? *found : Dependency{consumer, supplier, 0};
}

std::optional<int> MatrixScene::follow(const MatrixScene& other, int position) const
{
    const Index old = other.order[position];
    const Uid uid = other.project.activities[old].uid;
    const auto index = old < size() && project.activities[old].uid == uid ? old : project.indexOf(uid);
    return index ? std::optional(positions[*index]) : std::nullopt;
}

QPoint MatrixScene::cellOf(Index consumer, Index supplier) const
{
    const QPoint cell(positions[supplier], positions[consumer]);
    return options.feedbackBelow ? cell.transposed() : cell;
}

QString MatrixScene::describeCell(int row, int column) const
{
    if (row == column)
        return toQt(at(row).name);
    const Dependency dependency = dependencyAt(row, column);
    if (dependency.weight == 0)
        return Ui::tr("%1 does not need %2")
            .arg(toQt(project.nameOf(dependency.consumer)), toQt(project.nameOf(dependency.supplier)));
    QStringList facts{isFeedback(row, column) ? Ui::tr("feedback") : Ui::tr("feed-forward")};
    if (isWeighted)
        facts.append(Ui::tr("weight %1").arg(displayNumber(dependency.weight)));
    if (dependency.hard)
        facts.append(Ui::tr("hard"));
    if (dependency.torn)
        facts.append(Ui::tr("torn"));
    return Ui::tr("%1: %2").arg(toQt(describe(project, dependency)), facts.join(", "));
}

QString MatrixScene::constraintAt(int position) const
{
    if (position < project.started && order[position] == project.order[position])
        return Ui::tr("started");
    return at(position).pin == Pin::First  ? Ui::tr("keep first")
           : at(position).pin == Pin::Last ? Ui::tr("keep last")
                                           : QString();
}

} // namespace daha
