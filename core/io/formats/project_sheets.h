#pragma once

#include "core/io/tables/sheet.h"
#include "core/model/workflow.h"

namespace daha {

/// The matrix in the present order: the row needs the column. `project` must outlive the sheet.
Sheet matrixSheet(const Project& project);

/// The activities in the present order, numbered from 1. All that they wait for are their predecessors.
Sheet taskSheet(const Project& project);

/// An activity's own notes, followed by a line for each of its assumptions. Schedulers refuse loops, so this is how
/// those travel. `labelOf` gives the number or code that an activity has in the export.
std::string notesWithAssumptions(const Project& project, Index activity, const Workflow& workflow,
                                 const std::function<std::string(Index)>& labelOf);

} // namespace daha
