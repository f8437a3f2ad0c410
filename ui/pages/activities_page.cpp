#include "ui/pages/activities_page.h"

#include "ui/dialogs/task_dialog.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/prompts.h"

#include <QAction>

namespace daha {

ActivitiesPage::ActivitiesPage(Document& document) : Page(document), m_sheet(new TaskSheet(document, m_rows))
{
    const auto tool = [this](const QString& label, const QKeySequence& keys, const std::function<void()>& act) {
        auto* action = new QAction(label, m_sheet);
        action->setShortcut(keys);
        action->setShortcutContext(Qt::WidgetWithChildrenShortcut);
        action->setToolTip(keys.isEmpty() ? label : tr("%1 (%2)").arg(label, keys.toString(QKeySequence::NativeText)));
        connect(action, &QAction::triggered, this, [this, act] {
            if (m_sheet->commitTyping())
                attempt(this, act);
        });
        m_sheet->addAction(action);
        auto* made = new QToolButton;
        made->setDefaultAction(action);
        made->setFocusPolicy(Qt::TabFocus);
        return made;
    };
    const auto showDetails = [this] {
        if (const auto task = m_sheet->currentTask())
            editTask(this, this->document(), *task);
    };
    m_sheet->setContextMenuPolicy(Qt::ActionsContextMenu);
    setLayout(column({row({tool(tr("Insert"), {}, [this] { m_sheet->insertTask(); }),
                           tool(tr("Delete"), {}, [this] { m_sheet->deleteTasks(); }),
                           tool(tr("Outdent"), Qt::ALT | Qt::SHIFT | Qt::Key_Left, [this] { m_sheet->outdent(); }),
                           tool(tr("Indent"), Qt::ALT | Qt::SHIFT | Qt::Key_Right, [this] { m_sheet->indent(); }),
                           tool(tr("Details…"), Qt::ALT | Qt::Key_Return, showDetails), space()}),
                      m_sheet}));
    setFocusProxy(m_sheet);
}

ActivitiesPage::~ActivitiesPage()
{
    delete m_sheet; // it refers to the rows
}

void ActivitiesPage::refresh()
{
    m_rows.emplace(project());
    m_sheet->showRows();
}

void ActivitiesPage::forget()
{
    m_sheet->setRowCount(0);
    m_rows.reset();
}

} // namespace daha
