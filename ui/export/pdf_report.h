#pragma once

#include "ui/rendering/picture.h"

#include <stop_token>

namespace daha {

class Finishes;

enum class ReportLength : bool {
    Short, ///< One page each for the matrix and the schedule, however large they are.
    Full,  ///< Both in full, in as many pages as they take, with the matrix as it was and the scores.
};

/// A first page to read in a minute, and then the pictures and lists behind it. It leaves out whatever the plan has no
/// data for. `finishes` may be null. Throws Cancelled if stopped.
std::string pdfReport(const Project& project, const ViewOptions& options, ReportLength length, const Finishes* finishes,
                      const std::stop_token& stop);

/// That first page alone. `project` must outlive it.
Picture firstPageOfReport(const Project& project, const Finishes* finishes, const std::stop_token& stop);

} // namespace daha
