#include "core/schedule/network.h"

#include "core/model/matrix.h"

#include <algorithm>
#include <numeric>

namespace daha {
namespace {

constexpr double toleranceInDays = 1e-9;
constexpr double toleranceInMinutes = 2e-3;

bool runsOnOneCalendar(const Project& project)
{
    const auto isOwn = [&](const Activity& activity) {
        return !activity.unit.elapsed && activity.levellingDelay == 0
               && (activity.calendar == 0
                   || project.timing.calendar(activity.calendar).hasSameTimesAs(project.timing.calendar(0)));
    };
    const auto isElapsed = [](const Link& link) { return !link.isException() && link.timing().unit.elapsed; };
    return std::ranges::all_of(project.activities, isOwn) && std::ranges::none_of(project.links, isElapsed);
}

const Dependencies& marksFor(const Project& project, const SimulationParameters& parameters, Network::Marks wanted)
{
    const Dependencies& singles = project.matrix().singles();
    const bool mayRework = !parameters.noRework && std::ranges::any_of(singles, [](const Dependency& mark) {
        return passesReworkOn(mark) || mark.state == AssumptionState::Wrong;
    });
    return wanted == Network::Marks::Every || mayRework ? project.dependencies() : singles;
}

} // namespace

Network::Network(const Project& project, const SimulationParameters& parameters, Need need, Marks marks)
    : links(project.links), dependencies(marksFor(project, parameters, marks)),
      rework(project, parameters, dependencies), holdsUntilFinish(dependencies.size()),
      tolerance(project.timing.start ? toleranceInMinutes : toleranceInDays), policy(parameters.policy),
      levels(parameters.level), linksCountFromReadiness(project.timing.linksCountFromReadiness),
      finishesInOwnHours(project.timing.finishesInOwnHours),
      hasOneCalendar(!project.timing.start || runsOnOneCalendar(project)), m_isDated(project.timing.start.has_value()),
      m_clocks(std::max<std::size_t>(1, project.timing.calendars.size()))
{
    if (m_isDated) {
        validate(project.timing.calendar(0));
        m_clocks.front().emplace(project.timing.calendar(0));
        // How late work can be depends on the very moment at which the next must start.
        const bool hasLateWork = std::ranges::any_of(project.activities, isLate, &Activity::mode);
        m_isTimeOfDay = need == Need::Dates || (need == Need::Days && hasLateWork) || !hasOneCalendar;
        m_axisClock = clockOf(project, 0, false);
        m_workPerDay = workPerDayOf(project, 0, false);
        start = plannedStart = timeOf(*project.timing.start);
        if (project.timing.statusDate)
            statusTime = timeOf(*project.timing.statusDate);
    }
    for (const Resource& resource : project.resources)
        capacities.push_back(resource.capacity.value_or(never));

    const Outline outline(project);
    nodes.reserve(project.size());
    for (Index activity = 0; activity < project.size(); ++activity)
        addNode(project, outline, activity);
    if (project.timing.inactiveTasksPassLinks)
        bridgeInactiveTasks(project, outline);
    addTies(project, outline);
    if (std::ranges::any_of(project.activities, &Activity::drivesNothing))
        addAnchors(project, outline);

    for (const Node& node : nodes) {
        if (node.role != Role::Planned && node.role != Role::Idle)
            start = std::min(start, node.knownStart);
    }
    if (m_isDated && project.timing.workMayPrecedeStart)
        letWorkPrecedeStart(project, outline);
    m_startWork = m_axisClock->workAt(start);
}

double Network::timeOf(Moment moment) const
{
    return m_isTimeOfDay ? minutesOf(moment) : m_clocks.front()->workAt(minutesOf(moment));
}

Moment Network::momentAfter(double days) const
{
    const WorkClock& clock = *m_clocks.front();
    const double work = m_startWork + days * m_workPerDay;
    return momentOf(days > 0 ? clock.finishAt(work) : clock.startAt(work));
}

const WorkClock* Network::clockOf(const Project& project, int calendar, bool elapsed)
{
    if (!m_isTimeOfDay || elapsed)
        return &m_steady;
    if (!m_clocks[calendar]) {
        validate(project.timing.calendar(calendar));
        m_clocks[calendar].emplace(project.timing.calendar(calendar));
    }
    return &*m_clocks[calendar];
}

double Network::workPerDayOf(const Project& project, int calendar, bool elapsed) const
{
    if (!m_isDated)
        return 1;
    return elapsed ? minutesInDay : 60 * project.timing.calendar(calendar).hoursPerDay;
}

Network::TimedLink Network::timedLinkOf(const Project& project, const Outline& outline, const Link& link)
{
    const LinkTiming& timing = link.timing();
    const int calendar = project.lagCalendarOf(outline.leafAt(outline.rowOf(link.consumer)),
                                               outline.leafAt(outline.rowOf(link.supplier)));
    TimedLink timed{{}, timing.isFromStart(), timing.isToFinish(), timing.lagIsPercent};
    timed.clock = clockOf(project, calendar, timing.unit.elapsed);
    timed.workPerDay = workPerDayOf(project, calendar, timing.unit.elapsed);
    const auto passesLinksOn = [&](Uid end) {
        const std::optional<Index> leaf = outline.leafAt(outline.rowOf(end));
        return leaf && nodes[*leaf].passesLinksOn;
    };
    if (!passesLinksOn(link.consumer) && !passesLinksOn(link.supplier))
        timed.lag = timing.lagIsPercent ? timing.lag / 100 : timing.lag * timed.workPerDay;
    return timed;
}

void Network::addLagLeft(TimedLink& timed, const Timing& timing) const
{
    if (!timing.startedWorkWaits || timed.sources.size() != 1 || timed.lagIsShare || timed.bundle != noBundle)
        return;
    const Node& supplier = nodes[sourcesOf(timed).front().supplier];
    const bool hasBegun = supplier.role == Role::Done || supplier.role == Role::UnderWay;
    const bool hasPassedEdge =
        timed.fromStart ? hasBegun && !timing.linksCountFromActualStart : supplier.role == Role::Done;
    if (!hasPassedEdge || supplier.dataDate == -never)
        return;
    const double edge = timed.fromStart ? supplier.knownStart : supplier.knownFinish;
    const double runOut = std::max(0.0, timed.clock->workAt(supplier.dataDate) - timed.clock->workAt(edge));
    timed.lagLeft = std::max(0.0, timed.lag - runOut);
}

void Network::bridgeInactiveTasks(const Project& project, const Outline& outline)
{
    for (const Link& link : links) {
        const std::optional<Index> supplier = outline.leafAt(outline.rowOf(link.supplier));
        if (supplier && link.isLogic() && project.activities[*supplier].mode == Mode::Inactive
            && !links.matrix().linksInto(link.supplier).empty()) {
            nodes[*supplier].role = Role::Planned;
            nodes[*supplier].passesLinksOn = true;
        }
    }
}

/// A bundle's have no one consumer.
Range Network::addSources(std::optional<Index> consumer, std::span<const Index> suppliers, const TimedLink& timed)
{
    const int first = countOf(sources);
    for (const Index supplier : suppliers) {
        if (nodes[supplier].role == Role::Idle || (nodes[supplier].passesLinksOn && suppliers.size() > 1))
            continue;
        const int mark = consumer ? dependencies.placeOf(*dependencies.find(*consumer, supplier)) : dependencies.size();
        sources.push_back({supplier, mark});
        if (consumer)
            holdsUntilFinish[mark] = holdsUntilFinish[mark] || !timed.fromStart || timed.lagIsShare;
    }
    return {first, countOf(sources) - 1};
}

void Network::addAnchors(const Project& project, const Outline& outline)
{
    std::vector<std::vector<Anchor>> byActivity(size());
    const auto reach = [&](Uid spanning, bool setsStart, Uid others, bool isOthersStart, double days) {
        for (const Index own : outline.leavesOf(outline.rowOf(spanning))) {
            if (project.activities[own].mode != Mode::LevelOfEffort)
                continue;
            for (const Index other : outline.leavesOf(outline.rowOf(others))) {
                if (nodes[other].role != Role::Idle)
                    byActivity[own].push_back({other, isOthersStart, setsStart, days * nodes[own].workPerDay});
            }
        }
    };
    for (const Link& link : links) {
        if (link.isException() || links.matrix().isIdle(link))
            continue;
        const LinkTiming& timing = link.timing();
        const double lag = timing.lagIsPercent ? 0 : timing.lag;
        reach(link.consumer, !timing.isToFinish(), link.supplier, timing.isFromStart(), lag);
        reach(link.supplier, timing.isFromStart(), link.consumer, !timing.isToFinish(), -lag);
    }
    for (Index activity = 0; activity < size(); ++activity) {
        nodes[activity].anchors.first = countOf(m_anchors);
        std::ranges::copy(byActivity[activity], std::back_inserter(m_anchors));
        if (project.activities[activity].mode == Mode::SpansGroup) {
            const int parent = outline[outline.rowOfActivity(activity)].parent;
            for (const Index other : parent == Outline::none ? std::span(outline.leaves()) : outline.leavesOf(parent)) {
                if (nodes[other].role != Role::Idle)
                    m_anchors.insert(m_anchors.end(), {{other, true, true, {}}, {other, false, false, {}}});
            }
        }
        nodes[activity].anchors.last = countOf(m_anchors) - 1;
    }
}

void Network::addTies(const Project& project, const Outline& outline)
{
    const Matrix& matrix = links.matrix();
    std::unordered_map<int, TimedLink> bundled; // by link
    for (const Bundle& bundle :
         &dependencies == &matrix.singles() ? matrix.bundles().list() : std::span<const Bundle>()) {
        TimedLink& timed = bundled[bundle.link] = timedLinkOf(project, outline, links[bundle.link]);
        timed.sources = addSources(std::nullopt, bundle.suppliers, timed);
        timed.bundle = bundleCount++;
    }
    const auto addTie = [&](Index consumer, int place) {
        const auto shared = bundled.find(place);
        TimedLink timed = shared == bundled.end() ? timedLinkOf(project, outline, links[place]) : shared->second;
        if (timed.bundle == noBundle)
            timed.sources = addSources(consumer, outline.leavesOf(outline.rowOf(links[place].supplier)), timed);
        addLagLeft(timed, project.timing);
        if (timed.sources.size() > 0)
            timedLinks.push_back(timed);
    };
    for (Index consumer = 0; consumer < size(); ++consumer) {
        nodes[consumer].timedLinks.first = countOf(timedLinks);
        for (int row = outline.rowOfActivity(consumer); row != Outline::none; row = outline[row].parent) {
            if (outline[row].isGroup() && startWinsAgainstLinks(outline.taskAt(project, row)))
                break;
            for (const int place : matrix.linksInto(outline[row].uid)) {
                if (!links[place].isException())
                    addTie(consumer, place);
            }
        }
        nodes[consumer].timedLinks.last = countOf(timedLinks) - 1;
    }

    m_firstMarkFrom.resize(size() + 1);
    for (const Dependency& dependency : dependencies)
        ++m_firstMarkFrom[dependency.supplier + 1];
    std::partial_sum(m_firstMarkFrom.begin(), m_firstMarkFrom.end(), m_firstMarkFrom.begin());
    std::vector<int> next = m_firstMarkFrom;
    m_marksBySupplier.resize(dependencies.size());
    for (int mark = 0; const Dependency& dependency : dependencies)
        m_marksBySupplier[next[dependency.supplier]++] = mark++;
}

} // namespace daha
