#include "app/results.h"
#include "ui/export/answer.h"
#include "ui/rendering/gantt.h"
#include "ui/rendering/risk_pictures.h"

#include "core/analysis/blocks.h"
#include "core/analysis/loops.h"
#include "core/analysis/structure.h"
#include "core/io/import.h"
#include "core/model/direction.h"
#include "core/model/outline.h"
#include "core/model/register.h"
#include "core/objective/catalogue.h"
#include "core/search/balanced/outlook_wording.h"
#include "ui/export/shown_scores.h"
#include "ui/export/tables.h"
#include "ui/rendering/slack_wording.h"
#include "ui/rendering/wording.h"

#include <cmath>

namespace daha {
namespace {

constexpr std::size_t mostListed = 200;

/// The fences round a name take no room.
qsizetype shownWidth(const QString& text)
{
    return toQt(withoutIsolation(text.toStdString())).size();
}

/// Columns padded to line up: the first to the left, and the others to the right.
QString aligned(const std::vector<QStringList>& rows)
{
    std::map<qsizetype, qsizetype> widths;
    for (const QStringList& row : rows) {
        for (qsizetype i = 0; i < row.size(); ++i)
            widths[i] = std::max(widths[i], shownWidth(row[i]));
    }
    QStringList lines;
    for (const QStringList& row : rows) {
        QString line = row.front() + QString(widths[0] - shownWidth(row.front()), u' ');
        for (qsizetype i = 1; i < row.size(); ++i)
            line += QString(widths[i] + 2 - shownWidth(row[i]), u' ') + row[i];
        lines << line;
    }
    return lines.join(u'\n');
}

QString orderText(const Project& project)
{
    QString text = Ui::tr("Order:");
    for (int position = 0; position < project.size(); ++position)
        text += "\n" + QString::number(position + 1).rightJustified(6) + "  " + oneLine(project.at(position).name);
    return text;
}

QString measuresText(const Project& project, const Order* before)
{
    const std::vector<double> now = plainScoresOf(project, project.order);
    if (now.empty())
        return whyNoScores(project);
    const std::vector<double> then = before ? plainScoresOf(project, *before) : now;
    std::vector<QStringList> rows{
        before ? QStringList{Ui::tr("Lower is better"), Ui::tr("Before"), Ui::tr("After"), Ui::tr("Change")}
               : QStringList{Ui::tr("Lower is better")}};
    for (std::size_t i = 0; i < now.size(); ++i) {
        rows.push_back({QString("%1 (%2)").arg(toQt(measures()[i].label), toQt(infoOf(measures()[i].goal).name)),
                        displayNumber(then[i])});
        if (before)
            rows.back() << displayNumber(now[i]) << displayChange(then[i], now[i]);
    }
    const auto late = static_cast<double>(countLateLogic(project, project.order));
    return late == 0 ? aligned(rows)
                     : aligned(rows) + "\n"
                           + Ui::tr("These count logic links that are listed late (%1). Work waits for those, so they "
                                    "are no assumptions.")
                                 .arg(displayNumber(late));
}

std::optional<FewestAssumptions> fewestKnownFrom(const SequenceResult& result, const Project& project, Goal objective)
{
    if (objective == Goal::Marks && result.lowerBound && result.value == countAssumptions(project, project.order))
        return FewestAssumptions{static_cast<int>(result.value), static_cast<int>(std::ceil(*result.lowerBound))};
    return result.outlook ? result.outlook->fewest : std::nullopt;
}

QString choicesText(const Project& project, const Outlook& outlook)
{
    const bool hasCosts = std::ranges::any_of(outlook.choices, [](const RatedOrder& each) { return each.cost > 0; });
    std::vector<QStringList> rows{{Ui::tr("Choices"), Ui::tr("Assumptions")}};
    rows.front() << (outlook.inSteps ? QStringList{Ui::tr("Steps")} : QStringList{Ui::tr("Mean days"), Ui::tr("P80")});
    if (hasCosts)
        rows.front() << Ui::tr("Mean cost");
    const auto addRow = [&](const QString& label, const RatedOrder& rated) {
        rows.push_back({label, displayNumber(rated.assumptions), displayNumber(rated.days), displayNumber(rated.p80),
                        displayNumber(rated.cost)});
        rows.back().resize(rows.front().size());
    };
    if (!outlook.before.isEndless())
        addRow(Ui::tr("as it was"), outlook.before);
    for (const RatedOrder& choice : outlook.choices)
        addRow(choice.order == outlook.after.order ? Ui::tr("chosen") : QString(), choice);

    QStringList lines{aligned(rows)};
    const int chosen = outlook.chosen().value_or(0);
    if (outlook.choices.size() > 1)
        lines << QString() << Ui::tr("Against the chosen order:");
    for (const int neighbour : {chosen - 1, chosen + 1}) {
        if (neighbour >= 0 && neighbour < countOf(outlook.choices))
            lines << "  " + toQt(describeTrade(project, outlook.after, outlook.choices[neighbour], outlook.inSteps));
    }
    if (outlook.choices.size() > 1)
        lines << Ui::tr("--assumptions N takes another choice.");
    return lines.join(u'\n');
}

QString limitsText(const Project& project, const LimitsAccount& account)
{
    QStringList costs;
    for (const std::string& sentence : account.describeCosts(project))
        costs << toQt(sentence);
    QStringList peaks;
    for (const auto& [place, units] : account.peaks) {
        if (const Resource& resource = project.resources[place]; units > *resource.capacity)
            peaks << Ui::tr("%1: limited to %2, where the plan without limits asks for up to %3")
                         .arg(oneLine(resource.name), displayNumber(*resource.capacity), displayNumber(units));
    }
    return (costs.isEmpty() ? "" : section(Ui::tr("What the limits cost"), costs))
           + (peaks.isEmpty() ? "" : section(Ui::tr("Limits below the peak"), peaks));
}

} // namespace

QString section(const QString& heading, QStringList lines)
{
    const qsizetype count = lines.size();
    if (count > static_cast<qsizetype>(mostListed)) {
        lines.resize(mostListed);
        lines << Ui::tr("… (--json lists them all)");
    }
    lines.prepend(Ui::tr("%1: %L2").arg(heading).arg(count));
    return "\n\n" + lines.join("\n  ");
}

std::string projectText(const Project& project)
{
    const Graph& graph = project.matrix().graph();
    const std::vector<int> positions = positionsOf(project.order);
    QString text = Ui::tr("%1: %2").arg(oneLine(project.title), displaySize(project));
    if (const Answer answer = Answer::of(project, project.order, project.order); answer.isPureLogic)
        text += "\n" + answer.headline;
    else if (const std::string sentence = sampleSentence(project); !sentence.empty())
        text += "\n" + Ui::tr("Read as: %1. If it is the other way round, add --transpose.").arg(oneLine(sentence));
    text += "\n\n" + orderText(project) + "\n\n" + measuresText(project, nullptr);

    QStringList blocks;
    for (const Order& block : coupledBlocks(couplingGraph(project), project.order))
        blocks << Ui::plural("%n activities: %1", "%n activity: %1", block.size())
                      .arg(toQt(describePositions(block, positions)));
    QStringList bands;
    for (const Range band : bandsOf(graph, project.order))
        bands << toQt(
            describePositions({project.order.begin() + band.first, project.order.begin() + band.last + 1}, positions));
    QStringList assumptions;
    for (const Arc& mark : assumptionsOf(project, project.order)) {
        const std::string words =
            describeWords(project, *project.matrix().singles().find(mark.consumer, mark.supplier));
        assumptions << oneLine(describeChain(project, Order{mark.consumer, mark.supplier})
                               + (words.empty() ? "" : ". " + words));
    }
    text += section(Ui::tr("Coupled blocks"), blocks) + "\n\n"
            + Ui::tr("Bands that can run side by side: %L1").arg(bands.size()) + "\n  " + bands.join(" | ");
    return (text + section(Ui::tr("Assumptions to make"), assumptions)).toStdString();
}

std::string sequenceText(const Project& project, const Order& before, const SequenceResult& result, Limits limits,
                         Reordering reordering)
{
    const SearchParameters& parameters = *project.searchSettings;
    const Measure* goal = findMeasure(parameters.objective);
    const QString proof = toQt(describeProof(result, parameters.objective));
    Answer answer = Answer::of(project, before, project.order, fewestKnownFrom(result, project, parameters.objective));
    if (result.outlook)
        answer.leadWith(*result.outlook);
    const bool showsGain = scoresShowGain(project, before, project.order);
    const QString values = showsGain || !goal
                               ? Ui::tr("%1 → %2").arg(displayNumber(result.initial), displayNumber(result.value))
                               : displayNumber(result.value);
    QString text = (answer.headline + " " + answer.detail).trimmed() + "\n";
    if (result.limits && !result.outlook)
        text = toQt(result.confirmation) + "\n";
    if (result.limits && limits == Limits::New)
        text.prepend(toQt(result.limits->describeFinish()) + " ");
    if (!answer.offer.isEmpty())
        text += answer.offer + (goal ? " " + Ui::tr("--objective balanced lists the choices.") : QString()) + "\n";
    if (!answer.caveat.isEmpty())
        text += answer.caveat + "\n";
    if (answer.isPureLogic && goal) {
        if (reordering == Reordering::Searched)
            text += Ui::tr("--tidy lists each task after its predecessors with the fewest moves.") + " ";
        text += Ui::tr("daha simulate shows the plan's risk, and --objective duration --level shares out its people.")
                + "\n";
    }
    text += "\n" + orderText(project) + "\n\n" + measuresText(project, showsGain ? &before : nullptr) + "\n\n"
            + Ui::tr("%1: %2").arg(goal                                        ? toQt(goal->label)
                                   : result.outlook && result.outlook->inSteps ? Ui::tr("Steps")
                                   : result.lowerBound                         ? Ui::tr("Working days")
                                                                               : Ui::tr("Mean working days"),
                                   values)
            + (proof.isEmpty() ? "" : ", " + proof) + "\n"
            + Ui::tr("Hybridisations: %L1. Seed: %2. Seconds: %3.")
                  .arg(result.hybridisations)
                  .arg(parameters.seed)
                  .arg(displayNumber(result.seconds));
    if (parameters.objective == Goal::Balanced)
        text += "\n\n" + choicesText(project, *result.outlook);
    if (!result.tradeOffs.empty()) {
        std::vector<QStringList> rows{{Ui::tr("Orders found"), Ui::tr("Mean days"), Ui::tr("Mean cost")}};
        for (const TradeOff& tradeOff : result.tradeOffs)
            rows.push_back({tradeOff.order == project.order ? Ui::tr("chosen") : Ui::tr("another"),
                            displayNumber(tradeOff.mean.duration), displayNumber(tradeOff.mean.cost)});
        if (!result.limits || result.outlook)
            text += "\n" + toQt(result.confirmation) + "\n\n" + aligned(rows);
    }
    if (result.limits)
        text += limitsText(project, *result.limits);
    return text.toStdString();
}

std::string riskText(const Project& project, const RiskReport& report)
{
    std::vector<QStringList> rows{{"", Ui::tr("Mean"), Ui::tr("Spread"), Ui::tr("P50"), Ui::tr("P80"), Ui::tr("P95")}};
    const auto addRow = [&](const QString& label, const Summary& s) {
        rows.push_back({label, displayNumber(s.mean), displayNumber(s.sd), displayNumber(s.p50), displayNumber(s.p80),
                        displayNumber(s.p95)});
    };
    addRow(Ui::tr("Working days"), report.present.duration);
    addRow(Ui::tr("Cost"), report.present.cost);
    if (const Simulation* loaded = report.before()) {
        addRow(Ui::tr("Days, as loaded"), loaded->duration);
        addRow(Ui::tr("Cost, as loaded"), loaded->cost);
    }
    const Graph& graph = project.matrix().graph();
    QStringList loops;
    for (const CostlyLoop& loop : report.present.loops) {
        loops << Ui::plural("%n days redone, cost %1: %2", "%n day redone, cost %1: %2", loop.caused.duration)
                     .arg(displayNumber(loop.caused.cost),
                          oneLine(LoopFinder(graph).describe(project, loop.consumer, loop.supplier)));
    }
    QStringList drivers;
    const QStringList labels = labelsOf(project, Outline(project));
    for (const Driver& driver : report.present.drivers)
        drivers << Ui::plural("%1: %n days on average if it goes well, %2 if not",
                              "%1: %n day on average if it goes well, %2 if not", driver.whenGood)
                       .arg(driverName(labels, driver), displayNumber(driver.whenBad));
    QStringList milestones;
    for (const auto& [activity, forecast] : report.present.milestones)
        milestones << Ui::tr("%1: %2").arg(oneLine(project.nameOf(activity)), describeChances(forecast));
    QStringList dates;
    for (const DateChance& date : report.present.fixedDates)
        dates << describeDateChance(project, date);
    QString text = (report.headline() + " " + report.details()).trimmed() + "\n"
                   + Ui::tr("Runs: %L1. Work starts: %2.")
                         .arg(report.present.runs())
                         .arg(toQt(report.parameters.policyChoice().label).toLower());
    if (!hasVaryingDurations(project))
        text +=
            "\n"
            + Ui::tr("Each task has one duration only. To allow from 10% less to 30% more, add --uncertainty 0.9,1.3.");
    text += "\n\n" + aligned(rows) + section(Ui::tr("Costliest loops"), loops);
    text += drivers.isEmpty() ? "" : section(Ui::tr("What moves the finish most"), drivers);
    text += dates.size() < 2 ? "" : section(Ui::tr("Fixed dates"), dates);
    return (text + (milestones.isEmpty() ? "" : section(Ui::tr("Milestones"), milestones))).toStdString();
}

std::string scheduleText(const Project& project, const Schedule& schedule, const std::optional<LimitsAccount>& account,
                         Limits limits)
{
    constexpr int longestName = 48;
    std::vector<QStringList> rows{{Ui::tr("Task"), Ui::tr("Start"), Ui::tr("Finish"), Ui::tr("Slack")}};
    QStringList waits;
    for (const Index activity : project.order) {
        const ScheduledTask& task = schedule.activities[activity];
        const bool hasSlack =
            !project.activities[activity].drivesNothing() && !project.activities[activity].actuals.finish;
        rows.push_back({shortened(project.nameOf(activity), longestName),
                        task.dates ? displayDate(task.dates->start) : displayNumber(task.start),
                        task.dates ? displayFinish(*task.dates) : displayNumber(task.finish),
                        !hasSlack                          ? QString()
                        : task.slack == 0 && task.critical ? Ui::tr("critical")
                                                           : displayNumber(slackToTell(task.slack))});
        if (task.wait)
            waits << Ui::tr("%1: %2").arg(oneLine(project.nameOf(activity)), describeWait(project, task));
    }
    QStringList overloads;
    for (const Overload& overload : schedule.overloads)
        overloads << describeOverload(project, overload);
    return ((account && limits == Limits::New ? toQt(account->describeFinish()) + " " : "")
            + describeSchedule(project, schedule) + "\n\n" + aligned(rows)
            + (account ? limitsText(project, *account) : "")
            + (waits.isEmpty() ? "" : section(Ui::tr("Delayed for resources"), waits))
            + (overloads.isEmpty() ? "" : section(Ui::tr("Overloads"), overloads)))
        .toStdString();
}

std::string dateCheckText(const DateCheck& check, bool listsDifferences)
{
    QStringList differences;
    for (const std::string& difference : listsDifferences ? check.allDifferences() : std::vector<std::string>())
        differences << toQt(difference);
    return check.summary().empty()
               ? ""
               : "\n\n" + check.summary()
                     + (differences.isEmpty() ? "" : section(Ui::tr("Those that differ"), differences).toStdString());
}

std::string studyText(const Study& study)
{
    std::vector<QStringList> rows{{toQt(study.parameter.name), Ui::tr("Runs"), Ui::tr("Best"), Ui::tr("Mean"),
                                   Ui::tr("Deviation"), Ui::tr("Seconds")}};
    for (const StudyRow& row : study.rows) {
        const Summary scores = summarise(row.scores);
        rows.push_back({toQt(row.setting), displayNumber(countOf(row.scores))});
        if (!row.scores.empty())
            rows.back() << displayNumber(scores.least) << displayNumber(scores.mean) << displayNumber(scores.sd)
                        << displayNumber(summarise(row.seconds).mean);
    }
    return aligned(rows).toStdString();
}

} // namespace daha
