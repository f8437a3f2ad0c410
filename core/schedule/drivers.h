#pragma once

#include "core/schedule/engine.h"

#include <unordered_map>

namespace daha {

/// What an activity has to do with the finish.
struct TaskRisk {
    double criticality = 0; ///< The share of runs in which it lies on a chain of work that sets the finish.
    double sensitivity = 0; ///< The correlation of its duration with the plan's; 0 if either never varies.
    double reworkDays = 0;  ///< The mean of what is done again, in its own days.
};

/// One bar of the tornado chart: an activity's duration, or an assumption.
struct Driver {
    Index activity = 0;
    std::optional<Index> assumed; ///< For an assumption, its supplier.
    double whenGood = 0; ///< The plan's mean days when the activity is quicker than its mean, or the assumption holds.
    double whenBad = 0;
    double chanceBad = 0;
};

/// Counts over runs what drives the finish. One instance serves one thread.
class DriverTally
{
public:
    /// `usualDays` is any typical finish; sums are kept from there, so that little is lost to rounding.
    DriverTally(const Network& network, double usualDays);

    void add(const Engine& engine, const Draw& draw, double days);
    void merge(const DriverTally& other);

    [[nodiscard]] std::vector<TaskRisk> taskRisks() const;
    /// Those that chance alone would not explain, the widest first.
    [[nodiscard]] std::vector<Driver> drivers(std::size_t most) const;

private:
    /// The runs in which something went badly.
    struct Bad {
        double runs = 0;
        double days = 0;
        double lastRun = -1;
    };
    struct Varying {
        Index activity;
        double meanDuration;
        double sum = 0; ///< Of its duration less the mean, as are the squares and the products with the finish.
        double squares = 0;
        double products = 0;
        Bad bad{};
    };

    void traceCritical(const Engine& engine);
    void traceBack(const Engine& engine, Index activity);
    void reach(Index activity);

    const Network& m_network;
    double m_usualDays;
    double m_runs = 0;
    double m_days = 0;
    double m_squares = 0;
    std::vector<Varying> m_varying;
    std::unordered_map<int, Bad> m_struck; ///< By mark.
    std::vector<int> m_criticalRuns;
    std::vector<double> m_reworkDays; ///< By activity, over all runs.
    std::vector<int> m_reachedIn;     ///< The last run in which each activity was found critical.
    std::vector<bool> m_isTraced;     ///< By bundle, in this run.
    Order m_toTrace;
    Order m_byFinish; ///< Made only for a run in which a critical activity waited for a resource.
};

} // namespace daha
