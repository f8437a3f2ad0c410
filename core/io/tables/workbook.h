#pragma once

#include "core/io/read_context.h"
#include "core/io/tables/archive.h"
#include "core/io/tables/table.h"

namespace daha {

/// Every sheet's cells as text. A formula gives its saved result, and an error value its name, such as #REF!.
std::vector<Table> readXlsx(Archive& archive, ReadContext& context);
std::vector<Table> readOds(Archive& archive, ReadContext& context);

} // namespace daha
