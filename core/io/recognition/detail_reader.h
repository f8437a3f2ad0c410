#pragma once

#include "core/io/recognition/list_view.h"

#include <array>

namespace daha {

/// Reads the columns that describe an activity: group, notes, durations, costs and the learning factor.
class DetailReader
{
public:
    /// Columns in `taken` hold something else. It adds those that it reads.
    DetailReader(const ListView& list, std::set<int>& taken, ReadContext& context);

    /// Sets only what the record gives.
    void read(const Row& record, Activity& activity);

    [[nodiscard]] int durationColumn() const { return m_durations[1]; }
    [[nodiscard]] int groupColumn() const { return m_group; }

private:
    using Points = std::array<int, 3>; ///< The columns of the best, likely and worst case.

    std::optional<double> value(std::string_view text, const Row& record, int column, bool isDuration);
    void readEstimate(const Row& record, const Points& columns, bool isDuration, std::optional<Estimate>& estimate);

    ReadContext& m_context;
    Points m_durations{noColumn, noColumn, noColumn};
    Points m_costs{noColumn, noColumn, noColumn};
    int m_group = noColumn;
    int m_notes = noColumn;
    int m_learning = noColumn;
    std::map<int, NumberReader> m_numbers;
    std::vector<double> m_daysPerUnit;
};

} // namespace daha
