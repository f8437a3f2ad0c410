#pragma once

#include "core/schedule/schedule.h"

namespace daha {

/// How our dates, by the day, and our slack compare with those that a scheduler stored in its file.
struct DateCheck {
    int compared = 0;
    std::vector<std::string> differences; ///< A sentence for each task that differs.
    int slackCompared = 0;
    std::vector<std::string> slackDifferences;

    /// Compares nothing if the plan cannot be scheduled.
    static DateCheck of(const Project& project, const std::vector<StoredDates>& stored);

    [[nodiscard]] int matched() const { return compared - countOf(differences); }
    [[nodiscard]] int slackMatched() const { return slackCompared - countOf(slackDifferences); }
    [[nodiscard]] std::vector<std::string> allDifferences() const;
    /// "Our dates match the file's for 194 of 198 tasks.", and likewise for slack. Empty if nothing was compared.
    [[nodiscard]] std::string summary() const;
};

} // namespace daha
