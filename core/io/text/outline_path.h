#pragma once

#include <string>
#include <vector>

namespace daha {

/// The names of nested groups in one cell, as "Shell > Roof". A ">" within a name is doubled.
std::string joinOutlinePath(const std::vector<std::string>& names);
std::vector<std::string> splitOutlinePath(std::string_view path);

} // namespace daha
