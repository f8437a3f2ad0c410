#pragma once

#include "core/model/project.h"

#include <set>
#include <unordered_map>

namespace daha {

/// All by which a task can be known again in another file.
struct KnownTask {
    Uid uid = noUid;
    bool isGroup = false;
    std::string key;
    std::string id;
    std::string name;
    std::string group; ///< The name of the one that holds it.
    std::string path;  ///< The names of all that do.
};

/// Unlike the number of a row, such an id stays with its task.
bool isCode(std::string_view id);

/// From top to bottom.
std::vector<KnownTask> knownTasksOf(const Project& project);

/// The uid of an older task, and that of a newer.
using TaskPair = std::pair<Uid, Uid>;
using UidMap = std::unordered_map<Uid, Uid>;

struct Matching {
    UidMap olderOf;               ///< By the newer task.
    std::vector<TaskPair> doubts; ///< Those of the matches that the user should confirm.
    int matchedActivities = 0;
    int fewerActivities = 0; ///< Of the two plans.

    [[nodiscard]] bool isAnotherPlan() const { return 2 * matchedActivities < fewerActivities; }
};

/// Pairs tasks by their scheduler's key, then by id, then by name within their group. Any two plans share keys and ids,
/// so those count only where the names mostly bear them out. `denied` are pairs that the user has said are none.
Matching matchTasks(const std::vector<KnownTask>& older, const std::vector<KnownTask>& newer,
                    const std::set<TaskPair>& denied = {});

/// The same plan with its tasks under other uids. Those that `uids` lacks get them from `next` on.
Project withUids(Project project, UidMap uids, Uid& next);

/// A fresh reading of the file that `plan` came from, with each task under the uid that it has in the plan. Those that
/// have been removed there get them from `next` on.
Project underUidsOf(const Project& plan, Project reading, Uid& next);

} // namespace daha
