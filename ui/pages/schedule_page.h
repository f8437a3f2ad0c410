#pragma once

#include "ui/pages/page.h"
#include "ui/rendering/legend_strip.h"

class QLabel;

namespace daha {

class GanttView;

/// The Gantt chart of the present order, without rework.
class SchedulePage : public Page
{
    Q_OBJECT

public:
    explicit SchedulePage(Document& document);

signals:
    void exportRequested();

protected:
    void refresh() override;
    void forget() override;
    void changeEvent(QEvent* event) override;

private:
    QLabel* m_summary;
    GanttView* m_view;
    LegendStrip* m_legend;
};

} // namespace daha
