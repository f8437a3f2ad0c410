#include "core/schedule/engine.h"

#include "core/model/random.h"
#include "core/schedule/planning.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace daha {

Engine::Engine(const Network& network, const Order& order) : m_network(network), m_times(network, order)
{
    if (needsPlanning(network)) {
        placeAsPlanned(m_times, network.rework.likely().durations);
        m_times.settle();
    }
    for (const ReworkModel::Upkeep& upkeep : network.rework.upkeeps)
        m_plannedSpans.push_back(workSpannedBy(upkeep.activity));

    const std::vector<ReworkModel::Terms>& termsByMark = network.rework.termsByMark;
    bool mayRework = false;
    for (int mark = 0; mark < countOf(termsByMark) && !mayRework; ++mark)
        mayRework = m_times.assumes(mark) && termsByMark[mark].chanceIfAssumed() > 0;
    if (mayRework)
        prepareForRework();
}

void Engine::prepareForRework()
{
    const std::vector<ReworkModel::Terms>& termsByMark = m_network.rework.termsByMark;
    m_states.resize(m_network.size());
    m_tosses.resize(termsByMark.size());
    m_blockersAtFirst.resize(m_network.size());
    for (int mark = 0; mark < countOf(termsByMark); ++mark)
        m_blockersAtFirst[termsByMark[mark].consumer] += m_times.waitsFor(mark) ? 1 : 0;
}

std::optional<Totals> Engine::run(const Draw& draw, std::optional<int> confirmedMark)
{
    m_confirmedMark = confirmedMark;
    m_draw = &draw;
    m_times.reset(draw.durations);
    m_reworks.clear();
    m_costOfChange = 0;
    if (m_states.empty() && !draw.redone.empty())
        prepareForRework();
    if (m_states.empty())
        m_times.placeInTurn();
    else if (!playOut())
        return std::nullopt;
    m_finishTime = m_times.finish();
    Totals totals{m_network.daysAt(m_finishTime),
                  std::accumulate(draw.costs.begin(), draw.costs.end(), m_network.rework.fixedCost)};
    totals.cost += m_costOfChange;
    for (const Rework& rework : m_reworks)
        totals.cost += rework.caused.cost;
    for (std::size_t i = 0; i < m_plannedSpans.size(); ++i) {
        const auto& [activity, cost] = m_network.rework.upkeeps[i];
        if (m_plannedSpans[i] > m_network.tolerance)
            totals.cost += cost * (workSpannedBy(activity) / m_plannedSpans[i] - 1);
    }
    return totals;
}

double Engine::workSpannedBy(Index activity) const
{
    const WorkClock& clock = *m_network.nodes[activity].clock;
    const auto [from, to] = m_times.shownSpan(activity);
    return clock.workAt(to) - clock.workAt(from);
}

bool Engine::playOut()
{
    std::ranges::fill(m_tosses, 0);
    while (!m_finishes.empty())
        m_finishes.pop();
    for (Index activity = 0; activity < m_network.size(); ++activity)
        m_states[activity] = {.blockers = m_blockersAtFirst[activity]};
    m_now = -Network::never;
    m_finishing.clear();
    m_holds.reset(m_network.size());
    m_barrier = m_network.policy == WorkPolicy::InOrder ? 0 : m_network.size();
    if (m_network.levels && m_network.policy == WorkPolicy::Ready) {
        m_times.placeInTurn();
        m_times.replay();
    }
    for (const Index activity : m_times.workflow().order()) {
        if (m_blockersAtFirst[activity] == 0)
            offer(activity);
    }
    startWhatCan();

    for (int finishesLeft = ReworkModel::mostFinishes(m_network.size()); !m_finishes.empty(); startWhatCan()) {
        // All that finish together do so before any of them is struck.
        m_now = std::max(m_now, m_finishes.top().time);
        m_finishing.clear();
        m_knownWrong.clear();
        m_changed.clear();
        for (; !m_finishes.empty() && m_finishes.top().time <= m_now + m_network.tolerance; m_finishes.pop()) {
            if (const Finish& due = m_finishes.top(); due.wrongMark)
                m_knownWrong.push_back(*due.wrongMark);
            else if (due.isChange)
                m_changed.push_back(due.activity);
            else if (due.stint == m_states[due.activity].stint)
                finish(due.activity);
        }
        std::ranges::sort(m_knownWrong);
        for (const int mark : m_knownWrong)
            proveWrong(mark, m_now);
        for (const Index finished : m_finishing)
            testAssumptionsOn(finished);
        if (!m_draw->redone.empty()) {
            for (const Index finished : m_finishing)
                meetChange(finished);
            for (const Index changed : m_changed)
                redoForChange(changed);
        }
        finishesLeft -= countOf(m_finishing);
        if (finishesLeft < 0)
            return false;
    }
    return true;
}

void Engine::startWhatCan()
{
    const Workflow& workflow = m_times.workflow();
    for (;;) {
        while (!m_ready.empty()) {
            const int rank = m_ready.top();
            m_ready.pop();
            if (const Index activity = workflow.order()[rank];
                rank < m_barrier && m_states[activity].stage == Stage::Waiting && !mustWait(activity))
                start(activity);
        }
        if (m_barrier == m_network.size())
            return;
        const Index next = workflow.order()[m_barrier];
        if (m_states[next].stage != Stage::Finished && mustWait(next))
            return;
        ++m_barrier;
        offer(next);
        if (!m_finishing.empty())
            letGoOn(next, m_finishing.back());
    }
}

void Engine::start(Index activity)
{
    State& state = m_states[activity];
    if (state.hasBegun)
        m_times.resume(activity, state.since, state.share * m_times[activity].duration);
    else
        begin(activity);
    state.stage = Stage::Working;
    m_finishes.push({m_times[activity].finish, activity, ++state.stint});
    if (std::exchange(state.isPlaced, true))
        return;

    for (const int mark : m_network.marksFrom(activity)) {
        const Index consumer = m_network.rework.termsByMark[mark].consumer;
        if (waitsUntilStart(mark))
            unblock(consumer, activity);
    }
    m_holds.place(m_times, activity);
    // An overlap can place it in the past, and then it meets what has finished since.
    if (std::exchange(state.wasPlaced, true) || m_times[activity].start >= m_now)
        return;
    for (const Dependency& input : m_network.dependencies.row(activity)) {
        const int mark = m_network.dependencies.placeOf(input);
        const bool hasFinished =
            m_states[input.supplier].stage == Stage::Finished && !m_network.nodes[input.supplier].isOver;
        if (m_times.assumes(mark) && hasFinished)
            proveWrong(mark, m_times[input.supplier].finish);
    }
}

/// Places it for its first stretch of work, which may not start while work that leads to it is being redone.
void Engine::begin(Index activity)
{
    m_times.place(activity);
    if (m_network.policy != WorkPolicy::Ready || m_network.nodes[activity].hasStarted())
        return;
    for (double heldUntil = -Network::never;;) {
        const double start = std::max(heldUntil, m_times[activity].start);
        heldUntil = m_holds.firstFreeTime(m_times, activity, start);
        if (heldUntil == start)
            return;
        m_times.place(activity, heldUntil);
        m_states[activity].cause = std::ranges::lower_bound(redos(), heldUntil, {}, &RedoHolds::Redo::to)->activity;
    }
}

void Engine::finish(Index activity)
{
    State& state = m_states[activity];
    state.stage = Stage::Finished;
    state.hasBegun = true;
    state.share = 0;
    state.since = m_times[activity].finish;
    m_finishing.push_back(activity);
    for (const int mark : m_network.marksFrom(activity)) {
        const Index consumer = m_network.rework.termsByMark[mark].consumer;
        if (waitsUntilFinish(mark))
            unblock(consumer, activity);
    }
    for (const Index freed : m_holds.finish(m_times, activity, m_now))
        offer(freed);
}

void Engine::unblock(Index activity, Index supplier)
{
    if (--m_states[activity].blockers > 0)
        return;
    offer(activity);
    letGoOn(activity, supplier);
}

/// Work that was paused can go on from now, thanks to `cause`.
void Engine::letGoOn(Index activity, Index cause)
{
    if (State& state = m_states[activity]; state.hasBegun && state.stage == Stage::Waiting && state.since < m_now) {
        state.since = m_now;
        state.cause = cause;
    }
}

/// Finished work has more to do. Its own consumers stop, and so does all that it leads to and has not begun.
void Engine::reopen(Index activity, double time)
{
    for (const int next : m_network.marksFrom(activity)) {
        const Index consumer = m_network.rework.termsByMark[next].consumer;
        if (waitsUntilFinish(next) && ++m_states[consumer].blockers == 1 && m_states[consumer].stage != Stage::Finished)
            holdBackFrom(consumer, time);
    }
    if (m_network.policy != WorkPolicy::Ready)
        return;
    for (const Index held : m_holds.reopen(m_times, activity, time)) {
        if (isHeld(held) && !hasBegunBy(held, time))
            pause(held, time);
    }
}

bool Engine::isHeld(Index activity) const
{
    return m_holds.isHeld(activity) && !m_states[activity].hasBegun && !m_network.nodes[activity].hasStarted();
}

bool Engine::hasBegunBy(Index activity, double time) const
{
    const State& state = m_states[activity];
    const Timetable::Slot& slot = m_times[activity];
    if (!state.hasBegun && state.stage != Stage::Working)
        return false;
    return slot.start < time - m_network.tolerance
           || (state.stage == Stage::Finished && slot.finish <= time + m_network.tolerance);
}

void Engine::pause(Index activity, double time)
{
    State& state = m_states[activity];
    if (state.stage != Stage::Working)
        return;
    const double duration = m_times[activity].duration;
    state.hasBegun = state.hasBegun || hasBegunBy(activity, time);
    const double left = m_times.interrupt(activity, time);
    state.share = duration > 0 ? left / duration : state.share;
    state.since = time;
    state.stage = Stage::Waiting;
    ++state.stint;
    if (state.hasBegun)
        return;
    // What counts from its start must wait to see when that is.
    state.isPlaced = false;
    for (const int mark : m_network.marksFrom(activity))
        m_states[m_network.rework.termsByMark[mark].consumer].blockers += waitsUntilStart(mark) ? 1 : 0;
}

/// The activity is unfinished and waits. If work starts in order, so does everything after it.
void Engine::holdBackFrom(Index activity, double time)
{
    pause(activity, time);
    const Workflow& workflow = m_times.workflow();
    while (m_network.policy == WorkPolicy::InOrder && m_barrier > workflow.ranks()[activity])
        pause(workflow.order()[--m_barrier], time);
}

/// What had finished by the status date is known, so it strikes only where the user says that it has proved wrong.
void Engine::testAssumptionsOn(Index supplier)
{
    if (std::exchange(m_states[supplier].redoesOnlyChange, false))
        return;
    const bool isHistory = m_network.nodes[supplier].isOver && m_states[supplier].stint == 1;
    for (const int mark : m_network.marksFrom(supplier)) {
        if (!m_times.assumes(mark))
            continue;
        if (!isHistory)
            proveWrong(mark, m_now);
        else if (m_network.rework.termsByMark[mark].state == AssumptionState::Wrong)
            m_finishes.push({std::max(m_now, m_network.statusTime), supplier, 0, mark});
    }
}

/// The supplier of an assumption has finished. Any rework may spread to those that waited for the consumer.
void Engine::proveWrong(int mark, double time)
{
    if (mark == m_confirmedMark || !strikes(mark, mark, time))
        return;
    for (const int next : m_network.marksFrom(m_network.rework.termsByMark[mark].consumer)) {
        if (!m_times.assumes(next))
            strikes(next, mark, time);
    }
}

/// Tosses the dependency's coin, and adds the rework if it comes up. Work not yet started has nothing to redo.
bool Engine::strikes(int mark, int blamed, double time)
{
    const ReworkModel::Terms& terms = m_network.rework.termsByMark[mark];
    const Index activity = terms.consumer;
    const double chance = mark == blamed ? terms.chanceIfAssumed(m_tosses[mark]) : terms.probability;
    if (chance == 0 || !hasBegunBy(activity, time)
        || Random::toUnit(Random::mix(m_draw->reworkSeed + (std::uint64_t{m_tosses[mark]++} << 32) + mark)) >= chance)
        return false;
    if (terms.addedWork > 0)
        m_reworks.push_back({blamed,
                             addWork(activity, terms.addedWork, time, m_network.rework.termsByMark[blamed].supplier),
                             activity});
    return true;
}

/// It has finished. Work that was over by the status date cannot be taken up again before then.
void Engine::meetChange(Index activity)
{
    if (m_draw->redone[activity] == 0 || std::exchange(m_states[activity].hasMetChange, true))
        return;
    if (m_network.nodes[activity].isOver && m_network.statusTime > m_now)
        m_finishes.push({m_network.statusTime, activity, 0, {}, true});
    else
        m_changed.push_back(activity);
}

void Engine::redoForChange(Index activity)
{
    const bool hasNothingElseToDo = m_states[activity].stage == Stage::Finished;
    m_costOfChange += addWork(activity, m_draw->redone[activity], m_now, Timetable::nobody).cost;
    m_states[activity].redoesOnlyChange = hasNothingElseToDo;
}

/// Gives work that has begun that share more to do, and returns what it comes to.
Totals Engine::addWork(Index activity, double share, double time, Index cause)
{
    State& state = m_states[activity];
    pause(activity, time);
    const double before = state.share;
    state.share = before + share > 1 ? std::max(before, ReworkModel::mostRework) : before + share;
    state.since = std::max(state.since, time);
    state.cause = cause;
    state.redoesOnlyChange = false;
    const double added = state.share - before;

    if (std::exchange(state.stage, Stage::Waiting) == Stage::Finished)
        reopen(activity, time);
    if (state.blockers > 0)
        holdBackFrom(activity, time);
    offer(activity);
    return {added * m_draw->durations[activity], added * m_draw->costs[activity]};
}

} // namespace daha
