#include "ui/dialogs/update_dialog.h"

#include "ui/export/update_wording.h"
#include "ui/rendering/wording.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/prompts.h"
#include "ui/widgets/record_table.h"

#include <QDialogButtonBox>
#include <QLabel>
#include <QListWidget>
#include <QPlainTextEdit>
#include <QPushButton>

#include <algorithm>

namespace daha {
namespace {

QDialogButtonBox* buttonsClosing(QDialog& dialog)
{
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    return buttons;
}

} // namespace

UpdateDialog::UpdateDialog(QWidget* parent, const QString& fileName, Update update,
                           const std::vector<std::string>& remarks, Redo redo)
    : QDialog(parent), m_update(std::move(update)), m_redo(std::move(redo)), m_summary(plainLabel()),
      m_questions(new QListWidget),
      m_changes(new RecordTable(
          tr("Changes"),
          {{tr("Change"), RecordModel::Width::Fitted, [this](int row) { return labelOf(m_update.changes[row].kind); }},
           {tr("Of"), RecordModel::Width::Text, [this](int row) { return oneLine(m_update.changes[row].subject); }},
           {tr("Detail"), RecordModel::Width::Text,
            [this](int row) { return oneLine(m_update.changes[row].detail); }}}))
{
    setWindowTitle(tr("Update From %1").arg(oneLine(fileName.toStdString())));
    m_summary->setObjectName("update summary");
    m_questions->setObjectName("update questions");
    m_questions->setAccessibleName(tr("Tasks whose match is in doubt; a tick means yes"));
    m_questions->setWordWrap(true);
    QDialogButtonBox* buttons = buttonsClosing(*this);
    m_accept = buttons->addButton(QString(), QDialogButtonBox::AcceptRole);
    QPushButton* notes = button(tr("Notes on the File: %L1").arg(remarks.size()), this,
                                [this, remarks] { showList(this, tr("Notes on the File"), remarks); });
    notes->setAutoDefault(false);
    setLayout(column({m_summary, {m_questions, 1}, {m_changes, 3}, row({notes, {buttons, 1}})}));
    notes->setHidden(remarks.empty());
    resizeWithinScreen(*this, {900, 540});
    connect(m_questions, &QListWidget::itemChanged, this, &UpdateDialog::takeAnswers, Qt::QueuedConnection);
    present();
}

void UpdateDialog::present()
{
    const QSignalBlocker quiet(m_questions);
    for (const auto& [pair, question] : m_update.doubts) {
        if (std::ranges::count(m_asked, pair) > 0)
            continue;
        m_asked.push_back(pair);
        m_questions->addItem(oneLine(question));
        m_questions->item(m_questions->count() - 1)->setCheckState(Qt::Checked);
    }
    m_questions->setHidden(m_asked.empty());
    QStringList sentences{toQt(m_update.warning), describeUpdate(m_update),
                          m_asked.empty() ? QString() : tr("Take the tick off wherever the answer is no.")};
    m_summary->setText(sentences.join(u' ').trimmed());
    m_changes->setRowCount(countOf(m_update.changes));
    m_accept->setText(m_update.warning.empty() ? tr("Update") : tr("Update Anyway"));
    m_accept->setAutoDefault(m_update.warning.empty());
    m_accept->setDefault(m_update.warning.empty());
}

void UpdateDialog::takeAnswers()
{
    std::set<TaskPair> denied;
    for (int row = 0; row < m_questions->count(); ++row) {
        if (m_questions->item(row)->checkState() != Qt::Checked)
            denied.insert(m_asked[row]);
    }
    std::optional<Update> redone = m_redo(denied);
    if (!redone) { // the ticks would no longer say what the list does
        reject();
        return;
    }
    m_changes->setRowCount(0);
    m_update = std::move(*redone);
    present();
}

bool confirmWriteBack(QWidget* parent, const QString& fileName, const WrittenBack& written)
{
    QDialog dialog(parent);
    dialog.setWindowTitle(Ui::tr("Write the Changes Back"));
    const QString name = oneLine(fileName.toStdString());
    QStringList sentences{written.changes.empty()
                              ? Ui::tr("“%1” will be a copy of your own file, with no change.").arg(name)
                              : Ui::tr("“%1” will be your own file, with these changes and no others.").arg(name)};
    auto* list = new QPlainTextEdit(bulleted(written.changes));
    list->setObjectName("changes written back");
    list->setAccessibleName(Ui::tr("Changes"));
    list->setReadOnly(true);
    for (const std::string& caveat : std::span(written.caveats).first(std::min<std::size_t>(written.caveats.size(), 3)))
        sentences << oneLine(caveat);
    QDialogButtonBox* buttons = buttonsClosing(dialog);
    dialog.setLayout(column({plainLabel(sentences.join(u' ')), {list, 1}, buttons}));
    buttons->addButton(Ui::tr("Write"), QDialogButtonBox::AcceptRole)->setDefault(true);
    list->setHidden(written.changes.empty());
    resizeWithinScreen(dialog, written.changes.empty() ? QSize(520, 0) : QSize(720, 420));
    return dialog.exec() == QDialog::Accepted;
}

} // namespace daha
