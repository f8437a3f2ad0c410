#include "ui/panels/sequence_panel.h"

#include "core/objective/catalogue.h"
#include "ui/rendering/wording.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/prompts.h"

#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QScrollBar>
#include <QToolButton>

namespace daha {
namespace {

std::vector<ParameterInfo> parametersBelowGoal()
{
    std::vector<ParameterInfo> infos = SearchParameters::table().infos();
    std::erase_if(infos, [](const ParameterInfo& info) { return info.name == "objective"; });
    return infos;
}

} // namespace

SequencePanel::SequencePanel(Document& document, const Sequencer& sequencer)
    : m_document(document), m_sequencer(sequencer), m_goal(new QComboBox), m_goalHelp(plainLabel()),
      m_effort(new QComboBox), m_headline(headingLabel()), m_remarks(plainLabel()),
      m_measures(new MeasuresTable(tr("Before"), tr("Now"))), m_unfold(new QToolButton),
      m_form(new ParameterForm(parametersBelowGoal(), SearchParameters::from)), m_selectionChart(new Chart)
{
    for (const Choice& goal : SearchParameters::table().info("objective").choices)
        m_goal->addItem(toQt(goal.label), toQt(goal.name));
    m_effort->addItem(tr("Quick"), "");
    m_effort->addItem(tr("Thorough (up to a minute)"), "60");
    m_effort->addItem(tr("Until stopped"), toQt(formatNumber(SearchParameters::table().info("time").maximum)));
    m_effort->setPlaceholderText(tr("Time limit as set below"));
    m_measures->setObjectName("before and now");
    m_headline->setObjectName("headline");
    m_remarks->setObjectName("remarks");

    auto* choices = new QFormLayout;
    for (const auto& [label, box, setting] :
         {std::tuple(tr("Goal"), m_goal, "objective"), std::tuple(tr("Effort"), m_effort, "time")}) {
        box->setAccessibleName(label);
        box->setObjectName(label);
        box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
        choices->addRow(label, box);
        connect(box, &QComboBox::activated, this, [this, chooser = box, name = setting] {
            changeSetting(name, chooser->currentData().toString().toStdString());
        });
    }
    choices->insertRow(1, m_goalHelp);
    QScrollArea* area =
        scrolling(column({choices, m_headline, m_measures, m_remarks, m_unfold, makeParameters(), space()}));
    setLayout(column({area}));
    connect(m_unfold, &QToolButton::toggled, area, [this, area](bool open) {
        // Once the layout has made room, bring the parameters into view.
        QTimer::singleShot(20, area,
                           [this, area, open] { area->verticalScrollBar()->setValue(open ? m_unfold->y() : 0); });
    });
    layout()->setContentsMargins({});

    connect(m_form, &ParameterForm::edited, this,
            [this](const Settings& settings) { m_document.setSettings(&Project::searchSettings, settings); });
    document.watch(this, [this](const Document::Change& change) {
        if (change.settings)
            showSettings();
        showScores();
    });
    connect(&document, &Document::previewChanged, this, &SequencePanel::showScores);
    connect(&sequencer, &Sequencer::updated, this, &SequencePanel::showScores);
    showSettings();
    showScores();
}

QWidget* SequencePanel::makeParameters()
{
    m_selectionChart->setObjectName("selection chart");
    QWidget* parameters = widgetOf(column(
        {m_form, m_selectionChart, button(tr("Reset to the Paper's Values"), this, [this] { resetToPaper(); })}));
    parameters->layout()->setContentsMargins({});
    parameters->hide();
    m_unfold->setText(tr("Method and DaHA parameters"));
    m_unfold->setCheckable(true);
    m_unfold->setAutoRaise(true);
    m_unfold->setArrowType(Qt::RightArrow);
    m_unfold->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    connect(m_unfold, &QToolButton::toggled, this, [this, parameters](bool open) {
        m_unfold->setArrowType(open ? Qt::DownArrow : Qt::RightArrow);
        parameters->setVisible(open);
    });
    return parameters;
}

bool SequencePanel::commit()
{
    if (m_form->commit())
        return true;
    m_unfold->setChecked(true);
    return false;
}

void SequencePanel::changeSetting(const std::string& name, const std::string& value)
{
    Settings settings = m_document.project().searchSettings;
    settings.erase(name);
    if (value != SearchParameters::table().info(name).defaultValue)
        settings[name] = value;
    if (name == "objective" && settings != m_document.project().searchSettings)
        forgetGoalSettings(settings);
    m_document.setSettings(&Project::searchSettings, settings);
}

void SequencePanel::resetToPaper()
{
    Settings settings = m_document.project().searchSettings;
    SearchParameters paper;
    paper.method = Method::Paper;
    std::erase_if(settings, [&](const auto& setting) {
        return !paper.reads(setting.first) || !SearchParameters().reads(setting.first);
    });
    m_document.setSettings(&Project::searchSettings, settings);
    showSettings();
}

void SequencePanel::showSettings()
{
    const Settings& settings = m_document.project().searchSettings;
    const SearchParameters parameters = SearchParameters::from(settings);
    const Measure* measure = findMeasure(parameters.objective);
    m_goal->setCurrentIndex(m_goal->findData(toQt(parameters.objective)));
    m_goalHelp->setText(
        measure ? toQt(measure->help)
                : tr("Plays each order out with rework, as on the Risk tab, and seeks the shortest mean duration."));
    m_effort->setCurrentIndex(m_effort->findData(parameters.seconds ? toQt(formatNumber(*parameters.seconds)) : ""));
    m_form->setSettings(settings);
    m_form->showOnly([&](const std::string& name) {
        return name == "weights" ? measure && !measure->defaultWeights.empty() : parameters.reads(name);
    });
    m_selectionChart->setVisible(parameters.method == Method::Paper);
    if (parameters.method == Method::Paper)
        m_selectionChart->plot(selectionChart(parameters));
}

void SequencePanel::showScores()
{
    const auto& run = m_sequencer.run();
    const Project& project = m_document.project();
    const Order& before = run ? run->before : loadedOrder(project);
    if (std::tuple now(m_document.revision(), before, m_document.shownOrder()); now != m_scored) {
        m_measures->compare(m_document, before, m_document.shownOrder());
        m_scored = std::move(now);
    }

    const SequenceResult* result = m_sequencer.shownResult();
    const auto change = [](double from, double to) {
        return from == to ? displayNumber(to) : tr("%1 → %2").arg(displayNumber(from), displayNumber(to));
    };
    const auto [marksBefore, marksNow] = m_measures->valuesOf("marks");
    m_summary = tr("feedback marks %1").arg(change(marksBefore, marksNow));
    QString headline = marksNow == 0 ? tr("Every input arrives in time.")
                                     : tr("Inputs that come too late: %1").arg(change(marksBefore, marksNow));
    std::vector<std::string> remarks;
    if (m_sequencer.isRunning()) {
        headline = tr("Sequencing… Stop keeps the best order so far.");
    } else if (run && result) {
        const Measure* goal = findMeasure(run->parameters.objective);
        const QString proof = toQt(describeProof(*result, run->parameters.objective));
        const QString label = goal ? toQt(goal->label) : tr("Mean working days");
        const QString outcome = change(result->initial, result->value) + (proof.isEmpty() ? "" : ", " + proof);
        const bool isMarks = run->parameters.objective == "marks";
        m_summary = (isMarks ? QString() : m_summary + " · ") + label.toLower() + " " + outcome;
        headline = isMarks || !goal || !proof.isEmpty() ? tr("%1: %2").arg(label, outcome) : headline;
        if (result->order == before)
            headline = tr("No better order was found.") + "\n" + headline;
        remarks = result->warnings;
        if (!result->confirmation.empty())
            remarks.insert(remarks.begin(), result->confirmation);
    }
    m_headline->setText(headline);
    m_remarks->setText(bulleted(remarks));
    m_remarks->setVisible(!remarks.empty());
    emit summaryChanged();
}

} // namespace daha
