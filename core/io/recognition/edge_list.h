#pragma once

#include "core/io/recognition/list_view.h"
#include "core/model/project.h"

namespace daha {

/// An edge list's columns: `Name` for the consumer and `Predecessors` for the supplier. Empty unless the headings
/// say so; with `insist`, the first two columns are from and to.
std::optional<ListColumns> findEdgeColumns(const ListView& list, bool insist, const ReadContext& context);

/// The probability or impact in a cell, from 0 to 1; empty for an empty cell. Throws an Error that names the cell.
std::optional<double> shareIn(const ListView& list, const Row& record, int column);

/// Activities come in the order in which the list first names them.
Project readEdgeList(const ListView& list, const ListColumns& columns, ReadContext& context);

} // namespace daha
