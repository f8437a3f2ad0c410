#pragma once

#include "ui/document/document.h"

class QWidget;

namespace daha {

/// Lets the user change what the task sheet has no column for: fixed dates, progress, a group's uncertainty.
void editTask(QWidget* parent, Document& document, Uid uid);

} // namespace daha
