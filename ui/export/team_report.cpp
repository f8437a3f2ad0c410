#include "ui/export/team_report.h"

#include "core/model/matrix.h"
#include "ui/rendering/wording.h"

namespace daha {
namespace {

/// The best teams of a dense random matrix score about this much.
constexpr double leastTellingModularity = 0.1;
/// The usual mark of clear clusters, after Clauset, Newman and Moore.
constexpr double leastClearModularity = 0.3;

QString displayModularity(const Cohesion& cohesion)
{
    constexpr double thousand = 1000;
    return displayLocale().toString(std::round(thousand * cohesion.modularity()) / thousand + 0.0, 'f', 3);
}

bool divideAlike(const Grouping& first, const Grouping& second, const Order& order)
{
    const auto setsOf = [&](const Grouping& grouping) {
        std::vector<Order> sets = grouping.members(order);
        std::ranges::sort(sets);
        return sets;
    };
    return first.size() == second.size() && setsOf(first) == setsOf(second);
}

Sheet teamSheet(const TeamReport& report)
{
    std::vector<Sheet::Values> rows{{"Id", "Name", "Team"}};
    for (const Index activity : report.project.order)
        rows.push_back(
            {report.project.activities[activity].id, report.project.nameOf(activity), report.teamNameOf(activity)});
    return Sheet::ofRows("Teams", std::move(rows));
}

Sheet crossingSheet(const TeamReport& report)
{
    const auto rowAt = [&report](int row) {
        if (row == 0)
            return Sheet::cellsOf(
                {"Activity", "Its id", "Its team", "Needs", "That one's id", "That one's team", "Weight"});
        const auto& [consumer, supplier, weight] = report.crossings[row - 1];
        const auto& activities = report.project.activities;
        return Sheet::cellsOf({activities[consumer].name, activities[consumer].id, report.teamNameOf(consumer),
                               activities[supplier].name, activities[supplier].id, report.teamNameOf(supplier),
                               weight});
    };
    return {"Between teams", countOf(report.crossings) + 1, countOf(rowAt(0)), rowAt};
}

} // namespace

TeamReport TeamReport::of(const Project& project, Clustering found, std::optional<int> largest)
{
    const Graph& graph = project.matrix().graphOfEveryMark();
    TeamReport report{project, std::move(found), largest, {}, {}, {}, {}};
    const Grouping own = teamsOf(project);
    if (divideAlike(own, report.found.teams, project.order))
        report.found.teams = own; // under the names that the user has given them
    report.cohesion = cohesionOf(graph, report.found.teams);
    report.crossings = crossingsOf(graph, report.found.teams);
    if (!project.groups.empty())
        report.ofOwnGroups = cohesionOf(graph, topGroupsOf(project, Outline(project)));
    if (own.size() > 0 && own != report.found.teams)
        report.ofOwnTeams = cohesionOf(graph, own);
    return report;
}

bool TeamReport::standOut() const
{
    return cohesion.modularity() >= leastTellingModularity;
}

QString TeamReport::headline() const
{
    if (project.matrix().markCount() == 0)
        return Ui::tr("The matrix has no dependencies, so there are no teams to suggest.");
    if (!standOut())
        return (largest ? Ui::tr("At that size there are no clusters to speak of.")
                        : Ui::tr("There are no clusters to speak of."))
               + u' ' + Ui::tr("These teams hardly do better than chance.");
    const bool isWeighted =
        std::ranges::any_of(project.matrix().graphOfEveryMark().arcs(), [](const Arc& arc) { return arc.weight != 1; });
    return (isWeighted
                ? Ui::plural("%n teams keep %1 of the dependencies inside a team, by weight.",
                             "%n team keeps %1 of the dependencies inside a team, by weight.", found.teams.size())
                : Ui::plural("%n teams keep %1 of the dependencies inside a team.",
                             "%n team keeps %1 of the dependencies inside a team.", found.teams.size()))
        .arg(displayPercent(cohesion.inside));
}

QStringList TeamReport::scores() const
{
    if (project.matrix().markCount() == 0)
        return {};
    QStringList sentences{Ui::tr("They score %1: the share that they keep, less the %2 that chance would.")
                              .arg(displayModularity(cohesion), displayPercent(cohesion.byChance))};
    if (standOut() && cohesion.modularity() < leastClearModularity)
        sentences << Ui::tr("Under %1, the clusters are weak.").arg(displayNumber(leastClearModularity));
    if (ofOwnGroups)
        sentences << Ui::tr("Your top groups keep %1 and score %2.")
                         .arg(displayPercent(ofOwnGroups->inside), displayModularity(*ofOwnGroups));
    if (ofOwnTeams)
        sentences << Ui::tr("Your present teams keep %1 and score %2.")
                         .arg(displayPercent(ofOwnTeams->inside), displayModularity(*ofOwnTeams));
    if (const auto alone = std::ranges::count(found.teams.setOf, Grouping::none); alone > 0)
        sentences << Ui::tr("In no team: %1.").arg(displayActivities(static_cast<int>(alone)));
    return sentences;
}

QString TeamReport::proof() const
{
    if (project.matrix().markCount() == 0)
        return {};
    if (!found.optimal)
        return found.wasStopped ? Ui::tr("The search was stopped; these are the best so far.")
                                : Ui::tr("These are the best that were found, but not proven the best.");
    return largest ? Ui::tr("Proven: no teams of at most %1 score higher.").arg(displayActivities(*largest))
                   : Ui::tr("Proven: no other teams score higher.");
}

std::string TeamReport::teamNameOf(Index activity) const
{
    const int team = found.teams.setOf[activity];
    return team == Grouping::none ? std::string() : found.teams.names[team];
}

QString TeamReport::describeCrossing(const QStringList& labels, const Arc& crossing) const
{
    const auto teamOf = [&](Index activity) {
        const std::string name = teamNameOf(activity);
        return name.empty() ? Ui::tr("no team") : oneLine(name);
    };
    return Ui::tr("%1 (%2) needs %3 (%4)")
        .arg(labels[crossing.consumer], teamOf(crossing.consumer), labels[crossing.supplier],
             teamOf(crossing.supplier));
}

ExportFormats TeamReport::formats(ViewOptions view) const
{
    view.findings = {.teams = std::make_shared<Grouping>(found.teams)};
    return sheetFormats("", Ui::tr("Teams"), [this](const auto&) { return teamSheet(*this); })
           + sheetFormats(".between", Ui::tr("Dependencies between teams"),
                          [this](const auto&) { return crossingSheet(*this); })
           + matrixPictureFormats(project, view);
}

} // namespace daha
