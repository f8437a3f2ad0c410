#pragma once

#include "core/schedule/schedule.h"
#include "ui/widgets/record_model.h"

namespace daha {

/// The plan as the task sheet shows it. The rows after the outline's are blank, or being added by the present edit.
struct SheetRows {
    explicit SheetRows(Project shown);

    [[nodiscard]] int taskCount() const { return project.isBlank() ? 0 : outline.size(); }
    [[nodiscard]] bool isBlank(int row) const { return row >= taskCount(); }
    /// The row's task in a copy of the project that is being edited.
    [[nodiscard]] Task& taskIn(Project& edited, int row) const;
    /// Throws an Error for a group.
    [[nodiscard]] Activity& activityIn(Project& edited, int row) const;

    Project project;
    Outline outline;
    std::optional<Schedule> schedule; ///< For a plan with dates that can be scheduled.
};

enum class SheetColumn : std::uint8_t {
    Number,
    Name,
    Duration,
    Predecessors,
    Resources,
    Start,
    Finish,
    Cost,
    Learning,
    Id,
    Notes,
    Team
};

/// In the order of SheetColumn. `rows` must outlive them, and hold a value while the sheet has rows.
std::vector<RecordModel::Column> taskSheetColumns(const std::optional<SheetRows>& rows);

} // namespace daha
