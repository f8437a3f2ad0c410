#pragma once

#include "core/update/task_matching.h"

namespace daha {

/// One line of what an update does.
struct UpdateChange {
    /// In the order of how much they matter to the user.
    enum class Kind : std::uint8_t {
        Orphaned, ///< A dependency of the user's loses an end.
        Lost,     ///< Something else of the user's goes.
        Conflict, ///< Both sides have changed one thing, and the file's holds.
        Plan,     ///< Its dates, calendars or resources.
        TaskRemoved,
        TaskAdded,
        TaskChanged,
        LinkRemoved,
        LinkAdded,
        LinkChanged,
    };

    Kind kind;
    Uid task = noUid;     ///< For a link, its consumer.
    Uid supplier = noUid; ///< For a link.
    std::string subject{};
    std::string detail{};
};

/// A plan with a newer file's facts in place of the older file's, and with all that the user has added.
struct Update {
    struct Doubt {
        TaskPair pair;
        std::string question;
    };

    Project project;
    std::vector<UpdateChange> changes;
    std::vector<Doubt> doubts;
    /// Why the file seems to hold another plan; empty if it does not.
    std::string warning;

    /// `asRead` is the plan as its source had it, under the plan's own uids; see underUidsOf(). Without it there is no
    /// telling the user's edits from the older file's facts, so the newer file's hold wherever it has any.
    static Update of(const Project& plan, std::optional<Project> asRead, const Project& newer,
                     const std::set<TaskPair>& denied = {});

    [[nodiscard]] int count(UpdateChange::Kind kind) const;
};

} // namespace daha
