#pragma once

#include "ui/document/document.h"
#include "ui/grid/matrix_grid.h"
#include "ui/widgets/typing.h"

class QLineEdit;

namespace daha {

/// Carries out edits of the grid's selection on the document. The public functions throw an Error for an edit that
/// is not allowed, and do nothing without a selection that suits them.
class GridEditor : public QObject, public Typing
{
    Q_OBJECT

public:
    GridEditor(Document& document, MatrixGrid& grid);

    void toggleMarks();
    /// Sets `flag` on the selected marks, or clears it if they all have it.
    void toggleFlag(const QString& step, bool Dependency::* flag);
    void addActivity();
    void rename();

    bool commitTyping() override { return closeEditor(true); }

    /// The selected activities, or else the marks in the selected cells.
    void deleteSelection();
    void moveBy(int places);
    /// Asks for a row, and moves the selected activities there.
    void moveToRow();
    /// What moving the selected activities to just before line `gap` would change, in words.
    [[nodiscard]] QString describeMove(int gap) const;
    void togglePin(Pin pin);

    /// Everything up to the last selected activity has started; or with `started` false, nothing has.
    void setStarted(bool started);

    /// Tab-separated: the selected cells, or the selected activities' own matrix with its labels.
    [[nodiscard]] QString copy() const;

    /// Pastes a block of marks at the selection. Returns false if `text` is something else.
    bool paste(const QString& text);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    [[nodiscard]] std::vector<Dependency> selectedMarks() const;
    [[nodiscard]] std::vector<Dependency> selectedCells() const;
    bool removeSelectedBundle();
    void setWeights(std::vector<Dependency> cells, double weight);
    /// Asks first if that would take only some of the marks of a group's link.
    void removeMarks(const std::vector<Dependency>& marks);
    void linkGroups(int row, int column);
    [[nodiscard]] Order orderAfterMove(int gap) const;
    void moveTo(int gap);
    void openEditor(const QString& typed);
    void placeEditor();
    /// Returns false if the text was refused.
    bool closeEditor(bool apply);

    Document& m_document;
    MatrixGrid& m_grid;
    QLineEdit* m_editor;
    std::function<void(const QString&)> m_apply; ///< Set while the editor is open.
};

} // namespace daha
