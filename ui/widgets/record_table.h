#pragma once

#include "ui/widgets/record_model.h"
#include "ui/widgets/typing.h"

#include <QTableView>
#include <QTimer>

namespace daha {

class RecordTable : public QTableView, public Typing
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
    void paste(const QString& text) { m_model->paste(currentIndex(), text); }
    bool commitTyping() override;

protected:
    void updateGeometries() override;

private:
    /// Long names wrap rather than being cut. Measuring is slow, so only the rows in view are fitted.
    void fitVisibleRows();

    RecordModel* m_model;
    QTimer m_refit;
    int m_refusals = 0;
};

} // namespace daha
