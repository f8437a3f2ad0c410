#pragma once

#include <QString>

#include <vector>

namespace daha {

struct Tick {
    double day;
    QString label;
};

/// Labelled places from `first` to `last`, at least `leastGap` apart. For a plan with dates the days count from 1970,
/// and the ticks fall on days, Mondays, months, quarters or years; otherwise they are round numbers.
std::vector<Tick> timeTicks(double first, double last, double leastGap, bool isDated);

} // namespace daha
