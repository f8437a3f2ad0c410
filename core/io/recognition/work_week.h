#pragma once

#include "core/model/calendar.h"

namespace daha {

/// The days of the week on which a sheet's plan works: one unbroken run.
struct WorkWeek {
    static constexpr int daysInWeek = 7;

    int firstDay = 1; ///< 0 for Sunday.
    int length = 5;

    [[nodiscard]] bool works(Date date) const;
    /// The working days before `date`, from a day long ago. Only differences mean anything.
    [[nodiscard]] int daysBefore(Date date) const;
    [[nodiscard]] Date lastDayBefore(Date date) const;
    /// "Monday to Friday", or "every day".
    [[nodiscard]] std::string name() const;
    [[nodiscard]] Calendar calendar() const;

    bool operator==(const WorkWeek&) const = default;
};

/// The likelier come first.
constexpr std::array<WorkWeek, 7> usualWeeks{{{1, 5}, {0, 5}, {1, 6}, {6, 5}, {6, 6}, {0, 6}, {1, 7}}};

} // namespace daha
