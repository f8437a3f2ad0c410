#pragma once

#include "core/model/project.h"

#include <QStringList>

namespace daha {

/// Opens an export of the plan again, and says where its dates or its cost differ from the plan's. Empty if they do
/// not.
QStringList differencesOnReadingBack(const Project& project, std::string bytes);

} // namespace daha
