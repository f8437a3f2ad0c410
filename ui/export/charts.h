#pragma once

#include "core/io/tables/sheet.h"
#include "core/schedule/simulation.h"
#include "core/search/progress.h"
#include "core/search/soonest.h"
#include "core/search/study.h"
#include "ui/export/exports.h"
#include "ui/rendering/chart.h"

namespace daha {

/// A run's record for its charts. It thins itself out, so a run can go on for days.
class RunHistory
{
public:
    struct Point {
        int hybridisation;
        double seconds;
        double best;
        double mean;
        double convergence;
        std::shared_ptr<const Order> order; ///< Shared for as long as the best stays the same.
    };

    /// `start` is the user's order with its score, which the fitness chart shows as hybridisation 0.
    explicit RunHistory(const std::optional<Individual>& start = {});

    void add(const Progress& progress);
    [[nodiscard]] const std::vector<Point>& points() const { return m_points; }

    /// Best and mean fitness, and the convergence ratio against `threshold`.
    [[nodiscard]] std::vector<ChartData> charts(double threshold) const;
    [[nodiscard]] Sheet sheet() const;

private:
    std::vector<Point> m_points;
    int m_stride = 1;
};

enum class Quantity : std::uint8_t { Duration, Cost };

/// A histogram and an S-curve, with the order as loaded beside the present one if `before` is given.
std::vector<ChartData> riskCharts(Quantity quantity, const Simulation& simulation, const Simulation* before,
                                  std::optional<double> limit);

ChartData tradeOffChart(const std::vector<TradeOff>& tradeOffs);

/// Fitness and run time against the setting, with a standard deviation either side.
std::vector<ChartData> studyCharts(const Study& study);

/// The study's table and charts. The study must outlive them.
ExportFormats studyFormats(const Study& study);

/// The paper's Figures 2 and 3 for these parameters.
ChartData selectionChart(const SearchParameters& parameters);

} // namespace daha
