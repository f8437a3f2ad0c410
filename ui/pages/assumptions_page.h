#pragma once

#include "ui/document/forecaster.h"
#include "ui/pages/page.h"
#include "ui/pages/register_table.h"

class QComboBox;
class QLabel;
class QPushButton;

namespace daha {

/// Where a team agrees its assumptions, and follows them up.
class AssumptionsPage : public Page
{
    Q_OBJECT

public:
    explicit AssumptionsPage(Document& document);

    [[nodiscard]] const Forecaster& forecaster() const { return m_forecaster; }

signals:
    void markChosen(daha::Index consumer, daha::Index supplier);
    void exportRequested();
    void readBackRequested();

protected:
    void refresh() override;
    void forget() override;
    void showEvent(QShowEvent* event) override;

private:
    /// A button with a shortcut that also works while a cell is being typed in.
    QPushButton* addVerdict(const QString& label, Qt::Key key, const QString& help, std::function<void()> act);
    void showEntries();
    void explain();
    void setState(AssumptionState state);
    void cannotAssume();

    std::vector<RegisterEntry> m_entries;
    bool m_followsRiskiest = true; ///< The user has not picked a row yet.
    bool m_isArranging = false;
    Forecaster m_forecaster;
    QLabel* m_headline;
    QLabel* m_forecast;
    QComboBox* m_scope;
    RegisterTable* m_table;
    QLabel* m_loop;
    QLabel* m_outcomes;
    QLabel* m_news;
    std::vector<QPushButton*> m_verdicts;
    Worker m_outcomeWorker;
};

} // namespace daha
