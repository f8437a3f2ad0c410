#include "ui/export/shown_scores.h"

#include "core/model/workflow.h"
#include "core/objective/catalogue.h"
#include "ui/rendering/wording.h"

namespace daha {
namespace {

std::vector<double> scoresOn(const Project& project, const auto& marks, const Order& order)
{
    const SearchParameters& goal = *project.searchSettings;
    return scoreAll(marks, order, goal.objective, goal.weights);
}

} // namespace

std::vector<double> plainScoresOf(const Project& project, const Order& order)
{
    return project.matrix().canListEveryMark() ? scoresOn(project, project.matrix(), order) : std::vector<double>();
}

QString whyNoScores(const Project& project)
{
    return Ui::tr("There are no scores. %1").arg(toQt(project.matrix().obstacle()));
}

ShownScores ShownScores::of(const Project& project, const Order& order)
{
    if (!project.matrix().canListEveryMark() || !listsLogicLate(project, order))
        return {plainScoresOf(project, order)};

    const std::vector<int> positions = positionsOf(order);
    const Workflow workflow(project.matrix(), order);
    std::vector<Arc> marks;
    int leftOut = 0;
    for (const Dependency& d : project.dependencies()) {
        const bool isLate = positions[d.supplier] > positions[d.consumer];
        if (isLate == workflow.skips(d))
            marks.push_back({d.consumer, d.supplier, d.weight});
        else if (isLate)
            ++leftOut;
        else // its supplier is listed in time but held back by logic, so it belongs across the diagonal
            marks.push_back({d.supplier, d.consumer, d.weight});
    }
    return {scoresOn(project, Graph(project.size(), std::move(marks)), order), leftOut};
}

QString ShownScores::note() const
{
    return linksLeftOut == 0
               ? QString()
               : Ui::tr("The scores leave out logic links that are listed late (%1), since work waits for them.")
                     .arg(displayNumber(linksLeftOut));
}

} // namespace daha
