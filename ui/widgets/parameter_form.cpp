#include "ui/widgets/parameter_form.h"

#include "ui/export/typed_dates.h"
#include "ui/rendering/theme.h"
#include "ui/rendering/wording.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/prompts.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QEvent>
#include <QGridLayout>
#include <QLabel>
#include <QLineEdit>

namespace daha {
namespace {

using Kind = ParameterInfo::Kind;

constexpr int rowsPerField = 3; ///< Its editor, its complaint, and anything added below it.

QString helpOf(const ParameterInfo& info)
{
    if (info.kind == Kind::Choice || info.kind == Kind::Flag)
        return toQt(info.help);
    return Ui::tr("%1 Give %2.").arg(toQt(info.help), toQt(info.allowedValues()));
}

/// A range that is only there to stop absurd values would be noise beside the label.
QString labelOf(const ParameterInfo& info)
{
    const bool showsRange = (info.kind == Kind::Integer || info.kind == Kind::Real) && info.maximum <= 1e6;
    return showsRange ? Ui::tr("%1 (%2\u2060–\u2060%3)")
                            .arg(toQt(info.label), displayNumber(info.minimum), displayNumber(info.maximum))
                      : toQt(info.label);
}

} // namespace

ParameterForm::ParameterForm(const std::vector<ParameterInfo>& infos, std::function<void(const SettingTexts&)> check,
                             Numbers numbers)
    : m_check(std::move(check))
{
    auto* layout = new QGridLayout(this);
    layout->setContentsMargins({});
    layout->setVerticalSpacing(4);
    layout->setColumnStretch(0, 1);
    for (const ParameterInfo& info : infos) {
        const int row = rowsPerField * countOf(m_fields);
        const Field field{info, makeEditor(info, m_fields.size(), numbers), plainLabel(toQt(info.label)), plainLabel()};
        if (!qobject_cast<QDoubleSpinBox*>(field.editor))
            field.label->setText(labelOf(info));
        field.label->setBuddy(field.editor);
        field.editor->setObjectName(toQt(info.name));
        field.editor->setAccessibleName(toQt(info.label));
        field.editor->setAccessibleDescription(helpOf(info));
        field.editor->setToolTip(plainTooltip(helpOf(info)));
        field.label->setToolTip(field.editor->toolTip());
        field.editor->installEventFilter(this);
        if (info.kind == Kind::Choice) { // its words need all the room that its own label leaves
            field.label->setWordWrap(false);
            QBoxLayout* pair = daha::row({field.label, {field.editor, 1}});
            pair->setSpacing(fontMetrics().averageCharWidth());
            layout->addLayout(pair, row, 0, 1, 2);
        } else {
            layout->addWidget(field.label, row, 0);
            layout->addWidget(field.editor, row, 1);
        }
        layout->addWidget(field.note, row + 1, 0, 1, 2);
        field.note->hide();
        m_fields.push_back(field);
    }
    setSettings({});
}

QWidget* ParameterForm::makeEditor(const ParameterInfo& info, std::size_t field, Numbers numbers)
{
    constexpr double largestStepped = 1e6;
    if (numbers == Numbers::Stepped && (info.kind == Kind::Integer || info.kind == Kind::Real)
        && !info.defaultValue.empty() && info.maximum <= largestStepped) {
        auto* box = new QDoubleSpinBox;
        box->setFocusPolicy(Qt::StrongFocus);
        box->setKeyboardTracking(false);
        box->setDecimals(info.kind == Kind::Integer ? 0 : 3);
        box->setSingleStep(info.kind == Kind::Integer ? 1 : 0.05);
        box->setRange(info.minimum, info.maximum);
        connect(box, &QDoubleSpinBox::valueChanged, this,
                [this, field](double value) { change(field, toQt(formatNumber(value))); });
        return box;
    }
    if (info.kind == Kind::Choice) {
        auto* box = new QComboBox;
        box->setFocusPolicy(Qt::StrongFocus);
        box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
        box->setMinimumContentsLength(8);
        for (const Choice& choice : info.choices)
            box->addItem(toQt(choice.label), toQt(choice.name));
        connect(box, &QComboBox::activated, this, [this, box, field] { change(field, box->currentData().toString()); });
        return box;
    }
    if (info.kind == Kind::Flag) {
        auto* box = new QCheckBox;
        connect(box, &QCheckBox::clicked, this,
                [this, field](bool checked) { change(field, checked ? "true" : "false"); });
        return box;
    }
    auto* line = new QLineEdit;
    constexpr int widthInDigits = 12;
    line->setFixedWidth(widthInDigits * line->fontMetrics().horizontalAdvance(u'0'));
    line->setPlaceholderText(info.defaultValue.empty() ? tr("not set") : toQt(info.defaultValue));
    connect(line, &QLineEdit::editingFinished, this, [this, line, field] { change(field, line->text()); });
    return line;
}

void ParameterForm::setSettings(const SettingTexts& settings)
{
    m_settings = settings;
    for (const Field& field : m_fields) {
        const QSignalBlocker quiet(field.editor);
        const QString value =
            toQt(settings.contains(field.info.name) ? settings.at(field.info.name) : field.info.defaultValue);
        if (auto* box = qobject_cast<QComboBox*>(field.editor))
            box->setCurrentIndex(box->findData(value));
        else if (auto* spin = qobject_cast<QDoubleSpinBox*>(field.editor))
            spin->setValue(value.toDouble());
        else if (auto* tick = qobject_cast<QCheckBox*>(field.editor))
            tick->setChecked(value == "true");
        else if (auto* line = qobject_cast<QLineEdit*>(field.editor); !line->hasFocus() || !line->isModified())
            line->setText(value);
        field.note->hide();
    }
}

bool ParameterForm::commit()
{
    commitTyping();
    for (std::size_t field = 0; field < m_fields.size(); ++field) {
        if (const auto* line = qobject_cast<QLineEdit*>(m_fields[field].editor);
            line && !line->isHidden() && !change(field, line->text()))
            return false;
    }
    return true;
}

bool ParameterForm::commitTyping()
{
    for (QDoubleSpinBox* spin : findChildren<QDoubleSpinBox*>()) {
        if (spin->hasFocus())
            spin->interpretText();
    }
    for (std::size_t field = 0; field < m_fields.size(); ++field) {
        if (const auto* line = qobject_cast<QLineEdit*>(m_fields[field].editor); line && line->isModified())
            change(field, line->text());
    }
    return true;
}

bool ParameterForm::change(std::size_t field, const QString& text)
{
    const ParameterInfo& info = m_fields[field].info;
    if (auto* line = qobject_cast<QLineEdit*>(m_fields[field].editor))
        line->setModified(false);
    QString value = info.takesDate ? withIsoDate(text).trimmed() : text.trimmed();
    if (info.kind == Kind::Real)
        value.replace(QLocale().decimalPoint(), ".");
    SettingTexts settings = m_settings;
    if (value.isEmpty() || value == toQt(info.defaultValue))
        settings.erase(info.name);
    else
        settings[info.name] = value.toStdString();
    try {
        m_check(settings);
    } catch (const UsageError& error) {
        complain(m_fields[field], QString::fromUtf8(error.what()));
        return false;
    }
    m_fields[field].note->hide();
    if (settings != m_settings) {
        m_settings = settings;
        emit edited(settings);
    }
    return true;
}

void ParameterForm::complain(const Field& field, const QString& text)
{
    QPalette colours = palette();
    colours.setColor(QPalette::WindowText, Theme::of(colours).feedback);
    field.note->setPalette(colours);
    field.note->setText(text);
    field.note->show();
}

void ParameterForm::showOnly(const std::function<bool(const std::string&)>& isShown)
{
    for (const Field& field : m_fields) {
        field.label->setVisible(isShown(field.info.name));
        field.editor->setVisible(isShown(field.info.name));
    }
}

void ParameterForm::enableOnly(const std::function<bool(const std::string&)>& isEnabled)
{
    for (const Field& field : m_fields) {
        field.label->setEnabled(isEnabled(field.info.name));
        field.editor->setEnabled(isEnabled(field.info.name));
    }
}

void ParameterForm::addBelow(const std::string& name, QWidget* widget)
{
    const auto field =
        std::ranges::find_if(m_fields, [&](const Field& each) { return each.info.name == name; }) - m_fields.begin();
    qobject_cast<QGridLayout*>(layout())->addWidget(widget, rowsPerField * static_cast<int>(field) + 2, 0, 1, 2);
}

bool ParameterForm::eventFilter(QObject* watched, QEvent* event)
{
    return keepsWheelOff(*watched, *event) || QWidget::eventFilter(watched, event);
}

} // namespace daha
