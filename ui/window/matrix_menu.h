#pragma once

class QMenu;

namespace daha {

class Document;
class MatrixPage;

/// Adds the actions that say how the matrix is shown. Those that are a matter of taste are remembered.
void addMatrixViewActions(QMenu& menu, MatrixPage& matrix, const Document& document);

} // namespace daha
