#include "ui/window/views.h"

#include "ui/export/export_subjects.h"
#include "ui/rendering/wording.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/prompts.h"

#include <QLabel>
#include <QTabBar>

#include <array>

namespace daha {

ViewInfo infoOf(View view)
{
    using Beside = SidePanel::Beside;
    const std::array<ViewInfo, 8> all{{
        {Ui::tr("Matrix"), true, Beside::Matrix, subjects::matrix, "window.md"},
        {Ui::tr("Tasks"), true, Beside::List, subjects::tasks, "plans.md"},
        {Ui::tr("All Dependencies"), false, Beside::List, subjects::matrix, "plans.md"},
        {Ui::tr("Assumptions"), true, Beside::List, subjects::assumptions, "assumptions.md"},
        {Ui::tr("Compare Orders"), false, Beside::Matrix, subjects::matrix, "window.md"},
        {Ui::tr("Schedule"), true, Beside::Schedule, subjects::schedule, "schedule.md"},
        {Ui::tr("Risk"), true, Beside::Risk, subjects::risk, "risk.md"},
        {Ui::tr("Study a Parameter"), false, Beside::Matrix, subjects::study, "paper.md"},
    }};
    return all.at(static_cast<std::size_t>(view));
}

Views::Views()
{
    setObjectName("pages");
    setAccessibleName(tr("Views"));
    setDocumentMode(true);
    connect(this, &QTabWidget::currentChanged, this, [this](int index) {
        if (index >= 0 && infoOf(current()).hasTab)
            m_lastTab = current();
    });
}

void Views::add(QWidget* page)
{
    const ViewInfo info = infoOf(static_cast<View>(count()));
    if (!info.hasTab) {
        QBoxLayout* heading =
            row({{headingLabel(info.title), 1}, button(tr("Close"), this, [this] { open(m_lastTab); })});
        heading->setContentsMargins(8, 4, 8, 0);
        QWidget* whole = widgetOf(column({heading, {page, 1}}));
        whole->layout()->setContentsMargins({});
        whole->layout()->setSpacing(0);
        whole->setFocusProxy(std::exchange(page, whole));
    }
    // Qt paints the current tab's title even when that tab is hidden, in the corner of the bar.
    const int tab = addTab(page, info.hasTab ? info.title : QString());
    tabBar()->setAccessibleTabName(tab, info.title);
    setTabVisible(tab, info.hasTab);
}

void Views::open(View view)
{
    setCurrentIndex(static_cast<int>(view));
    currentWidget()->setFocus();
}

} // namespace daha
