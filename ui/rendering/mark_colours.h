#pragma once

#include "core/model/project.h"
#include "ui/rendering/view_options.h"

#include <QStringList>

namespace daha {

// Every colouring but that by feedback puts a mark on one of Theme::steps, of which 0 says "none of these".

/// `strength` is its share of the heaviest weight, out of 255.
std::uint8_t stepOfWeight(std::uint8_t strength);
/// For the colourings by kind, risk and state.
std::uint8_t stepOfMark(const Project& project, const Dependency& mark, bool isInRegister, Colouring colouring);
/// For a cell within a change's reach. Step 0 is for the many that it barely touches.
std::uint8_t stepOfCombinedRisk(double risk);
QStringList combinedRiskLabels();
/// What each step means; empty for one that the colouring does not use.
QStringList stepLabelsOf(Colouring colouring, double heaviest);

} // namespace daha
