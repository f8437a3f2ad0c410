#pragma once

#include "app/invocation.h"

#include <QJsonObject>

namespace daha {

/// A command's own formats, and those of the plan that a longer ending names, such as .gantt.svg.
ExportFormats besidePlanFormats(const ExportFormats& own, const Project& project);

/// The files come first, but a failure among them must not cost the user the result of a long run.
void conclude(Invocation& call, const ExportFormats& formats, const std::function<QJsonObject()>& json,
              const std::function<std::string()>& text);

/// A fault of the plan, such as contradictory constraints, is reported under the file's name.
void aboutFile(const Invocation& call, const std::function<void()>& work);

} // namespace daha
