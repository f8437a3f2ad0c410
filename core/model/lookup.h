#pragma once

#include "core/model/project.h"

namespace daha {

/// The activity that a user means by its id, its name, or "#" and its number in the outline. Case matters only where
/// it tells two apart. Throws an Error that lists the candidates if none fits, or several do.
Index lookUpActivity(const Project& project, std::string_view typed);

} // namespace daha
