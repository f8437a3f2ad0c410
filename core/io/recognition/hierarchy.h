#pragma once

#include "core/io/recognition/evidence.h"

namespace daha {

/// A task of a list, before it has its place in the outline.
struct ListedTask {
    const Row* row;
    Activity activity;
    std::vector<int> needs{}; ///< The places of its predecessors.
};

/// For each task, the place of its summary, or -1. A column of levels or outline numbers is believed. Indents,
/// grouped rows and ids such as 1.1 make an outline only if the summaries behave like summaries.
std::vector<int> parentsOf(const std::vector<ListedTask>& tasks, const ColumnRoles& roles, ReadContext& context);

} // namespace daha
