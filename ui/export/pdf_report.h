#pragma once

#include "ui/rendering/matrix_scene.h"

namespace daha {

/// The measures, the matrix as loaded and as it is now, the coupled blocks and the assumptions, on A4 pages.
std::string pdfReport(const Project& project, ViewOptions options);

} // namespace daha
