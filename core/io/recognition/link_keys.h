#pragma once

#include "core/io/recognition/date_referee.h"

namespace daha {

/// What a list's links cite its records by.
struct LinkKeys {
    std::vector<std::string> keys; ///< By record.
    std::string conclusion{};      ///< For the user; empty for a column of ids or names, as expected.
    bool areRowNumbers = false;
};

/// Whether many tasks start before those that `column` cites have finished. `dates` is by record.
bool datesRefuteLinks(const ListView& list, const ColumnRoles& roles, int column,
                      const std::vector<ListedDates>& dates);

/// Of ids and the several ways to number rows, the keys under which most of the links in `columns` are known, agree
/// with each other and run forward in time. `dates` is by record.
LinkKeys bestLinkKeys(const ListView& list, const ColumnRoles& roles, const std::vector<int>& columns,
                      const std::vector<ListedDates>& dates);

} // namespace daha
