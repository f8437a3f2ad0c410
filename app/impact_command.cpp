#include "app/command_steps.h"
#include "app/commands.h"
#include "app/console.h"
#include "app/results.h"
#include "core/model/lookup.h"
#include "core/schedule/follow_up.h"
#include "ui/export/change_sheets.h"
#include "ui/rendering/change_wording.h"
#include "ui/rendering/wording.h"

namespace daha {
namespace {

std::vector<ParameterInfo> impactChoiceFlags()
{
    return {{"of", {}, Text::tr("The activity that changes: its id, its name, or # and its number.")},
            {.name = "all",
             .label = {},
             .help = Text::tr("In place of one activity, the combined risk between them all."),
             .kind = ParameterInfo::Kind::Flag}};
}

std::vector<ParameterInfo> impactModelFlags()
{
    std::vector<ParameterInfo> flags;
    for (const char* name : {"default-probability", "default-impact", "default-learning", "default-duration",
                             "default-cost", "runs", "seed", "threads"})
        flags.push_back(SimulationParameters::table().info(name));
    return flags;
}

QJsonObject depthJson(const Depth& depth)
{
    return {{"steps", depth.taken}, {"steps_wanted", depth.wanted}};
}

QJsonObject addedJson(const ChangeForecast::Added& added)
{
    return {{"days", added.days.mean},
            {"days_margin", added.days.margin},
            {"cost", added.cost.mean},
            {"cost_margin", added.cost.margin}};
}

QJsonObject impactJson(const Project& project, const ChangeImpact& impact,
                       const std::optional<ChangeForecast>& forecast)
{
    QJsonArray reached;
    for (const ChangeImpact::Reached& each : impact.reached) {
        QJsonArray path;
        for (const Index activity : each.path)
            path.append(toQt(project.nameOf(activity)));
        QJsonObject object = taskJson(project, each.activity);
        object["steps"] = each.steps;
        object["likelihood"] = each.likelihood;
        object["risk"] = each.risk;
        object["path"] = path;
        reached.append(object);
    }
    QJsonObject object = depthJson(impact.depth);
    object["of"] = taskJson(project, impact.source);
    object["reached"] = reached;
    object["forecast"] = forecast ? QJsonObject{{"runs", forecast->runs},
                                                {"reached", addedJson(forecast->byReached)},
                                                {"with_source", addedJson(forecast->withSource)}}
                                  : QJsonValue();
    return object;
}

std::string impactText(const Project& project, const ChangeImpact& impact,
                       const std::optional<ChangeForecast>& forecast)
{
    const QStringList labels = labelsOf(project, Outline(project));
    QString text = describeReach(project, labels, impact);
    if (forecast)
        text += u'\n' + describeForecast(project, labels[impact.source], *forecast);
    QStringList lines;
    for (const ChangeImpact::Reached& each : impact.reached)
        lines << Ui::tr("%1: chance %2, work redone %3; likeliest %4")
                     .arg(labels[each.activity], displayPercent(each.likelihood), displayPercent(each.risk),
                          describePath(labels, each.path));
    return (lines.isEmpty() ? text : text + section(Ui::tr("Reached, the likeliest first"), lines)).toStdString();
}

QJsonObject combinedRiskJson(const Project& project, const CombinedRisk& risk)
{
    QJsonArray activities;
    for (const Index activity : project.order) {
        QJsonObject object = taskJson(project, activity);
        object["spreads"] = risk.spread[activity];
        object["absorbs"] = risk.absorbed[activity];
        activities.append(object);
    }
    QJsonObject object = depthJson(risk.depth);
    object["activities"] = activities;
    return object;
}

void warnOfCaveats(Invocation& call, const Project& project, const Depth& depth, const DefaultsUsed& defaults)
{
    for (const QString& caveat : changeCaveatsOf(project, depth, defaults))
        call.warn(caveat.toStdString());
}

/// The list stands even if the forecast cannot be made.
std::optional<ChangeForecast> forecastOrWarn(Invocation& call, const Project& project, const ChangeImpact& impact,
                                             const std::stop_token& stop)
{
    try {
        if (canForecast(project)) {
            const ChangeForecast forecast = ChangeForecast::of(project, impact, stop);
            for (const QString& caveat : forecastCaveatsOf(project, forecast))
                call.warn(caveat.toStdString());
            return forecast;
        }
    } catch (const Error& error) {
        call.warn(describeNoForecast(error).toStdString());
    } catch (const Cancelled&) {
        call.warn(Text::tr("It was stopped before the finish and the cost were worked out."));
    }
    return std::nullopt;
}

void impactOfOne(Invocation& call, const Project& project, const std::string& name, const ImpactParameters& parameters)
{
    const auto impact = std::make_shared<ChangeImpact>();
    std::optional<ChangeForecast> forecast;
    aboutFile(call, [&] {
        const Interrupt interrupt;
        *impact = ChangeImpact::of(project, lookUpActivity(project, name), parameters, interrupt.token());
        warnOfCaveats(call, project, impact->depth, impact->defaults);
        forecast = forecastOrWarn(call, project, *impact, interrupt.token());
    });
    conclude(
        call, impactFormats(project, impact, {}), [&] { return impactJson(project, *impact, forecast); },
        [&] { return impactText(project, *impact, forecast); });
}

void impactOfAll(Invocation& call, const Project& project, const ImpactParameters& parameters)
{
    const auto risk = std::make_shared<CombinedRisk>();
    aboutFile(call, [&] {
        const Interrupt interrupt;
        *risk = CombinedRisk::of(project, parameters, interrupt.token());
    });
    warnOfCaveats(call, project, risk->depth, risk->defaults);
    conclude(
        call, combinedRiskFormats(project, risk, {}), [&] { return combinedRiskJson(project, *risk); },
        [&] {
            return describeCombinedRisk(project, labelsOf(project, Outline(project)), *risk).join(u'\n').toStdString();
        });
}

void runImpact(Invocation& call)
{
    const SettingTexts choice = call.settings(impactChoiceFlags());
    if (choice.size() != 1)
        throw UsageError(Text::tr("Name the activity that changes with --of, or else give --all."));
    const auto& table = ImpactParameters::table();
    const ImpactParameters parameters = table.parse(call.settings(table.infos()));
    std::ignore = SimulationParameters::from(call.settings(impactModelFlags()));
    call.checkOutputs();
    Project project = call.read();
    project.simulationSettings.apply(call.settings(impactModelFlags()));
    if (choice.contains("all"))
        impactOfAll(call, project, parameters);
    else
        impactOfOne(call, project, choice.at("of"), parameters);
}

} // namespace

Command impactCommand()
{
    std::vector<ParameterInfo> flags = impactChoiceFlags();
    std::ranges::copy(ImpactParameters::table().infos(), std::back_inserter(flags));
    std::ranges::move(impactModelFlags(), std::back_inserter(flags));
    return {.name = "impact",
            .summary = Ui::tr("Shows what a change to one activity would hit, and what redoing that would cost."),
            .parameters = std::move(flags),
            .outputs = [] { return combinedRiskFormats({}, {}, {}); },
            .run = runImpact};
}

} // namespace daha
