#pragma once

#include "ui/pages/task_sheet_columns.h"
#include "ui/widgets/record_table.h"

namespace daha {

/// The outline as a sheet to type into, with the keys of a scheduler or a spreadsheet. The edits throw an Error if
/// they are not allowed.
class TaskSheet : public RecordTable
{
    Q_OBJECT

public:
    /// `rows` must outlive the sheet.
    TaskSheet(Document& document, const std::optional<SheetRows>& rows);

    /// Follows a change of `rows`.
    void showRows();
    void showTask(Uid task);
    void insertTask();
    void deleteTasks();
    void indent();
    void outdent();
    /// The task in the current row; empty for the blank one.
    [[nodiscard]] std::optional<Uid> currentTask() const;

protected:
    void keyPressEvent(QKeyEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void closeEditor(QWidget* editor, QAbstractItemDelegate::EndEditHint hint) override;
    void commitData(QWidget* editor) override;
    QModelIndex moveCursor(CursorAction action, Qt::KeyboardModifiers modifiers) override;

private:
    /// Without the blank row.
    [[nodiscard]] Range selectedRows() const;
    void clearCells();
    void moveDown();

    Document& m_document;
    const std::optional<SheetRows>& m_rows;
    std::optional<int> m_homeColumn; ///< Where a run of Tabs began, and so where Enter returns to.
    bool m_wasRefused = false;
};

} // namespace daha
