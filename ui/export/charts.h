#pragma once

#include "core/io/tables/sheet.h"
#include "core/schedule/simulation.h"
#include "core/search/sequence.h"
#include "core/search/study.h"
#include "ui/export/exports.h"
#include "ui/rendering/chart.h"

namespace daha {

enum class Quantity : std::uint8_t { Duration, Cost };

/// A histogram and an S-curve, with the order as loaded beside the present one if `before` is given.
std::vector<ChartData> riskCharts(Quantity quantity, const Simulation& simulation, const Simulation* before,
                                  std::optional<double> limit);

/// Fitness and run time against the setting, with a standard deviation either side.
std::vector<ChartData> studyCharts(const Study& study);

/// The study's table and charts. The study must outlive them.
ExportFormats studyFormats(const Study& study);

/// The paper's Figures 2 and 3 for these parameters.
ChartData selectionChart(const SearchParameters& parameters);

} // namespace daha
