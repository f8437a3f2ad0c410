#pragma once

#include "core/update/slip.h"
#include "core/update/update.h"

#include <QJsonObject>

namespace daha {

/// What `daha update` prints.
QJsonObject updateJson(const Project& before, const Update& update, const std::optional<Slip>& slip);
std::string updateText(const Update& update, const std::optional<Slip>& slip, bool isWritten);

} // namespace daha
