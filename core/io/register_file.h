#pragma once

#include "core/io/read_context.h"
#include "core/io/tables/table.h"
#include "core/model/register.h"

#include <QString>

namespace daha {

/// The headings by which a register is read back, beside the labels of its fields.
namespace register_heading {
inline constexpr const char* consumer = "Activity";
inline constexpr const char* supplier = "Assumes the result of";
inline constexpr const char* id = "Assumption ID";
inline constexpr const char* stamp = "Stamp";
} // namespace register_heading

/// A short digest of each field. It tells what the team has changed in a row from what has changed in the plan.
std::string stampOf(const Project& project, const Dependency& mark);

/// One cell that differs from the plan.
struct RegisterChange {
    Index consumer = 0;
    Index supplier = 0;
    RegisterField field = RegisterField::Subject;
    std::string before;
    std::string after;
    /// The cell is as it was exported and the plan says something else now, so applying it would undo that.
    bool isStale = false;
};

/// A register that the team has filled in, set against the plan.
struct ReturnedRegister {
    std::vector<RegisterChange> changes;
    std::vector<std::string> problems; ///< Each row or cell that was left out, with its place and the cause.
    int matchedRows = 0;

    /// Throws an Error if no table has the headings of a register.
    static ReturnedRegister of(const Project& project, const std::vector<Table>& tables);
    /// Errors and problems start with the file's name.
    static ReturnedRegister ofFile(const Project& project, const QString& path, const ReadOptions& options = {});
};

bool holdsRegister(const std::vector<Table>& tables);

void applyChanges(Project& project, const std::vector<RegisterChange>& changes);

} // namespace daha
