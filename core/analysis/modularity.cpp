#include "core/analysis/modularity.h"

#include <algorithm>

namespace daha {
namespace {

/// A number for the activity's set, or for the activity itself if it is in none.
int partyOf(const Grouping& grouping, Index activity)
{
    return grouping.setOf[activity] == Grouping::none ? grouping.size() + activity : grouping.setOf[activity];
}

} // namespace

Cohesion cohesionOf(const Graph& graph, const Grouping& grouping)
{
    const double total = graph.totalWeight();
    std::vector<double> needs(grouping.size() + graph.size());
    std::vector<double> gives(needs.size());
    Cohesion cohesion;
    if (graph.arcCount() == 0)
        return cohesion;
    for (const Arc& arc : graph.arcs()) {
        needs[partyOf(grouping, arc.consumer)] += arc.weight;
        gives[partyOf(grouping, arc.supplier)] += arc.weight;
        if (grouping.joins(arc.consumer, arc.supplier))
            cohesion.inside += arc.weight;
        else
            ++cohesion.crossing;
    }
    cohesion.inside /= total;
    for (std::size_t party = 0; party < needs.size(); ++party)
        cohesion.byChance += needs[party] / total * (gives[party] / total);
    return cohesion;
}

std::vector<Arc> crossingsOf(const Graph& graph, const Grouping& grouping)
{
    struct Meeting {
        double weight = 0;
        std::vector<Arc> arcs;
    };
    std::map<std::pair<int, int>, Meeting> byPair;
    for (const Arc& arc : graph.arcs()) {
        if (grouping.joins(arc.consumer, arc.supplier))
            continue;
        Meeting& meeting = byPair[std::minmax({partyOf(grouping, arc.consumer), partyOf(grouping, arc.supplier)})];
        meeting.weight += arc.weight;
        meeting.arcs.push_back(arc);
    }
    std::vector<const Meeting*> heaviestFirst;
    heaviestFirst.reserve(byPair.size());
    for (const auto& [pair, meeting] : byPair)
        heaviestFirst.push_back(&meeting);
    std::ranges::stable_sort(heaviestFirst, std::greater(), &Meeting::weight);
    std::vector<Arc> crossings;
    for (const Meeting* meeting : heaviestFirst)
        crossings.insert(crossings.end(), meeting->arcs.begin(), meeting->arcs.end());
    return crossings;
}

} // namespace daha
