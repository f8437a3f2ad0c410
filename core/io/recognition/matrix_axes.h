#pragma once

#include "core/io/read_context.h"
#include "core/io/recognition/matrix_frame.h"

namespace daha {

/// A block of marks has more rows than columns, or fewer. It may be no matrix at all.
class NotSquare : public Error
{
public:
    using Error::Error;
};

/// Which row and which column stand for each activity.
struct MatrixAxes {
    std::vector<const Row*> rows; ///< Null for an empty row of a matrix without labels.
    int firstColumn = 0;
    std::vector<Index> activityOfColumn; ///< From the first column on.
};

/// Matches columns to rows by label where both axes hold the same ones, and otherwise by position. Warns of what
/// it leaves out, and throws an Error that names the odd row or column if the matrix is ragged or not square.
MatrixAxes matchAxes(const Table& table, const MatrixFrame& frame, ReadContext& context);

} // namespace daha
