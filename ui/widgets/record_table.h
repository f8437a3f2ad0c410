#pragma once

#include <QAbstractTableModel>
#include <QTableView>
#include <QTimer>

#include <functional>

namespace daha {

/// A table whose cells are worked out on demand, so that its size costs nothing.
class RecordModel : public QAbstractTableModel
{
    Q_OBJECT

public:
    enum class Width : std::uint8_t { Number, Word, Text };
    struct Column {
        QString title;
        Width width;
        std::function<QString(int row)> text;
        std::function<void(int row, const QString&)> edit{}; ///< May throw an Error. Empty for a read-only column.
        QString help{};
        std::function<QString(int row)> tooltip{}; ///< In place of the cell's own text.
    };

    RecordModel(std::vector<Column> columns, QObject* parent);

    /// Announces that any cell may have changed. If the count is the same, the selection survives.
    void setRowCount(int rows);
    [[nodiscard]] const std::vector<Column>& columns() const { return m_columns; }

    [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] int columnCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    [[nodiscard]] Qt::ItemFlags flags(const QModelIndex& index) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;

signals:
    void refused(const QString& message);

private:
    std::vector<Column> m_columns;
    int m_rows = 0;
};

class RecordTable : public QTableView
{
    Q_OBJECT

public:
    RecordTable(const QString& name, std::vector<RecordModel::Column> columns);

    void setRowCount(int rows) { m_model->setRowCount(rows); }

    /// Makes the table as tall as its rows, for one that never scrolls.
    void fitHeight();

    /// The selected cells as tab-separated text.
    [[nodiscard]] QString selectedText() const;

    /// Fills cells from the current one on.
    void paste(const QString& text);

protected:
    void updateGeometries() override;

private:
    /// Long names wrap rather than being cut. Measuring is slow, so only the rows in view are fitted.
    void fitVisibleRows();

    RecordModel* m_model;
    QTimer m_refit;
};

} // namespace daha
