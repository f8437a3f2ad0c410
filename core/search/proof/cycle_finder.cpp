#include "core/search/proof/cycle_finder.h"

#include "core/search/proof/tuning.h"

#include <queue>

namespace daha {
namespace {

constexpr auto cycleTuning = proofTuning.cycles;

/// A path this long can no longer close an uncut loop.
constexpr double horizon = 1 - 1e-4;

} // namespace

CycleFinder::CycleFinder(const Problem& problem) : m_steps(problem.size()), m_cameBy(problem.size())
{
    const std::vector<Arc>& arcs = problem.objective->graph().arcs();
    for (int arc = 0; arc < countOf(arcs); ++arc)
        m_steps[arcs[arc].supplier].push_back({arcs[arc].consumer, arc});
    for (const Arc& arc : problem.precedence.arcs().arcs())
        m_steps[arc.supplier].push_back({arc.consumer, precedence});
}

std::vector<CoverRow> CycleFinder::uncutCycles(std::span<const double> cut, WorkMeter& meter)
{
    const int size = countOf(m_steps);
    const double enoughWork = meter.work() + cycleTuning.workPerSearch;
    m_distance.assign(size, horizon);
    std::vector<CoverRow> found;
    for (int searched = 0; searched < size && !meter.stopped() && (found.empty() || meter.work() < enoughWork);
         ++searched) {
        searchFrom(m_nextSource, cut, found, meter);
        m_distance[m_nextSource] = -1; // every loop through it has had its chance, so none is found twice
        m_nextSource = (m_nextSource + 1) % size;
    }
    return found;
}

void CycleFinder::searchFrom(Index source, std::span<const double> cut, std::vector<CoverRow>& found, WorkMeter& meter)
{
    // Dijkstra's algorithm.
    constexpr int workPerNode = 40;
    constexpr int workPerStep = 4;
    const double stepLength = cycleTuning.lengthOfAllSteps / countOf(m_steps);
    const std::size_t enough = found.size() + cycleTuning.mostPerActivity;
    using Entry = std::pair<double, Index>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
    Order reached{source};
    queue.emplace(m_distance[source] = 0, source);
    while (!queue.empty() && found.size() < enough) {
        const auto [length, node] = queue.top();
        queue.pop();
        if (length > m_distance[node])
            continue;
        meter.spend(workPerNode + workPerStep * countOf(m_steps[node]));
        for (const Step& step : m_steps[node]) {
            const double further = length + stepLength + (step.arc == precedence ? 0 : std::max(0.0, cut[step.arc]));
            if (step.to == source && further < horizon) {
                auto& terms = found.emplace_back(CoverRow{{{step.arc}}}).terms;
                for (Index at = node; at != source; at = m_cameBy[at].to)
                    terms.push_back({m_cameBy[at].arc});
                std::erase(terms, CoverRow::Term{precedence});
            } else if (further < m_distance[step.to]) {
                m_cameBy[step.to] = {node, step.arc};
                reached.push_back(step.to);
                queue.emplace(m_distance[step.to] = further, step.to);
            }
        }
    }
    for (const Index node : reached)
        m_distance[node] = horizon;
}

} // namespace daha
