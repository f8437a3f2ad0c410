#pragma once

#include "core/io/recognition/evidence.h"
#include "core/model/project.h"

namespace daha {

/// What was made of some tables. It is filled as the reading goes, so it also tells how far a failed one got.
struct Recognition {
    int table = 0;
    Layout layout = Layout::Automatic;
    // The rest is for lists.
    ColumnRoles roles{};
    int headingRow = 0; ///< As the sheet numbers it, as is the last; 0 if there is none.
    int lastRow = 0;
};

/// Finds the plan in one of `tables` and reads it. Strong evidence on any sheet goes before weak evidence on an
/// earlier one, so that a cover sheet does not pass for the plan.
Project readTables(const std::vector<Table>& tables, Recognition& recognition, ReadContext& context);

} // namespace daha
