#pragma once

#include "core/model/activity.h"

#include <unordered_map>

namespace daha {

/// "Fitter, Crane[50%]".
std::string formatAssignments(const std::vector<Resource>& resources, const std::vector<Assignment>& assignments);

/// Such text knows a resource only by its name, so each after the first of one name gets a number: "Fitter (2)".
std::vector<Resource> withDistinctNames(std::vector<Resource> resources);

/// Reads such text. A name that is new becomes a resource, with one unit or as many as any one task needs.
class AssignmentReader
{
public:
    explicit AssignmentReader(std::vector<Resource>& resources);

    /// Throws an Error for units that cannot be read.
    std::vector<Assignment> read(std::string_view text);
    /// Its place among the resources, whatever the letter case.
    int resourceNamed(std::string_view name);

private:
    std::vector<Resource>& m_resources;
    int m_knownBefore;
    std::unordered_map<std::string, int> m_places;
};

} // namespace daha
