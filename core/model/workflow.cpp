#include "core/model/workflow.h"

#include "core/model/precedence.h"

#include <algorithm>

namespace daha {

Graph soundLogicOf(int size, const Dependencies& dependencies)
{
    const Graph logic = graphOf(size, dependencies, &Dependency::isLogic);
    const std::vector<int> blockOf = membership(stronglyConnected(logic), size);
    std::vector<Arc> arcs = logic.arcs();
    std::erase_if(arcs, [&](const Arc& arc) { return blockOf[arc.consumer] == blockOf[arc.supplier]; });
    return {size, std::move(arcs)};
}

Workflow::Workflow(const Dependencies& dependencies, const Order& listed)
    : m_positions(positionsOf(listed)), m_order(listed)
{
    const int size = countOf(listed);
    const auto isListedEarlier = [&](const Dependency& d) { return m_positions[d.supplier] < m_positions[d.consumer]; };
    if (std::ranges::any_of(dependencies, [&](const Dependency& d) { return d.isLogic() && !isListedEarlier(d); })) {
        const Graph logic = soundLogicOf(size, dependencies);
        Precedence(logic).repair(m_order);
        const std::vector<int> repaired = positionsOf(m_order);
        const Graph waits = graphOf(size, dependencies, [&](const Dependency& d) {
            return isListedEarlier(d) || logic.weight(d.consumer, d.supplier) > 0;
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
    const Workflow workflow(project.dependencies(), order);
    const std::vector<int> positions = positionsOf(order);
    std::vector<Arc> marks;
    for (const Dependency& dependency : project.dependencies()) {
        if (workflow.assumes(dependency))
            marks.push_back({dependency.consumer, dependency.supplier, dependency.weight});
    }
    std::ranges::sort(marks, {},
                      [&](const Arc& arc) { return std::pair(positions[arc.consumer], positions[arc.supplier]); });
    return marks;
}

int countAssumptions(const Project& project, const Order& order)
{
    const Workflow workflow(project.dependencies(), order);
    return static_cast<int>(
        std::ranges::count_if(project.dependencies(), [&](const Dependency& d) { return workflow.assumes(d); }));
}

} // namespace daha
