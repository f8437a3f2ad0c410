#pragma once

#include "ui/document/document.h"

class QWidget;

namespace daha {

/// Lets the user set the plan's start, its status date and rules, and its calendars.
void editDates(QWidget* parent, Document& document);

} // namespace daha
