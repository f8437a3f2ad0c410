#include "ui/dialogs/import_dialog.h"

#include "core/io/text/encoding.h"
#include "core/model/links.h"
#include "core/model/workflow.h"
#include "ui/dialogs/import_table.h"
#include "ui/rendering/wording.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/prompts.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QLabel>
#include <QPlainTextEdit>
#include <QSettings>
#include <QSpinBox>

namespace daha {
namespace {

const QString directionKey = "import/columnNeedsRow";

QString nameOf(Layout layout)
{
    switch (layout) {
    case Layout::Matrix:
        return ImportDialog::tr("Matrix");
    case Layout::TaskList:
        return ImportDialog::tr("Task list");
    case Layout::EdgeList:
        return ImportDialog::tr("From–to list");
    case Layout::Automatic:
        break;
    }
    return ImportDialog::tr("Not recognised");
}

/// A choice and its label come and go together.
void setShown(QWidget* choice, bool shown)
{
    choice->parentWidget()->setVisible(shown);
}

void giveLabel(QWidget* choice, const QString& name)
{
    choice->setAccessibleName(name);
    choice->setObjectName(name);
    widgetOf(row({new QLabel(name), {choice, 1}}))->layout()->setContentsMargins({});
}

/// The command's flags mean nothing in the window.
QString withoutFlags(const QString& message)
{
    static const QRegularExpression flag(R"( \(--[a-z-]+\))");
    return QString(message).remove(flag);
}

} // namespace

std::optional<Opened> ImportDialog::read(QWidget* parent, const Reader& reader, const ReadOptions& options)
{
    return runWithProgress(parent, tr("Reading…"), [reader, options](const Worker::Channel& channel) {
        ReadContext context(options, channel.stop(), channel.progress());
        return reader(context);
    });
}

ImportDialog::ImportDialog(const QString& sourceName, Reader reader, Opened first, QWidget* parent)
    : QDialog(parent), m_reader(std::move(reader)), m_import(std::move(first)), m_recognised(headingLabel()),
      m_sentence(plainLabel()), m_flip(new QCheckBox(tr("No, it is the other way round"))), m_table(new ImportTable),
      m_warnings(new QPlainTextEdit), m_buttons(new QDialogButtonBox(QDialogButtonBox::Open | QDialogButtonBox::Cancel))
{
    setWindowTitle(tr("Open %1").arg(sourceName));
    m_recognised->setObjectName("recognised");
    m_sentence->setObjectName("sentence");
    m_warnings->setObjectName("warnings");
    m_warnings->setAccessibleName(tr("Warnings"));
    m_warnings->setReadOnly(true);
    m_warnings->setTabChangesFocus(true);
    m_warnings->setMaximumHeight(5 * fontMetrics().lineSpacing());
    setLayout(
        column({m_recognised, row({{m_sentence, 1}, m_flip}), {m_table, 1}, makeCorrections(), m_warnings, m_buttons}));
    resizeWithinScreen(*this, {900, 560});

    connect(m_buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(m_buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(m_flip, &QCheckBox::toggled, this, [this](bool flipped) {
        m_options.transpose = flipped;
        transpose(m_import.project);
        showImport();
    });
    connect(m_table, &ImportTable::roleChosen, this, &ImportDialog::chooseRole, Qt::QueuedConnection);
    showImport();
    if (m_import.error.empty() && m_import.recognition.layout == Layout::Matrix)
        m_flip->setChecked(QSettings().value(directionKey).toBool());
    m_buttons->button(QDialogButtonBox::Open)->setFocus();
}

void ImportDialog::accept()
{
    if (m_import.recognition.layout == Layout::Matrix)
        QSettings().setValue(directionKey, m_flip->isChecked());
    QDialog::accept();
}

void ImportDialog::correct(const std::function<void()>& change)
{
    const ReadOptions before = m_options;
    change();
    if (auto import = read(this, m_reader, m_options))
        m_import = std::move(*import);
    else
        m_options = before;
    showImport();
}

void ImportDialog::chooseRole(int column, ColumnRole role)
{
    correct([&] {
        const Recognition& recognition = m_import.recognition;
        m_options.layout = recognition.layout == Layout::EdgeList ? Layout::EdgeList : Layout::TaskList;
        m_options.sheet = m_import.tables[recognition.table].name;
        m_options.headingRow = recognition.headingRow;
        if (!mayRepeat(role) || m_options.layout == Layout::EdgeList)
            std::erase_if(m_options.roles,
                          [&](const auto& choice) { return choice.second == role && role != ColumnRole::Unused; });
        m_options.roles[column] = role;
    });
}

QComboBox* ImportDialog::makeChoice(const QString& name, const std::function<void(const QVariant&)>& choose)
{
    auto* choice = new QComboBox;
    giveLabel(choice, name);
    choice->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    connect(choice, &QComboBox::activated, this,
            [this, choice, choose] { correct([&] { choose(choice->currentData()); }); });
    return choice;
}

QSpinBox* ImportDialog::makeRowChoice(const QString& name, std::optional<int> ReadOptions::* option)
{
    auto* choice = new QSpinBox;
    giveLabel(choice, name);
    choice->setKeyboardTracking(false);
    connect(
        choice, &QSpinBox::valueChanged, this,
        [this, option](int number) { correct([&] { m_options.*option = number; }); }, Qt::QueuedConnection);
    return choice;
}

QWidget* ImportDialog::makeCorrections()
{
    m_sheet = makeChoice(tr("Sheet"), [this](const QVariant& sheet) {
        m_options = {m_options.transpose, sheet.toString().toStdString()};
    });
    m_encoding = makeChoice(
        tr("Encoding"), [this](const QVariant& encoding) { m_options.encoding = encoding.toString().toStdString(); });
    m_layout = makeChoice(tr("Layout"), [this](const QVariant& layout) {
        m_options.layout = static_cast<Layout>(layout.toInt());
        m_options.roles.clear();
    });
    for (const Layout layout : {Layout::Matrix, Layout::TaskList, Layout::EdgeList})
        m_layout->addItem(nameOf(layout), static_cast<int>(layout));
    m_layout->setPlaceholderText(nameOf(Layout::Automatic));
    m_headingRow = makeRowChoice(tr("Heading row"), &ReadOptions::headingRow);
    m_headingRow->setSpecialValueText(tr("None"));
    m_lastRow = makeRowChoice(tr("Last row"), &ReadOptions::lastRow);
    QBoxLayout* choices = row({{m_sheet->parentWidget(), 1},
                               {m_encoding->parentWidget(), 1},
                               {m_layout->parentWidget(), 1},
                               m_headingRow->parentWidget(),
                               m_lastRow->parentWidget()});
    choices->setContentsMargins({});
    return widgetOf(choices);
}

void ImportDialog::showImport()
{
    constexpr int longestMessage = 400;
    const bool readable = m_import.error.empty();
    const QString kind =
        toQt(m_import.format) + (m_import.tables.empty() ? "" : ", " + nameOf(m_import.recognition.layout).toLower());
    const bool isInDoubt = readable && !m_import.questions.empty();
    m_recognised->setText(
        readable && !isInDoubt
            ? tr("%1: %2").arg(kind, displaySize(m_import.project))
            : withoutFlags(toQt(readable ? m_import.questions.front() : m_import.error)).left(longestMessage));
    m_buttons->button(QDialogButtonBox::Open)->setText(isInDoubt ? tr("Open Anyway") : tr("Open"));
    showDirection();
    std::vector<std::string> remarks = m_import.warnings;
    std::ranges::copy(m_import.dateCheck().allDifferences(), std::back_inserter(remarks));
    m_warnings->setPlainText(withoutFlags(bulleted(remarks)));
    m_warnings->setVisible(!remarks.empty());
    m_buttons->button(QDialogButtonBox::Open)->setEnabled(readable);
    m_table->present(m_import);
    showChoices();
}

void ImportDialog::showDirection()
{
    constexpr int longestSentence = 200;
    constexpr int farLess = 3;
    const Project& project = m_import.project;
    const bool mayBeTurned = m_import.error.empty() && m_import.mayBeTurned;
    const std::string sample = mayBeTurned ? sampleSentence(project) : "";
    QStringList sentences;
    if (!m_import.error.empty())
        sentences << tr("Say below how the table is laid out, and what its columns hold.");
    else if (!m_import.questions.empty())
        sentences << tr("Check the role above each column, and the first and last rows.");
    if (!sample.empty())
        sentences << tr("Is this right? “%1”").arg(shortened(sample, longestSentence));
    if (m_import.recognition.layout == Layout::Matrix && !sample.empty()) {
        const int late = countAssumptions(project, project.order);
        if (const int turned = project.matrix().singles().size() - late; late >= farLess * (turned + 1))
            sentences << Ui::plural(
                             "Read this way, %n of the marks are feedback; the other way round, only %L1 would be.",
                             "Read this way, %n of the marks is feedback; the other way round, only %L1 would be.",
                             late)
                             .arg(turned);
    }
    sentences << toQt(m_import.dateCheck().summary());
    m_sentence->setText(sentences.join(u' ').trimmed());
    m_flip->setVisible(!sample.empty());
}

void ImportDialog::showChoices()
{
    m_sheet->clear();
    for (const Table& table : m_import.tables)
        m_sheet->addItem(oneLine(table.name), toQt(table.name));
    m_sheet->setCurrentIndex(m_import.recognition.table);
    setShown(m_sheet, m_import.tables.size() > 1);

    m_encoding->clear();
    std::vector<std::string> encodings = commonEncodings();
    std::erase(encodings, m_import.encoding);
    encodings.insert(encodings.begin(), m_import.encoding);
    for (const std::string& encoding : encodings)
        m_encoding->addItem(toQt(encoding), toQt(encoding));
    setShown(m_encoding, !m_import.encoding.empty());

    const Layout layout = m_options.layout != Layout::Automatic ? m_options.layout : m_import.recognition.layout;
    m_layout->setCurrentIndex(m_layout->findData(static_cast<int>(layout)));
    setShown(m_layout, !m_import.tables.empty());

    const std::vector<Row>* rows =
        m_import.tables.empty() ? nullptr : &m_import.tables[m_import.recognition.table].rows;
    const int end = rows && !rows->empty() ? rows->back().number() : 0;
    const int last = m_import.recognition.lastRow > 0 ? m_import.recognition.lastRow : end;
    for (const auto& [choice, number] :
         {std::pair(m_headingRow, m_options.headingRow.value_or(m_import.recognition.headingRow)),
          {m_lastRow, m_options.lastRow.value_or(last)}}) {
        const QSignalBlocker quiet(choice);
        choice->setRange(0, end);
        choice->setValue(number);
        setShown(choice, end > 0);
    }
}

} // namespace daha
