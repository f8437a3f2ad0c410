#pragma once

#include "ui/document/document.h"

namespace daha {

/// Before resources are first limited: shows each limit against the peak that the plan asks for, and lets the user
/// change or lift it. Then turns the limits on, and makes `alsoChange` in the same step. False if they cancelled.
bool confirmLimits(QWidget* parent, Document& document, const std::function<void(Project&)>& alsoChange = {});

} // namespace daha
