#include "core/search/balanced/front_problem.h"

#include <algorithm>
#include <numeric>

namespace daha {
namespace {

Precedence withSoundLogic(const Project& project, const Precedence& precedence)
{
    std::vector<int> tiers(project.size());
    for (Index activity = 0; activity < project.size(); ++activity)
        tiers[activity] = precedence.tier(activity);
    std::vector<Arc> arcs = precedence.arcs().arcs();
    std::ranges::copy_if(soundLogicOf(project).arcs(), std::back_inserter(arcs),
                         [&](const Arc& arc) { return tiers[arc.consumer] == tiers[arc.supplier]; });
    return Precedence(Graph(project.size(), std::move(arcs)), std::move(tiers));
}

} // namespace

FrontProblem::FrontProblem(const Project& project, const Precedence& precedence, const SimulationParameters& simulation,
                           bool inSteps)
    : project(project), simulation(simulation), precedence(withSoundLogic(project, precedence)),
      meanDays(project.size(), 1), reworkDays(project.dependencies().size())
{
    addSides();
    std::vector<Arc> arcs = this->precedence.arcs().arcs();
    for (const int mark : turnable) {
        arcs.push_back({dependency(mark).consumer, dependency(mark).supplier});
        arcs.push_back({dependency(mark).supplier, dependency(mark).consumer});
    }
    blockOf = membership(stronglyConnected(Graph(size(), std::move(arcs))), size());
    if (inSteps)
        return;
    network = std::make_unique<Network>(project, simulation, Network::Need::Days);
    isPlain = QuickEngine::suits(project, *network);
    rowsMatter = simulation.policy == WorkPolicy::InOrder || (simulation.level && !network->demands.empty());
    addDays();
}

void FrontProblem::addSides()
{
    m_firstSide.resize(size() + 1);
    for (const Dependency& d : project.dependencies()) {
        ++m_firstSide[d.consumer + 1];
        ++m_firstSide[d.supplier + 1];
    }
    std::partial_sum(m_firstSide.begin(), m_firstSide.end(), m_firstSide.begin());
    m_sides.resize(m_firstSide.back());
    std::vector<int> next = m_firstSide;
    for (int mark = 0; const Dependency& d : project.dependencies()) {
        const bool isFixed = precedence.tier(d.consumer) != precedence.tier(d.supplier)
                             || precedence.arcs().weight(d.consumer, d.supplier) > 0
                             || precedence.arcs().weight(d.supplier, d.consumer) > 0;
        if (!isFixed)
            turnable.push_back(mark);
        m_sides[next[d.consumer]++] = {d.supplier, mark, true, isFixed};
        m_sides[next[d.supplier]++] = {d.consumer, mark++, false, isFixed};
    }
}

void FrontProblem::addDays()
{
    constexpr double shareOfConsumersBegun = 0.5;
    const ReworkModel& model = network->rework;
    std::vector<double> wholeDays;
    wholeDays.reserve(model.items.size());
    for (const ReworkModel::Item& item : model.items)
        wholeDays.push_back((item.duration.best + item.duration.likely + item.duration.worst) / 3);
    for (Index activity = 0; activity < size(); ++activity)
        meanDays[activity] = wholeDays[activity] * network->nodes[activity].shareLeft;
    if (const auto taking = std::ranges::count_if(meanDays, [](double days) { return days > 0; }))
        typicalDays = std::accumulate(meanDays.begin(), meanDays.end(), 0.0) / static_cast<double>(taking);

    std::vector<double> knockOn(size());
    for (const ReworkModel::Terms& terms : model.termsByMark)
        knockOn[terms.supplier] +=
            shareOfConsumersBegun * terms.probability * terms.addedWork * wholeDays[terms.consumer];
    for (int mark = 0; const ReworkModel::Terms& terms : model.termsByMark)
        reworkDays[mark++] =
            terms.chanceIfAssumed() * (terms.addedWork * wholeDays[terms.consumer] + knockOn[terms.consumer]);
}

} // namespace daha
