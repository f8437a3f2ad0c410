#include "core/schedule/drivers.h"

#include <algorithm>
#include <cmath>

namespace daha {

DriverTally::DriverTally(const Network& network, double usualDays)
    : m_network(network), m_usualDays(usualDays), m_criticalRuns(network.size()), m_reworkDays(network.size()),
      m_reachedIn(network.size(), -1)
{
    for (Index activity = 0; activity < network.size(); ++activity) {
        const auto& [duration, cost, shareDone, costPerDay] = network.rework.items[activity];
        if (!duration.isExact() && shareDone < 1)
            m_varying.push_back({activity, std::lerp((duration.best + duration.likely + duration.worst) / 3,
                                                     duration.likely, shareDone)});
    }
}

void DriverTally::add(const Engine& engine, const Draw& draw, double days)
{
    const double late = days - m_usualDays;
    for (Varying& each : m_varying) {
        const double over = draw.durations[each.activity] - each.meanDuration;
        const double isBad = 0.5 - std::copysign(0.5, -over); // with no branch, which would be a toss
        each.sum += over;
        each.squares += over * over;
        each.products += over * late;
        each.bad.runs += isBad;
        each.bad.days += isBad * late;
    }
    for (const Engine::Rework& rework : engine.reworks()) {
        m_reworkDays[rework.activity] += rework.caused.duration;
        if (Bad& bad = m_struck[rework.mark]; bad.lastRun != m_runs)
            bad = {bad.runs + 1, bad.days + late, m_runs};
    }
    traceCritical(engine);
    ++m_runs;
    m_days += late;
    m_squares += late * late;
}

void DriverTally::reach(Index activity)
{
    const auto run = static_cast<int>(m_runs);
    if (m_reachedIn[activity] == run || m_network.nodes[activity].role == Network::Role::Idle)
        return;
    m_reachedIn[activity] = run;
    m_toTrace.push_back(activity);
}

void DriverTally::traceCritical(const Engine& engine)
{
    const Timetable& times = engine.times();
    const double finish = engine.finishTime() - m_network.tolerance;
    m_byFinish.clear();
    m_isTraced.assign(m_network.bundleCount, false);
    for (Index activity = 0; activity < m_network.size(); ++activity) {
        if (times[activity].finish >= finish)
            reach(activity);
    }
    while (!m_toTrace.empty()) {
        const Index activity = m_toTrace.back();
        m_toTrace.pop_back();
        const Network::Node& node = m_network.nodes[activity];
        m_criticalRuns[activity] += node.role == Network::Role::Done || node.passesLinksOn ? 0 : 1;
        traceBack(engine, activity);
    }
}

/// Reaches whatever kept the activity from being sooner: links, rework, a resource, or the row above.
void DriverTally::traceBack(const Engine& engine, Index activity)
{
    const Timetable& times = engine.times();
    const Timetable::Slot& slot = times[activity];
    const double tolerance = m_network.tolerance;
    if (const Index cause = engine.causeOf(activity); cause != Timetable::nobody)
        reach(cause);
    if (slot.shortOf != Timetable::nobody) {
        const auto finishOf = [&](Index other) { return times[other].finish; };
        if (m_byFinish.empty()) {
            m_byFinish = identityOrder(m_network.size());
            std::ranges::sort(m_byFinish, {}, finishOf);
        }
        for (auto other = std::ranges::lower_bound(m_byFinish, slot.shortUntil - tolerance, {}, finishOf);
             other != m_byFinish.end() && finishOf(*other) <= slot.shortUntil + tolerance; ++other) {
            if (const auto demands = m_network.demandsOf(*other);
                std::ranges::find(demands, slot.shortOf, &Network::Demand::resource) != demands.end())
                reach(*other);
        }
        return;
    }
    for (const Network::TimedLink& link : m_network.linksInto(activity)) {
        if (times.boundOf(link) < slot.linkedWork - tolerance
            || (link.bundle != Network::noBundle && m_isTraced[link.bundle]))
            continue;
        if (link.bundle != Network::noBundle)
            m_isTraced[link.bundle] = true;
        const auto sources = m_network.sourcesOf(link);
        const double origin = sources.size() > 1 ? times.originOf(link, link.fromStart) : 0;
        for (const auto& [supplier, mark] : sources) {
            if (sources.size() == 1
                || (!times.assumes(mark)
                    && std::abs((link.fromStart ? times.startForLinks(supplier) : times[supplier].finish) - origin)
                           <= tolerance))
                reach(supplier);
        }
    }
    if (const int rank = times.workflow().ranks()[activity];
        m_network.policy == WorkPolicy::InOrder && rank > 0 && slot.start > m_network.start) {
        if (const Index above = times.workflow().order()[rank - 1];
            m_network.nodes[activity].clock->workAt(times[above].start) >= slot.linkedWork - tolerance)
            reach(above);
    }
}

void DriverTally::merge(const DriverTally& other)
{
    const auto addBad = [](Bad& own, const Bad& more) { own = {own.runs + more.runs, own.days + more.days}; };
    m_runs += other.m_runs;
    m_days += other.m_days;
    m_squares += other.m_squares;
    for (std::size_t i = 0; i < m_varying.size(); ++i) {
        m_varying[i].sum += other.m_varying[i].sum;
        m_varying[i].squares += other.m_varying[i].squares;
        m_varying[i].products += other.m_varying[i].products;
        addBad(m_varying[i].bad, other.m_varying[i].bad);
    }
    for (const auto& [mark, bad] : other.m_struck)
        addBad(m_struck[mark], bad);
    std::ranges::transform(m_criticalRuns, other.m_criticalRuns, m_criticalRuns.begin(), std::plus());
    std::ranges::transform(m_reworkDays, other.m_reworkDays, m_reworkDays.begin(), std::plus());
}

std::vector<TaskRisk> DriverTally::taskRisks() const
{
    std::vector<TaskRisk> risks;
    risks.reserve(m_criticalRuns.size());
    for (Index activity = 0; activity < m_network.size(); ++activity)
        risks.push_back(
            {.criticality = m_criticalRuns[activity] / m_runs, .reworkDays = m_reworkDays[activity] / m_runs});
    constexpr double noise = 1e-18; // of a variance in days
    const double finishVariation = m_squares - m_days * m_days / m_runs;
    for (const Varying& each : m_varying) {
        const double variation = each.squares - each.sum * each.sum / m_runs;
        if (variation > 0 && finishVariation > noise * m_runs)
            risks[each.activity].sensitivity = std::clamp(
                (each.products - each.sum * m_days / m_runs) / std::sqrt(variation * finishVariation), -1.0, 1.0);
    }
    return risks;
}

std::vector<Driver> DriverTally::drivers(std::size_t most) const
{
    constexpr double standardErrors = 3;
    const double sd = std::sqrt(std::max(0.0, m_squares - m_days * m_days / m_runs) / m_runs);
    std::vector<Driver> found;
    const auto offer = [&](Index activity, std::optional<Index> assumed, const Bad& bad) {
        const double good = m_runs - bad.runs;
        if (bad.runs == 0 || good == 0)
            return;
        const Driver driver{activity, assumed, m_usualDays + (m_days - bad.days) / good,
                            m_usualDays + bad.days / bad.runs, bad.runs / m_runs};
        if (driver.whenBad - driver.whenGood
            > standardErrors * sd * std::sqrt(1 / bad.runs + 1 / good) + m_network.tolerance / m_network.timePerDay())
            found.push_back(driver);
    };
    for (const Varying& each : m_varying) {
        if (m_criticalRuns[each.activity] > 0)
            offer(each.activity, std::nullopt, each.bad);
    }
    for (const auto& [mark, bad] : std::map(m_struck.begin(), m_struck.end()))
        offer(m_network.rework.termsByMark[mark].consumer, m_network.rework.termsByMark[mark].supplier, bad);
    std::ranges::stable_sort(found, {}, [](const Driver& driver) { return driver.whenGood - driver.whenBad; });
    found.resize(std::min(found.size(), most));
    return found;
}

} // namespace daha
