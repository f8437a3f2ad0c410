#include "ui/pages/schedule_page.h"

#include "ui/rendering/gantt.h"
#include "ui/rendering/wording.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/prompts.h"

#include <QAbstractScrollArea>
#include <QHelpEvent>
#include <QLabel>
#include <QPainter>
#include <QScrollBar>
#include <QToolTip>

namespace daha {

class GanttView : public QAbstractScrollArea
{
public:
    void setGantt(std::unique_ptr<Gantt> gantt)
    {
        m_gantt = std::move(gantt);
        resizeEvent(nullptr);
        viewport()->update();
    }

protected:
    void resizeEvent(QResizeEvent* /*event*/) override
    {
        verticalScrollBar()->setRange(
            0, m_gantt ? std::max(0, static_cast<int>(m_gantt->height()) - viewport()->height()) : 0);
        verticalScrollBar()->setSingleStep(static_cast<int>(Gantt::rowHeight));
        verticalScrollBar()->setPageStep(viewport()->height());
    }

    void paintEvent(QPaintEvent* /*event*/) override
    {
        if (QPainter painter(viewport()); m_gantt)
            m_gantt->paint(painter, viewport()->size(), verticalScrollBar()->value(), Theme::of(palette()));
    }

    bool viewportEvent(QEvent* event) override
    {
        if (event->type() != QEvent::ToolTip || !m_gantt)
            return QAbstractScrollArea::viewportEvent(event);
        const auto* help = static_cast<QHelpEvent*>(event);
        const double y = help->y() + verticalScrollBar()->value();
        const bool onRow = help->y() >= Gantt::axisHeight && y < m_gantt->height();
        QToolTip::showText(
            help->globalPos(),
            onRow ? plainTooltip(m_gantt->describeRow(static_cast<int>((y - Gantt::axisHeight) / Gantt::rowHeight)))
                  : "",
            viewport());
        return true;
    }

private:
    std::unique_ptr<Gantt> m_gantt;
};

SchedulePage::SchedulePage(Document& document)
    : Page(document), m_summary(plainLabel()), m_view(new GanttView), m_legend(new LegendStrip)
{
    m_view->setAccessibleName(tr("Gantt chart"));
    m_legend->setLegend(Gantt::legend(Theme::of(palette()), 11));
    setLayout(column({row({{m_summary, 1}, button(tr("Export Picture…"), this, [this] { emit exportRequested(); })}),
                      {m_view, 1},
                      m_legend}));
    setFocusProxy(m_view);
}

void SchedulePage::refresh()
{
    auto gantt = std::make_unique<Gantt>(project());
    m_summary->setText(gantt->summary());
    m_view->setGantt(std::move(gantt));
}

void SchedulePage::forget()
{
    m_view->setGantt(nullptr);
}

void SchedulePage::changeEvent(QEvent* event)
{
    if (event->type() == QEvent::PaletteChange)
        m_legend->setLegend(Gantt::legend(Theme::of(palette()), 11));
    Page::changeEvent(event);
}

} // namespace daha
