#pragma once

#include "core/model/outline.h"

namespace daha {

/// Named sets of activities that do not overlap. An activity may be in none.
struct Grouping {
    static constexpr int none = -1;

    std::vector<std::string> names;
    std::vector<int> setOf; ///< By activity: a place among the names.

    [[nodiscard]] int size() const { return countOf(names); }
    [[nodiscard]] bool joins(Index first, Index second) const
    {
        return setOf[first] != none && setOf[first] == setOf[second];
    }
    /// Each set's activities as `order` lists them.
    [[nodiscard]] std::vector<Order> members(const Order& order) const;
    /// Set after set, and then the activities that are in none.
    [[nodiscard]] Order gather(Order order) const;

    bool operator==(const Grouping&) const = default;
};

/// The groups of the highest level that divides the plan. They keep their places whatever the order of work.
Grouping topGroupsOf(const Project& project, const Outline& outline);

/// By name, with "Team 2" before "Team 10".
Grouping teamsOf(const Project& project);
bool hasTeams(const Project& project);
/// In place of any that it has. Nothing else changes.
void setTeams(Project& project, const Grouping& teams);

} // namespace daha
