#pragma once

#include "ui/export/finishes.h"
#include "ui/rendering/chart.h"
#include "ui/rendering/front_picture.h"

namespace daha {

/// Nothing for null, or for an order whose rework never dies out.
std::optional<FrontPoint> frontPointOf(const RatedOrder* rated);

/// A run's choices, with `inUse` marked if its finish is known.
FrontScene frontSceneOf(const Finishes& finishes, const Order& inUse);

/// The same, to export beside a run's other charts.
ChartData frontChart(const FrontScene& scene);

} // namespace daha
