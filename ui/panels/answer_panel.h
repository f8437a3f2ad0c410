#pragma once

#include "ui/document/sequencer.h"
#include "ui/widgets/measures_table.h"

class QComboBox;
class QLabel;
class QPushButton;

namespace daha {

/// The answer in plain words, then the goal and the effort, and folded away, the six scores. "Before" is always the
/// order as loaded.
class SequencePanel : public QWidget
{
    Q_OBJECT

public:
    SequencePanel(Document& document, const Sequencer& sequencer);

    /// Such as "assumptions 73 → 32".
    [[nodiscard]] const QString& summary() const { return m_summary; }

signals:
    void summaryChanged();

private:
    void useOffer();
    void showSettings();
    void showAnswer();

    Document& m_document;
    const Sequencer& m_sequencer;
    QComboBox* m_goal;
    QLabel* m_goalHelp;
    QComboBox* m_effort;
    QLabel* m_headline;
    QLabel* m_detail;
    QLabel* m_offer;
    QPushButton* m_useOffer;
    QLabel* m_caveat;
    QLabel* m_remarks;
    MeasuresTable* m_measures;
    QString m_summary;
    Answer m_answer;
    std::tuple<int, Order, FewestAssumptions> m_answered; ///< What the answer is for, with the revision first.
};

} // namespace daha
