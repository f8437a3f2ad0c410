#pragma once

#include "core/model/project.h"

namespace daha {

/// Raise this, and add a step to project_migrations.cpp, whenever the meaning or the set of keys changes.
constexpr int projectFileVersion = 3;

/// The .daha format, which resources/docs/project-file.md describes.
std::string writeProjectFile(Project project);

/// Throws an Error that gives the place and the cause for a damaged file or one from a newer version.
Project readProjectFile(std::string_view text);

} // namespace daha
