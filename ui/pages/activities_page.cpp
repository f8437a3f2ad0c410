#include "ui/pages/activities_page.h"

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
    m_sheet->addAction(tr("Details"), Qt::ALT | Qt::Key_Return, this, &ActivitiesPage::detailsRequested)
        ->setShortcutContext(Qt::WidgetWithChildrenShortcut);
    connect(m_sheet->selectionModel(), &QItemSelectionModel::currentRowChanged, this, [this] {
        if (isUpToDate())
            announceSelection();
    });
    m_sheet->setContextMenuPolicy(Qt::ActionsContextMenu);
    setLayout(
        column({row({tool(tr("Insert"), {}, [this] { m_sheet->insertTask(); }),
                     tool(tr("Delete"), {}, [this] { m_sheet->deleteTasks(); }),
                     tool(tr("Outdent"), Qt::ALT | Qt::SHIFT | Qt::Key_Left, [this] { m_sheet->outdent(); }),
                     tool(tr("Indent"), Qt::ALT | Qt::SHIFT | Qt::Key_Right, [this] { m_sheet->indent(); }), space()}),
                m_sheet}));
    setFocusProxy(m_sheet);
}

ActivitiesPage::~ActivitiesPage()
{
    delete m_sheet; // it refers to the rows
}

void ActivitiesPage::showEvent(QShowEvent* event)
{
    const Uid wanted = document().selected().task;
    Page::showEvent(event);
    m_sheet->showTask(wanted);
    announceSelection();
}

void ActivitiesPage::announceSelection()
{
    if (isVisible())
        document().select({m_sheet->currentTask().value_or(noUid)});
}

void ActivitiesPage::refresh()
{
    m_rows.emplace(project());
    m_sheet->showRows();
    announceSelection();
}

void ActivitiesPage::forget()
{
    m_sheet->setRowCount(0);
    m_rows.reset();
}

} // namespace daha
