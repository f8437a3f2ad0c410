#pragma once

#include "core/io/import.h"

namespace daha {

/// The last step of an import, which needs more than the file readers know: it keeps the order as loaded for later
/// comparison, checks the dates, and dates finished work.
void finishImport(Import& import);

} // namespace daha
