#include "ui/export/shown_scores.h"

#include "core/model/workflow.h"
#include "core/objective/catalogue.h"
#include "ui/rendering/wording.h"

#include <algorithm>

namespace daha {
namespace {

bool listsLogicLate(const Project& project, const std::vector<int>& positions)
{
    return std::ranges::any_of(project.dependencies(), [&](const Dependency& d) {
        return d.isLogic() && positions[d.supplier] > positions[d.consumer];
    });
}

} // namespace

int countLateLogic(const Project& project, const Order& order)
{
    const std::vector<int> positions = positionsOf(order);
    if (!listsLogicLate(project, positions))
        return 0;
    const Workflow workflow(project.dependencies(), order);
    return static_cast<int>(std::ranges::count_if(project.dependencies(), [&](const Dependency& d) {
        return positions[d.supplier] > positions[d.consumer] && !workflow.assumes(d);
    }));
}

ShownScores ShownScores::of(const Project& project, const Graph& graph, const Order& order)
{
    const SearchParameters& goal = *project.searchSettings;
    const std::vector<int> positions = positionsOf(order);
    if (!listsLogicLate(project, positions))
        return {scoreAll(graph, order, goal.objective, goal.weights)};

    const Workflow workflow(project.dependencies(), order);
    std::vector<Arc> marks;
    int leftOut = 0;
    for (const Dependency& d : project.dependencies()) {
        const bool isLate = positions[d.supplier] > positions[d.consumer];
        if (isLate == workflow.assumes(d))
            marks.push_back({d.consumer, d.supplier, d.weight});
        else if (isLate)
            ++leftOut;
        else // its supplier is listed in time but held back by logic, so it belongs across the diagonal
            marks.push_back({d.supplier, d.consumer, d.weight});
    }
    return {scoreAll(Graph(project.size(), std::move(marks)), order, goal.objective, goal.weights), leftOut};
}

QString ShownScores::note() const
{
    return linksLeftOut == 0
               ? QString()
               : Ui::tr("The scores leave out logic links that are listed late (%1), since work waits for them.")
                     .arg(displayNumber(linksLeftOut));
}

} // namespace daha
