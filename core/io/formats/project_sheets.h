#pragma once

#include "core/io/tables/sheet.h"
#include "core/model/project.h"

namespace daha {

/// The matrix in the present order: the row needs the column. `project` must outlive the sheet.
Sheet matrixSheet(const Project& project);

/// The tasks in the present order, numbered from 1, with their forward links as predecessors.
Sheet taskSheet(const Project& project);

/// An activity's own notes, followed by a line for each feedback mark in its row. Schedulers refuse loops, so this
/// is how those marks travel.
std::string notesWithAssumptions(const Project& project, Index activity, const std::vector<int>& positions);

} // namespace daha
