#pragma once

#include "core/io/read_context.h"
#include "core/io/recognition/matrix_frame.h"
#include "core/model/project.h"

namespace daha {

/// Reads the matrix in `frame`: the row needs the column. Throws an Error if it is ragged or not square.
Project readMatrix(const Table& table, const MatrixFrame& frame, ReadContext& context);

} // namespace daha
