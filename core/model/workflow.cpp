#include "core/model/workflow.h"

#include "core/model/mark_edits.h"
#include "core/model/precedence.h"

#include <algorithm>

namespace daha {
namespace {

Graph withoutLoops(const Graph& graph)
{
    const std::vector<int> blockOf = graph.blockNumbers();
    std::vector<Arc> arcs = graph.arcs();
    std::erase_if(arcs, [&](const Arc& arc) { return blockOf[arc.consumer] == blockOf[arc.supplier]; });
    return {graph.size(), std::move(arcs), graph.junctionCount()};
}

bool hasLateLogic(const Matrix& matrix, const std::vector<int>& positions)
{
    const auto positionOf = [&](Index activity) { return positions[activity]; };
    const auto isLate = [&](const Dependency& d) {
        return d.isLogic() && positions[d.supplier] > positions[d.consumer];
    };
    return std::ranges::any_of(matrix.singles(), isLate)
           || std::ranges::any_of(matrix.bundles().list(), [&](const Bundle& bundle) {
                  return positions[std::ranges::max(bundle.suppliers, {}, positionOf)]
                         > positions[std::ranges::min(bundle.consumers, {}, positionOf)];
              });
}

} // namespace

Graph soundLogicOf(const Project& project)
{
    std::vector<Arc> arcs;
    for (const Dependency& mark : project.dependencies()) {
        if (mark.isLogic())
            arcs.push_back({mark.consumer, mark.supplier, mark.weight});
    }
    return withoutLoops({project.size(), std::move(arcs)});
}

Workflow::Workflow(const Matrix& matrix, const Order& listed) : m_positions(positionsOf(listed)), m_order(listed)
{
    if (hasLateLogic(matrix, m_positions)) {
        const Graph logic = withoutLoops(matrix.graphOf(&Dependency::isLogic));
        m_order = logic.withJunctions(listed);
        Precedence(logic).repair(m_order);
        const std::vector<int> repaired = positionsOf(m_order);
        const Graph waits = matrix.graphOf([&](const Dependency& d) {
            return m_positions[d.supplier] < m_positions[d.consumer] || logic.weight(d.consumer, d.supplier) > 0;
        });
        m_order.clear();
        for (Order& circle : blocksInOrder(waits, listed)) {
            std::ranges::sort(circle, {}, [&](Index activity) { return repaired[activity]; });
            m_order.insert(m_order.end(), circle.begin(), circle.end());
        }
    }
    m_ranks = positionsOf(m_order);
}

std::vector<Arc> assumptionsOf(const Project& project, const Order& order)
{
    const Workflow workflow(project.matrix(), order);
    const std::vector<int> positions = positionsOf(order);
    std::vector<Arc> marks;
    for (const Dependency& dependency : project.matrix().singles()) {
        if (isAssumption(project, workflow, dependency))
            marks.push_back({dependency.consumer, dependency.supplier, dependency.weight});
    }
    std::ranges::sort(marks, {},
                      [&](const Arc& arc) { return std::pair(positions[arc.consumer], positions[arc.supplier]); });
    return marks;
}

int countAssumptions(const Project& project, const Order& order)
{
    const Workflow workflow(project.matrix(), order);
    return static_cast<int>(std::ranges::count_if(
        project.matrix().singles(), [&](const Dependency& d) { return isAssumption(project, workflow, d); }));
}

Project withoutSkippedMarks(Project project)
{
    const Workflow workflow(project.matrix(), project.order);
    std::vector<Dependency> skipped;
    std::ranges::copy_if(project.matrix().singles(), std::back_inserter(skipped),
                         [&](const Dependency& mark) { return workflow.skips(mark); });
    if (!skipped.empty())
        removeMarks(project, skipped, CutLinks::Split);
    return project;
}

bool listsLogicLate(const Project& project, const Order& order)
{
    return hasLateLogic(project.matrix(), positionsOf(order));
}

std::int64_t countLateLogic(const Project& project, const Order& order)
{
    const Matrix& matrix = project.matrix();
    const std::vector<int> positions = positionsOf(order);
    const Workflow workflow(matrix, order);
    std::int64_t count = std::ranges::count_if(matrix.singles(), [&](const Dependency& d) {
        return positions[d.supplier] > positions[d.consumer] && !workflow.skips(d)
               && !matrix.bundles().at(d.consumer, d.supplier);
    });
    for (const Bundle& bundle : matrix.bundles().list()) {
        Order suppliers = renumbered(bundle.suppliers, positions);
        std::ranges::sort(suppliers);
        for (const Index consumer : bundle.isRepeat ? std::span<const Index>() : bundle.consumers)
            count += suppliers.end() - std::ranges::upper_bound(suppliers, positions[consumer]);
    }
    return count;
}

} // namespace daha
