#include "ui/panels/method_panel.h"

#include "core/objective/catalogue.h"
#include "ui/document/goal.h"
#include "ui/export/charts.h"
#include "ui/rendering/wording.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/prompts.h"

#include <QComboBox>
#include <QFormLayout>
#include <QLabel>

namespace daha {
namespace {

const QStringList papersOwn{"sub-populations", "sub-population-size",   "multiplier",           "lower-limit",
                            "elitism",         "convergence-threshold", "mutation-probability", "max-hybridisations"};

/// The method, then the paper's own parameters, then the rest.
std::vector<ParameterInfo> methodParameters()
{
    std::vector<ParameterInfo> infos = SearchParameters::table().infos();
    std::erase_if(infos, [](const ParameterInfo& info) { return info.name == "objective"; });
    std::ranges::stable_sort(infos, {}, [](const ParameterInfo& info) {
        return info.name == "method" ? 0 : papersOwn.contains(toQt(info.name)) ? 1 : 2;
    });
    return infos;
}

} // namespace

MethodPanel::MethodPanel(Document& document)
    : m_document(document), m_goal(new QComboBox), m_goalHelp(plainLabel()), m_effort(new QComboBox),
      m_form(new ParameterForm(methodParameters(), SearchParameters::from, ParameterForm::Numbers::Stepped)),
      m_selectionChart(new Chart),
      m_note(plainLabel(tr("The enhanced method tunes itself. Choose the paper's to set what is greyed out.")))
{
    m_selectionChart->setObjectName("selection chart");
    m_selectionChart->setFixedHeight(11 * fontMetrics().height());
    m_form->addBelow("method", m_note);
    m_form->addBelow("lower-limit", m_selectionChart);
    QBoxLayout* rows = column(
        {makeGoalRows(), m_form, button(tr("Reset to the Paper's Values"), this, [this] { resetToPaper(); }), space()});
    rows->setContentsMargins(8, 4, 8, 4);
    rows->setSpacing(4);
    QScrollArea* area = scrolling(rows);
    setLayout(column({area}));
    layout()->setContentsMargins({});
    connect(m_form, &ParameterForm::edited, this,
            [this](const SettingTexts& settings) { keepSearchSettings(m_document, SearchSettings::from(settings)); });
    document.watch(this, [this, area](const Document::Change& change) {
        if (change.replaced)
            area->ensureVisible(0, 0);
        if (change.settings || change.plan)
            showSettings();
    });
    showSettings();
}

QLayout* MethodPanel::makeGoalRows()
{
    for (const GoalInfo& goal : goals())
        m_goal->addItem(toQt(goal.label), toQt(goal.name));
    m_effort->addItem(tr("Quick"), "");
    m_effort->addItem(tr("Thorough (up to a minute)"), "60");
    m_effort->addItem(tr("Until stopped"),
                      toQt(formatNumber(SearchParameters::table().info(&SearchParameters::seconds).maximum)));
    m_effort->setPlaceholderText(tr("The time limit below"));
    auto* rows = new QFormLayout;
    rows->setVerticalSpacing(4);
    for (const auto& [label, box] : {std::pair(tr("Goal"), m_goal), std::pair(tr("Effort"), m_effort)}) {
        box->setAccessibleName(label);
        box->setObjectName(label);
        box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
        box->setMinimumWidth(4 * fontMetrics().height()); // its longest choice must not widen the panel
        box->setFocusPolicy(Qt::StrongFocus);
        box->installEventFilter(this);
        rows->addRow(label, box);
    }
    rows->insertRow(1, m_goalHelp);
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
    return rows;
}

bool MethodPanel::eventFilter(QObject* watched, QEvent* event)
{
    return keepsWheelOff(*watched, *event) || QWidget::eventFilter(watched, event);
}

void MethodPanel::resizeEvent(QResizeEvent* /*event*/)
{
    constexpr int linesForHelp = 13;
    m_goalHelp->setVisible(height() >= linesForHelp * fontMetrics().height()); // it is the goal's tooltip too
}

void MethodPanel::showGoal(const SearchParameters& parameters)
{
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
    m_goal->setToolTip(plainTooltip(m_goalHelp->text()));
}

void MethodPanel::resetToPaper()
{
    SettingTexts settings = m_document.project().searchSettings.given();
    SearchParameters paper;
    paper.method = Method::Paper;
    std::erase_if(settings, [&](const auto& setting) {
        return !paper.reads(setting.first) || !SearchParameters().reads(setting.first);
    });
    m_document.setSettings(SearchSettings::from(settings));
    showSettings();
}

void MethodPanel::showSettings()
{
    const SearchSettings settings = searchSettingsOf(m_document);
    const SearchParameters& parameters = *settings;
    showGoal(parameters);
    m_form->setSettings(settings.given());
    m_form->showOnly([&](const std::string& name) {
        if (name == "assumptions")
            return parameters.objective == Goal::Balanced;
        return name == "weights" ? !infoOf(parameters.objective).defaultWeights.empty()
                                 : parameters.reads(name) || papersOwn.contains(toQt(name));
    });
    m_form->enableOnly([&](const std::string& name) { return parameters.reads(name); });
    m_note->setVisible(parameters.method != Method::Paper);
    m_selectionChart->plot(selectionChart(parameters));
}

} // namespace daha
