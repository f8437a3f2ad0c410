#pragma once

#include "ui/document/document.h"

class QWidget;

namespace daha {

/// Advises which assumptions would break the coupled blocks up, and lets the user agree to them.
void breakUpBlocks(QWidget* parent, Document& document);

} // namespace daha
