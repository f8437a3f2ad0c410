#include "ui/widgets/field_form.h"

#include "ui/rendering/theme.h"
#include "ui/rendering/wording.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/prompts.h"

#include <QComboBox>
#include <QEvent>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QScopedValueRollback>

#include <algorithm>
#include <limits>

namespace daha {

QString FieldForm::Field::text() const
{
    const auto* box = qobject_cast<QComboBox*>(editor);
    return box ? QString::number(box->currentIndex()) : qobject_cast<QLineEdit*>(editor)->text();
}

void FieldForm::Field::show(const QString& value)
{
    if (auto* box = qobject_cast<QComboBox*>(editor)) {
        box->setCurrentIndex(value.toInt());
    } else if (auto* line = qobject_cast<QLineEdit*>(editor); line->text() != value) {
        line->setText(value);
        line->setCursorPosition(0);
    }
    loaded = text();
}

FieldForm::FieldForm(Document& document) : m_document(document), m_form(new QFormLayout), m_complaint(plainLabel())
{
    m_form->setFieldGrowthPolicy(QFormLayout::AllNonFixedFieldsGrow);
    m_form->setVerticalSpacing(3);
    m_complaint->setObjectName("complaint");
    m_complaint->hide();
    setLayout(column({m_complaint, m_form}));
    layout()->setContentsMargins({});
}

void FieldForm::add(Field field)
{
    field.applies = m_condition;
    field.editor->setObjectName(field.label);
    field.editor->setAccessibleName(field.label);
    field.editor->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed); // so that no value widens the panel
    field.editor->setMinimumWidth(6 * fontMetrics().height());
    field.loaded = field.text();
    m_form->addRow(field.label, field.editor);
    m_fields.push_back(std::move(field));
}

void FieldForm::addLine(const QString& label, std::function<QString(const Project&)> read,
                        std::function<void(Project&, const QString&)> write, const QString& hint)
{
    auto* line = new QLineEdit;
    line->setMaxLength(std::numeric_limits<int>::max());
    line->setPlaceholderText(hint);
    connect(line, &QLineEdit::editingFinished, this, &FieldForm::commitTyping);
    add({label, line, std::move(read), std::move(write)});
}

void FieldForm::addChoice(const QString& label, std::function<QStringList(const Project&)> items,
                          const std::function<int(const Project&)>& read,
                          const std::function<void(Project&, int)>& write)
{
    auto* box = new QComboBox;
    box->setFocusPolicy(Qt::StrongFocus);
    box->installEventFilter(this);
    connect(box, &QComboBox::activated, this, &FieldForm::commitTyping);
    add({label, box, [read](const Project& project) { return QString::number(read(project)); },
         [write](Project& project, const QString& text) { write(project, text.toInt()); }, std::move(items)});
}

void FieldForm::load()
{
    fill(!m_isCommitting);
}

void FieldForm::reset()
{
    fill(false);
}

void FieldForm::fill(bool keepsTyped)
{
    const Project& project = m_document.project();
    const bool isAbout = hasSubject(project);
    bool hasTyped = false;
    for (Field& field : m_fields) {
        const bool applies = isAbout && (!field.applies || field.applies(project));
        if (applies && keepsTyped && field.text() != field.loaded) {
            hasTyped = true;
            continue;
        }
        if (auto* box = qobject_cast<QComboBox*>(field.editor); box && applies) {
            box->clear();
            box->addItems(field.items(project));
        }
        field.show(applies ? field.read(project) : QString());
        if (field.editor->isHidden() == applies)
            m_form->setRowVisible(field.editor, applies);
    }
    if (!hasTyped)
        m_complaint->hide();
}

void FieldForm::focusFirst()
{
    if (const auto first = std::ranges::find_if(m_fields, [](const Field& field) { return field.editor->isVisible(); });
        first != m_fields.end())
        first->editor->setFocus(Qt::ShortcutFocusReason);
}

bool FieldForm::commitTyping()
{
    const auto isChanged = [](const Field& field) { return field.text() != field.loaded; };
    if (m_isCommitting)
        return true;
    const auto first = std::ranges::find_if(m_fields, isChanged);
    if (first == m_fields.end() || !hasSubject(m_document.project())) {
        m_complaint->hide();
        return true;
    }
    try {
        const QScopedValueRollback committing(m_isCommitting, true);
        m_document.edit(tr("Edit %1").arg(first->label), [&](Project& edited) {
            for (const Field& field : m_fields) {
                if (isChanged(field))
                    field.write(edited, field.text());
            }
            check(m_document.project(), edited);
        });
        reset();
    } catch (const Error& error) {
        QPalette colours = palette();
        colours.setColor(QPalette::WindowText, Theme::of(colours).feedback);
        m_complaint->setPalette(colours);
        m_complaint->setText(shortened(error.what(), 400));
        m_complaint->show();
        emit refused();
    }
    return true;
}

bool FieldForm::eventFilter(QObject* watched, QEvent* event)
{
    return keepsWheelOff(*watched, *event) || QWidget::eventFilter(watched, event);
}

} // namespace daha
