#pragma once

#include "core/model/outline.h"
#include "core/model/work_clock.h"
#include "core/schedule/rework_model.h"

#include <algorithm>
#include <limits>

namespace daha {

inline bool isLate(Mode mode)
{
    return mode == Mode::AsLateAsPossible || mode == Mode::JustInTime;
}

/// A plan made ready for the engine: all that does not depend on the order or on luck. Immutable.
///
/// Times lie on one axis: days for a plan without dates, and otherwise minutes. Each activity also has its own
/// clock, on which durations add up; a reading of that is called work.
class Network
{
public:
    static constexpr double never = std::numeric_limits<double>::infinity();

    enum class Need : std::uint8_t {
        Dates,  ///< The axis is the time of day.
        Days,   ///< If all run on the plan's calendar, the axis may be its working time, which is far quicker.
        Finish, ///< Likewise, and late work need not be placed exactly.
    };

    /// A search keeps its own accounts by the places of marks, and so does rework.
    enum class Marks : bool { Every, FewestNeeded };
    static constexpr int noBundle = -1;

    enum class Role : std::uint8_t { Planned, Manual, UnderWay, Done, Idle };

    /// One link into an activity, on the engine's clock. A link from a group has a source for each of the group's
    /// activities.
    struct TimedLink {
        Range sources;
        bool fromStart = false;
        bool toFinish = false;
        bool lagIsShare = false;
        double lag = 0;
        const WorkClock* clock = nullptr; ///< The lag's, as is the length of a day.
        double workPerDay = 1;
        int bundle = noBundle; ///< The links of a bundle are alike, and share their sources.
        /// Set if its one source has begun, and can hold others back by the rest of its work: the lag that had not run
        /// out by the status date.
        std::optional<double> lagLeft{};
    };

    struct Source {
        Index supplier;
        int mark; ///< A place among the dependencies, or just past them for a mark that is not listed.
    };

    struct Demand {
        int resource;
        double units;
    };

    /// An end of another activity, to which one that only spans others stretches.
    struct Anchor {
        Index other;
        bool isOthersStart;
        bool setsStart;
        std::optional<double> lag; ///< As work on its own clock. With none, it takes the other's very moment.
    };

    /// Bounds on one end of an activity, as times.
    struct Window {
        double earliest = -never;
        double latest = never; ///< Only a date that overrides the links.
    };

    struct Node {
        const WorkClock* clock = nullptr;
        double workPerDay = 1;
        Role role = Role::Planned;
        Mode mode = Mode::AsSoonAsPossible;
        bool isStartMilestone = false;
        bool obeysLinks = true;
        bool isOver = false;        ///< Its result is known, so its first finish proves no assumption wrong.
        bool passesLinksOn = false; ///< It is inactive, but stands in its chain as a milestone.
        Window start;
        Window finish;
        double startDue = never; ///< By its own or its groups' dates and deadlines, whether or not they override links.
        double finishDue = never;
        Range timedLinks;
        Range demands;
        Range anchors;
        double actualStart = never;
        double knownStart = 0; ///< For a role that fixes it, as is the finish.
        double knownFinish = 0;
        double dataDate = -never; ///< Its status date, where work that is not done goes on from there.
        double shareLeft = 1;     ///< Of its duration, which may be more than all for work that has overrun.
        double fixedWork = 0;     ///< What no luck scales: its gaps, and what remains of begun work with no duration.
        double delay = 0;         ///< Time from when a link would let it start until it does.

        [[nodiscard]] bool hasStarted() const { return actualStart < never; }

        /// Work that is over holds nothing back past the status date, whatever its recorded dates.
        [[nodiscard]] double ownFinish() const
        {
            return dataDate > -never ? std::min(knownFinish, dataDate) : knownFinish;
        }

        [[nodiscard]] bool hasOverridingDate() const { return start.latest < never || finish.latest < never; }

        /// Limits on resources never move it.
        [[nodiscard]] bool isPinned() const
        {
            return role != Role::Planned || start.earliest >= start.latest || finish.earliest >= finish.latest;
        }
    };

    /// Throws an Error that names a calendar with no working time.
    Network(const Project& project, const SimulationParameters& parameters, Need need, Marks marks = Marks::Every);
    Network(const Network&) = delete;
    Network& operator=(const Network&) = delete;

    [[nodiscard]] int size() const { return countOf(nodes); }
    [[nodiscard]] std::span<const TimedLink> linksInto(Index activity) const
    {
        return part(timedLinks, nodes[activity].timedLinks);
    }
    [[nodiscard]] std::span<const Source> sourcesOf(const TimedLink& timed) const
    {
        return part(sources, timed.sources);
    }
    [[nodiscard]] std::span<const Demand> demandsOf(Index activity) const
    {
        return part(demands, nodes[activity].demands);
    }
    [[nodiscard]] std::span<const Anchor> anchorsOf(Index activity) const
    {
        return part(m_anchors, nodes[activity].anchors);
    }
    /// The time and memory of one pass over the links.
    [[nodiscard]] int linkWork() const { return std::max(countOf(sources), countOf(timedLinks)); }
    /// The places of the listed marks that name the activity as supplier.
    [[nodiscard]] std::span<const int> marksFrom(Index supplier) const
    {
        return part(m_marksBySupplier, {m_firstMarkFrom[supplier], m_firstMarkFrom[supplier + 1] - 1});
    }

    /// Whether every activity and lag runs on the axis itself.
    [[nodiscard]] bool hasOneClock() const { return !m_isTimeOfDay; }
    [[nodiscard]] double timeOf(Moment moment) const;
    /// Working days on the plan's calendar since its start.
    [[nodiscard]] double daysAt(double time) const { return (m_axisClock->workAt(time) - m_startWork) / m_workPerDay; }
    /// For a plan with dates: when that many working days are over, and how many are over at a moment.
    [[nodiscard]] Moment momentAfter(double days) const;
    /// For a plan with dates: the moment of something that ends at `time`.
    [[nodiscard]] Moment momentAt(double time) const
    {
        return m_isTimeOfDay ? momentOf(time) : momentAfter(daysAt(time));
    }
    /// The work of one of the plan's days, which on an axis of one clock is its time too.
    [[nodiscard]] double timePerDay() const { return m_workPerDay; }
    [[nodiscard]] double daysAt(Moment moment) const { return daysAt(timeOf(moment)); }

    Links links;
    const Dependencies& dependencies;
    ReworkModel rework;
    int bundleCount = 0; ///< Of those whose marks are not among the dependencies.
    std::vector<Node> nodes;
    std::vector<TimedLink> timedLinks;
    std::vector<Source> sources;
    std::vector<bool> holdsUntilFinish; ///< By mark: whether any of its links counts from the supplier's finish.
    std::vector<Demand> demands;        ///< On resources with a capacity, and at most that.
    std::vector<double> capacities;
    double start = 0;        ///< The plan's own, or that of any work which began before it.
    double plannedStart = 0; ///< The plan's own.
    double statusTime = -never;
    double tolerance; ///< Times that differ by less are the same.
    WorkPolicy policy;
    bool levels;
    bool linksCountFromReadiness;
    bool finishesInOwnHours;
    bool hasOneCalendar; ///< Every activity and lag keeps the plan's own hours.

private:
    template <typename Item>
    static std::span<const Item> part(const std::vector<Item>& items, Range range)
    {
        return {items.data() + range.first, static_cast<std::size_t>(range.size())};
    }

    const WorkClock* clockOf(const Project& project, int calendar, bool elapsed);
    [[nodiscard]] double workPerDayOf(const Project& project, int calendar, bool elapsed) const;
    void addNode(const Project& project, const Outline& outline, Index activity);
    void addFixedDates(Node& node, const Project& project, const Outline& outline, Index activity) const;
    void addProgress(Node& node, const Project& project, Index activity) const;
    void bridgeInactiveTasks(const Project& project, const Outline& outline);
    void addLagLeft(TimedLink& timed, const Timing& timing) const;
    void letWorkPrecedeStart(const Project& project, const Outline& outline);
    void addTies(const Project& project, const Outline& outline);
    void addAnchors(const Project& project, const Outline& outline);
    TimedLink timedLinkOf(const Project& project, const Outline& outline, const Link& link);
    Range addSources(std::optional<Index> consumer, std::span<const Index> suppliers, const TimedLink& timed);

    bool m_isDated;
    bool m_isTimeOfDay = false;
    WorkClock m_steady;
    std::vector<std::optional<WorkClock>> m_clocks; ///< By calendar, made when first needed.
    const WorkClock* m_axisClock = &m_steady;       ///< From the axis to the plan's working time.
    double m_workPerDay = 1;
    double m_startWork = 0;
    std::vector<Anchor> m_anchors;
    std::vector<int> m_marksBySupplier;
    std::vector<int> m_firstMarkFrom;
};

} // namespace daha
