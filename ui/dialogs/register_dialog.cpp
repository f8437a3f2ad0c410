#include "ui/dialogs/register_dialog.h"

#include "ui/rendering/wording.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/prompts.h"

#include <QDialogButtonBox>
#include <QHeaderView>
#include <QLabel>
#include <QPlainTextEdit>
#include <QTableWidget>

#include <algorithm>

namespace daha {
namespace {

QTableWidget* tableOfChanges(const Project& project, const std::vector<RegisterChange>& changes)
{
    const QStringList headings{Ui::tr("Activity"), Ui::tr("Assumes"), Ui::tr("Column"), Ui::tr("In the plan"),
                               Ui::tr("In the file")};
    const QStringList labels = labelsOf(project, Outline(project));
    auto* table = new QTableWidget(countOf(changes), countOf(headings));
    table->setObjectName("register changes");
    table->setAccessibleName(Ui::tr("Changes"));
    table->setHorizontalHeaderLabels(headings);
    table->horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
    table->verticalHeader()->hide();
    table->verticalHeader()->setDefaultSectionSize(2 * table->fontMetrics().lineSpacing() + 6);
    table->setEditTriggers(QAbstractItemView::NoEditTriggers);
    table->setTabKeyNavigation(false);
    for (int row = 0; const RegisterChange& change : changes) {
        const QStringList texts{labels[change.consumer], labels[change.supplier], toQt(Text::tr(labelOf(change.field))),
                                oneLine(change.before), oneLine(change.after)};
        for (int column = 0; const QString& text : texts) {
            auto* item = new QTableWidgetItem(text);
            item->setToolTip(plainTooltip(text.left(3000)));
            table->setItem(row, column++, item);
        }
        table->item(row++, 0)->setCheckState(change.isStale ? Qt::Unchecked : Qt::Checked);
    }
    return table;
}

QString describeReturn(const ReturnedRegister& returned)
{
    QString text = Ui::tr("Rows that match this plan: %L1.").arg(returned.matchedRows) + u' '
                   + (returned.changes.empty() ? Ui::tr("They change nothing.")
                                               : Ui::tr("Cells that differ: %L1.").arg(returned.changes.size()));
    if (std::ranges::any_of(returned.changes, &RegisterChange::isStale))
        text +=
            u' ' + Ui::tr("Those without a tick are as they were exported, and it is the plan that has changed since.");
    return text;
}

} // namespace

int reviewReturnedRegister(QWidget* parent, Document& document, const ReturnedRegister& returned)
{
    QDialog dialog(parent);
    dialog.setWindowTitle(Ui::tr("Read the Register Back"));
    QTableWidget* table = tableOfChanges(document.project(), returned.changes);
    auto* problems = new QPlainTextEdit(bulleted(returned.problems));
    problems->setObjectName("register problems");
    problems->setAccessibleName(Ui::tr("Left out"));
    problems->setReadOnly(true);
    auto* buttons = new QDialogButtonBox(returned.changes.empty() ? QDialogButtonBox::Close : QDialogButtonBox::Cancel);
    dialog.setLayout(column({plainLabel(describeReturn(returned)), {table, 3}, {problems, 1}, buttons}));
    if (!returned.changes.empty())
        buttons->addButton(Ui::tr("Apply"), QDialogButtonBox::AcceptRole)->setDefault(true);
    table->setHidden(returned.changes.empty());
    problems->setHidden(returned.problems.empty());
    table->setFocus();
    resizeWithinScreen(dialog, returned.changes.empty() ? QSize(600, 0) : QSize(860, 480));
    QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    if (dialog.exec() != QDialog::Accepted)
        return 0;

    std::vector<RegisterChange> ticked;
    for (int row = 0; row < table->rowCount(); ++row) {
        if (table->item(row, 0)->checkState() == Qt::Checked)
            ticked.push_back(returned.changes[row]);
    }
    document.edit(Ui::tr("Read Register Back"), [&](Project& project) { applyChanges(project, ticked); });
    return countOf(ticked);
}

} // namespace daha
