#pragma once

#include "core/io/recognition/column_facts.h"

namespace daha {

/// The role that a column is read in.
struct ColumnReading {
    ColumnRole role = ColumnRole::Unused;
    std::string why{}; ///< The evidence, for the user.
    bool isChosen = false;
};

/// Every column of a list with its role.
class ColumnRoles
{
public:
    ColumnRoles() = default;
    explicit ColumnRoles(int width) : readings(width) {}

    /// The first with that role, or noColumn.
    [[nodiscard]] int operator[](ColumnRole role) const;
    [[nodiscard]] std::vector<int> all(ColumnRole role) const;
    [[nodiscard]] std::vector<int> linkColumns() const;
    [[nodiscard]] std::set<int> used() const;

    std::vector<ColumnReading> readings;
    std::vector<ColumnFacts> facts;
    std::vector<std::string> questions; ///< Where another reading is about as likely.
};

/// Weighs the evidence for each role in each column, and gives every role to the column with the most. The user's
/// choices come first.
ColumnRoles judgeColumns(const ListView& list, const ReadOptions& options);

} // namespace daha
