#pragma once

#include "ui/widgets/findable.h"
#include "ui/widgets/record_model.h"
#include "ui/widgets/typing.h"

#include <QStyledItemDelegate>
#include <QTableView>
#include <QTimer>

namespace daha {

/// Edits a RecordModel's cells. The view reloads an open editor whenever any cell changes, which must not wipe out
/// what is being typed.
class RecordDelegate : public QStyledItemDelegate
{
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    QWidget* createEditor(QWidget* parent, const QStyleOptionViewItem& option, const QModelIndex& index) const override;
    void setEditorData(QWidget* editor, const QModelIndex& index) const override;
};

class RecordTable : public QTableView, public Typing, public Findable
{
    Q_OBJECT

public:
    RecordTable(const QString& name, std::vector<RecordModel::Column> columns, Document* document = nullptr);

    void setRowCount(int rows) { m_model->setRowCount(rows); }
    void setRows(std::vector<RecordModel::Key> keys) { m_model->setRows(std::move(keys)); }

    /// Makes the table as tall as its rows, for one that never scrolls.
    void fitHeight();

    /// The selected cells as tab-separated text.
    [[nodiscard]] QString selectedText() const;

    /// Fills cells from the current one on.
    void paste(const QString& text)
    {
        m_model->paste(currentIndex(), text, [this](int column) { return isColumnHidden(column); });
    }
    /// Gives the selected cells of each column the value of its top one, as one step.
    void fillDown();
    bool commitTyping() override;
    [[nodiscard]] bool isBeingTypedIn() const { return state() == EditingState; }

    [[nodiscard]] int findableRows() const override { return m_model->rowCount(); }
    [[nodiscard]] QString findableText(int row) const override;
    [[nodiscard]] int foundRow() const override { return currentIndex().row(); }
    void showFound(int row) override;

protected:
    void updateGeometries() override;
    [[nodiscard]] RecordModel& records() const { return *m_model; }
    /// How many edits have been refused so far.
    [[nodiscard]] int refusals() const { return m_refusals; }

private:
    /// Columns of text share the spare width. With too little to be read in, the table scrolls sideways instead.
    void fitTextColumns();
    /// Long names wrap rather than being cut. Measuring is slow, so only the rows in view are fitted.
    void fitVisibleRows();

    RecordModel* m_model;
    QTimer m_refit;
    int m_refusals = 0;
};

} // namespace daha
