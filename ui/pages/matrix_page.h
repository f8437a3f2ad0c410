#pragma once

#include "ui/grid/focus.h"
#include "ui/grid/grid_editor.h"
#include "ui/grid/row_views.h"
#include "ui/rendering/legend_strip.h"

class QBoxLayout;
class QComboBox;
class QLabel;

namespace daha {

/// The editable matrix with its legend, the selection in words, and for a plan with groups or teams a choice of rows.
class MatrixPage : public QWidget
{
    Q_OBJECT

public:
    explicit MatrixPage(Document& document);

    [[nodiscard]] MatrixGrid& grid() const { return *m_grid; }
    [[nodiscard]] GridEditor& editor() const { return *m_editor; }
    /// With the document's folds, and any findings that still hold.
    [[nodiscard]] ViewOptions options() const;
    void setOptions(const ViewOptions& options);

    /// Throws an Error for a fold that the plan does not allow.
    void showRows(RowView view);
    void unfoldParties();
    /// They are shown until the plan next changes.
    void setFindings(const Findings& findings);

    /// Shows only that part of the plan, round the selection. Throws an Error if it has none.
    void focusOn(FocusOn part);
    void showAll();

    void selectMark(Index consumer, Index supplier);
    /// Folds every group from that level of the outline down, where 0 is the top.
    void foldFrom(int level);

signals:
    void optionsChanged();
    /// The user has chosen a colouring that the findings would hide.
    void findingsDismissed();

protected:
    void changeEvent(QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void showEvent(QShowEvent* event) override;

private:
    QWidget* makeOutlineBar();
    QWidget* makeFocusBar();
    void rebuildScene();
    /// Gives the fold up if the plan does not allow it.
    void foldParties();
    void offerRowViews(RowView shown);
    /// Undoes whatever fold or focus hides the task.
    void uncover(Uid task);
    [[nodiscard]] Selected selected() const;
    void explain();

    Document& m_document;
    ViewOptions m_options;
    Findings m_findings;
    int m_findingsRevision = 0;
    MatrixGrid* m_grid;
    MatrixView* m_parties; ///< Takes the grid's place while the matrix is folded by party. Nothing in it can be edited.
    GridEditor* m_editor;
    LegendStrip* m_legend;
    QLabel* m_explanation;
    std::string m_foldObstacle; ///< Why the last fold was given up.
    QComboBox* m_viewChoice;
    std::vector<RowView> m_rowViews;
    QWidget* m_outlineBar;
    QString m_focusLabel;
    QLabel* m_focusText;
    QWidget* m_focusBar;
    QBoxLayout* m_gridAndLegend;
};

} // namespace daha
