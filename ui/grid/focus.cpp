#include "ui/grid/focus.h"

#include "ui/rendering/wording.h"

namespace daha {
namespace {

constexpr int longestFocusName = 50;

std::set<Uid> uidsOf(const Project& project, std::span<const Index> activities)
{
    std::set<Uid> uids;
    for (const Index activity : activities)
        uids.insert(project.activities[activity].uid);
    return uids;
}

Focus groupAt(const MatrixScene& scene, int line)
{
    const int own = scene.lines[line].outlineRow;
    const int row = scene.isGroup(line) ? own : scene.outline[own].parent;
    if (row == Outline::none)
        throw Error(Text::tr("%1 is in no group.").arg(inQuotes(scene.at(line).name)));
    return {uidsOf(scene.project, scene.outline.leavesOf(row)),
            Ui::tr("the group “%1”").arg(shortened(scene.outline.taskAt(scene.project, row).name, longestFocusName))};
}

Focus blocksOf(const MatrixScene& scene, const Order& chosen, const std::string& name)
{
    // The block as it is framed; but where agreed assumptions have broken it up, its loops are still worth seeing.
    for (const Graph& graph : {couplingGraph(scene.project), scene.project.matrix().graph()}) {
        const std::vector<int> blockOf = graph.blockNumbers();
        std::vector<bool> isWanted(graph.size());
        for (const Index activity : chosen)
            isWanted[blockOf[activity]] = true;
        Order members = scene.project.order;
        std::erase_if(members, [&](Index activity) { return !isWanted[blockOf[activity]]; });
        if (members.size() > 1)
            return {uidsOf(scene.project, members), Ui::tr("the block of “%1”").arg(shortened(name, longestFocusName))};
    }
    throw Error(Text::tr("%1 lies on no loop, so it is in no block.").arg(inQuotes(name)));
}

Focus chainsThrough(const MatrixScene& scene, const Order& chosen, const std::string& name)
{
    const Graph& graph = scene.project.matrix().graph();
    Order members;
    for (const bool towardsSuppliers : {true, false}) {
        Order reached = chosen;
        std::vector<bool> isReached(graph.size());
        for (std::size_t next = 0; next < reached.size(); ++next) { // the list grows as it is read
            for (const Neighbour& other :
                 towardsSuppliers ? graph.suppliers(reached[next]) : graph.consumers(reached[next])) {
                if (!isReached[other.activity])
                    reached.push_back(other.activity);
                isReached[other.activity] = true;
            }
        }
        std::ranges::copy_if(reached, std::back_inserter(members), [&](Index node) { return !graph.isJunction(node); });
    }
    return {uidsOf(scene.project, members),
            Ui::tr("what leads to and from “%1”").arg(shortened(name, longestFocusName))};
}

} // namespace

Focus focusOf(const MatrixScene& scene, const GridSelection& selection, FocusOn part)
{
    const int line = selection.cursor.y();
    if (part == FocusOn::Group)
        return groupAt(scene, line);
    const Order chosen = scene.activitiesIn(selection.rows());
    return (part == FocusOn::Block ? blocksOf : chainsThrough)(scene, chosen, scene.at(line).name);
}

} // namespace daha
