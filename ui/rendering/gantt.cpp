#include "ui/rendering/gantt.h"

#include "core/model/links.h"
#include "core/model/register.h"
#include "core/model/workflow.h"
#include "ui/rendering/slack_wording.h"
#include "ui/rendering/start_wording.h"
#include "ui/rendering/wording.h"

#include <algorithm>
#include <cmath>

namespace daha {
namespace {

QString describeSpan(const ScheduledTask& task)
{
    return task.dates ? Ui::tr("%1 to %2").arg(displayDate(task.dates->start), displayFinish(*task.dates))
                      : Ui::tr("day %1 to day %2").arg(displayNumber(task.start), displayNumber(task.finish));
}

} // namespace

Gantt::Gantt(Project shown, Folded folded, GanttOptions ganttOptions)
    : project(std::move(shown)), outline(project), schedule(scheduleOf(project)), options(std::move(ganttOptions)),
      m_labels(labelsOf(project, outline))
{
    if (isDated())
        m_clock = WorkClock(project.timing.calendar(0));
    first = isDated() ? placeOf(schedule.dates->start) : 0;
    last = first + 1;
    for (int row = 0; row < outline.size(); ++row) {
        const ScheduledTask when = schedule.spanOf(project, outline, row);
        Bar& bar = bars.emplace_back(Bar{when, when.dates ? placeOf(when.dates->start) : when.start,
                                         when.dates ? placeOf(when.dates->finish) : when.finish});
        bar.slackTo = when.slack > 0 && !outline[row].isGroup()
                          ? placeAfter(std::min(schedule.length, when.finish + when.slack))
                          : bar.to;
        first = std::min(first, bar.from);
        last = std::max(last, bar.to);
    }
    for (const Arc& assumption : assumptionsOf(project, project.order)) {
        for (int row = outline.rowOfActivity(assumption.consumer); row != Outline::none; row = outline[row].parent)
            ++bars[row].assumptions;
    }
    addBaseline();
    fold(std::move(folded));
}

void Gantt::addBaseline()
{
    for (const auto& [task, start, finish, dates] : project.baseline->spans) {
        if (dates.has_value() != isDated())
            continue;
        const double from = dates ? placeOf(dates->start) : start;
        const double to = dates ? placeOf(dates->finish) : finish;
        for (int row = outline.rowOf(task); row != Outline::none; row = outline[row].parent) {
            const auto [soFarFrom, soFarTo] = bars[row].baseline.value_or(std::pair(from, to));
            bars[row].baseline = {std::min(from, soFarFrom), std::max(to, soFarTo)};
            first = std::min(first, from);
            last = std::max(last, to);
        }
    }
}

bool Gantt::showsBaseline() const
{
    return !options.hidesBaseline && std::ranges::any_of(bars, [](const Bar& bar) { return bar.baseline.has_value(); });
}

std::vector<int> Gantt::listedRows() const
{
    std::vector<int> rows;
    if (options.inOrderOfWork)
        std::ranges::transform(project.order, std::back_inserter(rows),
                               [&](Index activity) { return outline.rowOfActivity(activity); });
    else
        rows = visibleRows(outline, options.criticalOnly ? Folded() : m_folded);
    if (options.criticalOnly)
        std::erase_if(rows, [&](int row) { return !bars[row].when.critical; });
    return rows;
}

std::optional<int> Gantt::lineOf(int row) const
{
    for (int shown = row; shown != Outline::none; shown = outline[shown].parent) {
        if (m_lineOfRow[shown] >= 0)
            return shown == row || isFolded(shown) ? std::optional(m_lineOfRow[shown]) : std::nullopt;
    }
    return std::nullopt;
}

QString Gantt::cellOf(int row, GanttColumn column) const
{
    const ScheduledTask& when = bars[row].when;
    const Activity* activity = outline[row].isGroup() ? nullptr : &project.activities[outline[row].activity];
    if (column == GanttColumn::Id)
        return oneLine(outline.taskAt(project, row).id);
    if (activity && activity->mode == Mode::Inactive)
        return {};
    if (column == GanttColumn::Start)
        return when.dates ? displayDate(when.dates->start) : displayNumber(when.start);
    if (column == GanttColumn::Finish)
        return when.dates ? displayFinish(*when.dates) : displayNumber(when.finish);
    if (!activity)
        return {};
    if (column == GanttColumn::Done)
        return activity->hasProgress() ? displayPercent(activity->isFinished() ? 1 : activity->actuals.share)
                                       : QString();
    return activity->drivesNothing() || activity->actuals.finish ? QString() : displayNumber(slackToTell(when.slack));
}

void Gantt::fold(Folded folded)
{
    constexpr std::size_t mostArrows = 50'000; // more would only hide the bars
    m_folded = std::move(folded);
    lines = listedRows();
    m_lineOfRow.assign(outline.size(), -1);
    for (int line = 0; line < countOf(lines); ++line)
        m_lineOfRow[lines[line]] = line;

    arrows.clear();
    const auto add = [&](int consumerRow, int supplierRow, const LinkTiming& link, bool isAssumed) {
        if (m_lineOfRow[consumerRow] >= 0 && m_lineOfRow[supplierRow] >= 0 && arrows.size() <= mostArrows)
            arrows.push_back(
                {m_lineOfRow[supplierRow], m_lineOfRow[consumerRow], link.isFromStart(), link.isToFinish(), isAssumed});
    };
    const Workflow workflow(project.matrix(), project.order);
    for (const int row : lines) {
        for (const auto& [supplier, timing] : predecessorsOf(project, outline[row].uid)) {
            const int other = outline.rowOf(supplier);
            const bool joinsActivities = outline.leafAt(row) && outline.leafAt(other);
            add(row, other, timing,
                joinsActivities
                    && isAssumption(project, workflow,
                                    *project.matrix().find(outline[row].activity, outline[other].activity)));
        }
    }
    if (arrows.size() > mostArrows)
        arrows.clear();
}

void Gantt::addRework(const Simulation& simulation)
{
    for (Index activity = 0; activity < project.size(); ++activity) {
        Bar& bar = bars[outline.rowOfActivity(activity)];
        bar.reworkDays = simulation.tasks[activity].reworkDays;
        if (bar.reworkDays == 0)
            continue;
        bar.reworkTo = project.activities[activity].unit.elapsed ? bar.to + bar.reworkDays
                                                                 : placeAfter(bar.when.finish + bar.reworkDays);
        last = std::max(last, bar.reworkTo);
    }
}

QString Gantt::labelOf(int row) const
{
    return outline[row].isGroup() ? oneLine(outline.taskAt(project, row).name) : m_labels[outline[row].activity];
}

double Gantt::placeAfter(double days) const
{
    if (!isDated())
        return days;
    const double work = days * 60 * project.timing.calendar(0).hoursPerDay;
    return m_clock.after(minutesOf(schedule.dates->start), work) / minutesInDay;
}

bool Gantt::isDayOff(double day) const
{
    return isDated() && m_clock.workAt(day * minutesInDay) == m_clock.workAt((day + 1) * minutesInDay);
}

QString Gantt::describeRow(int row) const
{
    const Bar& bar = bars[row];
    const Activity* activity = outline[row].isGroup() ? nullptr : &project.activities[outline[row].activity];
    if (activity && activity->mode == Mode::Inactive)
        return Ui::tr("%1 is inactive: it takes no time and drives nothing.").arg(labelOf(row));
    QStringList sentences{Ui::tr("%1: %2.").arg(labelOf(row), describeSpan(bar.when))};
    if (activity && activity->drivesNothing())
        sentences << Ui::tr("It only spans other work.");
    else if (activity && activity->actuals.finish)
        sentences << Ui::tr("It is done.");
    else if (bar.when.slack < 0)
        sentences << Ui::tr("It is %1 too late for a fixed date or deadline.").arg(displayDays(-bar.when.slack));
    else if (activity)
        sentences << describeSlack(*activity, bar.when);
    else if (bar.when.critical)
        sentences << Ui::tr("It holds critical work.");
    if (activity && bar.when.wait)
        sentences << describeWait(project, bar.when);
    else if (activity && !activity->drivesNothing() && !activity->actuals.finish)
        sentences << Ui::tr("It %1.").arg(describeCause(*this, outline[row].activity, Naming::ByName));
    if (bar.assumptions > 0)
        sentences << Ui::tr("Inputs that it must assume: %1.").arg(displayNumber(bar.assumptions));
    if (bar.reworkDays > 0)
        sentences << Ui::tr("Expect %1 of rework on average.").arg(displayDays(bar.reworkDays));
    return sentences.join(u' ');
}

QString describeSchedule(const Project& project, const Schedule& schedule)
{
    const SimulationParameters& parameters = *project.simulationSettings;
    QString finish =
        schedule.dates
            ? Ui::tr("Finishes on %1, after %2").arg(displayFinish(*schedule.dates), displayDays(schedule.length))
            : Ui::tr("Takes %1").arg(displayDays(schedule.length));
    const std::vector<Dependency> assumed = registerOf(project);
    const auto any = [&](AssumptionState state) { return std::ranges::count(assumed, state, &Dependency::state) > 0; };
    QStringList sentences{any(AssumptionState::Wrong)
                              ? Ui::tr("%1, not counting the rework of what has proved wrong.").arg(finish)
                          : any(AssumptionState::Open) || any(AssumptionState::Agreed)
                              ? Ui::tr("%1, if no assumption proves wrong.").arg(finish)
                              : finish + u'.'};
    if (schedule.cost > 0)
        sentences << Ui::tr("Costs %1.").arg(displayCost(schedule.cost, project.currency));
    const auto lacksDuration = [](const Activity& activity) { return !activity.duration && !activity.drivesNothing(); };
    if (const auto missing = std::ranges::count_if(project.activities, lacksDuration); missing > 0)
        sentences << Ui::plural("Rests on a default duration of %1 for %2 of %n activities.",
                                "Rests on a default duration of %1 for %2 of %n activity.", project.size())
                         .arg(displayNumber(parameters.defaultDuration), displayNumber(static_cast<double>(missing)));
    if (parameters.policy == WorkPolicy::InOrder)
        sentences << Ui::tr("Work starts in the listed order, which holds back work that could run in parallel.");

    std::set<int> overloaded;
    for (const Overload& overload : schedule.overloads)
        overloaded.insert(overload.resource);
    if (overloaded.size() == 1)
        sentences << Ui::tr("%1 is overloaded.").arg(shortened(project.resources[*overloaded.begin()].name, 60));
    else if (!overloaded.empty())
        sentences << Ui::plural("%n resources are overloaded.", "%n resource is overloaded.", countOf(overloaded));
    else if (!project.resources.empty())
        sentences << (parameters.level ? Ui::tr("Levelled: nobody is overloaded.") : Ui::tr("Nobody is overloaded."));
    return sentences.join(u' ');
}

QString describeOverload(const Project& project, const Overload& overload)
{
    const Resource& resource = project.resources[overload.resource];
    return Ui::tr("%1 is overloaded from %2: %3 needed, of %4.")
        .arg(oneLine(resource.name), describeSpan(overload.when), displayNumber(overload.peak),
             displayNumber(resource.capacity.value_or(0)));
}

QString describeWait(const Project& project, const ScheduledTask& task)
{
    constexpr std::size_t mostNamed = 3;
    if (!task.wait)
        return {};
    QStringList others;
    for (const Index other : std::span(task.wait->busyWith).first(std::min(task.wait->busyWith.size(), mostNamed)))
        others << oneLine(project.nameOf(other));
    const QString wait = Ui::tr("Waits %1 for %2")
                             .arg(displayDays(task.wait->days), oneLine(project.resources[task.wait->resource].name));
    return others.isEmpty() ? wait + u'.' : Ui::tr("%1, busy with %2.").arg(wait, others.join(", "));
}

} // namespace daha
