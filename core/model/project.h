#pragma once

#include "core/model/activity.h"
#include "core/model/dependencies.h"
#include "core/model/parameter.h"

namespace daha {

/// An order kept for comparison, with the settings (and so the seed) of the run that found it.
struct Snapshot {
    std::string name;
    Order order;
    Settings settings{};

    bool operator==(const Snapshot&) const = default;
};

/// Everything that the user loads, edits and saves.
struct Project {
    std::string title;
    std::vector<Activity> activities;
    Dependencies dependencies;
    Order order;
    int started = 0; ///< This many activities at the head of the order stay where they are.
    std::vector<Snapshot> snapshots;
    Settings searchSettings;
    Settings simulationSettings;

    /// The activities in the order given, with nothing else set; those without an identity get one. Throws past the
    /// limit.
    static Project of(std::vector<Activity> activities, std::vector<Dependency> dependencies);

    [[nodiscard]] int size() const { return countOf(activities); }
    [[nodiscard]] const Activity& at(int position) const { return activities[order[position]]; }
    [[nodiscard]] const std::string& nameOf(Index activity) const { return activities[activity].name; }
    /// Empty if the activity has been removed.
    [[nodiscard]] std::optional<Index> indexOf(Uid uid) const;
    [[nodiscard]] Uid unusedUid() const;

    bool operator==(const Project&) const = default;
};

void insertActivity(Project& project, int position, Activity activity);
void removeActivities(Project& project, Range positions);

/// The first snapshot is the order as loaded. This makes it, if there is none yet.
void keepLoadedOrder(Project& project);
const Order& loadedOrder(const Project& project);

/// Turns every dependency round.
void transpose(Project& project);

/// "Layout needs Costing, which needs Drawings", for a chain of two or more.
std::string describeChain(const Project& project, std::span<const Index> chain);
std::string describe(const Project& project, const Dependency& dependency);

/// Throws an Error that names both activities if a number on the dependency is impossible.
void validate(const Project& project, const Dependency& dependency);

} // namespace daha
