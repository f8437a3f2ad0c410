#pragma once

#include "tests/support/command.h"

#include <memory>

/// What tests must do differently on each system.
namespace daha::test {

/// Calls the command, and presses Ctrl-C once it would catch that.
Call callAndInterrupt(const QStringList& arguments);

/// Holds a file open as Excel does, for as long as the result lives. Null where the system has no such locks.
std::shared_ptr<void> holdOpen(const QString& path);

} // namespace daha::test
