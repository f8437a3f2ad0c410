#include "ui/export/change_sheets.h"

#include "ui/rendering/wording.h"

namespace daha {
namespace {

Sheet impactSheet(const Project& project, const ChangeImpact& impact)
{
    std::vector<Sheet::Values> rows{{"Id", "Name", "Fewest steps", "Likelihood", "Risk", "Likeliest path"}};
    for (const ChangeImpact::Reached& reached : impact.reached) {
        std::vector<std::string> path;
        for (const Index activity : reached.path)
            path.push_back(project.nameOf(activity));
        rows.push_back({project.activities[reached.activity].id, project.nameOf(reached.activity),
                        static_cast<double>(reached.steps), reached.likelihood, reached.risk, joined(path, " > ")});
    }
    return Sheet::ofRows("Impact", std::move(rows));
}

/// A change passes from the column to the row.
Sheet exposureSheet(const Project& project, const CombinedRisk& risk, const char* name, double Exposure::* figure)
{
    const auto rows = std::make_shared<std::vector<std::vector<SheetCell>>>(project.size() + 1);
    const std::vector<int> positions = positionsOf(project.order);
    rows->front().push_back({0, name});
    for (int line = 1; line <= project.size(); ++line) {
        rows->front().push_back({line, project.at(line - 1).name});
        (*rows)[line].push_back({0, project.at(line - 1).name});
    }
    for (int column = 1; column <= project.size(); ++column) {
        for (const Exposure& exposure : risk.bySource[project.order[column - 1]])
            (*rows)[positions[exposure.activity] + 1].push_back({column, exposure.*figure});
    }
    return {name, project.size() + 1, project.size() + 1, [rows](int row) { return (*rows)[row]; }, true};
}

Sheet spreadSheet(const Project& project, const CombinedRisk& risk)
{
    std::vector<Sheet::Values> rows{{"Id", "Name", "Spreads", "Absorbs"}};
    for (const Index activity : project.order)
        rows.push_back({project.activities[activity].id, project.nameOf(activity), risk.spread[activity],
                        risk.absorbed[activity]});
    return Sheet::ofRows("Spread", std::move(rows));
}

} // namespace

ExportFormats impactFormats(const Project& project, const std::shared_ptr<const ChangeImpact>& impact, ViewOptions view)
{
    view.findings = {.impact = impact};
    view.foldBy.reset();
    return sheetFormats("", Ui::tr("What it reaches"),
                        [&project, impact](const auto&) { return impactSheet(project, *impact); })
           + matrixPictureFormats(project, view);
}

ExportFormats combinedRiskFormats(const Project& project, const std::shared_ptr<const CombinedRisk>& risk,
                                  ViewOptions view)
{
    view.findings = {.combinedRisk = risk};
    view.foldBy.reset();
    const auto matrixOf = [&project, risk](const char* name, double Exposure::* figure) {
        return [=, &project](const auto&) { return exposureSheet(project, *risk, name, figure); };
    };
    return matrixPictureFormats(project, view)
           + sheetFormats("", Ui::tr("Combined risk"), matrixOf("Combined risk", &Exposure::risk))
           + sheetFormats(".likelihood", Ui::tr("Combined likelihood"),
                          matrixOf("Combined likelihood", &Exposure::likelihood))
           + sheetFormats(".spread", Ui::tr("Spread and absorbed"),
                          [&project, risk](const auto&) { return spreadSheet(project, *risk); });
}

} // namespace daha
