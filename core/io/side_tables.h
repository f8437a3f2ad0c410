#pragma once

#include "core/io/read_context.h"
#include "core/model/project.h"

#include <QString>

namespace daha {

enum class SideTable : std::uint8_t {
    Activities,  ///< A list of durations, costs and learning factors, matched by id or name.
    Probability, ///< A matrix or edge list whose values are rework probabilities.
    Impact,      ///< The same for rework impacts.
    Resources,   ///< A list of names, capacities and rates.
    Register,    ///< The register of assumptions, as the team has filled it in.
};

/// Adds the file's values to `project`, and returns the warnings. Every message starts with the file's name.
/// After an Error, the project may hold some of the values.
std::vector<std::string> joinSideTable(Project& project, SideTable kind, const QString& path,
                                       const ReadOptions& options);

} // namespace daha
