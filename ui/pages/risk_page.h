#pragma once

#include "ui/document/sequencer.h"
#include "ui/pages/page.h"
#include "ui/pages/risk_tables.h"
#include "ui/widgets/parameter_form.h"

class QPushButton;

namespace daha {

class Canvas;

/// When the plan will finish, how sure that is and what drives it; and the trade between duration and cost that a
/// search for the soonest finish found.
class RiskPage : public Page
{
    Q_OBJECT

public:
    RiskPage(Document& document, const Sequencer& sequencer);

    [[nodiscard]] const std::optional<RiskReport>& report() const { return m_report; }

signals:
    void taskChosen(daha::Index activity);
    void markChosen(daha::Index consumer, daha::Index supplier);
    void durationsWanted();

protected:
    void refresh() override;
    void forget() override;

private:
    ParameterForm* makeForm(bool isEveryday);
    void addPictures();
    QWidget* makeTradeOffs();
    void simulate();
    void showReport();
    void showTradeOffs();
    void useTradeOff(int point);

    const Sequencer& m_sequencer;
    Worker m_worker;
    std::optional<RiskReport> m_report;
    std::vector<TradeOff> m_tradeOffs;
    std::array<ParameterForm*, 2> m_forms;
    QLabel* m_headline;
    QLabel* m_details;
    QLabel* m_caveats;
    QWidget* m_run;
    QPushButton* m_addDurations;
    QPushButton* m_addSpread;
    QPushButton* m_export;
    RiskTables* m_tabs;
    Chart* m_tradeOffChart;
    QLabel* m_tradeOffHint;
    RecordTable* m_tradeOffTable = nullptr;
};

} // namespace daha
