#include "core/schedule/quick_engine.h"

#include "core/model/random.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace daha {
namespace {

constexpr int wordBits = 64;
constexpr int noRank = -1;

/// A finish and its activity's rank make one number, with the rank in place of the time's last bits.
constexpr int mostRanks = 4096;
constexpr std::uint64_t rankBits = mostRanks - 1;
constexpr std::uint64_t noFinish = ~std::uint64_t{0};

std::uint64_t bitOf(int rank)
{
    return std::uint64_t{1} << (static_cast<unsigned>(rank) % wordBits);
}

} // namespace

/// One run. `Words` is the length of a set, or 0 if that is only known at run time.
template <int Words>
class QuickEngine::Play
{
public:
    Play(QuickEngine& engine, const Draw& draw)
        : m_engine(engine), m_draw(draw), m_rows(engine.m_rows.data()), m_states(engine.m_states.data()),
          m_unfinished(engine.m_unfinished.data()), m_working(engine.m_working.data()),
          m_tree(engine.m_finishTree.data()), m_offered(engine.m_offered.data()),
          m_freeSeats(engine.m_freeSeats.data()), m_seats(engine.m_seats), m_freeCount(m_seats),
          m_tolerance(engine.m_network.tolerance / engine.m_network.timePerDay())
    {
        for (int rank = 0; rank < countOf(engine.m_rows); ++rank) {
            m_states[rank] = engine.m_statesAtFirst[rank];
            m_states[rank].duration = draw.durations[m_rows[rank].activity];
        }
        std::fill_n(m_unfinished, words(), ~Word{0});
        std::fill_n(m_working, words(), 0);
        std::fill_n(m_tree, 2 * m_seats, noFinish);
        std::iota(m_freeSeats, m_freeSeats + m_seats, 0);
        std::ranges::fill(engine.m_tosses, 0);
    }

    /// The finish, and the cost of the rework.
    std::optional<Totals> playOut()
    {
        for (const int rank : m_engine.m_unblockedAtFirst)
            start(rank);
        for (int finishesLeft = ReworkModel::mostFinishes(countOf(m_engine.m_rows)); m_tree[1] != noFinish;) {
            const std::span<int> finishing = finishNext();
            for (const int rank : finishing)
                proveWrong(m_rows[rank]);
            for (const int rank : finishing)
                wakeWatchersOf(rank);
            while (m_offeredCount > 0)
                startOrWatch(m_offered[--m_offeredCount]);
            finishesLeft -= countOf(finishing);
            if (finishesLeft < 0)
                return std::nullopt;
        }
        return Totals{m_now, m_cost};
    }

private:
    [[nodiscard]] int words() const { return Words > 0 ? Words : m_engine.m_words; }
    static int wordOf(int rank) { return Words == 1 ? 0 : static_cast<int>(static_cast<unsigned>(rank) / wordBits); }
    static bool holds(const Word* set, int rank) { return (set[wordOf(rank)] & bitOf(rank)) != 0; }
    [[nodiscard]] bool isFinished(int rank) const { return !holds(m_unfinished, rank); }

    /// A tournament tree takes no branch that the processor could mispredict, as a heap would.
    void setFinish(int seat, Word key)
    {
        std::size_t node = m_seats + seat;
        for (std::size_t level = m_seats; level > 1; level /= 2, node /= 2) {
            m_tree[node] = key;
            key = std::min(key, m_tree[node ^ 1]);
        }
        m_tree[1] = key;
    }

    /// Few activities work at once, so the tree is kept only as deep as they need.
    void doubleSeats()
    {
        std::copy_n(m_tree + m_seats, m_seats, m_tree + 2 * m_seats);
        std::fill_n(m_tree + 3 * m_seats, m_seats, noFinish);
        std::iota(m_freeSeats, m_freeSeats + m_seats, static_cast<int>(m_seats));
        m_freeCount = m_seats;
        m_engine.m_seats = m_seats *= 2;
        for (std::size_t node = m_seats - 1; node > 0; --node)
            m_tree[node] = std::min(m_tree[2 * node], m_tree[2 * node + 1]);
    }

    void stopWorking(int rank)
    {
        m_working[wordOf(rank)] &= ~bitOf(rank);
        setFinish(m_freeSeats[m_freeCount++] = m_states[rank].seat, noFinish);
    }

    void start(int rank)
    {
        State& state = m_states[rank];
        state.start = std::min(state.start, m_now);
        state.finish = m_now + state.share * state.duration;
        m_working[wordOf(rank)] |= bitOf(rank);
        m_lastStart = m_now;
        if (m_freeCount == 0)
            doubleSeats();
        state.seat = m_freeSeats[--m_freeCount];
        setFinish(state.seat, (std::bit_cast<Word>(state.finish) & ~rankBits) | rank);
    }

    /// Work that has begun waits for its own suppliers only.
    void startOrWatch(int rank)
    {
        const bool hasBegun = m_states[rank].start < Network::never;
        const Word* awaited = (hasBegun ? m_engine.m_suppliers : m_engine.m_ancestors).data() + rank * words();
        for (int word = wordOf(rank); word >= (Words == 1 ? 0 : m_firstOpenWord); --word) {
            if (const Word open = awaited[word] & m_unfinished[word]) {
                const int last = word * wordBits + wordBits - 1 - std::countl_zero(open);
                m_states[rank].nextWatcher = std::exchange(m_states[last].firstWatcher, rank);
                return;
            }
        }
        start(rank);
    }

    void wakeWatchersOf(int rank)
    {
        if (!isFinished(rank))
            return;
        for (int watcher = std::exchange(m_states[rank].firstWatcher, noRank); watcher != noRank;)
            startOrWatch(std::exchange(watcher, m_states[watcher].nextWatcher));
    }

    /// All that finish together do so before any of them is struck. They come in Engine's order.
    std::span<int> finishNext()
    {
        int* finishing = m_engine.m_finishing.data();
        std::size_t count = 0;
        m_now = std::max(m_now, m_states[m_tree[1] & rankBits].finish);
        m_begunBefore = m_now - m_tolerance;
        const Word lastDue = std::bit_cast<Word>(m_now + m_tolerance) | rankBits;
        do {
            const int rank = finishing[count++] = static_cast<int>(m_tree[1] & rankBits);
            m_states[rank].share = 0;
            m_unfinished[wordOf(rank)] &= ~bitOf(rank);
            stopWorking(rank);
        } while (m_tree[1] <= lastDue);
        while (Words != 1 && m_firstOpenWord + 1 < words() && m_unfinished[m_firstOpenWord] == 0)
            ++m_firstOpenWord;
        if (count > 1)
            std::ranges::sort(finishing, finishing + count, {},
                              [&](int rank) { return std::pair(m_states[rank].finish, m_rows[rank].activity); });
        return {finishing, count};
    }

    /// Work not yet begun has nothing to redo, and does not use up a toss.
    bool toss(int place)
    {
        const Coin& coin = m_engine.m_coins[place];
        const bool hasBegun = (m_states[coin.consumer].start < m_begunBefore) | isFinished(coin.consumer);
        std::uint32_t& tosses = m_engine.m_tosses[place];
        const Word luck = Random::mix(m_draw.reworkSeed + (Word{tosses} << 32) + coin.mark) >> 11;
        const bool isCertain = coin.hitsAtFirst & (tosses == 0);
        tosses += hasBegun;
        return hasBegun & (isCertain | (luck < coin.hitsBelow));
    }

    void proveWrong(const Row& supplier)
    {
        for (int assumed = supplier.firstCoin; assumed < supplier.firstWaitedCoin; ++assumed) {
            if (!toss(assumed))
                continue;
            strike(m_engine.m_coins[assumed]);
            const Row& struck = m_rows[m_engine.m_coins[assumed].consumer];
            for (int waited = struck.firstWaitedCoin; waited < struck.endCoin; ++waited) {
                if (toss(waited))
                    strike(m_engine.m_coins[waited]);
            }
        }
    }

    void strike(const Coin& coin)
    {
        if (coin.addedWork == 0)
            return;
        const int rank = coin.consumer;
        if (holds(m_working, rank))
            pause(rank);
        else if (isFinished(rank))
            reopen(rank);
        double& share = m_states[rank].share;
        const double before = share;
        share = before + coin.addedWork > 1 ? std::max(before, ReworkModel::mostRework) : before + coin.addedWork;
        m_cost += (share - before) * m_draw.costs[m_rows[rank].activity];
        ++m_engine.m_strikes;
    }

    void pause(int rank)
    {
        State& state = m_states[rank];
        const bool isFirstStint = state.share == 1 && state.finish == state.start + state.duration;
        if (state.duration > 0)
            state.share = (state.finish - m_now) / state.duration;
        if (isFirstStint && state.start >= m_begunBefore) {
            state.share = 1;
            state.start = Network::never;
        }
        stopWorking(rank);
        m_offered[m_offeredCount++] = rank;
    }

    void reopen(int rank)
    {
        m_unfinished[wordOf(rank)] |= bitOf(rank);
        m_firstOpenWord = std::min(m_firstOpenWord, wordOf(rank));
        m_offered[m_offeredCount++] = rank;
        const Word* consumers = m_engine.m_consumers.data() + rank * words();
        for (int word = wordOf(rank); word < words(); ++word) {
            for (Word stopped = consumers[word] & m_working[word]; stopped != 0; stopped &= stopped - 1)
                pause(word * wordBits + std::countr_zero(stopped));
        }
        if (m_lastStart >= m_begunBefore)
            takeBackStartsAfter(rank);
    }

    /// A milestone can set off rework at the very moment at which other work was let start.
    void takeBackStartsAfter(int reopened)
    {
        for (int rank = reopened + 1; rank < countOf(m_engine.m_rows); ++rank) {
            const State& state = m_states[rank];
            if (holds(m_working, rank) && state.share == 1 && state.start >= m_begunBefore
                && holds(m_engine.m_ancestors.data() + rank * words(), reopened))
                pause(rank);
        }
    }

    QuickEngine& m_engine;
    const Draw& m_draw;
    const Row* m_rows;
    State* m_states;
    Word* m_unfinished;
    Word* m_working;
    Word* m_tree;
    int* m_offered; ///< Those that were stopped or reopened just now, and may be able to go on.
    std::size_t m_offeredCount = 0;
    int* m_freeSeats;
    std::size_t m_seats;
    std::size_t m_freeCount;
    int m_firstOpenWord = 0; ///< All before it are finished.
    double m_tolerance;
    double m_now = 0;
    double m_begunBefore = 0; ///< What started at this very moment has not begun.
    double m_lastStart = 0;
    double m_cost = 0;
};

bool QuickEngine::suits(const Project& project, const Network& network)
{
    const auto isFree = [&](const Network::Node& node) {
        return node.role == Network::Role::Planned && !node.isOver && node.start.earliest == network.start
               && node.start.latest == Network::never && node.finish.earliest == -Network::never
               && node.finish.latest == Network::never && node.fixedWork == 0;
    };
    const auto isPlain = [](const Activity& activity) {
        return activity.mode == Mode::AsSoonAsPossible && activity.limits.empty();
    };
    const auto isFinishToStart = [](const Network::TimedLink& link) {
        return !link.fromStart && !link.toFinish && link.lag == 0;
    };
    return network.size() <= mostRanks && network.hasOneClock() && network.policy == WorkPolicy::Ready
           && !network.levels && std::ranges::all_of(network.nodes, isFree)
           && std::ranges::all_of(project.activities, isPlain)
           && std::ranges::all_of(network.timedLinks, isFinishToStart);
}

QuickEngine::QuickEngine(const Network& network)
    : m_network(network), m_words((network.size() + wordBits - 1) / wordBits), m_ranks(network.size()),
      m_rows(network.size()), m_states(network.size()), m_unfinished(m_words), m_working(m_words),
      m_finishTree(2 * std::bit_ceil(network.nodes.size())), m_freeSeats(std::bit_ceil(network.nodes.size())),
      m_finishing(network.size()), m_offered(network.size())
{
}

/// Suppliers still come before those that wait for them, and the last of them is mostly the last to finish.
void QuickEngine::rankByLikelyFinish(const Workflow& workflow)
{
    std::vector<std::pair<double, int>> finishes(m_network.size()); // by place in the order of work
    for (int place = 0; const Index activity : workflow.order()) {
        const double finish = finishes[place].first + m_network.rework.items[activity].duration.likely;
        finishes[place] = {finish, place};
        for (const int mark : m_network.marksFrom(activity)) {
            double& start = finishes[workflow.ranks()[m_network.rework.termsByMark[mark].consumer]].first;
            start = std::max(start, m_isAssumed[mark] ? 0 : finish);
        }
        ++place;
    }
    std::ranges::sort(finishes);
    for (int rank = 0; rank < m_network.size(); ++rank) {
        m_rows[rank].activity = workflow.order()[finishes[rank].second];
        m_ranks[m_rows[rank].activity] = rank;
    }
}

void QuickEngine::setOrder(const Workflow& workflow)
{
    m_isAssumed.clear();
    for (const Dependency& dependency : m_network.dependencies)
        m_isAssumed.push_back(workflow.skips(dependency) ? 1 : 0);
    rankByLikelyFinish(workflow);
    m_seats = 1;
    const int size = m_network.size();
    for (std::vector<Word>* sets : {&m_suppliers, &m_ancestors, &m_consumers})
        sets->assign(size * m_words, 0);
    m_statesAtFirst.assign(size, {0, 1, 0, Network::never, noRank, noRank, 0});
    m_unblockedAtFirst.clear();
    m_coins.clear();
    m_mayRework = false;

    const auto addCoin = [&](int mark) {
        const ReworkModel::Terms& terms = m_network.rework.termsByMark[mark];
        const double first = m_isAssumed[mark] ? terms.chanceIfAssumed(0) : terms.probability;
        const double later = m_isAssumed[mark] ? terms.chanceIfAssumed(1) : terms.probability;
        if (first > 0)
            m_coins.push_back({static_cast<Word>(std::ceil(later * 0x1p53)), terms.addedWork, mark,
                               m_ranks[terms.consumer], first == 1});
    };
    std::vector<int> lastSuppliers(size, noRank);
    for (int rank = 0; rank < size; ++rank) {
        Row& row = m_rows[rank];
        row.firstCoin = countOf(m_coins);
        for (const int mark : m_network.marksFrom(row.activity)) {
            if (m_isAssumed[mark])
                addCoin(mark);
        }
        row.firstWaitedCoin = countOf(m_coins);
        m_mayRework = m_mayRework || row.firstWaitedCoin > row.firstCoin;
        for (const int mark : m_network.marksFrom(row.activity)) {
            if (m_isAssumed[mark])
                continue;
            addCoin(mark);
            const int consumer = m_ranks[m_network.rework.termsByMark[mark].consumer];
            lastSuppliers[consumer] = rank;
            m_consumers[rank * m_words + consumer / wordBits] |= bitOf(consumer);
            m_suppliers[consumer * m_words + rank / wordBits] |= bitOf(rank);
            m_ancestors[consumer * m_words + rank / wordBits] |= bitOf(rank);
            Word* theirs = &m_ancestors[consumer * m_words];
            std::transform(theirs, theirs + rank / wordBits + 1, &m_ancestors[rank * m_words], theirs, std::bit_or());
        }
        row.endCoin = countOf(m_coins);
        if (const int last = lastSuppliers[rank]; last == noRank)
            m_unblockedAtFirst.push_back(rank);
        else
            m_statesAtFirst[rank].nextWatcher = std::exchange(m_statesAtFirst[last].firstWatcher, rank);
    }
    m_tosses.resize(m_coins.size());
}

double QuickEngine::longestChain(const Draw& draw)
{
    double longest = 0;
    for (int rank = 0; rank < m_network.size(); ++rank) {
        double start = 0;
        for (int word = 0; word <= rank / wordBits; ++word) {
            for (Word left = m_suppliers[rank * m_words + word]; left != 0; left &= left - 1)
                start = std::max(start, m_states[word * wordBits + std::countr_zero(left)].finish);
        }
        m_states[rank].finish = start + draw.durations[m_rows[rank].activity];
        longest = std::max(longest, m_states[rank].finish);
    }
    return longest;
}

std::optional<Totals> QuickEngine::run(const Draw& draw)
{
    m_strikes = 0;
    std::optional<Totals> totals = !m_mayRework   ? Totals{longestChain(draw)}
                                   : m_words == 1 ? Play<1>(*this, draw).playOut()
                                                  : Play<0>(*this, draw).playOut();
    if (totals)
        totals->cost += std::reduce(draw.costs.begin(), draw.costs.end(), m_network.rework.fixedCost);
    return totals;
}

} // namespace daha
