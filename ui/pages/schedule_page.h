#pragma once

#include "ui/document/worker.h"
#include "ui/pages/gantt_view.h"
#include "ui/pages/page.h"
#include "ui/rendering/legend_strip.h"

class QCheckBox;
class QComboBox;
class QLabel;
class QPushButton;

namespace daha {

/// The Gantt chart of the present order, without rework, over the load of one resource.
class SchedulePage : public Page
{
    Q_OBJECT

public:
    explicit SchedulePage(Document& document);

    [[nodiscard]] GanttView& view() const { return *m_view; }

signals:
    void exportRequested();
    void reworkToggled(bool isShown);

protected:
    void refresh() override;
    void forget() override;
    void changeEvent(QEvent* event) override;

private:
    QWidget* makeLoadPanel();
    void listResources();
    void addRework();
    void showLegend();
    void explain();

    QLabel* m_summary;
    QPushButton* m_dates;
    QPushButton* m_warnings;
    QCheckBox* m_rework;
    GanttView* m_view;
    QCheckBox* m_level;
    QComboBox* m_resource;
    QWidget* m_loadPanel;
    LegendStrip* m_legend;
    QLabel* m_explanation;
    Worker m_worker;
};

} // namespace daha
