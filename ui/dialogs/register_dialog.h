#pragma once

#include "core/io/register_file.h"
#include "ui/document/document.h"

class QWidget;

namespace daha {

/// Shows what a returned register would change and what it cannot, and applies the ticked changes as one step.
/// Returns how many it applied.
int reviewReturnedRegister(QWidget* parent, Document& document, const ReturnedRegister& returned);

} // namespace daha
