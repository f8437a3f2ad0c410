#include "ui/panels/details_panel.h"

#include "ui/panels/dependency_form.h"
#include "ui/panels/task_form.h"
#include "ui/rendering/wording.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/prompts.h"

#include <QLabel>

namespace daha {
namespace {

class PlanForm : public FieldForm
{
public:
    explicit PlanForm(Document& document) : FieldForm(document)
    {
        addWords(Ui::tr("Title"), &Project::title, {});
        addWords(Ui::tr("Currency"), &Project::currency, Ui::tr("such as € or CHF"));
    }

private:
    void addWords(const QString& label, std::string Project::* field, const QString& hint)
    {
        addLine(
            label, [field](const Project& plan) { return toQt(plan.*field); },
            [field](Project& plan, const QString& text) { plan.*field = text.trimmed().toStdString(); }, hint);
    }
};

} // namespace

DetailsPanel::DetailsPanel(Document& document)
    : Page(document), m_heading(headingLabel()), m_plan(new PlanForm(document)),
      m_task(new TaskForm(document, m_selected)), m_dependency(new DependencyForm(document, m_selected)),
      m_forms{m_plan, m_task, m_dependency}
{
    m_heading->setObjectName("details");
    m_heading->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    QScrollArea* area = scrolling(column({m_heading, m_plan, m_task, m_dependency, space()}));
    setLayout(column({area}));
    layout()->setContentsMargins({});
    for (FieldForm* form : m_forms)
        connect(form, &FieldForm::refused, area, [area] { area->ensureVisible(0, 0); });
    // Later, since a view may pick another row while it follows a change, when nothing else may change the plan.
    connect(&document, &Document::selectedChanged, this, &DetailsPanel::follow, Qt::QueuedConnection);
    document.watch(this, [this](const Document::Change& change) {
        if (!change.replaced)
            return;
        m_selected = {};
        for (FieldForm* form : m_forms)
            form->reset();
        if (isVisible())
            refresh();
    });
}

void DetailsPanel::follow()
{
    if (!isVisible() || m_selected == document().selected())
        return;
    for (FieldForm* form : m_forms)
        form->commitTyping();
    m_selected = document().selected();
    for (FieldForm* form : m_forms)
        form->reset();
    refresh();
}

void DetailsPanel::showEvent(QShowEvent* event)
{
    Page::showEvent(event);
    follow();
}

QString DetailsPanel::heading() const
{
    constexpr int longestName = 80;
    const Task* task = project().find(m_selected.task);
    const Task* supplier = project().find(m_selected.supplier);
    if (!task)
        return tr("The plan");
    if (!supplier) {
        const int number = Outline(project()).rowOf(task->uid) + 1;
        return (project().indexOf(task->uid) ? tr("Task %1") : tr("Group %1")).arg(number);
    }
    const QString pattern =
        m_dependency->hasSubject(project()) ? tr("“%1” needs “%2”") : tr("“%1” has no link of its own from “%2”.");
    return pattern.arg(shortened(task->name, longestName), shortened(supplier->name, longestName));
}

void DetailsPanel::refresh()
{
    const bool hasTask = project().find(m_selected.task) != nullptr;
    m_heading->setText(heading());
    for (FieldForm* form : m_forms)
        form->load();
    m_plan->setVisible(!hasTask);
    m_task->setVisible(hasTask && m_selected.supplier == noUid);
    m_dependency->setVisible(m_dependency->hasSubject(project()));
}

void DetailsPanel::focusFirstField()
{
    follow();
    for (FieldForm* form : m_forms)
        form->focusFirst();
}

} // namespace daha
