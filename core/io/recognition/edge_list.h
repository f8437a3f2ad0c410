#pragma once

#include "core/io/recognition/evidence.h"
#include "core/model/project.h"

namespace daha {

/// An edge list's columns: `Name` for the consumer and `Predecessors` for the supplier. Empty unless the headings
/// say so; with `insist`, a task and its predecessor count too, and failing those the first two columns.
std::optional<ColumnRoles> findEdgeColumns(const ListView& list, bool insist, const ReadOptions& options);

/// The column of `tasks` whose values most of the edge list's ends are; empty if there is none.
std::optional<int> keyColumnFor(const ListView& edges, const ColumnRoles& roles, const ListView& tasks);

/// `link` with the type and the lag that the record gives in columns of their own. Where those hold a list,
/// `entry` says which of how many is meant.
LinkTiming linkIn(const ListView& list, const Row& record, int typeColumn, int lagColumn, LinkTiming link = {},
                  std::pair<std::size_t, std::size_t> entry = {0, 1});

/// The probability or impact in a cell, from 0 to 1; empty for an empty cell. Throws an Error that names the cell.
std::optional<double> shareIn(const ListView& list, const Row& record, int column);

/// Activities come in the order in which the list first names them.
Project readEdgeList(const ListView& list, const ColumnRoles& roles, ReadContext& context);

} // namespace daha
