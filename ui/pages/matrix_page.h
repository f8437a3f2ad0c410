#pragma once

#include "ui/grid/focus.h"
#include "ui/grid/grid_editor.h"
#include "ui/rendering/legend_strip.h"

class QBoxLayout;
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

    /// Shows only that part of the plan, round the selection. Throws an Error if it has none.
    void focusOn(FocusOn part);
    void showAll();

    void selectMark(Index consumer, Index supplier);
    /// Folds every group from that level of the outline down, where 0 is the top.
    void foldFrom(int level);

signals:
    void optionsChanged();

protected:
    void changeEvent(QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void showEvent(QShowEvent* event) override;

private:
    QWidget* makeOutlineBar();
    QWidget* makeFocusBar();
    void rebuildScene();
    /// Undoes whatever fold or focus hides the task.
    void uncover(Uid task);
    [[nodiscard]] Selected selected() const;
    void explain();

    Document& m_document;
    ViewOptions m_options;
    MatrixGrid* m_grid;
    GridEditor* m_editor;
    LegendStrip* m_legend;
    QLabel* m_explanation;
    QComboBox* m_viewChoice;
    QWidget* m_outlineBar;
    QString m_focusLabel;
    QLabel* m_focusText;
    QWidget* m_focusBar;
    QBoxLayout* m_gridAndLegend;
};

} // namespace daha
