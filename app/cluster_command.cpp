#include "app/command_steps.h"
#include "app/commands.h"
#include "app/console.h"
#include "app/results.h"
#include "core/io/formats/import_formats.h"
#include "ui/export/team_report.h"
#include "ui/rendering/wording.h"

namespace daha {
namespace {

/// `withTeams` is the plan as it is once they are accepted.
ExportFormats clusterFormats(const TeamReport& report, const Project& withTeams)
{
    return besidePlanFormats(report.formats({}), withTeams)
           + ExportFormats{formatFor(projectFormats(withTeams, {}), projectFileEnding)};
}

/// Every activity is in one, so those without a team come last and alone.
std::vector<Order> clustersOf(const TeamReport& report)
{
    std::vector<Order> clusters = report.found.teams.members(report.project.order);
    for (const Index activity : report.project.order) {
        if (report.found.teams.setOf[activity] == Grouping::none)
            clusters.push_back({activity});
    }
    return clusters;
}

QJsonObject clusterJson(const TeamReport& report)
{
    const auto& activities = report.project.activities;
    QJsonArray clusters;
    QJsonArray clusterIds;
    for (const Order& cluster : clustersOf(report)) {
        QJsonArray names;
        QJsonArray ids;
        for (const Index activity : cluster) {
            names.append(toQt(activities[activity].name));
            ids.append(toQt(activities[activity].id));
        }
        clusters.append(names);
        clusterIds.append(ids);
    }
    QJsonArray between;
    for (const auto& [consumer, supplier, weight] : report.crossings)
        between.append(QJsonObject{{"activity", toQt(activities[consumer].name)},
                                   {"activity_id", toQt(activities[consumer].id)},
                                   {"needs", toQt(activities[supplier].name)},
                                   {"needs_id", toQt(activities[supplier].id)},
                                   {"weight", weight}});
    return {{"clusters", clusters},
            {"cluster_ids", clusterIds},
            {"modularity", report.cohesion.modularity()},
            {"inside", report.cohesion.inside},
            {"optimal", report.found.optimal},
            {"between", between},
            {"groups_modularity", report.ofOwnGroups ? report.ofOwnGroups->modularity() : QJsonValue()}};
}

std::string clusterText(const TeamReport& report)
{
    const QStringList labels = labelsOf(report.project, Outline(report.project));
    QString text = (QStringList{report.headline()} + report.scores() << report.proof()).join(u'\n').trimmed();
    for (int team = 0; const Order& members : report.found.teams.members(report.project.order)) {
        QStringList names;
        for (const Index activity : members)
            names << labels[activity];
        text += section(oneLine(report.found.teams.names[team++]), names);
    }
    QStringList crossings;
    for (const Arc& crossing : report.crossings)
        crossings << report.describeCrossing(labels, crossing);
    return (crossings.isEmpty() ? text : text + section(Ui::tr("Between teams"), crossings)).toStdString();
}

void runCluster(Invocation& call)
{
    const auto& table = ClusterParameters::table();
    const ClusterParameters parameters = table.parse(call.settings(table.infos()));
    call.checkOutputs();
    const Project project = call.read();
    TeamReport report;
    aboutFile(call, [&] {
        const Interrupt interrupt;
        ProgressBar bar;
        const RunControl control(interrupt.token(), call.timeLeftOf(parameters.seconds));
        const auto showProgress = [&](const ClusterProgress& progress) {
            bar.show(progress.fraction, displayNumber(progress.best).toStdString());
        };
        report = TeamReport::of(project, findClusters(project, parameters, control, showProgress), parameters.largest);
    });
    if (!report.standOut() && call.wantsJson())
        call.warn(report.headline().toStdString());
    Project withTeams = project;
    setTeams(withTeams, report.found.teams);
    conclude(
        call, clusterFormats(report, withTeams), [&] { return clusterJson(report); },
        [&] { return clusterText(report); });
}

} // namespace

Command clusterCommand()
{
    return {.name = "cluster",
            .summary = Ui::tr("Suggests teams: groups of activities that mostly need each other."),
            .parameters = ClusterParameters::table().infos(),
            .outputs = [] { return clusterFormats({}, {}); },
            .run = runCluster};
}

} // namespace daha
