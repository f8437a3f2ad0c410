#include "ui/widgets/record_table.h"

#include "core/io/tables/delimited.h"
#include "ui/rendering/wording.h"
#include "ui/widgets/prompts.h"

#include <QComboBox>
#include <QHeaderView>
#include <QLineEdit>
#include <QScrollBar>

namespace daha {

QWidget* RecordDelegate::createEditor(QWidget* parent, const QStyleOptionViewItem& option,
                                      const QModelIndex& index) const
{
    if (const QStringList& choices = qobject_cast<const RecordModel*>(index.model())->columns()[index.column()].choices;
        !choices.isEmpty()) {
        auto* box = new QComboBox(parent);
        box->addItems(choices);
        return box;
    }
    QWidget* editor = QStyledItemDelegate::createEditor(parent, option, index);
    if (auto* line = qobject_cast<QLineEdit*>(editor))
        line->setMaxLength(std::numeric_limits<int>::max()); // or a long note would be cut on opening
    return editor;
}

void RecordDelegate::setEditorData(QWidget* editor, const QModelIndex& index) const
{
    if (const auto* line = qobject_cast<QLineEdit*>(editor); !line || !line->isModified())
        QStyledItemDelegate::setEditorData(editor, index);
}

RecordTable::RecordTable(const QString& name, std::vector<RecordModel::Column> columns, Document* document)
    : m_model(new RecordModel(std::move(columns), document, this))
{
    setAccessibleName(name);
    setObjectName(name);
    setModel(m_model);
    setItemDelegate(new RecordDelegate(this));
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
    connect(&m_refit, &QTimer::timeout, this, [this] {
        if (isVisible() && wordWrap() && verticalScrollBarPolicy() != Qt::ScrollBarAlwaysOff) {
            fitTextColumns();
            fitVisibleRows();
        }
    });
    connect(verticalScrollBar(), &QScrollBar::valueChanged, &m_refit, qOverload<>(&QTimer::start));
    connect(m_model, &RecordModel::dataChanged, &m_refit, qOverload<>(&QTimer::start));
    connect(m_model, &RecordModel::refused, this, [this] { ++m_refusals; });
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

void RecordTable::fitTextColumns()
{
    constexpr int fewestLetters = 14;
    const int narrowest = fewestLetters * fontMetrics().horizontalAdvance(u'0');
    std::vector<int> textColumns;
    int spare = viewport()->width();
    for (int column = 0; column < m_model->columnCount(); ++column) {
        const bool isText = m_model->columns()[column].width == RecordModel::Width::Text && !isColumnHidden(column);
        spare -= isText ? narrowest : columnWidth(column);
        if (isText)
            textColumns.push_back(column);
    }
    const QHeaderView::ResizeMode mode = spare < 0 ? QHeaderView::Fixed : QHeaderView::Stretch;
    for (const int column : textColumns) {
        if (horizontalHeader()->sectionResizeMode(column) != mode)
            horizontalHeader()->setSectionResizeMode(column, mode);
        if (mode == QHeaderView::Fixed)
            setColumnWidth(column, narrowest);
    }
}

void RecordTable::fitVisibleRows()
{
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
            for (int column = range.left(); column <= range.right(); ++column) {
                if (!isColumnHidden(column))
                    text += delimitedField(m_model->columns()[column].text(row).toStdString()) + '\t';
            }
            if (!text.empty())
                text.back() = '\n';
        }
    }
    return toQt(text);
}

void RecordTable::fillDown()
{
    std::map<int, RecordModel::Cells> cells;
    for (const QItemSelectionRange& range : selectionModel()->selection()) {
        for (int column = range.left(); column <= range.right(); ++column) {
            const QString top = m_model->columns()[column].text(range.top());
            for (int row = range.top() + 1; row <= range.bottom(); ++row)
                cells[column].emplace_back(row, top);
        }
    }
    m_model->fill(tr("Fill Down"), cells);
}

QString RecordTable::findableText(int row) const
{
    QStringList texts;
    for (const RecordModel::Column& column : m_model->columns())
        texts << (column.width == RecordModel::Width::Number ? QString() : column.text(row));
    return texts.join(u'\n');
}

void RecordTable::showFound(int row)
{
    setCurrentIndex(m_model->index(row, std::max(0, currentIndex().column())));
    scrollTo(currentIndex(), PositionAtCenter);
}

bool RecordTable::commitTyping()
{
    const int refusalsBefore = m_refusals;
    if (QWidget* editor = state() == EditingState ? indexWidget(currentIndex()) : nullptr) {
        commitData(editor);
        closeEditor(editor, QAbstractItemDelegate::NoHint);
    }
    return m_refusals == refusalsBefore;
}

} // namespace daha
