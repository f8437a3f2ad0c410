#pragma once

#include "core/io/tables/sheet.h"
#include "core/search/sequence.h"
#include "ui/rendering/chart.h"

namespace daha {

/// A run's record for its charts. It thins itself out, so a run can go on for days.
class RunHistory
{
public:
    struct Point {
        Progress progress;                  ///< Without its order.
        std::shared_ptr<const Order> order; ///< Shared for as long as the best stays the same.
        bool isNewBest = false;

        [[nodiscard]] double best() const { return progress.best.score; }
    };

    /// `start` is the user's order with its score, which the fitness chart shows as hybridisation 0.
    explicit RunHistory(SearchParameters parameters = {}, const std::optional<Individual>& start = {});

    void add(Progress progress);
    /// The result is the last point, whatever found it.
    void finish(const SequenceResult& result);
    /// The user has changed the plan or its order during the run.
    void abandon() { m_isAbandoned = true; }
    [[nodiscard]] const std::vector<Point>& points() const { return m_points; }

    /// Fitness, and then convergence.
    [[nodiscard]] std::vector<ChartData> charts() const;
    [[nodiscard]] Sheet sheet() const;
    /// What the search is doing, or why it ended.
    [[nodiscard]] QString status() const;

private:
    [[nodiscard]] ChartData fitnessChart() const;
    [[nodiscard]] ChartData convergenceChart() const;

    SearchParameters m_parameters;
    std::vector<Point> m_points;
    int m_stride = 1;
    double m_lastGainSeconds = 0;
    std::optional<Ending> m_ending;
    bool m_isAbandoned = false;
};

} // namespace daha
