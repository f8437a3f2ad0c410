#pragma once

#include "app/invocation.h"

namespace daha {

const std::vector<Command>& commands();

} // namespace daha
