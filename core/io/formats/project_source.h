#pragma once

#include "core/io/formats/json_record.h"
#include "core/model/source.h"

namespace daha {

/// The parts of a project file that an update needs and leaves behind.
Source readSource(JsonRecord& root);
Baseline readBaseline(JsonRecord& root);
QJsonObject sourceJson(const Source& source);
QJsonObject spanJson(const Baseline::Span& span);

} // namespace daha
