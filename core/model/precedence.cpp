#include "core/model/precedence.h"

#include "core/model/project.h"
#include "core/model/scratch.h"
#include "core/model/workflow.h"

#include <algorithm>

namespace daha {
namespace {

/// Each started activity has a tier to itself; then come those kept first, the free, and those kept last.
struct Tiers {
    std::vector<int> byActivity;
    int started = 0; ///< How many are of started work.
};

/// By activity. Work that is under way out of turn is not among them, since it belongs after the logic that it awaits.
std::vector<bool> startedWorkOf(const Project& project, StartedWork startedWork)
{
    std::vector<bool> comesFirst(project.size());
    std::vector<bool> mayGiveWay(project.size());
    Order rest;
    for (int position = 0; position < project.size(); ++position) {
        const Index activity = project.order[position];
        comesFirst[activity] =
            startedWork == StartedWork::First ? project.hasStartedAt(position) : position < project.started;
        mayGiveWay[activity] =
            comesFirst[activity] && position >= project.started && !project.at(position).isFinished();
        if (!comesFirst[activity])
            rest.push_back(activity);
    }
    if (std::ranges::count(mayGiveWay, true) == 0)
        return comesFirst;
    const Graph logic = soundLogicOf(project);
    for (std::size_t next = 0; next < rest.size(); ++next) { // the list grows as it is read
        for (const Neighbour& consumer : logic.consumers(rest[next])) {
            if (mayGiveWay[consumer.activity] && comesFirst[consumer.activity]) {
                comesFirst[consumer.activity] = false;
                rest.push_back(consumer.activity);
            }
        }
    }
    return comesFirst;
}

Tiers tiersOf(const Project& project, StartedWork startedWork)
{
    const std::vector<bool> isStarted = startedWorkOf(project, startedWork);
    const auto comesFirst = [&](int position) { return isStarted[project.order[position]]; };
    Tiers tiers{std::vector<int>(project.size())};
    for (int position = 0; position < project.size(); ++position) {
        if (comesFirst(position))
            tiers.byActivity[project.order[position]] = tiers.started++;
    }
    for (int position = 0; position < project.size(); ++position) {
        const Pin pin = project.at(position).pin;
        if (!comesFirst(position))
            tiers.byActivity[project.order[position]] = tiers.started
                                                        + (pin == Pin::First  ? 0
                                                           : pin == Pin::None ? 1
                                                                              : 2);
        if (pin == Pin::Last && position < project.started && project.started < project.size()) {
            throw Error(
                Text::tr("The constraints contradict each other: %1 has already started, but is to be kept last.")
                    .arg(project.at(position).name));
        }
    }
    return tiers;
}

void refuseHardLoops(const Project& project, const Graph& hard)
{
    const std::vector<int> blockOf = hard.blockNumbers();
    for (const Arc& arc : hard.arcs()) {
        if (blockOf[arc.consumer] == blockOf[arc.supplier]) {
            Order loop = chainOfNeeds(hard, arc.supplier, arc.consumer);
            loop.insert(loop.begin(), arc.consumer);
            throw Error(Text::tr("The constraints contradict each other: %1, and each of these dependencies is hard.")
                            .arg(describeChain(project, loop)));
        }
    }
}

void refuseHardArcsAgainstTiers(const Project& project, const Graph& hard, const Tiers& all)
{
    const std::vector<int>& tiers = all.byActivity;
    const int freeTier = all.started + 1;
    for (const Arc& arc : hard.arcs()) {
        // What progress says has happened is no constraint that the user could take back.
        const bool beganOutOfTurn = tiers[arc.consumer] >= project.started && tiers[arc.consumer] < all.started;
        if (tiers[arc.supplier] <= tiers[arc.consumer] || beganOutOfTurn)
            continue;
        const std::string& early = project.nameOf(arc.consumer);
        const std::string reason = tiers[arc.consumer] < project.started ? Text::tr("%1 has already started").arg(early)
                                   : tiers[arc.consumer] < freeTier
                                       ? Text::tr("%1 is kept first").arg(early)
                                       : Text::tr("%1 is kept last").arg(project.nameOf(arc.supplier));
        throw Error(Text::tr("The constraints contradict each other: %1 as a hard dependency, but %2.")
                        .arg(describeChain(project, Order{arc.consumer, arc.supplier}), reason));
    }
}

} // namespace

Precedence::Precedence(int size) : Precedence(Graph(size, std::vector<Arc>())) {}

Precedence::Precedence(Graph arcs, std::vector<int> tiers) : m_arcs(std::move(arcs)), m_tiers(std::move(tiers))
{
    m_tiers.resize(m_arcs.size());
    std::vector<int> sorted = m_tiers;
    std::ranges::sort(sorted);
    m_tiered = !sorted.empty() && sorted.front() != sorted.back();
    for (const int tier : m_tiers) {
        const auto same = std::ranges::equal_range(sorted, tier);
        m_tierRanges.push_back(
            {static_cast<int>(same.begin() - sorted.begin()), static_cast<int>(same.end() - sorted.begin()) - 1});
    }
}

bool Precedence::allows(const Order& order) const
{
    if (m_tiered && !std::ranges::is_sorted(order, {}, [&](Index activity) { return m_tiers[activity]; }))
        return false;
    Scratch<int> scratch(order.size());
    const std::span<const int> positions = positionsIn(scratch, order);
    return std::ranges::all_of(m_arcs.arcs(),
                               [&](const Arc& arc) { return positions[arc.supplier] < positions[arc.consumer]; });
}

Range Precedence::freedom(Index activity, const std::vector<int>& positions) const
{
    Range range = m_tierRanges[activity];
    for (const Neighbour& earlier : m_arcs.suppliers(activity))
        range.first = std::max(range.first, positions[earlier.activity] + 1);
    for (const Neighbour& later : m_arcs.consumers(activity))
        range.last = std::min(range.last, positions[later.activity] - 1);
    return range;
}

Range Precedence::freedom(Range run, const Order& order, const std::vector<int>& positions) const
{
    Range room = m_tierRanges[order[run.first]];
    if (!room.contains(run.last))
        return {run.first, run.first};
    for (int position = run.first; position <= run.last && m_arcs.arcCount() > 0; ++position) {
        for (const Neighbour& neighbour : m_arcs.neighbours(order[position])) {
            const int other = positions[neighbour.activity];
            if (other < run.first)
                room.first = std::max(room.first, other + 1);
            else if (other > run.last)
                room.last = std::min(room.last, other - 1);
        }
    }
    return {room.first, room.last - run.size() + 1};
}

void Precedence::repair(Order& order) const
{
    if (allowsEverything() || allows(order))
        return;
    if (m_tiered)
        std::ranges::stable_sort(order, {}, [&](Index activity) { return m_tiers[activity]; });

    // An activity waits for each of its predecessors, and for its own turn.
    std::vector<int> waits(order.size());
    for (Index activity = 0; activity < countOf(order); ++activity)
        waits[activity] = countOf(m_arcs.suppliers(activity)) + 1;
    Order repaired;
    repaired.reserve(order.size());
    const auto release = [&](Index activity) {
        if (--waits[activity] == 0)
            repaired.push_back(activity);
    };
    std::size_t announced = 0;
    for (const Index activity : order) {
        for (release(activity); announced < repaired.size(); ++announced) {
            for (const Neighbour& later : m_arcs.consumers(repaired[announced]))
                release(later.activity);
        }
    }
    order = std::move(repaired);
}

Precedence precedenceOf(const Project& project, AvoidableFeedback avoidable, StartedWork started)
{
    Tiers tiers = tiersOf(project, started);
    std::vector<Arc> arcs;
    for (const Dependency& dependency : project.dependencies()) {
        if (dependency.hard)
            arcs.push_back({dependency.consumer, dependency.supplier});
    }
    const Graph hard(project.size(), arcs);
    refuseHardLoops(project, hard);
    refuseHardArcsAgainstTiers(project, hard, tiers);

    if (avoidable == AvoidableFeedback::Forbid) {
        const Graph graph(project.size(), project.dependencies());
        const std::vector<int> blockOf = graph.blockNumbers();
        std::ranges::copy_if(graph.arcs(), std::back_inserter(arcs),
                             [&](const Arc& arc) { return blockOf[arc.consumer] != blockOf[arc.supplier]; });
        std::ranges::copy(soundLogicOf(project).arcs(), std::back_inserter(arcs));
    }
    // Between tiers an arc is either implied or forced to be feedback.
    std::erase_if(arcs,
                  [&](const Arc& arc) { return tiers.byActivity[arc.consumer] != tiers.byActivity[arc.supplier]; });
    return Precedence(Graph(project.size(), std::move(arcs)), std::move(tiers.byActivity));
}

} // namespace daha
