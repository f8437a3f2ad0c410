#pragma once

#include "core/analysis/change_impact.h"
#include "ui/export/exports.h"

namespace daha {

// The project must outlive the formats. `view` says how the matrix is drawn.

/// The list of what is reached, and the matrix with those names shaded.
ExportFormats impactFormats(const Project& project, const std::shared_ptr<const ChangeImpact>& impact,
                            ViewOptions view);
/// The matrices of risk and of likelihood, what each activity spreads and absorbs, and the coloured matrix.
ExportFormats combinedRiskFormats(const Project& project, const std::shared_ptr<const CombinedRisk>& risk,
                                  ViewOptions view);

} // namespace daha
