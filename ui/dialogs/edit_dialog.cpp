#include "ui/dialogs/edit_dialog.h"

#include "ui/widgets/layouts.h"
#include "ui/widgets/prompts.h"

#include <QDialogButtonBox>
#include <QHeaderView>
#include <QLineEdit>

namespace daha {

bool runEditDialog(QWidget* parent, Document& document, const QString& title, QLayout* content, QSize size,
                   const std::function<void(Project&)>& change)
{
    QDialog dialog(parent);
    dialog.setWindowTitle(title);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    dialog.setLayout(column({{scrollingIfCramped(widgetOf(content)), 1}, buttons}));
    content->setContentsMargins({});
    for (QPushButton* other : content->parentWidget()->findChildren<QPushButton*>())
        other->setAutoDefault(false);
    const int roomForButtonsAndMargins = 3 * buttons->sizeHint().height();
    resizeWithinScreen(dialog,
                       size.expandedTo({0, content->parentWidget()->sizeHint().height() + roomForButtonsAndMargins}));
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, [&] {
        if (attempt(&dialog, [&] { document.edit(title, change); }))
            dialog.accept();
    });
    return dialog.exec() == QDialog::Accepted;
}

QLineEdit* dateEdit(const QString& name, std::optional<Moment> moment, BareDate bare)
{
    auto* line = new QLineEdit(textOf(moment, bare));
    line->setObjectName(name);
    line->setAccessibleName(name);
    line->setPlaceholderText(TextTable::tr("yyyy-mm-dd"));
    return line;
}

TextTable::TextTable(const QString& name, const QStringList& headings) : QTableWidget(1, countOf(headings))
{
    setObjectName(name);
    setAccessibleName(name);
    setHorizontalHeaderLabels(headings);
    horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
    verticalHeader()->hide();
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 6);
    connect(this, &QTableWidget::cellChanged, this, [this](int row) {
        if (row == rowCount() - 1)
            setRowCount(row + 2);
    });
}

void TextTable::setTexts(const std::vector<QStringList>& rows)
{
    clearContents();
    setRowCount(countOf(rows) + 1);
    for (int row = 0; row < countOf(rows); ++row) {
        for (int column = 0; column < countOf(rows[row]); ++column)
            setItem(row, column, new QTableWidgetItem(rows[row][column]));
    }
}

std::vector<QStringList> TextTable::texts()
{
    if (QWidget* editor = state() == EditingState ? indexWidget(currentIndex()) : nullptr)
        commitData(editor);
    std::vector<QStringList> rows(rowCount() - 1);
    for (int row = 0; row < countOf(rows); ++row) {
        for (int column = 0; column < columnCount(); ++column)
            rows[row] << (item(row, column) ? item(row, column)->text().trimmed() : QString());
    }
    return rows;
}

} // namespace daha
