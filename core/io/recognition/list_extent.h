#pragma once

#include "core/io/recognition/headings.h"
#include "core/io/tables/table.h"

#include <span>

namespace daha {

/// Columns past this many are no part of a list.
constexpr int widestList = 500;

/// The place of the row of headings among `rows`, of which there must be one at least.
int findHeaderRow(std::span<const Row> rows);

/// How many of the rows below `header` belong to its list. What follows a gap does if it looks like the rows above
/// or cites them; another table, sums and sketches do not.
int lengthOfList(const Row& header, std::span<const Row> below, std::span<const Heading> headings);

/// Whether it has words and a few dates, as a task does. The dates along the top of a Gantt chart are too many.
bool isDatedRecord(const Row& row);

} // namespace daha
