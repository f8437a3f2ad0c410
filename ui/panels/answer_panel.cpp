#include "ui/panels/answer_panel.h"

#include "core/objective/catalogue.h"
#include "ui/rendering/wording.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/prompts.h"

#include <QLabel>

namespace daha {
namespace {

bool foundNothingBetter(const SequenceResult& result, Goal objective)
{
    if (findMeasure(objective))
        return !clearlyLess(result.value, result.initial) && !clearlyLess(result.initial, result.value);
    return result.outlook && result.outlook->before.order == result.order;
}

void showIfAny(QLabel& label, const QString& text)
{
    label.setText(text);
    label.setVisible(!text.isEmpty());
}

} // namespace

AnswerPanel::AnswerPanel(Document& document, const Sequencer& sequencer)
    : m_document(document), m_sequencer(sequencer), m_headline(headingLabel()), m_detail(plainLabel()),
      m_offer(plainLabel()), m_useOffer(button(tr("Use That Order"), this, [this] { useOffer(); })),
      m_caveat(plainLabel()), m_remarks(plainLabel()), m_measures(new MeasuresTable(tr("Before"), tr("Now")))
{
    m_measures->setObjectName("before and now");
    m_headline->setObjectName("headline");
    m_detail->setObjectName("detail");
    m_offer->setObjectName("offer");
    m_caveat->setObjectName("caveat");
    m_remarks->setObjectName("remarks");

    QToolButton* scores = disclosure(tr("The six scores"), m_measures);
    connect(scores, &QToolButton::toggled, this, &AnswerPanel::scoresToggled);
    m_words = column(
        {m_headline, m_offer, row({m_useOffer, space()}), m_detail, m_caveat, m_remarks, scores, m_measures, space()});
    m_words->setContentsMargins(8, 4, 8, 0);
    m_words->setSpacing(3);
    setLayout(column({scrolling(m_words)}));
    layout()->setContentsMargins({});

    document.watch(this, [this](const Document::Change&) { showAnswer(); });
    connect(&document, &Document::previewChanged, this, &AnswerPanel::showAnswer);
    connect(&sequencer, &Sequencer::updated, this, &AnswerPanel::showAnswer);
    showAnswer();
}

int AnswerPanel::wholeHeight() const
{
    return m_words->totalHeightForWidth(width());
}

void AnswerPanel::useOffer()
{
    const Finishes* finishes = m_sequencer.finishes();
    if (const RatedOrder* better = finishes ? finishes->betterThan(m_document.shownOrder()) : nullptr)
        attempt(this, [&] { m_document.setOrder(tr("Use Choice"), better->order); });
}

void AnswerPanel::showAnswer()
{
    const Project& project = m_document.project();
    const Finishes* finishes = m_sequencer.finishes();
    const auto fewest =
        finishes && finishes->fewest() ? finishes->fewestIfReachedBy(m_document.shownOrder()) : m_sequencer.fewest();
    if (std::tuple now(m_document.revision(), m_document.shownOrder(), fewest.value_or(FewestAssumptions{-1, -1}));
        now != m_answered) {
        m_measures->compare(m_document, loadedOrder(project), m_document.shownOrder());
        m_answer = Answer::of(project, loadedOrder(project), m_document.shownOrder(), fewest);
        m_answered = std::move(now);
    }
    m_summary = m_answer.brief;
    Answer answer = m_answer;
    const bool hasFinish = finishes && finishes->lead(answer, m_document.shownOrder());
    QString& headline = answer.headline;
    QString& detail = answer.detail;
    std::vector<std::string> remarks;
    if (const SequenceResult* result = m_sequencer.isRunning() ? nullptr : m_sequencer.shownResult()) {
        const Goal objective = m_sequencer.run()->parameters.objective;
        const QString proof = toQt(describeProof(*result, objective));
        remarks = result->warnings;
        if (const Measure* goal = findMeasure(objective); !goal) {
            if (!hasFinish) {
                detail = QStringList{proof.isEmpty() ? QString() : tr("%1, %2.").arg(displayDays(result->value), proof),
                                     m_answer.assumptions > 0 ? headline : QString(), detail}
                             .join(u' ');
                headline = toQt(result->confirmation);
            }
            if (result->limits) {
                const bool leadsWithLimits = m_sequencer.run()->limits == Limits::New;
                detail = (leadsWithLimits ? headline : QString()) + u' ' + (hasFinish ? detail : QString()) + u' '
                         + toQt(joined(result->limits->describeCosts(project), " "));
                headline = leadsWithLimits ? toQt(result->limits->describeFinish()) : headline;
                if (!proof.isEmpty())
                    detail += u' ' + tr("With these limits, its %1 are %2.").arg(displayDays(result->value), proof);
            }
        } else if (!proof.isEmpty() && objective != Goal::Marks && !m_answer.isPureLogic) {
            detail += u' ' + tr("For “%1” this order is %2.").arg(toQt(goal->label), proof);
        }
        if (foundNothingBetter(*result, objective))
            detail = (m_sequencer.run()->beganAsLoaded ? tr("No better order was found.")
                                                       : tr("The last run found no better order."))
                     + u' ' + detail;
    }
    m_headline->setText(project.isBlank() ? tr("Type the tasks, and what each one needs. Then press Sequence.")
                                          : headline);
    showIfAny(*m_offer, answer.offer);
    m_useOffer->setVisible(!answer.offer.isEmpty());
    showIfAny(*m_detail, detail.simplified());
    showIfAny(*m_caveat, answer.caveat);
    showIfAny(*m_remarks, bulleted(remarks));
    emit summaryChanged();
}

} // namespace daha
