#pragma once

#include "ui/document/worker.h"
#include "ui/pages/gantt_view.h"
#include "ui/pages/page.h"
#include "ui/rendering/legend_strip.h"

class QCheckBox;
class QComboBox;
class QLabel;
class QMenu;
class QPushButton;

namespace daha {

class WhyPanel;

/// The Gantt chart of the present order, without rework, over the load of one resource.
class SchedulePage : public Page
{
    Q_OBJECT

public:
    /// `why` is shown elsewhere, and must outlive the page.
    SchedulePage(Document& document, WhyPanel& why);

    [[nodiscard]] GanttView& view() const { return *m_view; }
    [[nodiscard]] const GanttOptions& options() const { return m_options; }

signals:
    void detailsRequested();

protected:
    void refresh() override;
    void forget() override;
    void changeEvent(QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void showEvent(QShowEvent* event) override;

private:
    QWidget* makeLoadPanel();
    QWidget* makeShowButton();
    void addOption(QMenu& menu, const char* name, const QString& text, bool GanttOptions::* option);
    void addColumn(QMenu& menu, GanttColumn column);
    void rearrange();
    void listResources();
    void addRework();
    void showLoadIfWanted();
    void showLegend();
    void explain();

    WhyPanel& m_why;
    GanttOptions m_options;
    std::optional<bool> m_wantsLoad; ///< Until the user says, it shows where there is room.
    QLabel* m_summary;
    QPushButton* m_dates;
    QPushButton* m_warnings;
    QCheckBox* m_critical;
    GanttView* m_view;
    QCheckBox* m_level;
    QComboBox* m_resource;
    QWidget* m_loadPanel;
    LegendStrip* m_legend;
    QLabel* m_explanation;
    Worker m_worker;
};

} // namespace daha
