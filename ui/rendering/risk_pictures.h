#pragma once

#include "core/schedule/simulation.h"
#include "ui/rendering/theme.h"

#include <QRectF>

class QPainter;

namespace daha {

/// The chance of having finished against time, with the P50 and the P80 named. `before` is the order as loaded.
void paintFinishCurve(QPainter& painter, const QRectF& area, const Simulation& simulation, const Simulation* before,
                      const Theme& theme);

/// A bar for each driver, from the mean finish when it goes well to that when it goes badly.
void paintTornado(QPainter& painter, const QRectF& area, const Project& project, const Simulation& simulation,
                  const Theme& theme);
/// The place among the drivers of the bar at `y`, if any.
std::optional<int> tornadoBarAt(const QRectF& area, const Simulation& simulation, double y);

/// The activity's name, or "Layout assumes Costing".
/// `labels` are from labelsOf(), so that tasks of one name can be told apart.
QString driverName(const QStringList& labels, const Driver& driver);
/// Its date if it has one, and otherwise its days.
QString displayPoint(const Forecast::Point& point);
/// As it was given: a date, or working days. The simulation must have one.
QString displayDeadline(const Simulation& simulation);
/// "54% by 16 Sep 2030, and 83% by 20 Sep 2030": the P50 and P80, each with the chance that its whole day has.
QString describeChances(const Forecast& forecast);
QString describeDateChance(const Project& project, const DateChance& date);

} // namespace daha
