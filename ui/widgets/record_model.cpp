#include "ui/widgets/record_model.h"

#include "core/io/tables/delimited.h"
#include "ui/rendering/wording.h"

#include <QScopedValueRollback>

#include <unordered_map>

namespace daha {

RecordModel::RecordModel(std::vector<Column> columns, Document* document, QObject* parent)
    : QAbstractTableModel(parent), m_columns(std::move(columns)), m_document(document)
{
}

void RecordModel::setRowCount(int rows)
{
    if (rows != m_rows) {
        beginResetModel();
        m_rows = rows;
        m_keys.clear();
        endResetModel();
    } else if (rows > 0) {
        emit dataChanged(index(0, 0), index(rows - 1, columnCount() - 1));
    }
}

void RecordModel::setRows(std::vector<Key> keys)
{
    if (keys != m_keys) {
        const QScopedValueRollback rearranging(m_rearranging, true);
        const int rows = countOf(keys);
        if (rows > m_rows) {
            beginInsertRows({}, m_rows, rows - 1);
            m_rows = rows;
            endInsertRows();
        }
        moveIndexesTo(keys);
        m_keys = std::move(keys);
        if (rows < m_rows) {
            beginRemoveRows({}, rows, m_rows - 1);
            m_rows = rows;
            endRemoveRows();
        }
    }
    setRowCount(countOf(m_keys));
}

void RecordModel::moveIndexesTo(const std::vector<Key>& keys)
{
    emit layoutAboutToBeChanged({}, VerticalSortHint);
    const QModelIndexList before = persistentIndexList();
    const auto keyAt = [&](const QModelIndex& old) { return old.row() < countOf(m_keys) ? m_keys[old.row()] : -1; };
    std::unordered_map<Key, int> rowOf;
    for (const QModelIndex& old : before)
        rowOf[keyAt(old)] = -1;
    for (int row = 0; row < countOf(keys) && !rowOf.empty(); ++row) {
        if (const auto wanted = rowOf.find(keys[row]); wanted != rowOf.end())
            wanted->second = row;
    }
    QModelIndexList after;
    for (const QModelIndex& old : before)
        after << index(rowOf[keyAt(old)], old.column());
    changePersistentIndexList(before, after);
    emit layoutChanged({}, VerticalSortHint);
}

void RecordModel::paste(const QModelIndex& corner, const QString& text, const std::function<bool(int)>& isHidden)
{
    if (!m_document || !corner.isValid())
        return;
    ReadContext context;
    const Table table = readDelimited(text.toStdString(), '\t', context);
    std::vector<int> columns = identityOrder(columnCount());
    std::erase_if(columns, [&](int column) { return column < corner.column() || isHidden(column); });
    std::map<int, Cells> cells;
    for (int line = 0; const Row& row : table.rows) {
        // Blank lines would only add tasks without names.
        const int target = corner.row() + (m_grow && corner.row() + row.number() >= m_rows ? line : row.number() - 1);
        line = target - corner.row() + 1;
        if ((target >= m_rows && !m_grow) || row.width() > countOf(columns))
            throw Error(Text::tr("The pasted cells do not fit in the table from here."));
        for (int column = 0; column < row.width(); ++column)
            cells[columns[column]].emplace_back(target, toQt(row.cell(column)));
    }
    fill(tr("Paste"), cells);
}

void RecordModel::fill(const QString& step, const std::map<int, Cells>& cells)
{
    int lastRow = 0;
    for (const auto& [column, texts] : cells)
        lastRow = std::max(lastRow, std::ranges::max(texts).first);
    m_document->edit(step, [&](Project& project) {
        if (m_grow && lastRow >= m_rows - 1)
            m_grow(project, lastRow - m_rows + 2);
        for (const auto& [column, texts] : cells) {
            for (const auto& [row, text] : m_columns[column].edit ? texts : Cells())
                m_columns[column].edit(project, row, text);
        }
        for (const auto& [column, texts] : cells) {
            if (m_columns[column].editTogether)
                m_columns[column].editTogether(project, texts);
        }
    });
}

int RecordModel::rowCount(const QModelIndex& parent) const
{
    return parent.isValid() ? 0 : m_rows;
}

int RecordModel::columnCount(const QModelIndex& parent) const
{
    return parent.isValid() ? 0 : countOf(m_columns);
}

QVariant RecordModel::data(const QModelIndex& index, int role) const
{
    if (!index.isValid() || m_rearranging)
        return {};
    const Column& column = m_columns[index.column()];
    if (role == Qt::DisplayRole || role == Qt::EditRole)
        return column.text(index.row());
    if (role == Qt::ToolTipRole)
        return plainTooltip((column.tooltip ? column.tooltip : column.text)(index.row()).left(3000));
    if (role == Qt::TextAlignmentRole && column.width == Width::Number)
        return static_cast<int>(Qt::AlignRight | Qt::AlignVCenter);
    return {};
}

QVariant RecordModel::headerData(int section, Qt::Orientation orientation, int role) const
{
    if (orientation == Qt::Vertical || section < 0 || section >= columnCount())
        return QAbstractTableModel::headerData(section, orientation, role);
    if (role == Qt::DisplayRole)
        return m_columns[section].title;
    return role == Qt::ToolTipRole ? plainTooltip(m_columns[section].help) : QVariant();
}

Qt::ItemFlags RecordModel::flags(const QModelIndex& index) const
{
    return QAbstractTableModel::flags(index)
           | (index.isValid() && m_columns[index.column()].isEditable() ? Qt::ItemIsEditable : Qt::NoItemFlags);
}

bool RecordModel::setData(const QModelIndex& index, const QVariant& value, int role)
{
    if (role != Qt::EditRole || m_rearranging || !flags(index).testFlag(Qt::ItemIsEditable))
        return false;
    try {
        if (value != data(index, role))
            fill(tr("Edit %1").arg(m_columns[index.column()].title),
                 {{index.column(), {{index.row(), value.toString()}}}});
        return true;
    } catch (const Error& error) {
        emit refused(QString::fromUtf8(error.what()));
    } catch (const std::bad_alloc&) {
        emit refused(outOfMemory());
    }
    return false;
}

} // namespace daha
