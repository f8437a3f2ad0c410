#include "ui/widgets/record_table.h"

#include "core/io/tables/delimited.h"
#include "ui/rendering/wording.h"
#include "ui/widgets/prompts.h"

#include <QHeaderView>
#include <QScrollBar>

namespace daha {

RecordModel::RecordModel(std::vector<Column> columns, QObject* parent)
    : QAbstractTableModel(parent), m_columns(std::move(columns))
{
}

void RecordModel::setRowCount(int rows)
{
    if (rows != m_rows) {
        beginResetModel();
        m_rows = rows;
        endResetModel();
    } else if (rows > 0) {
        emit dataChanged(index(0, 0), index(rows - 1, columnCount() - 1));
    }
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
    if (!index.isValid())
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
           | (index.isValid() && m_columns[index.column()].edit ? Qt::ItemIsEditable : Qt::NoItemFlags);
}

bool RecordModel::setData(const QModelIndex& index, const QVariant& value, int role)
{
    if (role != Qt::EditRole || !flags(index).testFlag(Qt::ItemIsEditable))
        return false;
    try {
        if (value != data(index, role))
            m_columns[index.column()].edit(index.row(), value.toString());
        return true;
    } catch (const Error& error) {
        emit refused(QString::fromUtf8(error.what()));
        return false;
    }
}

RecordTable::RecordTable(const QString& name, std::vector<RecordModel::Column> columns)
    : m_model(new RecordModel(std::move(columns), this))
{
    setAccessibleName(name);
    setObjectName(name);
    setModel(m_model);
    setVerticalScrollMode(ScrollPerPixel);
    setAlternatingRowColors(true);
    setTabKeyNavigation(false);
    setSelectionMode(ContiguousSelection);
    verticalHeader()->hide();
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 6);
    verticalHeader()->setMinimumSectionSize(verticalHeader()->defaultSectionSize());
    verticalHeader()->setMaximumSectionSize(5 * fontMetrics().lineSpacing() + 6);
    horizontalHeader()->setHighlightSections(false);
    horizontalHeader()->setResizeContentsPrecision(30);
    for (int i = 0; i < m_model->columnCount(); ++i) {
        const RecordModel::Column& column = m_model->columns()[i];
        if (column.width == RecordModel::Width::Word)
            setColumnWidth(i, std::max(13 * fontMetrics().horizontalAdvance(u'0'),
                                       fontMetrics().horizontalAdvance(column.title) + 16));
        else
            horizontalHeader()->setSectionResizeMode(
                i, column.width == RecordModel::Width::Text ? QHeaderView::Stretch : QHeaderView::ResizeToContents);
    }
    m_refit.setSingleShot(true);
    connect(&m_refit, &QTimer::timeout, this, &RecordTable::fitVisibleRows);
    connect(verticalScrollBar(), &QScrollBar::valueChanged, &m_refit, qOverload<>(&QTimer::start));
    connect(m_model, &RecordModel::dataChanged, &m_refit, qOverload<>(&QTimer::start));
    // Queued, so that the editor has closed before the message takes the focus.
    connect(
        m_model, &RecordModel::refused, this, [this](const QString& message) { showError(this, message); },
        Qt::QueuedConnection);
}

void RecordTable::updateGeometries()
{
    QTableView::updateGeometries();
    m_refit.start();
}

void RecordTable::fitVisibleRows()
{
    if (!isVisible() || verticalScrollBarPolicy() == Qt::ScrollBarAlwaysOff)
        return;
    for (int row = rowAt(0); row >= 0 && row < m_model->rowCount() && rowViewportPosition(row) < viewport()->height();
         ++row)
        setRowHeight(row, sizeHintForRow(row));
}

void RecordTable::fitHeight()
{
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setFixedHeight(horizontalHeader()->sizeHint().height() + verticalHeader()->length() + 2 * frameWidth());
}

QString RecordTable::selectedText() const
{
    std::string text;
    for (const QItemSelectionRange& range : selectionModel()->selection()) {
        for (int row = range.top(); row <= range.bottom(); ++row) {
            for (int column = range.left(); column <= range.right(); ++column)
                text += delimitedField(m_model->columns()[column].text(row).toStdString())
                        + (column < range.right() ? '\t' : '\n');
        }
    }
    return toQt(text);
}

void RecordTable::paste(const QString& text)
{
    const QModelIndex corner = currentIndex();
    ReadContext context;
    const Table table = readDelimited(text.toStdString(), '\t', context);
    for (const Row& row : table.rows) {
        for (int column = 0; column < row.width() && corner.isValid(); ++column) {
            const QModelIndex target = m_model->index(corner.row() + row.number() - 1, corner.column() + column);
            if (!target.isValid())
                throw Error(Text::tr("The pasted cells do not fit in the table from here."));
            if (const auto& edit = m_model->columns()[target.column()].edit)
                edit(target.row(), toQt(row.cell(column)));
        }
    }
}

} // namespace daha
