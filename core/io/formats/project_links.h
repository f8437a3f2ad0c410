#pragma once

#include "core/io/formats/json_record.h"
#include "core/model/project.h"

namespace daha {

/// The links of a project file of that version, between the tasks that `plan` holds already.
std::vector<Link> readLinks(JsonRecord& root, int version, const Project& plan);

} // namespace daha
