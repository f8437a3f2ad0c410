#include "core/schedule/start_cause.h"

#include "core/schedule/timetable.h"

#include <algorithm>
#include <cmath>

namespace daha {
namespace {

class CauseFinder
{
public:
    explicit CauseFinder(const Timetable& times)
        : m_times(times), m_network(times.network()), m_bundleSources(m_network.bundleCount)
    {
    }

    StartCause causeOf(Index activity)
    {
        using Kind = StartCause::Kind;
        const Network::Node& node = m_network.nodes[activity];
        const Timetable::Slot& slot = m_times[activity];
        if (node.role == Network::Role::Idle)
            return {Kind::Spanning};
        if (node.role == Network::Role::Manual)
            return {node.hasStarted() ? Kind::Progress : Kind::FixedDate};
        if (slot.shortOf != Timetable::nobody)
            return {Kind::Resource};
        if (const Network::TimedLink* link = drivingLink(activity)) {
            StartCause cause = linkCause(*link);
            cause.delay = node.delay / minutesInDay;
            return cause;
        }
        if (node.hasStarted())
            return {Kind::Progress};
        if (node.delay > 0)
            return {.kind = Kind::LevellingDelay, .delay = node.delay / minutesInDay};
        const auto isAt = [&](double time, double less = 0) {
            return std::isfinite(time) && std::abs(node.clock->workAt(time) - less - slot.stint) <= m_network.tolerance;
        };
        if (isAt(m_network.plannedStart))
            return {Kind::PlanStart};
        if (isAt(node.dataDate) || isAt(m_network.statusTime))
            return {Kind::StatusDate};
        if (isAt(node.start.earliest) || isAt(node.start.latest) || isAt(node.finish.earliest, slot.left)
            || isAt(node.finish.latest, slot.left))
            return {Kind::FixedDate};
        if (isLate(node.mode))
            return {Kind::LateByChoice};
        const auto above = m_network.policy == WorkPolicy::InOrder ? rowAbove(activity) : std::nullopt;
        return {above ? Kind::RowAbove : Kind::FixedDate, above};
    }

private:
    [[nodiscard]] const Network::TimedLink* drivingLink(Index activity) const
    {
        const Network::Node& node = m_network.nodes[activity];
        const Timetable::Slot& slot = m_times[activity];
        // Work that was done out of turn passes the times of its own links on.
        const bool isDone = node.role == Network::Role::Done;
        if (isDone && slot.finish <= node.ownFinish() + m_network.tolerance)
            return nullptr;
        const Network::TimedLink* driving = nullptr;
        for (const Network::TimedLink& link : m_network.linksInto(activity)) {
            const bool isTight = isDone || std::abs(m_times.boundOf(link) - slot.stint) <= m_network.tolerance;
            if (isTight && (!driving || m_times.timeOf(link) > m_times.timeOf(*driving)))
                driving = &link;
        }
        return driving;
    }

    StartCause linkCause(const Network::TimedLink& link)
    {
        const LinkType type = link.fromStart ? (link.toFinish ? LinkType::StartFinish : LinkType::StartStart)
                                             : (link.toFinish ? LinkType::FinishFinish : LinkType::FinishStart);
        std::optional<Index> own;
        std::optional<Index>& source = link.bundle == Network::noBundle ? own : m_bundleSources[link.bundle];
        if (!source)
            source = sourceOf(link);
        if (link.lagLeft && m_times.timeByRest(link) == m_times.timeOf(link))
            return {StartCause::Kind::Link, source, type, *link.lagLeft / link.workPerDay, true};
        return {StartCause::Kind::Link, source, type, m_times.lagOf(link) / link.workPerDay};
    }

    /// The first of its sources to start, or the last to finish.
    [[nodiscard]] Index sourceOf(const Network::TimedLink& link) const
    {
        const double origin = m_times.originOf(link, link.fromStart);
        return std::ranges::find_if(
                   m_network.sourcesOf(link),
                   [&](const Network::Source& source) {
                       const Timetable::Slot& slot = m_times[source.supplier];
                       return !m_times.assumes(source.mark)
                              && (link.fromStart ? m_times.startForLinks(source.supplier) : slot.finish) == origin;
                   })
            ->supplier;
    }

    [[nodiscard]] std::optional<Index> rowAbove(Index activity) const
    {
        for (int rank = m_times.workflow().ranks()[activity] - 1; rank >= 0; --rank) {
            if (const Index above = m_times.workflow().order()[rank];
                m_network.nodes[above].role == Network::Role::Planned)
                return above;
        }
        return std::nullopt;
    }

    const Timetable& m_times;
    const Network& m_network;
    std::vector<std::optional<Index>> m_bundleSources;
};

} // namespace

std::vector<StartCause> startCausesOf(const Timetable& times)
{
    CauseFinder finder(times);
    std::vector<StartCause> causes;
    causes.reserve(times.network().size());
    for (Index activity = 0; activity < times.network().size(); ++activity)
        causes.push_back(finder.causeOf(activity));
    return causes;
}

} // namespace daha
