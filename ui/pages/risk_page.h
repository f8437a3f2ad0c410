#pragma once

#include "ui/document/sequencer.h"
#include "ui/export/risk_report.h"
#include "ui/pages/page.h"
#include "ui/widgets/parameter_form.h"
#include "ui/widgets/record_table.h"

#include <array>

class QPushButton;
class QTabWidget;

namespace daha {

/// The simulated duration and cost of the present order beside the order as loaded, and the trade between them
/// that a search for the soonest finish found.
class RiskPage : public Page
{
    Q_OBJECT

public:
    RiskPage(Document& document, const Sequencer& sequencer);

    [[nodiscard]] const std::optional<RiskReport>& report() const { return m_report; }

protected:
    void refresh() override;
    void forget() override;

private:
    RecordTable* makeFiguresTable();
    RecordTable* makeLoopsTable();
    QWidget* makeTradeOffs();
    void simulate();
    void showReport();
    void showTradeOffs();
    void useTradeOff(int point);

    const Sequencer& m_sequencer;
    Worker m_worker;
    std::optional<RiskReport> m_report;
    std::vector<TradeOff> m_tradeOffs;
    ParameterForm* m_form;
    QLabel* m_verdict;
    QLabel* m_caveats;
    std::array<Chart*, 4> m_charts;
    Chart* m_tradeOffChart;
    QLabel* m_tradeOffHint;
    RecordTable* m_tradeOffTable = nullptr;
    RecordTable* m_figures;
    RecordTable* m_loops;
    QPushButton* m_export;
};

} // namespace daha
