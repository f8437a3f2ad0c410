#pragma once

#include "app/invocation.h"

namespace daha {

const std::vector<Command>& commands();

// Those among them that have files of their own.
Command impactCommand();
Command clusterCommand();

} // namespace daha
