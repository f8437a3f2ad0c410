#pragma once

#include "core/io/write_back/xer_tables.h"

#include <set>

namespace daha {

/// Gives an activity that entry under our own notebook topic. Returns whether it had another before, or none.
bool setXerNotebook(XerTables& tables, const std::string& taskKey, const std::string& projectKey,
                    const std::string& htmlBody);

/// With every row of any table that cites them.
void removeXerActivities(XerTables& tables, const std::set<std::string>& keys);
/// Likewise for a WBS node. It stays if it is a project's own, or holds others that the plan does not show.
void removeXerNodeIfEmpty(XerTables& tables, const std::string& key);

} // namespace daha
