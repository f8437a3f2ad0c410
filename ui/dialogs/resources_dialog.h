#pragma once

#include "ui/document/document.h"

class QWidget;

namespace daha {

/// Lets the user add, change and remove the plan's resources.
void editResources(QWidget* parent, Document& document);

} // namespace daha
