#pragma once

#include "ui/document/document.h"

#include <QAbstractTableModel>

#include <functional>

namespace daha {

/// A table whose cells are worked out on demand, so that its size costs nothing.
class RecordModel : public QAbstractTableModel
{
    Q_OBJECT

public:
    enum class Width : std::uint8_t { Number, Fitted, Word, Text };
    using Cells = std::vector<std::pair<int, QString>>; ///< Each with its row.
    struct Column {
        QString title;
        Width width;
        std::function<QString(int row)> text;
        /// Changes a copy of the project, or throws an Error. Empty for a read-only column.
        std::function<void(Project&, int row, const QString&)> edit{};
        QString help{};
        std::function<QString(int row)> tooltip{}; ///< In place of the cell's own text.
        /// In place of `edit`, for cells that refer to others: it gets all of a paste at once, after the other columns.
        std::function<void(Project&, const Cells&)> editTogether{};
        QStringList choices{}; ///< If given, the cell is edited by choosing one.

        [[nodiscard]] bool isEditable() const { return edit || editTogether; }
    };

    /// Tells a row's record from all others, wherever it moves.
    using Key = std::int64_t;

    /// `document` is what the columns edit; null if none does.
    RecordModel(std::vector<Column> columns, Document* document, QObject* parent);

    /// Announces that any cell may have changed. If the count is the same, the selection survives.
    void setRowCount(int rows);
    /// The same, but the selection and an open editor follow their records to their new rows.
    void setRows(std::vector<Key> keys);

    /// Makes the last row a blank one. Typing or pasting from there on first calls `grow` for that many new records.
    void setGrowth(std::function<void(Project&, int count)> grow) { m_grow = std::move(grow); }

    /// Fills cells from `corner` on with tab-separated text, as one step. Throws an Error if any is refused.
    void paste(const QModelIndex& corner, const QString& text, const std::function<bool(int column)>& isHidden);
    /// The same for cells by column.
    void fill(const QString& step, const std::map<int, Cells>& cells);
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
    void moveIndexesTo(const std::vector<Key>& keys);

    std::function<void(Project&, int)> m_grow;
    std::vector<Column> m_columns;
    Document* m_document;
    int m_rows = 0;
    std::vector<Key> m_keys;
    bool m_rearranging = false; ///< The rows and their records do not agree yet.
};

} // namespace daha
