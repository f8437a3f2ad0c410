#pragma once

#include "core/model/activity.h"
#include "core/model/link.h"
#include "core/model/search_settings.h"
#include "core/model/shared.h"
#include "core/model/simulation_settings.h"
#include "core/model/source.h"

namespace daha {

/// An order kept for comparison, with the settings (and so the seed) of the run that found it.
struct Snapshot {
    std::string name;
    Order order;
    SearchSettings settings{};

    bool operator==(const Snapshot&) const = default;
};

/// Everything that the user loads, edits and saves: the plan as its author wrote it, and its matrix.
///
/// Each task names its parent, and that is the whole outline; siblings are shown in the order of work. Copies
/// share their tasks and links.
struct Project {
    std::string title;
    std::string currency; ///< A symbol or a code. It only labels the costs.
    SharedList<Activity> activities;
    SharedList<Group> groups;
    Links links; ///< See links.h and mark_edits.h for how to change them.
    Timing timing;
    std::vector<Resource> resources;
    double overhead = 0; ///< A cost of the plan as a whole.
    Order order;
    int started = 0; ///< The user's own line: this many at the head of the order have started, whatever their progress.
    std::vector<Snapshot> snapshots;
    SearchSettings searchSettings;
    SimulationSettings simulationSettings;
    LastIds lastIds;
    Shared<Source> source;
    Shared<Baseline> baseline;

    /// The activities in the order given, with nothing else set; those without an identity get one. Throws past the
    /// limit.
    static Project of(std::vector<Activity> activities, std::vector<Dependency> dependencies);

    /// A new plan. Since every plan has an activity, it has one without a name, which the first that is typed replaces.
    static Project blank();
    [[nodiscard]] bool isBlank() const { return size() == 1 && groups.empty() && nameOf(0).empty(); }

    [[nodiscard]] const Matrix& matrix() const { return links.matrix(); }
    /// Every mark of the matrix, until the links or the outline change. Throws an Error if they are too many to list.
    [[nodiscard]] const Dependencies& dependencies() const;

    [[nodiscard]] int size() const { return countOf(activities); }
    [[nodiscard]] const Activity& at(int position) const { return activities[order[position]]; }
    [[nodiscard]] bool hasStartedAt(int position) const { return position < started || at(position).hasProgress(); }
    [[nodiscard]] const std::string& nameOf(Index activity) const { return activities[activity].name; }
    /// Empty if the activity has been removed.
    [[nodiscard]] std::optional<Index> indexOf(Uid uid) const;
    /// An activity or a group; null if there is none. It takes time in proportion to the plan.
    [[nodiscard]] const Task* find(Uid uid) const;
    [[nodiscard]] Task* find(Uid uid);
    /// One that no task has, or has had.
    [[nodiscard]] Uid unusedUid() const;
    [[nodiscard]] double hoursPerDayOf(Index activity) const
    {
        return timing.calendar(activities[activity].calendar).hoursPerDay;
    }
    /// The place among the calendars of the one on which a link's lag runs. An end that is a group has the plan's.
    [[nodiscard]] int lagCalendarOf(std::optional<Index> consumer, std::optional<Index> supplier) const;

    bool operator==(const Project&) const = default;
};

/// Gives an id to each resource and calendar that has none, and notes those in use, so that they outlast what has them.
void keepIds(Project& project);

/// Whether any activity has one. A plan with none is a bare matrix.
bool hasDurations(const Project& project);

/// The first snapshot is the order as loaded. This makes it, if there is none yet.
void keepLoadedOrder(Project& project);
const Order& loadedOrder(const Project& project);

/// "Layout needs Costing, which needs Drawings", for a chain of two or more.
std::string describeChain(const Project& project, std::span<const Index> chain);
std::string describe(const Project& project, const Dependency& dependency);

/// Throws an Error that names both tasks if a number on the link is impossible.
void validate(const Project& project, const Link& link);

} // namespace daha
