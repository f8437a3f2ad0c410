#pragma once

#include "core/io/write_back/write_back.h"

namespace daha {

/// Whether the plan has kept a source file of that kind, so that an export can change it.
bool keepsSource(const Project& project, Source::Kept kind);

/// The plan's source file with what has been changed here, levelled dates included. Throws an Error if it is not kept.
WrittenBack writeBack(Project project);

} // namespace daha
