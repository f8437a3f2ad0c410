#pragma once

#include <QJsonObject>

namespace daha {

/// Rewrites the root of a project file from `version` to the present one, a step at a time. What it cannot make sense
/// of stays as it is, for the reader to refuse.
void migrateProjectFile(QJsonObject& root, int version);

} // namespace daha
