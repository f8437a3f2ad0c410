#pragma once

#include "core/schedule/redo_holds.h"

#include <queue>

namespace daha {

struct Totals {
    double duration = 0; ///< In working days.
    double cost = 0;
};

/// The one schedule engine: from a plan, an order and durations to dates. The schedule is one run with likely
/// durations, the simulation is many with drawn ones, and levelling is either with limits on. Every run starts from
/// what the schedule arranged: when late work is to start, and how far fixed dates override links.
///
/// Where no assumption can prove wrong, each activity is placed once, in the order of work. Otherwise they are placed
/// by the same rules as their suppliers finish, with rework as in Browning and Eppinger's model.
/// One instance serves one thread.
class Engine
{
public:
    Engine(const Network& network, const Order& order);

    /// Empty if the rework shows no sign of dying out. The assumption at `confirmedMark` is taken to be confirmed.
    std::optional<Totals> run(const Draw& draw, std::optional<int> confirmedMark = {});

    [[nodiscard]] const Timetable& times() const { return m_times; }

    /// That of the last run, as Timetable::finish() would work it out again.
    [[nodiscard]] double finishTime() const { return m_finishTime; }

    /// Work to be done again, charged to the assumption that set it off.
    struct Rework {
        int mark;
        Totals caused;
        Index activity; ///< That which is done again.
    };
    /// All of the last run's.
    [[nodiscard]] const std::vector<Rework>& reworks() const { return m_reworks; }
    [[nodiscard]] const std::vector<RedoHolds::Redo>& redos() const { return m_holds.redos(); }
    /// The activity whose finish last set this one to work again; Timetable::nobody if none did.
    [[nodiscard]] Index causeOf(Index activity) const
    {
        return m_states.empty() ? Timetable::nobody : m_states[activity].cause;
    }

private:
    enum class Stage : std::uint8_t { Waiting, Working, Finished };

    struct State {
        Stage stage = Stage::Waiting;
        bool isPlaced = false; ///< Until it is held back before it has begun.
        bool wasPlaced = false;
        bool hasBegun = false;
        int blockers = 0; ///< Suppliers that it waits for.
        int stint = 0;    ///< Counts its stretches of work, to tell which finish still stands.
        double share = 1; ///< Of its work that is left, once it has begun and while it waits.
        double since = 0; ///< When it was last interrupted, or let go on.
        Index cause = Timetable::nobody;
        bool hasMetChange = false;     ///< What the draw has it redo is under way, or due.
        bool redoesOnlyChange = false; ///< The draw holds what that spreads to, so its finish tests no assumption.
    };

    struct Finish {
        double time;
        Index activity;
        int stint;
        /// For no finish, but an assumption on finished work that has proved wrong, and whose rework is still to come.
        std::optional<int> wrongMark{};
        bool isChange = false; ///< Likewise for a change to finished work.

        bool operator>(const Finish& other) const
        {
            return std::pair(time, activity) > std::pair(other.time, other.activity);
        }
    };

    [[nodiscard]] double workSpannedBy(Index activity) const;
    void prepareForRework();
    bool playOut();
    void startWhatCan();
    void offer(Index activity) { m_ready.push(m_times.workflow().ranks()[activity]); }
    void unblock(Index activity, Index supplier);
    void letGoOn(Index activity, Index cause);
    void start(Index activity);
    void begin(Index activity);
    void finish(Index activity);
    void reopen(Index activity, double time);
    [[nodiscard]] bool isHeld(Index activity) const;
    [[nodiscard]] bool mustWait(Index activity) const { return m_states[activity].blockers > 0 || isHeld(activity); }
    void pause(Index activity, double time);
    void holdBackFrom(Index activity, double time);
    [[nodiscard]] bool hasBegunBy(Index activity, double time) const;
    void testAssumptionsOn(Index supplier);
    void proveWrong(int mark, double time);
    bool strikes(int mark, int blamed, double time);
    void meetChange(Index activity);
    void redoForChange(Index activity);
    Totals addWork(Index activity, double share, double time, Index cause);
    [[nodiscard]] bool waitsUntilFinish(int mark) const
    {
        return !m_times.assumes(mark) && m_network.holdsUntilFinish[mark];
    }
    [[nodiscard]] bool waitsUntilStart(int mark) const
    {
        return m_times.waitsFor(mark) && !m_network.holdsUntilFinish[mark];
    }

    const Network& m_network;
    Timetable m_times;
    const Draw* m_draw = nullptr;
    std::optional<int> m_confirmedMark;
    double m_finishTime = 0;
    std::vector<double> m_plannedSpans; ///< By upkeep, as work.

    // The rest is only for rework.
    std::vector<State> m_states;
    RedoHolds m_holds;
    std::vector<int> m_blockersAtFirst;
    std::priority_queue<Finish, std::vector<Finish>, std::greater<>> m_finishes;
    std::priority_queue<int, std::vector<int>, std::greater<>> m_ready; ///< Ranks, which say who goes first.
    Order m_finishing;
    std::vector<int> m_knownWrong; ///< Those that are due at this moment.
    Order m_changed;               ///< Likewise.
    double m_costOfChange = 0;
    int m_barrier = 0; ///< A rank in the order of work, from which on nothing may work yet.
    double m_now = 0;
    std::vector<std::uint32_t> m_tosses; ///< By mark: how often its coin has been tossed in this run.
    std::vector<Rework> m_reworks;
};

} // namespace daha
