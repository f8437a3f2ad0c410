#include "ui/dialogs/export_dialog.h"

#include "ui/rendering/wording.h"
#include "ui/widgets/export_preview.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/prompts.h"

#include <QButtonGroup>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QListWidget>
#include <QRadioButton>
#include <QSettings>
#include <QSpinBox>

#include <algorithm>

namespace daha {
namespace {

constexpr int leastPixelWidth = 200;
constexpr int mostPixelWidth = 16'000;
const QString widthKey = "export/width";
const QString separatorKey = "export/separator";
const QString separators = ",;\t";

/// Each ending that has a button, with its label.
std::vector<std::pair<QString, QString>> offeredEndings()
{
    return {{".png", "PNG"},
            {".csv", "CSV"},
            {".xlsx", "Excel"},
            {".svg", "SVG"},
            {".pdf", "PDF"},
            {".xml", Ui::tr("Microsoft Project XML")},
            {".xer", Ui::tr("Primavera XER")}};
}

bool hasEnding(const ExportFormats& formats, const QString& ending)
{
    return std::ranges::count(formats, ending, &ExportFormat::ending) > 0;
}

FileOptions fileOptionsOf(int separator, int width)
{
    return {separators[std::clamp(separator, 0, countOf(separators) - 1)].toLatin1(),
            width > 0 ? std::optional(std::clamp(width, leastPixelWidth, mostPixelWidth)) : std::nullopt};
}

} // namespace

FileOptions rememberedFileOptions()
{
    return fileOptionsOf(QSettings().value(separatorKey).toInt(), QSettings().value(widthKey).toInt());
}

ExportDialog::ExportDialog(QWidget* parent, std::vector<ExportSubject> subjects, const QString& firstKey)
    : QDialog(parent), m_subjects(std::move(subjects)), m_subjectList(new QListWidget),
      m_endings(new QButtonGroup(this)), m_variant(new QComboBox), m_width(new QSpinBox), m_separator(new QComboBox),
      m_form(new QFormLayout), m_preview(new ExportPreview)
{
    setWindowTitle(tr("Export"));
    m_subjectList->setAccessibleName(tr("What to export"));
    m_subjectList->setSpacing(2);
    for (const ExportSubject& subject : m_subjects)
        m_subjectList->addItem(subject.label);
    m_subjectList->setFixedWidth(m_subjectList->sizeHintForColumn(0) + 2 * fontMetrics().height());
    const auto first = std::ranges::find(m_subjects, firstKey, &ExportSubject::key);
    m_subjectList->setCurrentRow(first == m_subjects.end() ? 0 : static_cast<int>(first - m_subjects.begin()));

    QBoxLayout* endings = row({});
    for (int id = 0; const auto& [ending, label] : offeredEndings()) {
        auto* choice = new QRadioButton(label);
        m_endings->addButton(choice, id++);
        endings->addWidget(choice);
    }
    endings->addStretch();
    m_variant->setObjectName("variant");
    m_width->setObjectName("width");
    m_width->setRange(0, mostPixelWidth);
    m_width->setSingleStep(leastPixelWidth);
    m_width->setSpecialValueText(tr("Automatic"));
    m_width->setKeyboardTracking(false);
    m_width->setValue(QSettings().value(widthKey).toInt());
    m_separator->setObjectName("separator");
    m_separator->addItems({tr("Comma"), tr("Semicolon, with decimal commas"), tr("Tab")});
    m_separator->setCurrentIndex(
        static_cast<int>(separators.indexOf(QChar::fromLatin1(rememberedFileOptions().separator))));
    m_form->setFieldGrowthPolicy(QFormLayout::FieldsStayAtSizeHint);
    m_form->addRow(tr("Format"), endings);
    m_form->addRow(tr("Size"), m_variant);
    m_form->addRow(tr("Width in pixels"), m_width);
    m_form->addRow(tr("Separator"), m_separator);

    QLabel* facts = plainLabel();
    facts->setObjectName("export facts");
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    QPushButton* save = buttons->addButton(tr("Save…"), QDialogButtonBox::AcceptRole);
    setLayout(column({{row({m_subjectList, {column({m_form, {m_preview, 1}}), 1}}), 1}, row({{facts, 1}, buttons})}));
    save->setDefault(true); // which only works once it is in the dialog
    resizeWithinScreen(*this, {900, 640});

    connect(buttons, &QDialogButtonBox::accepted, this, &ExportDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(m_preview, &ExportPreview::described, facts, &QLabel::setText);
    connect(m_subjectList, &QListWidget::currentRowChanged, this, &ExportDialog::showSubject);
    connect(m_endings, &QButtonGroup::idClicked, this, &ExportDialog::showChoice);
    connect(m_variant, &QComboBox::activated, this, &ExportDialog::showChoice);
    connect(m_separator, &QComboBox::activated, this, &ExportDialog::showChoice);
    connect(m_width, &QSpinBox::valueChanged, this, &ExportDialog::showChoice);
    showSubject();
    m_subjectList->setFocus();
}

const ExportSubject& ExportDialog::subject() const
{
    return m_subjects[std::max(0, m_subjectList->currentRow())];
}

QString ExportDialog::ending() const
{
    return offeredEndings()[m_endings->checkedId()].first;
}

FileOptions ExportDialog::fileOptions() const
{
    return fileOptionsOf(m_separator->currentIndex(), m_width->value());
}

bool ExportDialog::hasVariants() const
{
    return subject().variants.size() > 1 && hasEnding(subject().variants.back().formats, ending());
}

ExportFormats ExportDialog::formats() const
{
    ExportFormats formats = subject().variants[hasVariants() ? m_variant->currentIndex() : 0].formats;
    for (ExportFormat& format : formats)
        format = withOptions(format, fileOptions());
    std::ranges::stable_partition(formats,
                                  [chosen = ending()](const ExportFormat& format) { return format.ending == chosen; });
    return formats;
}

void ExportDialog::showSubject()
{
    const ExportFormats& all = subject().variants.front().formats;
    const QString remembered = QSettings().value("export/" + subject().key + "/ending").toString();
    const QString wanted = hasEnding(all, remembered) ? remembered : all.front().ending;
    for (int id = 0; const auto& [ending, label] : offeredEndings()) {
        QAbstractButton* choice = m_endings->button(id++);
        choice->setVisible(hasEnding(all, ending));
        if (ending == wanted)
            choice->setChecked(true);
    }
    m_variant->clear();
    for (const ExportSubject::Variant& variant : subject().variants)
        m_variant->addItem(variant.label);
    m_variant->setCurrentIndex(
        std::clamp(QSettings().value("export/" + subject().key + "/variant").toInt(), 0, m_variant->count() - 1));
    m_variant->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    qobject_cast<QLabel*>(m_form->labelForField(m_variant))->setText(subject().variantsTitle);
    showChoice();
}

void ExportDialog::showChoice()
{
    m_form->setRowVisible(m_variant, hasVariants());
    m_form->setRowVisible(m_width, ending() == ".png");
    m_form->setRowVisible(m_separator, ending() == ".csv");
    m_preview->preview(formats().front(), fileOptions());
}

void ExportDialog::accept()
{
    m_width->interpretText();
    QSettings settings;
    settings.setValue("export/" + subject().key + "/ending", ending());
    settings.setValue("export/" + subject().key + "/variant", m_variant->currentIndex());
    settings.setValue(widthKey, m_width->value());
    settings.setValue(separatorKey, m_separator->currentIndex());
    QDialog::accept();
}

} // namespace daha
