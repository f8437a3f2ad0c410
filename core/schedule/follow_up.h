#pragma once

#include "core/schedule/schedule.h"
#include "core/schedule/stakes.h"

namespace daha {

/// A point in the schedule.
struct When {
    double day = 0;           ///< In working days since the start.
    std::optional<Date> date; ///< If the plan has a start.
};

/// A row of the register. A bare matrix has no times and no stake.
struct RegisterEntry {
    Dependency mark;
    std::optional<When> needed{}; ///< The consumer's start.
    std::optional<When> known{};  ///< The supplier's finish.
    std::optional<Totals> stake{};
};

/// Whether the plan gives durations, or a default for them, so that its days mean something.
bool canForecast(const Project& project);

/// The register in the order of the rows, without stakes. A plan that cannot be scheduled gets no times.
std::vector<RegisterEntry> registerEntriesOf(const Project& project);
void addStakes(std::vector<RegisterEntry>& entries, const Stakes& stakes);
/// By the days at stake, then the cost, then the weight; equals keep their order.
void sortRiskiestFirst(std::vector<RegisterEntry>& entries);

/// What an owner must do next about an assumption.
struct Duty {
    enum class Kind : std::uint8_t { Agree, Check };

    int entry = 0; ///< A place among the entries.
    Kind kind = Kind::Agree;
    When due;
    bool isOverdue = false;
};

/// The next duty of each entry, if it falls before that many weeks from the status date are over, or else from the
/// start. They come by owner, with the unowned last, and then by when they are due.
std::vector<Duty> lookAhead(const Project& project, const std::vector<RegisterEntry>& entries, int weeks);

} // namespace daha
