#pragma once

#include "ui/export/risk_report.h"
#include "ui/widgets/record_table.h"

#include <QTabWidget>

#include <array>

namespace daha {

class Chart;

/// A simulation's figures in full, a tab for each kind.
class RiskTables : public QTabWidget
{
    Q_OBJECT

public:
    explicit RiskTables(const Document& document);

    /// Null empties them. The report must be of the document's project, and last until the next call.
    void setReport(const RiskReport* report);

signals:
    void taskChosen(daha::Index activity);
    void markChosen(daha::Index consumer, daha::Index supplier);

private:
    RecordTable* makeTasksTable();
    RecordTable* makeMilestonesTable();
    RecordTable* makeDatesTable();
    RecordTable* makeFiguresTable();
    RecordTable* makeLoopsTable();

    const Document& m_document;
    const RiskReport* m_report = nullptr;
    Order m_byCriticality;
    QStringList m_labels; ///< By activity.
    std::array<Chart*, 4> m_charts;
    RecordTable* m_tasks;
    RecordTable* m_milestones;
    RecordTable* m_dates;
    RecordTable* m_figures;
    RecordTable* m_loops;
};

} // namespace daha
