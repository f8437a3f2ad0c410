#pragma once

#include "ui/document/worker.h"
#include "ui/pages/page.h"
#include "ui/pages/risk_tables.h"
#include "ui/widgets/parameter_form.h"

#include <array>

class QBoxLayout;
class QProgressBar;
class QPushButton;

namespace daha {

class Canvas;

/// When the plan will finish, how sure that is and what drives it. It simulates by itself, while it is in view.
class RiskPage : public Page
{
    Q_OBJECT

public:
    explicit RiskPage(Document& document);

    /// Empty until the simulation of the plan as it is now has ended.
    [[nodiscard]] const std::optional<RiskReport>& report() const { return m_report; }
    /// For the side panel, which takes it over.
    [[nodiscard]] QWidget* settings() const { return m_settings; }

signals:
    void taskChosen(daha::Index activity);
    void markChosen(daha::Index consumer, daha::Index supplier);
    void durationsWanted();

protected:
    void refresh() override;
    void forget() override;
    void resizeEvent(QResizeEvent* event) override;

private:
    ParameterForm* makeForm(bool isEveryday);
    QBoxLayout* makePictures();
    [[nodiscard]] bool isSimulatedAlready() const;
    void simulate();
    void showReport();

    Worker m_worker;
    std::optional<Project> m_simulated; ///< What the report, the obstacle or the running job is of.
    std::optional<RiskReport> m_report;
    QString m_obstacle;
    std::array<ParameterForm*, 2> m_forms;
    QWidget* m_settings;
    QLabel* m_headline;
    QLabel* m_details;
    QLabel* m_caveats;
    QProgressBar* m_progress;
    QWidget* m_running;
    QPushButton* m_addDurations;
    QPushButton* m_addSpread;
    Canvas* m_curve = nullptr;
    Canvas* m_tornado = nullptr;
    QBoxLayout* m_pictures;
    RiskTables* m_tables;
    QWidget* m_results;
};

} // namespace daha
