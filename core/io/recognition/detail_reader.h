#pragma once

#include "core/io/recognition/evidence.h"

#include <array>

namespace daha {

/// Reads the columns that describe an activity: notes, durations, costs and the learning factor.
class DetailReader
{
public:
    DetailReader(const ListView& list, const ColumnRoles& roles, ReadContext& context);

    /// Sets only what the record gives.
    void read(const Row& record, Activity& activity);

private:
    using Points = std::array<int, 3>; ///< The columns of the best, likely and worst case.

    void settleUnit(const ListView& list, const ColumnFacts& facts, int column);
    std::optional<double> value(std::string_view text, const Row& record, int column, bool isDuration);
    void readEstimate(const Row& record, const Points& columns, bool isDuration, std::optional<Estimate>& estimate);

    ReadContext& m_context;
    Points m_durations;
    Points m_costs;
    int m_unitColumn;
    int m_notes;
    int m_learning;
    std::map<int, NumberReader> m_numbers;
    std::map<int, TypedTime> m_units; ///< By column: what a bare number counts.
    TimeUnit m_lastUnit;
};

} // namespace daha
