#include "ui/panels/sequence_panel.h"

#include "core/objective/catalogue.h"
#include "ui/document/goal.h"
#include "ui/rendering/wording.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/prompts.h"

#include <QComboBox>
#include <QFormLayout>
#include <QLabel>

namespace daha {

SequencePanel::SequencePanel(Document& document, const Sequencer& sequencer)
    : m_document(document), m_sequencer(sequencer), m_goal(new QComboBox), m_goalHelp(plainLabel()),
      m_effort(new QComboBox), m_headline(headingLabel()), m_detail(plainLabel()), m_remarks(plainLabel()),
      m_measures(new MeasuresTable(tr("Before"), tr("Now")))
{
    for (const Choice& goal : SearchParameters::table().info("objective").choices)
        m_goal->addItem(toQt(goal.label), toQt(goal.name));
    m_effort->addItem(tr("Quick"), "");
    m_effort->addItem(tr("Thorough (up to a minute)"), "60");
    m_effort->addItem(tr("Until stopped"), toQt(formatNumber(SearchParameters::table().info("time").maximum)));
    m_effort->setPlaceholderText(tr("Time limit as set under Method"));
    m_measures->setObjectName("before and now");
    m_headline->setObjectName("headline");
    m_detail->setObjectName("detail");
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
            [this] { chooseGoal(m_document, m_goal->currentData().toString().toStdString()); });
    connect(m_effort, &QComboBox::activated, this, [this] {
        m_document.setSetting(&Project::searchSettings, "time", m_effort->currentData().toString().toStdString());
    });
    choices->insertRow(1, m_goalHelp);
    setLayout(column({scrolling(column({m_headline, m_detail, choices, m_remarks,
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

void SequencePanel::showSettings()
{
    const SearchParameters parameters = SearchParameters::from(searchSettingsOf(m_document));
    const Measure* measure = findMeasure(parameters.objective);
    m_goal->setCurrentIndex(m_goal->findData(toQt(parameters.objective)));
    m_goalHelp->setText(
        measure ? toQt(measure->help)
        : parameters.objective == balancedObjective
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
    if (std::tuple now(m_document.revision(), m_document.shownOrder(),
                       m_sequencer.fewest().value_or(FewestAssumptions{-1, -1}));
        now != m_answered) {
        m_measures->compare(m_document, loadedOrder(project), m_document.shownOrder());
        m_answer = Answer::of(project, loadedOrder(project), m_document.shownOrder(), m_sequencer.fewest());
        m_answered = std::move(now);
    }
    m_summary = m_answer.brief;
    QString headline = m_answer.headline;
    QString detail = m_answer.detail;
    std::vector<std::string> remarks;
    if (const SequenceResult* result = m_sequencer.isRunning() ? nullptr : m_sequencer.shownResult()) {
        const std::string& objective = m_sequencer.run()->parameters.objective;
        const QString proof = toQt(describeProof(*result, objective));
        remarks = result->warnings;
        if (const Measure* goal = findMeasure(objective); !goal) {
            detail = QStringList{proof.isEmpty() ? QString() : tr("%1, %2.").arg(displayDays(result->value), proof),
                                 m_answer.assumptions > 0 ? headline : QString(), detail}
                         .join(u' ');
            headline = toQt(result->confirmation);
            if (result->limits) {
                const bool leadsWithLimits = m_sequencer.run()->limits == Limits::New;
                detail = (leadsWithLimits ? headline : QString()) + u' '
                         + toQt(joined(result->limits->describeCosts(project), " "));
                headline = leadsWithLimits ? toQt(result->limits->describeFinish()) : headline;
                if (!proof.isEmpty())
                    detail += u' ' + tr("With these limits, its %1 are %2.").arg(displayDays(result->value), proof);
            }
        } else if (!proof.isEmpty() && objective != "marks" && !m_answer.isPureLogic) {
            detail += u' ' + tr("For “%1” this order is %2.").arg(toQt(goal->label), proof);
        }
        if (!clearlyLess(result->value, result->initial) && !clearlyLess(result->initial, result->value)
            && findMeasure(objective))
            detail = tr("No better order was found.") + u' ' + detail;
    }
    m_headline->setText(headline);
    m_detail->setText(detail.simplified());
    m_detail->setVisible(!m_detail->text().isEmpty());
    m_remarks->setText(bulleted(remarks));
    m_remarks->setVisible(!remarks.empty());
    emit summaryChanged();
}

} // namespace daha
