#pragma once

#include "core/model/project.h"

namespace daha {

/// The plan as Microsoft Project XML, with the dates of our schedule. Where Project's own rules would start a task
/// sooner, as after levelling, it gets a fixed date. A plan without dates starts on the Monday after `today`.
std::string projectXml(Project project, Date today);
Date today();

} // namespace daha
