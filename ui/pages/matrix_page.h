#pragma once

#include "ui/grid/grid_editor.h"
#include "ui/rendering/legend_strip.h"

class QLabel;
class QScrollArea;

namespace daha {

/// The editable matrix with its legend, the selection in words, and a bar for finding activities.
class MatrixPage : public QWidget
{
    Q_OBJECT

public:
    explicit MatrixPage(Document& document);

    [[nodiscard]] MatrixGrid& grid() const { return *m_grid; }
    [[nodiscard]] GridEditor& editor() const { return *m_editor; }
    [[nodiscard]] const ViewOptions& options() const { return m_options; }
    void setOptions(const ViewOptions& options);

    void selectMark(Index consumer, Index supplier);
    void openFind();

    /// Selects the next activity whose name, id, group or notes hold the text in the find bar.
    void findNext(int direction, bool includeCurrent = false);

protected:
    void changeEvent(QEvent* event) override;

private:
    QWidget* makeFindBar();
    void rebuildScene();
    void explain();

    Document& m_document;
    ViewOptions m_options;
    MatrixGrid* m_grid;
    GridEditor* m_editor;
    LegendStrip* m_legend;
    QLabel* m_explanation;
    QLineEdit* m_findText;
    QLabel* m_findCount;
    QWidget* m_findBar;
};

} // namespace daha
