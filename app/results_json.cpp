#include "app/results.h"
#include "core/analysis/tidy.h"

#include "core/analysis/blocks.h"
#include "core/analysis/loops.h"
#include "core/analysis/structure.h"
#include "core/io/text/qt_text.h"
#include "core/model/direction.h"
#include "core/model/register.h"
#include "core/objective/catalogue.h"
#include "core/search/balanced/outlook_wording.h"
#include "ui/export/shown_scores.h"

#include <QJsonArray>

namespace daha {
namespace {

QJsonArray namesOf(const Project& project, std::span<const Index> activities)
{
    QJsonArray names;
    for (const Index activity : activities)
        names.append(toQt(project.nameOf(activity)));
    return names;
}

QJsonObject summaryJson(const Summary& summary, std::optional<double> chance)
{
    QJsonObject object{
        {"mean", summary.mean}, {"sd", summary.sd}, {"p50", summary.p50}, {"p80", summary.p80}, {"p95", summary.p95}};
    if (chance)
        object["chance"] = *chance;
    return object;
}

QJsonValue momentJson(std::optional<Moment> moment)
{
    return moment ? toQt(formatMoment(*moment)) : QJsonValue();
}

QJsonObject forecastJson(const Forecast& forecast)
{
    return {{"p50", momentJson(forecast.p50.date)},
            {"p80", momentJson(forecast.p80.date)},
            {"p95", momentJson(forecast.p95.date)}};
}

QJsonObject withSpan(QJsonObject object, const ScheduledTask& span)
{
    object["start"] = span.dates ? momentJson(span.dates->start) : QJsonValue();
    object["finish"] = span.dates ? momentJson(span.dates->finish) : QJsonValue();
    object["start_day"] = span.start;
    object["finish_day"] = span.finish;
    return object;
}

void addDrivers(QJsonObject& object, const Project& project, const Simulation& simulation)
{
    QJsonArray tasks;
    for (const Index activity : project.order) {
        QJsonObject task = taskJson(project, activity);
        task["criticality"] = simulation.tasks[activity].criticality;
        task["sensitivity"] = simulation.tasks[activity].sensitivity;
        task["rework_days"] = simulation.tasks[activity].reworkDays;
        tasks.append(task);
    }
    QJsonArray milestones;
    for (const auto& [activity, forecast] : simulation.milestones) {
        QJsonObject milestone = taskJson(project, activity);
        milestone["finish"] = forecastJson(forecast);
        milestone["days"] =
            QJsonObject{{"p50", forecast.p50.days}, {"p80", forecast.p80.days}, {"p95", forecast.p95.days}};
        milestones.append(milestone);
    }
    QJsonArray dates;
    for (const DateChance& date : simulation.fixedDates)
        dates.append(QJsonObject{{"id", toQt(project.find(date.task)->id)},
                                 {"name", toQt(project.find(date.task)->name)},
                                 {"edge", date.edge == DateLimit::Edge::Start ? "start" : "finish"},
                                 {"date", momentJson(date.date)},
                                 {"chance", date.chance}});
    QJsonArray drivers;
    for (const Driver& driver : simulation.drivers) {
        QJsonObject bar = taskJson(project, driver.activity);
        bar["assumes"] = driver.assumed ? toQt(project.nameOf(*driver.assumed)) : QJsonValue();
        bar["days_when_good"] = driver.whenGood;
        bar["days_when_bad"] = driver.whenBad;
        drivers.append(bar);
    }
    object["tasks"] = tasks;
    object["milestones"] = milestones;
    object["fixed_dates"] = dates;
    object["drivers"] = drivers;
}

QJsonObject simulationJson(const Project& project, const Simulation& simulation, const SimulationParameters& parameters)
{
    const Graph& graph = project.matrix().graph();
    QJsonArray loops;
    for (const CostlyLoop& loop : simulation.loops) {
        loops.append(
            QJsonObject{{"activity", toQt(project.nameOf(loop.consumer))},
                        {"needs", toQt(project.nameOf(loop.supplier))},
                        {"loop", namesOf(project, LoopFinder(graph).loopThrough(loop.consumer, loop.supplier))},
                        {"days", loop.caused.duration},
                        {"cost", loop.caused.cost}});
    }
    return {{"runs", simulation.runs()},
            {"duration", summaryJson(simulation.duration, simulation.deadlineChance)},
            {"finish", forecastJson(simulation.finish)},
            {"cost", summaryJson(simulation.cost, parameters.budget
                                                      ? std::optional(shareWithin(simulation.costs, *parameters.budget))
                                                      : std::nullopt)},
            {"loops", loops}};
}

QJsonObject intervalJson(const Interval& interval)
{
    return {{"mean", interval.mean}, {"low", interval.low()}, {"high", interval.high()}};
}

/// The days of an order whose rework never dies out are infinite, which JSON writes as null.
QJsonObject figuresJson(const RatedOrder& rated)
{
    return {{"assumptions", rated.assumptions},
            {"days", rated.days},
            {"p80", rated.p80},
            {"cost", rated.isEndless() ? QJsonValue() : rated.cost}};
}

QJsonObject choiceJson(const Project& project, const RatedOrder& rated)
{
    QJsonObject object = figuresJson(rated);
    QJsonArray ids;
    for (const Index activity : rated.order)
        ids.append(toQt(project.activities[activity].id));
    object["activities"] = namesOf(project, rated.order);
    object["ids"] = ids;
    return object;
}

QJsonObject outlookJson(const Project& project, const Outlook& outlook)
{
    QJsonObject object{{"unit", outlook.inSteps ? "steps" : "days"},
                       {"runs", outlook.runs},
                       {"before", figuresJson(outlook.before)},
                       {"after", figuresJson(outlook.after)},
                       {"later", outlook.isLater()},
                       {"summary", toQt(describeFinish(outlook))},
                       {"better", outlook.better ? choiceJson(project, *outlook.better) : QJsonValue()},
                       {"defaults_doubled", QJsonValue()}};
    if (const auto& doubled = outlook.doubled)
        object["defaults_doubled"] = QJsonObject{
            {"days_before", doubled->before},
            {"days_after", doubled->after},
            {"assumptions", doubled->chosen ? outlook.choices[*doubled->chosen].assumptions : QJsonValue()}};
    return object;
}

QJsonArray choicesJson(const Project& project, const Outlook& outlook)
{
    QJsonArray choices;
    for (const RatedOrder& choice : outlook.choices) {
        QJsonObject object = choiceJson(project, choice);
        object["chosen"] = choice.order == outlook.after.order;
        choices.append(object);
    }
    return choices;
}

QJsonObject limitsJson(const Project& project, const LimitsAccount& account)
{
    QJsonArray resources;
    for (const auto& [place, units] : account.peaks) {
        const Resource& resource = project.resources[place];
        QJsonObject object{{"name", toQt(resource.name)}, {"capacity", *resource.capacity}, {"peak", units}};
        if (const auto cost = std::ranges::find(account.costs, place, &LimitsAccount::Cost::resource);
            cost != account.costs.end()) {
            object["days_if_lifted"] = cost->daysIfLifted;
            object["days_if_one_more"] = cost->daysIfOneMore;
        }
        resources.append(object);
    }
    const auto dateJson = [](const PlanEnd& end) { return end.date ? toQt(formatDate(*end.date)) : QJsonValue(); };
    return {{"working_days_without", account.unlimited.days},
            {"finish_without", dateJson(account.unlimited)},
            {"working_days", account.levelled.days},
            {"finish", dateJson(account.levelled)},
            {"resources", resources}};
}

} // namespace

QJsonObject taskJson(const Project& project, Index activity)
{
    return {{"id", toQt(project.activities[activity].id)}, {"name", toQt(project.nameOf(activity))}};
}

QJsonObject projectJson(const Project& project)
{
    const Graph& graph = project.matrix().graph();
    const std::vector<double> values = plainScoresOf(project, project.order);
    QJsonObject scores;
    for (std::size_t i = 0; i < measures().size(); ++i)
        scores[toQt(infoOf(measures()[i].goal).name)] = values.empty() ? QJsonValue() : values[i];
    QJsonArray ids;
    for (const Index activity : project.order)
        ids.append(toQt(project.activities[activity].id));
    QJsonArray blocks;
    for (const Order& block : coupledBlocks(couplingGraph(project), project.order))
        blocks.append(namesOf(project, block));
    QJsonArray bands;
    for (const Range band : bandsOf(graph, project.order))
        bands.append(namesOf(project, std::span(project.order).subspan(band.first, band.size())));
    QJsonArray assumptions;
    for (const Arc& arc : assumptionsOf(project, project.order)) {
        const Dependency& mark = *project.matrix().singles().find(arc.consumer, arc.supplier);
        assumptions.append(QJsonObject{{"activity", toQt(project.nameOf(mark.consumer))},
                                       {"needs", toQt(project.nameOf(mark.supplier))},
                                       {"weight", mark.weight},
                                       {"id", toQt(registerIdOf(project, mark))},
                                       {"subject", toQt(mark.words->subject)},
                                       {"value", toQt(mark.words->value)},
                                       {"owner", toQt(ownerOf(project, mark))},
                                       {"state", toQt(codeOf(mark.state))}});
    }
    return {{"activities", namesOf(project, project.order)},
            {"ids", ids},
            {"dependencies", static_cast<double>(project.matrix().markCount())},
            {"has_loops", hasLoops(project)},
            {"scores", scores},
            {"blocks", blocks},
            {"bands", bands},
            {"assumptions", assumptions}};
}

QJsonObject sequenceJson(const Project& project, const SequenceResult& result)
{
    const SearchParameters& parameters = *project.searchSettings;
    QJsonObject object = projectJson(project);
    object["objective"] = toQt(infoOf(parameters.objective).name);
    object["initial"] = result.initial;
    object["value"] = result.value;
    object["lower_bound"] = result.lowerBound ? QJsonValue(*result.lowerBound) : QJsonValue();
    object["optimal"] = result.optimal;
    object["hybridisations"] = result.hybridisations;
    object["seed"] = static_cast<qint64>(parameters.seed);
    object["seconds"] = result.seconds;
    object["ending"] =
        std::array{"no-more-gain", "proven", "target", "converged", "last-hybridisation", "out-of-time", "stopped"}.at(
            static_cast<std::size_t>(result.ending));
    if (result.limits)
        object["limits"] = limitsJson(project, *result.limits);
    if (result.outlook)
        object["outlook"] = outlookJson(project, *result.outlook);
    if (parameters.objective == Goal::Balanced)
        object["choices"] = choicesJson(project, *result.outlook);
    if (!result.tradeOffs.empty()) {
        QJsonArray tradeOffs;
        for (const TradeOff& tradeOff : result.tradeOffs)
            tradeOffs.append(QJsonObject{{"activities", namesOf(project, tradeOff.order)},
                                         {"duration", tradeOff.mean.duration},
                                         {"cost", tradeOff.mean.cost}});
        object["trade_offs"] = tradeOffs;
        object["confirmation"] = toQt(withoutIsolation(result.confirmation));
    }
    return object;
}

QJsonObject riskJson(const Project& project, const RiskReport& report)
{
    QJsonObject object = simulationJson(project, report.present, report.parameters);
    addDrivers(object, project, report.present);
    object["policy"] = toQt(report.parameters.policyChoice().name);
    object["correlation"] = report.parameters.correlation;
    object["seed"] = static_cast<qint64>(report.parameters.seed);
    if (const Simulation* loaded = report.before()) {
        object["as_loaded"] = simulationJson(project, *loaded, report.parameters);
        object["difference"] =
            QJsonObject{{"duration", intervalJson(pairedDifference(loaded->durations, report.present.durations))},
                        {"cost", intervalJson(pairedDifference(loaded->costs, report.present.costs))}};
    }
    return object;
}

QJsonObject scheduleJson(const Project& project, const Schedule& schedule, const std::optional<LimitsAccount>& limits)
{
    QJsonArray tasks;
    for (const Index activity : project.order) {
        const ScheduledTask& dates = schedule.activities[activity];
        QJsonObject task = withSpan(taskJson(project, activity), dates);
        task["slack"] = dates.slack;
        task["slack_to_finish"] = dates.slackToFinish;
        task["free_slack"] = dates.freeSlack;
        task["critical"] = dates.critical;
        const bool hasDriver = dates.cause.other && !project.activities[activity].actuals.start
                               && !project.activities[activity].actuals.finish;
        task["driver"] = hasDriver ? toQt(project.activities[*dates.cause.other].id) : QJsonValue();
        if (dates.wait)
            task["waited_for"] = QJsonObject{{"resource", toQt(project.resources[dates.wait->resource].name)},
                                             {"days", dates.wait->days},
                                             {"busy_with", namesOf(project, dates.wait->busyWith)}};
        tasks.append(task);
    }
    QJsonArray groups;
    const Outline outline(project);
    for (int row = 0; row < outline.size(); ++row) {
        if (const Task& group = outline.taskAt(project, row); outline[row].isGroup())
            groups.append(withSpan(
                {{"id", toQt(group.id)}, {"name", toQt(group.name)}, {"outline_number", toQt(outline.numberOf(row))}},
                schedule.spanOf(project, outline, row)));
    }
    QJsonArray overloads;
    for (const auto& [place, when, peak] : schedule.overloads) {
        const Resource& resource = project.resources[place];
        overloads.append(withSpan(
            {{"resource", toQt(resource.name)}, {"capacity", resource.capacity.value_or(0)}, {"peak", peak}}, when));
    }
    QJsonObject object{{"start", schedule.dates ? momentJson(schedule.dates->start) : QJsonValue()},
                       {"finish", schedule.dates ? momentJson(schedule.dates->finish) : QJsonValue()},
                       {"working_days", schedule.length},
                       {"cost", schedule.cost},
                       {"overloads", overloads},
                       {"groups", groups},
                       {"tasks", tasks}};
    if (limits)
        object["limits"] = limitsJson(project, *limits);
    return object;
}

QJsonArray sentencesJson(const std::vector<std::string>& sentences)
{
    QJsonArray list;
    for (const std::string& sentence : sentences)
        list.append(toQt(withoutIsolation(sentence)));
    return list;
}

QJsonObject dateCheckJson(const DateCheck& check)
{
    return {{"compared", check.compared},
            {"matched", check.matched()},
            {"differences", sentencesJson(check.differences)},
            {"slack_compared", check.slackCompared},
            {"slack_matched", check.slackMatched()},
            {"slack_differences", sentencesJson(check.slackDifferences)}};
}

QJsonObject studyJson(const Study& study)
{
    QJsonArray results;
    for (const StudyRow& row : study.rows) {
        const auto number = parseNumber(row.setting);
        const Summary scores = summarise(row.scores);
        const Summary seconds = summarise(row.seconds);
        const auto figure = [&](double value) { return row.scores.empty() ? QJsonValue() : QJsonValue(value); };
        results.append(QJsonObject{{"setting", number ? QJsonValue(*number) : QJsonValue(toQt(row.setting))},
                                   {"runs", countOf(row.scores)},
                                   {"best", figure(scores.least)},
                                   {"mean", figure(scores.mean)},
                                   {"sd", figure(scores.sd)},
                                   {"seconds", figure(seconds.mean)},
                                   {"seconds_sd", figure(seconds.sd)}});
    }
    return {{"parameter", toQt(study.parameter.name)}, {"results", results}};
}

} // namespace daha
