#pragma once

#include "core/search/balanced/turner.h"

namespace daha {

/// A guess at an order's finish, in the time of one pass over the plan: the longest chain of waiting, where the ends
/// of each assumption are lengthened by its expected rework.
///
/// The maximum is a soft one, the logarithm of a sum over all chains. So a chain that is nearly the longest counts
/// too, as it does when durations vary, and a search sees progress before the longest gives way.
class ChainEstimate
{
public:
    /// No one setting suits every plan, so searches draw them afresh.
    struct Tuning {
        double softness = 0.3;      ///< In typical durations: chains that differ by less weigh about the same.
        double reworkFactor = 1;    ///< On the expected rework.
        double supplierShare = 0.5; ///< Of that, charged to the supplier. The consumer has the rest.

        static Tuning drawn(Random& random);
    };

    explicit ChainEstimate(const FrontProblem& problem);

    /// Takes a new tuning and a new order, which finishes in about `days`, and returns its estimate. That is infinite
    /// if the plan has too many chains to sum.
    double tune(const Tuning& tuning, double days, const Turner& turner);
    void reset(const std::vector<int>& positions);
    /// These follow a move of the order, and its undoing.
    void apply(std::span<const Turner::Turn> turns);
    void undo(std::span<const Turner::Turn> turns);

    /// Until the next focus or tuning, the order changes only at these positions, and of() looks only at them.
    /// Returns the estimate.
    double focusOn(Range region, const Order& order);
    double of(const Order& order);

    /// The most that moving the activity could take off the chains, as they were at the last focus.
    [[nodiscard]] double mostGainFrom(Index activity) const { return m_mostGains[activity]; }

private:
    struct Charge {
        double toSupplier;
        double toConsumer;
    };

    void turn(int mark, bool isAssumed);
    void lookAtAll();

    const FrontProblem& m_problem;
    /// By activity, in fours. The gaps name a spare activity on which no chain ends.
    std::vector<std::array<Index, 4>> m_suppliers;
    std::vector<int> m_firstSuppliers;

    // Lengths are held as exp(days / m_softDays), so that they multiply along a chain.
    double m_softDays = 1;
    std::vector<double> m_plainLengths;
    std::vector<Charge> m_charges;
    std::vector<double> m_lengths;
    std::vector<double> m_heads; ///< The sum over the chains that end at an activity.
    std::vector<double> m_tails;
    Range m_region;
    std::vector<double> m_exits; ///< By activity: the sum over the ways on from it that leave the region at once.
    double m_bypassing = 0;      ///< The sum over the chains that miss the region.
    std::vector<double> m_mostGains;
};

/// The activities on the longest chain of dependencies that arrive in time.
int stepsOf(const Dependencies& dependencies, const Workflow& workflow);

} // namespace daha
