#pragma once

#include "ui/grid/grid_editor.h"
#include "ui/rendering/legend_strip.h"

class QComboBox;
class QLabel;

namespace daha {

/// The editable matrix with its legend, the selection in words, and for a plan with groups a choice of view.
class MatrixPage : public QWidget
{
    Q_OBJECT

public:
    explicit MatrixPage(Document& document);

    [[nodiscard]] MatrixGrid& grid() const { return *m_grid; }
    [[nodiscard]] GridEditor& editor() const { return *m_editor; }
    /// With the document's folds.
    [[nodiscard]] ViewOptions options() const;
    void setOptions(const ViewOptions& options);

    void selectMark(Index consumer, Index supplier);
    /// Folds every group from that level of the outline down, where 0 is the top.
    void foldFrom(int level);

signals:
    void optionsChanged();

protected:
    void changeEvent(QEvent* event) override;

private:
    QWidget* makeOutlineBar();
    void rebuildScene();
    void explain();

    Document& m_document;
    ViewOptions m_options;
    MatrixGrid* m_grid;
    GridEditor* m_editor;
    LegendStrip* m_legend;
    QLabel* m_explanation;
    QComboBox* m_viewChoice;
    QWidget* m_outlineBar;
};

} // namespace daha
