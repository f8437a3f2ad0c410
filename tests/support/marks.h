#pragma once

#include "core/model/project.h"

namespace daha::test {

/// The matrix from its definition, link by link and cell by cell.
std::vector<Dependency> marksByDefinition(const Project& project);

} // namespace daha::test
