#pragma once

#include "core/model/precedence.h"
#include "core/model/search_settings.h"
#include "core/schedule/limits_account.h"
#include "core/schedule/simulation.h"
#include "core/search/balanced/outlook.h"
#include "core/search/progress.h"
#include "core/search/run_control.h"

namespace daha {

/// Why a search ended.
enum class Ending : std::uint8_t {
    NoMoreGain,
    Proven,
    TargetReached,
    Converged,
    LastHybridisation,
    OutOfTime,
    Stopped
};

/// An order with its simulated mean duration and cost.
struct TradeOff {
    Order order;
    Totals mean;
};

struct SequenceResult {
    Order order;
    double initial = 0; ///< The score of the order that the project had.
    double value = 0;
    std::optional<double> lowerBound{};
    bool optimal = false;
    Ending ending = Ending::NoMoreGain;
    int hybridisations = 0;
    double seconds = 0;
    double work = 0;
    std::vector<std::string> warnings{};

    /// For the goal of finishing soonest: the orders that trade duration against cost, and what fresh runs showed.
    std::vector<TradeOff> tradeOffs{};
    std::string confirmation{};

    /// The finish before and after. Always there for the goal `balanced`. For the others, it is there if the plan has
    /// durations and its order can change them, except where levelling alone decides.
    std::optional<Outlook> outlook{};
    /// For the goal of finishing soonest, where resources are limited.
    std::optional<LimitsAccount> limits{};
};

/// Finds a better order for `project` under its constraints. The result scores no worse than the project's own
/// order, unless that order broke them. A stop ends the search with the best order so far.
/// Throws an Error if the constraints contradict each other.
SequenceResult sequence(const Project& project, const SearchParameters& parameters, const RunControl& control,
                        const ProgressCallback& report = {});

/// As sequence(), but a goal that is read off the matrix gets no outlook, and so all of the time.
SequenceResult findOrder(const Project& project, const SearchParameters& parameters, const RunControl& control,
                         const ProgressCallback& report = {});

/// What the project's constraints and these parameters ask of an order.
Precedence precedenceFor(const Project& project, const SearchParameters& parameters);
/// As findOrder(), under a precedence that asks at least that much.
SequenceResult findOrderWithin(Precedence precedence, const Project& project, const SearchParameters& parameters,
                               const RunControl& control, const ProgressCallback& report = {});

/// A snapshot of a run's order, named for its goal, with the settings and the seed that repeat it.
Snapshot snapshotOfRun(const Project& project, Order order, SearchSettings settings);

/// "the fewest possible", "at most 2 above the best possible", or empty where nothing is proven.
std::string describeProof(const SequenceResult& result, Goal objective);

} // namespace daha
