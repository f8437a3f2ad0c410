#include "ui/dialogs/import_dialog.h"

#include "core/io/text/encoding.h"
#include "ui/rendering/wording.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/prompts.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QHeaderView>
#include <QLabel>
#include <QPlainTextEdit>
#include <QTableWidget>

namespace daha {
namespace {

constexpr int previewRows = 100;
constexpr int previewColumns = 60;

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
void setShown(QComboBox* choice, bool shown)
{
    choice->parentWidget()->setVisible(shown);
}

} // namespace

std::optional<Import> ImportDialog::read(QWidget* parent, const Reader& reader, const ReadOptions& options)
{
    return runWithProgress(parent, tr("Reading…"), [reader, options](const Worker::Channel& channel) {
        ReadContext context(options, channel.stop(), channel.progress());
        return reader(context);
    });
}

ImportDialog::ImportDialog(const QString& sourceName, Reader reader, Import first, QWidget* parent)
    : QDialog(parent), m_reader(std::move(reader)), m_import(std::move(first)), m_recognised(headingLabel()),
      m_sentence(plainLabel()), m_flip(new QCheckBox(tr("No, it is the other way round"))), m_table(new QTableWidget),
      m_warnings(new QPlainTextEdit), m_buttons(new QDialogButtonBox(QDialogButtonBox::Open | QDialogButtonBox::Cancel))
{
    setWindowTitle(tr("Open %1").arg(sourceName));
    m_recognised->setObjectName("recognised");
    m_sentence->setObjectName("sentence");
    m_table->setAccessibleName(tr("Preview"));
    m_table->setEditTriggers(QAbstractItemView::NoEditTriggers);
    m_table->setTabKeyNavigation(false);
    m_table->setWordWrap(false);
    m_table->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 6);
    m_warnings->setAccessibleName(tr("Warnings"));
    m_warnings->setReadOnly(true);
    m_warnings->setTabChangesFocus(true);
    m_warnings->setMaximumHeight(6 * fontMetrics().lineSpacing());
    setLayout(
        column({m_recognised, row({{m_sentence, 1}, m_flip}), {m_table, 1}, makeCorrections(), m_warnings, m_buttons}));
    resize(900, 560);

    connect(m_buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(m_buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(m_flip, &QCheckBox::toggled, this, [this](bool flipped) {
        m_options.transpose = flipped;
        transpose(m_import.project);
        showImport();
    });
    showImport();
    m_buttons->button(QDialogButtonBox::Open)->setFocus();
}

QComboBox* ImportDialog::makeChoice(const QString& name, const std::function<void(const QVariant&)>& choose)
{
    auto* choice = new QComboBox;
    choice->setAccessibleName(name);
    choice->setObjectName(name);
    choice->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    widgetOf(column({new QLabel(name), choice}))->layout()->setContentsMargins({});
    connect(choice, &QComboBox::activated, this, [this, choice, choose] {
        const ReadOptions before = m_options;
        choose(choice->currentData());
        if (auto import = read(this, m_reader, m_options))
            m_import = std::move(*import);
        else
            m_options = before;
        showImport();
    });
    return choice;
}

QWidget* ImportDialog::makeCorrections()
{
    m_sheet = makeChoice(tr("Sheet"), [this](const QVariant& sheet) {
        m_options = {m_options.transpose, sheet.toString().toStdString(), {}, Layout::Automatic, {}};
    });
    m_encoding = makeChoice(
        tr("Encoding"), [this](const QVariant& encoding) { m_options.encoding = encoding.toString().toStdString(); });
    m_layout = makeChoice(tr("Layout"), [this](const QVariant& layout) {
        m_options.layout = static_cast<Layout>(layout.toInt());
        m_options.columns.clear();
    });
    for (const Layout layout : {Layout::Matrix, Layout::TaskList, Layout::EdgeList})
        m_layout->addItem(nameOf(layout), static_cast<int>(layout));
    m_layout->setPlaceholderText(nameOf(Layout::Automatic));
    QBoxLayout* choices =
        row({{m_sheet->parentWidget(), 1}, {m_encoding->parentWidget(), 1}, {m_layout->parentWidget(), 1}});
    for (const auto& role : {std::pair(ListColumn::Id, tr("Id")),
                             {ListColumn::Name, tr("Activity")},
                             {ListColumn::Predecessors, tr("Needs")},
                             {ListColumn::Duration, tr("Duration")},
                             {ListColumn::Group, tr("Group")}}) {
        m_columns[role.first] = makeChoice(role.second, [this, column = role.first](const QVariant& chosen) {
            m_options.layout = m_import.recognition.layout;
            m_options.columns[column] = chosen.toInt();
        });
        choices->addWidget(m_columns[role.first]->parentWidget(), 1);
    }
    choices->setContentsMargins({});
    return widgetOf(choices);
}

void ImportDialog::showImport()
{
    const bool readable = m_import.error.empty();
    const QString kind =
        toQt(m_import.format) + (m_import.tables.empty() ? "" : ", " + nameOf(m_import.recognition.layout).toLower());
    m_recognised->setText(readable ? tr("%1: %2").arg(kind, displaySize(m_import.project)) : toQt(m_import.error));
    const QString sentence = readable ? oneLine(sampleSentence(m_import.project)).left(400) : "";
    m_sentence->setText(sentence.isEmpty() ? "" : tr("Is this right? “%1”").arg(sentence));
    m_flip->setVisible(!sentence.isEmpty());
    m_warnings->setPlainText(bulleted(m_import.warnings));
    m_warnings->setVisible(!m_import.warnings.empty());
    m_buttons->button(QDialogButtonBox::Open)->setEnabled(readable);
    showTable();
    showChoices();
}

void ImportDialog::showTable()
{
    // A format that is no table is previewed as the list of tasks that it became.
    const Project& project = m_import.project;
    std::vector<Row> tasks;
    for (int position = 0; m_import.tables.empty() && position < std::min(project.size(), previewRows); ++position) {
        const Activity& activity = project.at(position);
        std::vector<std::string> needs;
        for (const Dependency& dependency : project.dependencies.row(project.order[position]))
            needs.push_back(project.nameOf(dependency.supplier));
        Row& task = tasks.emplace_back(position + 1);
        for (const std::string& cell :
             {activity.id, activity.name, activity.group, activity.duration ? formatEstimate(*activity.duration) : "",
              joined(needs, "; ")})
            task.set(task.width(), cell);
    }
    const std::vector<Row>& rows = m_import.tables.empty() ? tasks : m_import.tables[m_import.recognition.table].rows;

    m_table->clear();
    m_table->setRowCount(std::min(countOf(rows), previewRows));
    m_table->setColumnCount(
        std::min(m_import.tables.empty() ? 5 : m_import.tables[m_import.recognition.table].width(), previewColumns));
    QStringList headings{tr("Id"), tr("Activity"), tr("Group"), tr("Days"), tr("Needs")};
    if (!m_import.tables.empty())
        headings.clear();
    while (headings.size() < m_table->columnCount())
        headings << toQt(columnLetters(countOf(headings)));
    m_table->setHorizontalHeaderLabels(headings);
    for (int i = 0; i < m_table->rowCount(); ++i) {
        m_table->setVerticalHeaderItem(i, new QTableWidgetItem(QString::number(rows[i].number())));
        for (int j = 0; j < m_table->columnCount(); ++j)
            m_table->setItem(i, j, new QTableWidgetItem(oneLine(rows[i].cell(j)).left(200)));
    }
    m_table->resizeColumnsToContents();
    for (int j = 0; j < m_table->columnCount(); ++j)
        m_table->setColumnWidth(
            j, std::min(m_table->columnWidth(j), j > 0 && m_import.recognition.layout == Layout::Matrix ? 90 : 320));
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

    for (const auto& [role, choice] : m_columns) {
        choice->clear();
        choice->addItem(tr("None"), noColumn);
        for (int column = 0; column < m_table->columnCount(); ++column)
            choice->addItem(tr("Column %1").arg(toQt(columnLetters(column))), column);
        const ListColumns& used = m_import.recognition.columns;
        choice->setCurrentIndex(used.contains(role) ? std::max(0, choice->findData(used.at(role))) : 0);
        setShown(choice,
                 layout == Layout::TaskList
                     || (layout == Layout::EdgeList && (role == ListColumn::Name || role == ListColumn::Predecessors)));
    }
}

} // namespace daha
