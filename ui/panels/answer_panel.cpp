#include "ui/panels/answer_panel.h"

#include "core/objective/catalogue.h"
#include "ui/document/goal.h"
#include "ui/rendering/wording.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/prompts.h"

#include <QComboBox>
#include <QFormLayout>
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

SequencePanel::SequencePanel(Document& document, const Sequencer& sequencer)
    : m_document(document), m_sequencer(sequencer), m_goal(new QComboBox), m_goalHelp(plainLabel()),
      m_effort(new QComboBox), m_headline(headingLabel()), m_detail(plainLabel()), m_offer(plainLabel()),
      m_useOffer(button(tr("Use That Order"), this, [this] { useOffer(); })), m_caveat(plainLabel()),
      m_remarks(plainLabel()), m_measures(new MeasuresTable(tr("Before"), tr("Now")))
{
    for (const GoalInfo& goal : goals())
        m_goal->addItem(toQt(goal.label), toQt(goal.name));
    m_effort->addItem(tr("Quick"), "");
    m_effort->addItem(tr("Thorough (up to a minute)"), "60");
    m_effort->addItem(tr("Until stopped"),
                      toQt(formatNumber(SearchParameters::table().info(&SearchParameters::seconds).maximum)));
    m_effort->setPlaceholderText(tr("Time limit as set under Method"));
    m_measures->setObjectName("before and now");
    m_headline->setObjectName("headline");
    m_detail->setObjectName("detail");
    m_offer->setObjectName("offer");
    m_caveat->setObjectName("caveat");
    m_remarks->setObjectName("remarks");

    auto* choices = new QFormLayout;
    for (const auto& [label, box] : {std::pair(tr("Goal"), m_goal), std::pair(tr("Effort"), m_effort)}) {
        box->setAccessibleName(label);
        box->setObjectName(label);
        box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
        box->setMinimumWidth(4 * fontMetrics().height()); // its longest choice must not widen the panel
        choices->addRow(label, box);
    }
    connect(m_goal, &QComboBox::activated, this,
            [this] { chooseGoal(m_document, static_cast<Goal>(m_goal->currentIndex())); });
    connect(m_effort, &QComboBox::activated, this, [this] {
        SearchSettings settings = m_document.project().searchSettings;
        if (const double seconds = m_effort->currentData().toDouble(); seconds > 0)
            settings.set(&SearchParameters::seconds, seconds);
        else
            settings.reset(&SearchParameters::seconds);
        m_document.setSettings(settings);
    });
    choices->insertRow(1, m_goalHelp);
    setLayout(
        column({scrolling(column({m_headline, row({{m_offer, 1}, m_useOffer}), m_detail, m_caveat, choices, m_remarks,
                                  disclosure(tr("The six scores"), m_measures), m_measures, space()}))}));
    layout()->setContentsMargins({});

    document.watch(this, [this](const Document::Change& change) {
        if (change.settings || change.plan)
            showSettings();
        showAnswer();
    });
    connect(&document, &Document::previewChanged, this, &SequencePanel::showAnswer);
    connect(&sequencer, &Sequencer::updated, this, &SequencePanel::showAnswer);
    showSettings();
    showAnswer();
}

void SequencePanel::useOffer()
{
    const Finishes* finishes = m_sequencer.finishes();
    if (const RatedOrder* better = finishes ? finishes->betterThan(m_document.shownOrder()) : nullptr)
        attempt(this, [&] { m_document.setOrder(tr("Use Choice"), better->order); });
}

void SequencePanel::showSettings()
{
    const SearchParameters parameters = *searchSettingsOf(m_document);
    const Measure* measure = findMeasure(parameters.objective);
    m_goal->setCurrentIndex(static_cast<int>(parameters.objective));
    m_goalHelp->setText(
        measure ? toQt(measure->help)
        : parameters.objective == Goal::Balanced
            ? (hasDurations(m_document.project())
                   ? tr("Takes the fewest assumptions that finish no later than now, and charts the other choices.")
                   : tr("With no durations, it counts the finish in steps: the activities on the longest chain."))
        : !m_document.project().resources.empty()
            ? tr("Seeks the earliest finish. With resources limited on the Schedule tab, it decides who goes first.")
            : tr("Plays each order out with rework, as on the Risk tab, and seeks the shortest mean duration."));
    m_effort->setCurrentIndex(m_effort->findData(parameters.seconds ? toQt(formatNumber(*parameters.seconds)) : ""));
}

void SequencePanel::showAnswer()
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
    m_headline->setText(headline);
    showIfAny(*m_offer, answer.offer);
    m_useOffer->setVisible(!answer.offer.isEmpty());
    showIfAny(*m_detail, detail.simplified());
    showIfAny(*m_caveat, answer.caveat);
    showIfAny(*m_remarks, bulleted(remarks));
    emit summaryChanged();
}

} // namespace daha
