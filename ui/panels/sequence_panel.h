#pragma once

#include "ui/document/sequencer.h"
#include "ui/widgets/measures_table.h"
#include "ui/widgets/parameter_form.h"

class QComboBox;
class QToolButton;

namespace daha {

/// The goal in plain words, how the order has changed, and, folded away, the method and its parameters.
class SequencePanel : public QWidget
{
    Q_OBJECT

public:
    SequencePanel(Document& document, const Sequencer& sequencer);

    /// Takes in a parameter that is still being typed. Returns false, and shows why, if it is not allowed.
    bool commit();

    /// Such as "feedback marks 73 → 32, the fewest possible".
    [[nodiscard]] const QString& summary() const { return m_summary; }

signals:
    void summaryChanged();

private:
    QWidget* makeParameters();
    void changeSetting(const std::string& name, const std::string& value);
    void resetToPaper();
    void showSettings();
    void showScores();

    Document& m_document;
    const Sequencer& m_sequencer;
    QComboBox* m_goal;
    QLabel* m_goalHelp;
    QComboBox* m_effort;
    QLabel* m_headline;
    QLabel* m_remarks;
    MeasuresTable* m_measures;
    QToolButton* m_unfold;
    ParameterForm* m_form;
    Chart* m_selectionChart;
    QString m_summary;
    std::tuple<int, Order, Order> m_scored; ///< The revision and the orders that the measures are for.
};

} // namespace daha
