#pragma once

#include "core/model/project.h"

namespace daha {

/// Microsoft Project XML in the present order, with feedback marks as notes. Elements come in the schema's sequence.
std::string writeMspdi(const Project& project);

} // namespace daha
