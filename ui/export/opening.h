#pragma once

#include "core/io/import.h"

namespace daha {

/// The last step of an import, which needs more than the file readers know: it turns unusable settings into the
/// import's error, and keeps the order as loaded for later comparison.
void finishImport(Import& import, const QString& source);

} // namespace daha
