#pragma once

#include "core/update/update.h"

#include <QString>

namespace daha {

/// "Task added", "Both changed" and so on.
QString labelOf(UpdateChange::Kind kind);
/// The label, the subject and the detail on one line.
std::string describeChange(const UpdateChange& change);
/// How many tasks and links are added, removed and changed, and whether anything of the user's goes.
QString describeUpdate(const Update& update);

} // namespace daha
