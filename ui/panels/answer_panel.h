#pragma once

#include "ui/document/sequencer.h"
#include "ui/widgets/measures_table.h"

class QLabel;
class QPushButton;

namespace daha {

/// The answer in plain words, and folded away, the six scores. "Before" is always the order as loaded.
class AnswerPanel : public QWidget
{
    Q_OBJECT

public:
    AnswerPanel(Document& document, const Sequencer& sequencer);

    /// Such as "assumptions 73 → 32".
    [[nodiscard]] const QString& summary() const { return m_summary; }

    /// What its words need, at its present width.
    [[nodiscard]] int wholeHeight() const;

signals:
    void summaryChanged();
    void scoresToggled(bool areShown);

private:
    void useOffer();
    void showAnswer();

    Document& m_document;
    const Sequencer& m_sequencer;
    QLabel* m_headline;
    QLabel* m_detail;
    QLabel* m_offer;
    QPushButton* m_useOffer;
    QLabel* m_caveat;
    QLabel* m_remarks;
    MeasuresTable* m_measures;
    QLayout* m_words = nullptr;
    QString m_summary;
    Answer m_answer;
    std::tuple<int, Order, FewestAssumptions> m_answered; ///< What the answer is for, with the revision first.
};

} // namespace daha
