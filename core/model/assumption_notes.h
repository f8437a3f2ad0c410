#pragma once

#include <string>

namespace daha {

/// The line by which an assumption travels in a scheduler's notes. `task` is the number or code of its supplier there.
std::string assumptionNote(const std::string& task, const std::string& supplierName);

/// Notes that have come back from a scheduler, without such lines.
std::string withoutAssumptionNotes(const std::string& notes);

} // namespace daha
