#pragma once

#include "core/io/recognition/list_view.h"
#include "core/model/project.h"

namespace daha {

/// An edge list's columns: `Name` for the consumer and `Predecessors` for the supplier. Empty unless the headings
/// say so; with `insist`, the first two columns are from and to.
std::optional<ListColumns> findEdgeColumns(const ListView& list, bool insist, const ReadContext& context);

/// Activities come in the order in which the list first names them.
Project readEdgeList(const ListView& list, const ListColumns& columns, ReadContext& context);

} // namespace daha
