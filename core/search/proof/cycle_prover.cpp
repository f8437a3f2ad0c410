#include "core/search/proof/cycle_prover.h"

#include "core/search/local/descent.h"
#include "core/search/proof/parity_cuts.h"
#include "core/search/proof/precision.h"

#include <cmath>
#include <numeric>
#include <set>

namespace daha {
namespace {

std::vector<double> weightsOf(const Graph& graph)
{
    std::vector<double> weights(graph.arcs().size());
    std::ranges::transform(graph.arcs(), weights.begin(), &Arc::weight);
    return weights;
}

/// Every score is a multiple of the grain, so a bound may be too.
double roundedUpToGrain(double bound, double grain)
{
    constexpr double roomForRounding = 1e-4; // of a grain
    return resolves(grain, std::abs(bound)) ? std::ceil(bound / grain - roomForRounding) * grain : bound;
}

constexpr auto later = [](const auto& node, const auto& other) {
    return node.bound != other.bound ? node.bound > other.bound : node.fixings.size() < other.fixings.size();
};

} // namespace

CycleProver::CycleProver(const Problem& problem, double grain)
    : m_problem(problem), m_grain(grain), m_lp(weightsOf(problem.objective->graph())), m_finder(problem)
{
}

double CycleProver::bound() const
{
    return m_open.empty() ? m_abandoned : std::min({m_abandoned, m_open.front().bound, m_open.back().bound});
}

bool CycleProver::reaches(double bound, double score) const
{
    return bound >= score - (resolves(m_grain, score) ? m_grain / 2 : scoreBlur / 2 * score);
}

void CycleProver::advance(Individual& best, WorkMeter& meter)
{
    Node& node = m_open.back();
    auto status = CoverLp::Status::Optimal;
    if (!m_lp.rows().empty() && !reaches(node.bound, best.score)) {
        status = m_lp.solve(meter);
        node.bound = std::max(node.bound, roundedUpToGrain(m_lp.safeBound(), m_grain));
    }
    if (reaches(node.bound, best.score)) {
        closeNode();
    } else if (status == CoverLp::Status::Failed) {
        m_abandoned = std::min(m_abandoned, node.bound);
        closeNode();
    } else if (status == CoverLp::Status::Optimal) {
        std::vector<CoverRow> rows = m_finder.uncutCycles(m_lp.values(), meter);
        const int mostParityRounds = node.fixings.empty() ? proofTuning.parity.roundsAtRoot : 1;
        if (rows.empty() && !meter.stopped() && node.parityRounds++ < mostParityRounds) {
            roundSolution(best, meter);
            rows = parityCuts(m_lp.rows(), m_lp.values(), meter);
        }
        if (!rows.empty()) {
            m_lp.dropSlackRows();
            m_lp.addRows(std::move(rows));
        } else if (!meter.stopped()) {
            roundSolution(best, meter);
            if (!reaches(node.bound, best.score))
                branch();
            closeNode();
        }
    }
}

/// Always places next the activity that waits on the least uncut weight. A whole-numbered solution comes out exactly.
void CycleProver::roundSolution(Individual& best, WorkMeter& meter) const
{
    const Graph& graph = m_problem.objective->graph();
    std::vector<Arc> kept = m_problem.precedence.arcs().arcs();
    const double unbreakable = 2 * graph.totalWeight();
    for (Arc& arc : kept)
        arc.weight = unbreakable;
    for (int i = 0; i < graph.arcCount(); ++i) {
        const Arc& arc = graph.arcs()[i];
        kept.push_back({arc.consumer, arc.supplier, arc.weight * std::pow(1 - m_lp.values()[i], 2)});
    }
    const Graph uncut(graph.size(), std::move(kept));
    std::vector<double> waits(graph.size());
    for (const Arc& arc : uncut.arcs())
        waits[arc.consumer] += arc.weight;
    std::set<std::pair<double, Index>> waiting;
    for (Index activity = 0; activity < graph.size(); ++activity)
        waiting.emplace(waits[activity], activity);

    Order order;
    while (!waiting.empty()) {
        order.push_back(waiting.extract(waiting.begin()).value().second);
        for (const auto& [consumer, weight] : uncut.consumers(order.back())) {
            if (waiting.erase({waits[consumer], consumer}) > 0)
                waiting.emplace(waits[consumer] -= weight, consumer);
        }
    }
    constexpr double workPerArc = 100;
    meter.spend(workPerArc * uncut.arcCount());
    Individual rounded = m_problem.admit(std::move(order));
    descend(m_problem, rounded, meter, proofTuning.branching.workPerDescent);
    if (clearlyLess(rounded.score, best.score))
        best = std::move(rounded);
}

bool CycleProver::isFeasible(const Node& node) const
{
    std::vector<Arc> forward = m_problem.precedence.arcs().arcs();
    for (const CoverLp::Fixing& fixing : node.fixings) {
        if (!fixing.value)
            forward.push_back(m_problem.objective->graph().arcs()[fixing.column]);
    }
    return countOf(stronglyConnected(Graph(m_problem.size(), std::move(forward)))) == m_problem.size();
}

void CycleProver::branch()
{
    const std::vector<Arc>& arcs = m_problem.objective->graph().arcs();
    int chosen = -1;
    double mostAtStake = 0;
    for (int arc = 0; arc < countOf(arcs); ++arc) {
        const double fraction = std::min(m_lp.values()[arc], 1 - m_lp.values()[arc]);
        if (fraction > proofTuning.branching.leastFraction && fraction * arcs[arc].weight > mostAtStake) {
            mostAtStake = fraction * arcs[arc].weight;
            chosen = arc;
        }
    }
    if (chosen < 0) {
        m_abandoned = std::min(m_abandoned, m_open.back().bound);
        return;
    }

    for (const bool cut : {false, true}) {
        Node child{m_open.back().bound, m_open.back().fixings};
        child.fixings.push_back({chosen, cut});
        if (cut || isFeasible(child)) {
            m_open.insert(m_open.end() - 1, std::move(child));
            std::push_heap(m_open.begin(), m_open.end() - 1, later);
        }
    }
}

void CycleProver::closeNode()
{
    m_open.pop_back();
    if (m_open.empty())
        return;
    std::ranges::pop_heap(m_open, later);
    m_lp.fix(m_open.back().fixings);
}

} // namespace daha
