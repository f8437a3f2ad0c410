#pragma once

#include "ui/export/risk_report.h"
#include "ui/widgets/record_table.h"

#include <array>

namespace daha {

class Chart;

/// A simulation's figures in full, each kind folded away until it is asked for.
class RiskTables : public QWidget
{
    Q_OBJECT

public:
    explicit RiskTables(const Document& document);

    /// Null empties them. The report must be of the document's project, and last until the next call.
    void setReport(const RiskReport* report);

signals:
    void taskChosen(daha::Index activity);

private:
    RecordTable* makeTasksTable();
    RecordTable* makeMilestonesTable();
    RecordTable* makeDatesTable();
    RecordTable* makeFiguresTable();
    /// Returns the heading with its content.
    QWidget* addSection(const QString& title, QWidget* content);

    const Document& m_document;
    const RiskReport* m_report = nullptr;
    Order m_byCriticality;
    QStringList m_labels; ///< By activity.
    std::array<Chart*, 2> m_costCharts;
    RecordTable* m_tasks;
    RecordTable* m_milestones;
    RecordTable* m_dates;
    RecordTable* m_figures;
    QWidget* m_milestonesSection;
    QWidget* m_datesSection;
    QWidget* m_costSection;
};

} // namespace daha
