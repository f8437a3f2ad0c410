#pragma once

#include "ui/rendering/gantt.h"

namespace daha {

/// How the task that it waits for is named: a list has it in the next row, so its number will do.
enum class Naming : bool { ByName, ByNumber };

/// Why it is no sooner, to follow its name: "starts 2 working days after “Dig” finishes".
QString describeCause(const Gantt& gantt, Index activity, Naming naming);

} // namespace daha
