#include "ui/panels/team_inquiry.h"

#include "ui/rendering/chart.h"
#include "ui/rendering/wording.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/parameter_form.h"
#include "ui/widgets/prompts.h"
#include "ui/widgets/record_table.h"

#include <QScopedValueRollback>

namespace daha {

TeamInquiry::TeamInquiry(Document& document)
    : Inquiry(document, tr("Suggested teams")),
      m_crossings(new RecordTable(
          "crossings", {{tr("Between teams: the meetings to hold"), RecordModel::Width::Text,
                         [this](int row) { return m_report->describeCrossing(m_labels, m_report->crossings[row]); }}})),
      m_charts{new Chart, new Chart},
      m_accept(button(tr("Accept These Teams"), this, [this] { attempt(this, [this] { accept(); }); }))
{
    constexpr int linesForCharts = 7;
    m_crossings->setMinimumHeight(2 * fontMetrics().height());
    m_charts[0]->setObjectName("team score");
    m_charts[1]->setObjectName("team convergence");
    for (Chart* chart : m_charts) {
        chart->setMaximumHeight(linesForCharts * fontMetrics().height());
        chart->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    }
    connect(m_crossings->selectionModel(), &QItemSelectionModel::currentRowChanged, this,
            [this](const QModelIndex& current) {
                if (current.isValid())
                    emit markChosen(m_report->crossings[current.row()].consumer,
                                    m_report->crossings[current.row()].supplier);
            });
    auto* form =
        new ParameterForm({ClusterParameters::table().info(&ClusterParameters::largest)},
                          [](const SettingTexts& texts) { std::ignore = ClusterParameters::table().parse(texts); });
    form->setSettings({});
    connect(form, &ParameterForm::edited, this, [this](const SettingTexts& texts) {
        m_parameters = ClusterParameters::table().parse(texts);
        ask();
    });
    arrange(column({m_accept, {m_crossings, 1}, form, {row({m_charts[0], m_charts[1]}), 1}}));
}

void TeamInquiry::ask()
{
    constexpr double secondsBetweenFrames = 0.15;
    m_crossings->selectionModel()->clear();
    m_crossings->setRowCount(0);
    m_report.reset();
    m_accept->setEnabled(false);
    plot({});
    emit found({});
    say(tr("Looking for activities that mostly need each other…"));
    worker().start(
        [this, project = document().project(), parameters = m_parameters](const Worker::Channel& channel) {
            const RunControl control(channel.stop());
            std::vector<ClusterProgress> history;
            std::shared_ptr<const Grouping> unshown;
            double nextFrame = 0;
            const auto showFrame = [&] {
                channel.post([this, history, teams = std::exchange(unshown, {})] {
                    plot(history);
                    if (teams)
                        emit found({.teams = teams});
                });
                nextFrame = control.elapsed() + secondsBetweenFrames;
            };
            Clustering clustering = findClusters(project, parameters, control, [&](ClusterProgress progress) {
                if (auto teams = std::exchange(progress.teams, {}))
                    unshown = std::make_shared<Grouping>(std::move(*teams));
                history.push_back(std::move(progress));
                if (control.elapsed() >= nextFrame)
                    showFrame();
            });
            showFrame();
            return TeamReport::of(project, std::move(clustering), parameters.largest);
        },
        [this](TeamReport report) { take(std::move(report)); });
}

void TeamInquiry::plot(const std::vector<ClusterProgress>& history)
{
    constexpr double leastHybridisations = 5;
    ChartData score{tr("Score"), {}, {}, {{{}, {}}, {{}, {}, ChartData::Style::Thin, ChartData::Colour::Faint}}};
    ChartData convergence{tr("Convergence"), {}, {}, {{{}, {}}}};
    score.leastWidth = convergence.leastWidth = leastHybridisations;
    for (const ClusterProgress& progress : history) {
        score.series[0].points << QPointF(progress.hybridisation, progress.best);
        score.series[1].points << QPointF(progress.hybridisation, progress.mean);
        convergence.series[0].points << QPointF(progress.hybridisation, 100 * progress.distance);
    }
    m_charts[0]->plot(std::move(score));
    m_charts[1]->plot(std::move(convergence));
}

void TeamInquiry::take(TeamReport report)
{
    m_report = std::make_shared<TeamReport>(std::move(report));
    const Project& project = m_report->project;
    const Grouping& teams = m_report->found.teams;
    m_labels = shortLabelsOf(labelsOf(project, Outline(project)));
    m_crossings->setRowCount(countOf(m_report->crossings));
    const bool areOwn = teams.size() > 0 && teams == teamsOf(project);
    m_accept->setEnabled(teams.size() > 0 && !areOwn);
    emit found(areOwn ? Findings() : Findings{.teams = std::make_shared<Grouping>(teams)});
    if (areOwn)
        emit accepted();
    say(m_report->headline(),
        {m_report->scores().join(u' '), m_report->proof(),
         areOwn             ? tr("These are your teams. You can rename or change them in the Tasks tab.")
         : teams.size() > 0 ? tr("Accepting them changes neither the order of work nor any outline.")
                            : QString()});
}

void TeamInquiry::accept()
{
    const QScopedValueRollback accepting(m_isAccepting, true);
    const auto report = m_report;
    document().edit(tr("Accept Teams"), [&](Project& project) { setTeams(project, report->found.teams); });
    take(TeamReport::of(document().project(), report->found, report->largest));
}

void TeamInquiry::follow(const Document::Change& change)
{
    if (!m_isAccepting)
        Inquiry::follow(change);
}

std::optional<ExportSubject> TeamInquiry::exportSubject(const ViewOptions& view) const
{
    if (!m_report)
        return std::nullopt;
    return findingsSubject(tr("Teams"), tr("teams"), owning(m_report->formats(view), m_report),
                           {tr("Each activity's team"), tr("The dependencies between teams")});
}

} // namespace daha
