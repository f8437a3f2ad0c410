#pragma once

#include "core/schedule/engine.h"

namespace daha {

/// Engine's totals, several times as fast, for the common plan: one clock, finish-to-start links without lag, tasks
/// that start as soon as they can, no limits, and the policy `ready`. A test holds it to Engine draw by draw.
///
/// Activities are ranked by their likely finish, and sets of them are bits. One that must wait watches the last of
/// those that it waits for, and is looked at again only when that one finishes. One instance serves one thread.
class QuickEngine
{
public:
    static bool suits(const Project& project, const Network& network);

    explicit QuickEngine(const Network& network);

    void setOrder(const Workflow& workflow);
    /// As Engine::run().
    std::optional<Totals> run(const Draw& draw);
    /// How often rework struck in the last run.
    [[nodiscard]] int strikes() const { return m_strikes; }

private:
    using Word = std::uint64_t;

    /// A dependency that can cause rework.
    struct Coin {
        Word hitsBelow;
        double addedWork;
        int mark;
        int consumer;
        bool hitsAtFirst; ///< Whatever the luck.
    };

    /// What the order says of one activity. Its assumed coins come first, and then those that are waited for.
    struct Row {
        Index activity;
        int firstCoin;
        int firstWaitedCoin;
        int endCoin;
    };

    struct State {
        double duration;
        double share;  ///< Of its work that is left, while it waits.
        double finish; ///< While it works.
        double start;  ///< When it first began; never, if it has not.
        int firstWatcher;
        int nextWatcher;
        int seat; ///< Its leaf in the tree of finishes, while it works.
    };

    template <int Words>
    class Play;

    void rankByLikelyFinish(const Workflow& workflow);
    double longestChain(const Draw& draw);

    const Network& m_network;
    int m_words;
    std::vector<std::uint8_t> m_isAssumed; ///< By mark.
    std::vector<int> m_ranks;              ///< By activity.
    std::vector<Row> m_rows;
    std::vector<Coin> m_coins;
    bool m_mayRework = false;
    /// For each activity, a set of those that it waits for, one of all that lead to it, and one of those that wait for
    /// it.
    std::vector<Word> m_suppliers;
    std::vector<Word> m_ancestors;
    std::vector<Word> m_consumers;
    std::vector<State> m_statesAtFirst;
    std::vector<int> m_unblockedAtFirst;

    // The rest is a run's working space.
    std::vector<State> m_states;
    std::vector<Word> m_unfinished;
    std::vector<Word> m_working;
    std::vector<Word> m_finishTree;
    std::size_t m_seats = 0; ///< The leaves that it has needed so far: a power of two.
    std::vector<int> m_freeSeats;
    std::vector<std::uint32_t> m_tosses; ///< By coin.
    std::vector<int> m_finishing;
    std::vector<int> m_offered;
    int m_strikes = 0;
};

} // namespace daha
