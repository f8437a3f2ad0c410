#pragma once

#include "ui/rendering/matrix_scene.h"

#include <stop_token>

namespace daha {

class Finishes;

/// A summary for a director, then the matrices, the Gantt chart, the lists and the scores. May throw Cancelled.
std::string pdfReport(const Project& project, const ViewOptions& options, const Finishes* finishes,
                      const std::stop_token& stop);

} // namespace daha
