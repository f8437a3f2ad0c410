#pragma once

#include "core/io/recognition/date_referee.h"
#include "core/model/link.h"

namespace daha {

constexpr int noTask = -1;

/// A list of links between the tasks of another sheet.
struct LinkSheet {
    ListView list;
    ColumnRoles roles; ///< As for an edge list.
};

/// Between the places of two tasks.
struct ListedLink {
    int consumer;
    int supplier;
    LinkTiming link;
    const Row* row;
    bool isFromSuccessors = false;
};

/// The links of the list's own columns, and of `sheet` unless that is null. `taskOf` is by record, and `dates` by task.
/// A column that was only guessed to hold links loses that role if the dates refute it.
std::vector<ListedLink> readListLinks(const ListView& list, ColumnRoles& roles, const std::vector<int>& taskOf,
                                      const std::vector<ListedDates>& dates, const LinkSheet* sheet,
                                      ReadContext& context);

} // namespace daha
