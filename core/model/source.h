#pragma once

#include "core/model/timing.h"

#include <memory>

namespace daha {

struct Project;

/// The file that a plan was read from, or last updated from. What it said then tells the user's changes from its own.
struct Source {
    /// What `packed` holds.
    enum class Kept : std::uint8_t {
        PlanAsRead, ///< A project file. Nothing else of a workbook, say, should travel with the plan unseen.
        ProjectXml, ///< The file itself, as for an XER, so that an export can change it.
        Xer,
    };

    std::string path; ///< Empty if the plan has no source.
    std::string encoding;
    std::string fingerprint;
    Kept kept = Kept::PlanAsRead;
    std::string packed{}; ///< A zip archive. Empty for a very large matrix, and while `planAsRead` stands in for it.
    std::shared_ptr<const Project> planAsRead{}; ///< It shares the plan's storage, and is packed only to be saved.

    bool operator==(const Source& other) const { return path == other.path && fingerprint == other.fingerprint; }
};

/// The dates that a plan had before its last update.
struct Baseline {
    struct Span {
        Uid task = noUid;
        double start = 0; ///< In working days since the plan's start, as is the finish.
        double finish = 0;
        std::optional<Dates> dates{};

        bool operator==(const Span&) const = default;
    };

    std::vector<Span> spans; ///< By activity, some of which may have gone since. Empty if there is no baseline.

    bool operator==(const Baseline&) const = default;
};

} // namespace daha
