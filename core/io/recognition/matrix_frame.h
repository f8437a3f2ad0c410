#pragma once

#include "core/io/tables/table.h"
#include "core/model/order.h"

#include <optional>

namespace daha {

/// Where a matrix lies in a table. Rows are places in Table::rows.
struct MatrixFrame {
    std::optional<int> headerRow;
    std::optional<int> keyColumn; ///< The label column that the header's labels answer to.
    int firstRow = 0;
    Range columns; ///< Of the cells that hold marks; any to their left hold labels.
};

/// A matrix whose column labels repeat most of its row labels. That is strong evidence, even if it is not square.
std::optional<MatrixFrame> findMatrixByLabels(const Table& table);

/// A block of marks with labels that differ between the axes, labels on one axis, or none.
/// With `squareOnly` false, also the likeliest block of any shape, so that the reader can say what is wrong with it.
std::optional<MatrixFrame> findMatrixByShape(const Table& table, bool squareOnly);

/// The header's labels over the frame's columns; none if it has no header.
std::vector<std::string_view> labelsOver(const Table& table, const MatrixFrame& frame);

/// The form in which row and column labels are matched. Numbers go by value, since Excel turns 1.10 into 1.1.
std::string labelKey(std::string_view label);

} // namespace daha
