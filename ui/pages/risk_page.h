#pragma once

#include "ui/document/worker.h"
#include "ui/pages/page.h"
#include "ui/pages/risk_tables.h"
#include "ui/widgets/parameter_form.h"

#include <array>

class QPushButton;

namespace daha {

class Canvas;

/// When the plan will finish, how sure that is and what drives it.
class RiskPage : public Page
{
    Q_OBJECT

public:
    explicit RiskPage(Document& document);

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
    void simulate();
    void showReport();

    Worker m_worker;
    std::optional<RiskReport> m_report;
    std::array<ParameterForm*, 2> m_forms;
    QLabel* m_headline;
    QLabel* m_details;
    QLabel* m_caveats;
    QWidget* m_run;
    QPushButton* m_addDurations;
    QPushButton* m_addSpread;
    QPushButton* m_export;
    RiskTables* m_tabs;
};

} // namespace daha
