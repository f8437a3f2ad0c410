#include "ui/export/report_summary.h"

#include "core/model/outline.h"
#include "core/search/balanced/outlook_wording.h"
#include "ui/export/answer.h"
#include "ui/export/front_scene.h"
#include "ui/export/register_wording.h"
#include "ui/rendering/gantt_painter.h"
#include "ui/rendering/matrix_painter.h"
#include "ui/rendering/risk_pictures.h"
#include "ui/rendering/wording.h"

#include <algorithm>

namespace daha {
namespace {

constexpr int mostItems = 5;
constexpr int longestName = 60;

QString finishSection(const Project& project, const ReportFacts& facts)
{
    if (!facts.gantt)
        return facts.obstacle.isEmpty() ? QString()
                                        : htmlTag("h3", Ui::tr("When it will finish")) + htmlTag("p", facts.obstacle);
    QString html = htmlTag("h3", Ui::tr("When it will finish"));
    const QString planned = describeSchedule(project, facts.gantt->schedule);
    if (!facts.risk)
        return html + "<p>" + htmlTag("b", planned) + "</p>"
               + htmlTag("p", facts.obstacle.isEmpty()
                                  ? Ui::tr("Each task has one duration only, so nothing says how sure that is.")
                                  : facts.obstacle);
    QStringList grounds;
    for (const std::string& caveat : facts.risk->caveats)
        grounds << toQt(caveat);
    return html + "<p>" + htmlTag("b", facts.risk->headline()) + "</p>" + htmlTag("p", facts.risk->details())
           + htmlTag("p", Ui::tr("With likely durations: %1").arg(planned)) + "<p>" + htmlTag("i", grounds.join(u' '))
           + "</p>";
}

/// What the next choice would buy; empty if there is none.
QString nextTrade(const Project& project, const Finishes& finishes)
{
    const std::vector<RatedOrder>& choices = finishes.choices();
    const auto inUse = std::ranges::find(choices, project.order, &RatedOrder::order);
    return choices.end() - inUse < 2 ? QString()
                                     : toQt(describeTrade(project, *inUse, *std::next(inUse), finishes.inSteps()));
}

QString changeSection(const Project& project, const ReportFacts& facts)
{
    Answer answer = Answer::of(project, loadedOrder(project), project.order,
                               facts.finishes ? facts.finishes->fewestIfReachedBy(project.order) : std::nullopt);
    const bool hasChanged = loadedOrder(project) != project.order;
    const QString heading = htmlTag("h3", hasChanged ? Ui::tr("What changed") : Ui::tr("The order of work"));
    if (facts.finishes && facts.finishes->lead(answer, project.order))
        return heading + "<p>" + htmlTag("b", answer.headline) + "</p>"
               + htmlTag("p", QStringList{answer.offer, answer.detail,
                                          answer.offer.isEmpty() ? nextTrade(project, *facts.finishes) : QString(),
                                          answer.caveat}
                                  .join(u' ')
                                  .simplified());
    QString gain;
    if (facts.gantt && !facts.risk && hasChanged) {
        const double before =
            scheduleOf(project, loadedOrder(project), *project.simulationSettings, WithSlack::No).length;
        if (const double saved = before - facts.gantt->schedule.length; std::abs(saved) > 1e-6)
            gain = (saved > 0 ? Ui::tr("It finishes %1 sooner than in the order as loaded.")
                              : Ui::tr("It finishes %1 later than in the order as loaded."))
                       .arg(displayDays(std::abs(saved)));
    }
    return heading + htmlTag("p", QStringList{answer.headline, answer.detail, gain}.join(u' ').simplified());
}

QString assumptionsSummary(const Project& project, const ReportFacts& facts)
{
    std::vector<RegisterEntry> open = facts.assumptions;
    std::erase_if(open, [](const RegisterEntry& entry) { return entry.mark.state != AssumptionState::Open; });
    QStringList items;
    for (const RegisterEntry& entry : std::span(open).first(std::min(countOf(open), mostItems)))
        items << Ui::tr("“%1” starts before “%2” is known.")
                     .arg(shortened(project.nameOf(entry.mark.consumer), longestName),
                          shortened(project.nameOf(entry.mark.supplier), longestName));
    if (countOf(open) > mostItems)
        items << Ui::plural("And %n more, listed further on.", "And %n more, listed further on.",
                            countOf(open) - mostItems);
    return items.isEmpty() ? QString() : htmlTag("h3", Ui::tr("Assumptions to agree")) + htmlList(items);
}

QString watchSection(const Project& project, const ReportFacts& facts)
{
    constexpr int mostWarnings = 2;
    if (!facts.gantt)
        return {};
    const Schedule& schedule = facts.gantt->schedule;
    QStringList items;
    for (const std::string& warning :
         std::span(schedule.warnings).first(std::min(countOf(schedule.warnings), mostWarnings)))
        items << oneLine(warning);
    if (!schedule.overloads.empty())
        items << describeOverload(project, schedule.overloads.front());
    const QStringList labels = labelsOf(project, Outline(project));
    for (const Driver& driver : facts.risk ? facts.risk->present.drivers : std::vector<Driver>()) {
        items << (driver.assumed
                      ? Ui::tr("%1: the finish is %2 later on average when that proves wrong.")
                      : Ui::tr("%1: the finish is %2 later on average when it runs long than when it runs short."))
                     .arg(shortened(driverName(labels, driver).toStdString(), 2 * longestName),
                          displayDays(driver.whenBad - driver.whenGood));
    }
    Order critical = project.order;
    std::erase_if(critical, [&](Index activity) {
        return !schedule.activities[activity].critical || (facts.risk && !facts.risk->present.drivers.empty());
    });
    std::ranges::stable_sort(critical, {}, [&](Index activity) {
        return schedule.activities[activity].start - schedule.activities[activity].finish;
    });
    for (const Index activity : std::span(critical).first(std::min(countOf(critical), mostItems)))
        items << Ui::tr("“%1” is critical, and runs for %2.")
                     .arg(shortened(project.nameOf(activity), longestName),
                          displayDays(schedule.activities[activity].finish - schedule.activities[activity].start));
    return items.isEmpty() ? QString() : htmlTag("h3", Ui::tr("What to watch")) + htmlList(items.mid(0, mostItems));
}

void paintOverview(QPainter& painter, const QRectF& area, const Project& project, const ReportFacts& facts)
{
    constexpr int mostLines = 36;
    constexpr double roomiest = 24;
    if (facts.risk && facts.risk->hasSpread()) {
        paintFinishCurve(painter, {area.topLeft(), QSizeF(area.width(), std::min(area.height(), 0.8 * area.width()))},
                         facts.risk->present, facts.risk->before(), Theme::light());
        return;
    }
    painter.translate(area.topLeft());
    if (facts.gantt) {
        Gantt gantt = *facts.gantt;
        gantt.fold(foldedToFit(gantt.outline, mostLines));
        paintGantt(painter, gantt,
                   GanttGeometry::fitting(
                       gantt, area.size(),
                       std::min(roomiest, (area.height() - GanttGeometry::axisHeight) / countOf(gantt.lines))),
                   Theme::light());
        return;
    }
    const MatrixScene scene(project, project.order, {});
    constexpr double heightOfKey = 90;
    const double side = std::min(0.9 * area.width(), area.height() - heightOfKey);
    const double roomWithNames = std::min(0.55 * area.width(), side) / scene.size();
    const double cell = roomWithNames >= MatrixGeometry::smallestWithNames
                            ? std::min(roomiest, std::floor(roomWithNames))
                            : std::min(MatrixGeometry::smallestWithNames - 0.1, side / scene.size());
    const auto geometry = MatrixGeometry::of(scene, cell, widestName(scene), 0.45 * area.width());
    paintMatrix(painter, scene, geometry, Theme::light());
    Legend::of(scene, Theme::light(), 11)
        .paint(painter, {0, geometry.wholeSize().height() + 8, area.width(), area.height()});
}

void paintPictures(QPainter& painter, QRectF area, const Project& project, const ReportFacts& facts)
{
    constexpr double shareForChoices = 0.42;
    constexpr double between = 16;
    if (facts.finishes && facts.finishes->choices().size() > 1) {
        const QRectF top(area.topLeft(), QSizeF(area.width(), shareForChoices * area.height()));
        FrontPicture(frontSceneOf(*facts.finishes, project.order), top, Theme::light(), 12).paint(painter);
        area.setTop(top.bottom() + between);
    }
    paintOverview(painter, area, project, facts);
}

ReportFacts forecastOf(const Project& project, const std::stop_token& stop)
{
    constexpr int affordableSize = 30'000'000; // activities and dependencies, times runs
    constexpr int fewestRuns = 100;
    ReportFacts facts;
    facts.assumptions = registerEntriesOf(project);
    if (!hasDurations(project))
        return facts;
    try {
        facts.gantt.emplace(project, Folded());
        if (hasVaryingDurations(project) || !facts.assumptions.empty()
            || countAssumptions(project, loadedOrder(project)) > 0) {
            Project simulated = project;
            const int runs = project.simulationSettings->runs;
            simulated.simulationSettings.set(
                &SimulationParameters::runs,
                std::min(runs,
                         std::max(fewestRuns, affordableSize / (project.size() + project.matrix().singles().size()))));
            facts.risk = RiskReport::of(simulated, stop, [](double) {});
        }
        if (!facts.assumptions.empty()) {
            const Stakes stakes = Stakes::of(project, stop);
            addStakes(facts.assumptions, stakes);
            facts.stakesCaveat = describeStakeRuns(project, stakes);
        }
    } catch (const Error& error) {
        facts.obstacle = shortened(error.what(), 400);
    }
    return facts;
}

} // namespace

ReportFacts ReportFacts::of(const Project& project, const Finishes* known, const std::stop_token& stop)
{
    ReportFacts facts = forecastOf(project, stop);
    sortRiskiestFirst(facts.assumptions);
    try {
        facts.finishes = known && known->find(project.order) ? *known : Finishes::ofProject(project, stop);
    } catch (const Error&) { // the forecast has met the same obstacle, and names it
        return facts;
    }
    if (facts.finishes && facts.risk && facts.risk->loaded)
        facts.finishes->agreeWith(project.order, facts.risk->present, *facts.risk->loaded);
    return facts;
}

QString summaryHtml(const Project& project, const ReportFacts& facts)
{
    const QString change = changeSection(project, facts);
    const QString finish = finishSection(project, facts);
    return htmlTag("h1", shortened(project.title, 2 * longestName)) + htmlTag("p", displaySize(project))
           + (facts.finishes ? change + finish : finish + change) + assumptionsSummary(project, facts)
           + watchSection(project, facts);
}

void addSummaryPage(ReportPages& pages, const Project& project, const ReportFacts& facts)
{
    pages.addSpread(summaryHtml(project, facts),
                    [&](QPainter& painter, const QRectF& area) { paintPictures(painter, area, project, facts); });
}

} // namespace daha
