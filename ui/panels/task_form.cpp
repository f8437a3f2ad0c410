#include "ui/panels/task_form.h"

#include "core/schedule/schedule.h"
#include "ui/rendering/wording.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace daha {
namespace {

constexpr int mostFixedDates = 3;
/// After "None", the kinds of fixed date go through each bound of the start and then of the finish.
constexpr int boundsOfAnEdge = 3;

BareDate bareDateFor(DateLimit::Edge edge)
{
    return edge == DateLimit::Edge::Start ? BareDate::Morning : BareDate::Evening;
}

auto always(const QStringList& items)
{
    return [items](const Project&) { return items; };
}

} // namespace

TaskForm::TaskForm(Document& document, const Selected& selected) : FieldForm(document), m_selected(selected)
{
    addLine(
        tr("Name"), [this](const Project& plan) { return toQt(taskIn(plan).name); },
        [this](Project& plan, const QString& text) { taskIn(plan).name = typedName(text); });
    addWork();
    onlyIf({});
    addLine(
        tr("Cost"), [this](const Project& plan) { return textOf(taskIn(plan).cost); },
        [this](Project& plan, const QString& text) { taskIn(plan).cost = costIn(text); });
    addLine(
        tr("Notes"), [this](const Project& plan) { return toQt(taskIn(plan).notes); },
        [this](Project& plan, const QString& text) { taskIn(plan).notes = text.trimmed().toStdString(); });
    addScheduling();
    addProjectsDelays();
    for (int place = 0; place < mostFixedDates; ++place)
        addFixedDate(place);
    onlyIf([this](const Project& plan) { return hasDates(plan); });
    addLine(
        tr("Deadline"), [this](const Project& plan) { return textOf(taskIn(plan).deadline, BareDate::Evening); },
        [this](Project& plan, const QString& text) { taskIn(plan).deadline = momentIn(text, BareDate::Evening); });
    addProgress();
}

bool TaskForm::hasSubject(const Project& project) const
{
    return m_selected.supplier == noUid && project.find(m_selected.task);
}

bool TaskForm::hasDates(const Project& project) const
{
    const Task& task = taskIn(project);
    return project.timing.start || task.deadline || !task.limits.empty()
           || (isActivity(project) && activityIn(project).hasProgress());
}

Dates TaskForm::scheduledDates(const Project& project) const
{
    if (!project.timing.start)
        throw Error(Text::tr("Dates count only once the plan has a start: see Plan > Dates and Calendars."));
    const Outline outline(project);
    return *scheduleOf(project, WithSlack::No).spanOf(project, outline, outline.rowOf(m_selected.task)).dates;
}

void TaskForm::addWork()
{
    const auto hoursIn = [this](const Project& plan) {
        return plan.timing.calendar(activityIn(plan).calendar).hoursPerDay;
    };
    onlyIf([this](const Project& plan) { return isActivity(plan); });
    addLine(
        tr("Duration"), [=, this](const Project& plan) { return durationText(activityIn(plan), hoursIn(plan)); },
        [=, this](Project& plan, const QString& text) { setDuration(activityIn(plan), text, hoursIn(plan)); },
        tr("5, or 4, 5, 8"));
    addChoice(
        tr("In the order"), always({tr("Anywhere"), tr("Keep first"), tr("Keep last")}),
        [this](const Project& plan) { return static_cast<int>(activityIn(plan).pin); },
        [this](Project& plan, int chosen) { activityIn(plan).pin = static_cast<Pin>(chosen); });

    const auto ruleIn = [this](auto& plan) -> auto& {
        return std::ranges::find(plan.groups, m_selected.task, &Group::uid)->uncertainty;
    };
    onlyIf([this](const Project& plan) { return !isActivity(plan); });
    addLine(
        tr("Uncertainty"), [=](const Project& plan) { return ruleIn(plan) ? toQt(ruleIn(plan)->format()) : QString(); },
        [=](Project& plan, const QString& text) {
            ruleIn(plan) = text.trimmed().isEmpty() ? std::nullopt
                                                    : std::optional(Uncertainty::parse(text.trimmed().toStdString()));
        },
        tr("such as 0.9, 1.3"));
}

void TaskForm::addScheduling()
{
    onlyIf([this](const Project& plan) { return isActivity(plan) && (hasDurations(plan) || hasDates(plan)); });
    addChoice(
        tr("Scheduling"),
        always({tr("As soon as possible"), tr("As late as possible"), tr("Just in time for what follows"),
                tr("Manual: keeps its own dates"), tr("Inactive"), tr("Level of effort: spans its links"),
                tr("Spans its group")}),
        [this](const Project& plan) { return static_cast<int>(activityIn(plan).mode); },
        [this](Project& plan, int chosen) {
            const auto mode = static_cast<Mode>(chosen);
            const auto dates = mode == Mode::Manual ? std::optional(scheduledDates(plan)) : std::nullopt;
            activityIn(plan).mode = mode;
            activityIn(plan).manual = dates;
        });

    onlyIf([this](const Project& plan) { return isActivity(plan) && activityIn(plan).manual; });
    for (const auto& [label, edge, bare] : {std::tuple(tr("Its own start"), &Dates::start, BareDate::Morning),
                                            {tr("Its own finish"), &Dates::finish, BareDate::Evening}}) {
        addLine(
            label, [this, edge, bare](const Project& plan) { return textOf((*activityIn(plan).manual).*edge, bare); },
            [this, edge, bare](Project& plan, const QString& text) {
                const auto moment = momentIn(text, bare);
                if (!moment)
                    throw Error(Text::tr("A manual task needs its own start and finish."));
                if (std::optional<Dates>& manual = activityIn(plan).manual)
                    (*manual).*edge = *moment;
            });
    }

    onlyIf([this](const Project& plan) { return isActivity(plan) && plan.timing.calendars.size() > 1; });
    addChoice(
        tr("Calendar"),
        [](const Project& plan) {
            QStringList names;
            for (const Calendar& calendar : plan.timing.calendars)
                names << oneLine(calendar.name);
            return names;
        },
        [this](const Project& plan) { return activityIn(plan).calendar; },
        [this](Project& plan, int chosen) { activityIn(plan).calendar = chosen; });
}

/// Only a scheduler's file brings them, so they show only where there are any.
void TaskForm::addProjectsDelays()
{
    onlyIf([this](const Project& plan) { return isActivity(plan) && activityIn(plan).levellingDelay > 0; });
    addLine(
        tr("Days delayed"), [this](const Project& plan) { return textOf(activityIn(plan).levellingDelay); },
        [this](Project& plan, const QString& text) { activityIn(plan).levellingDelay = numberIn(text).value_or(0); });

    const auto daysOfGaps = [this](const Project& plan) {
        const std::vector<Gap>& gaps = activityIn(plan).gaps;
        return std::transform_reduce(gaps.begin(), gaps.end(), 0.0, std::plus(), std::mem_fn(&Gap::length));
    };
    onlyIf([=, this](const Project& plan) { return isActivity(plan) && daysOfGaps(plan) > 0; });
    addLine(
        tr("Days of gaps"), [=](const Project& plan) { return textOf(daysOfGaps(plan)); },
        [=, this](Project& plan, const QString& text) {
            const double scale = numberIn(text).value_or(0) / daysOfGaps(plan);
            for (Gap& gap : activityIn(plan).gaps)
                gap.length *= scale;
            std::erase_if(activityIn(plan).gaps, [](const Gap& gap) { return gap.length == 0; });
        });
}

/// A new one begins at the date that the task has now.
void TaskForm::addFixedDate(int place)
{
    const auto countIn = [this](const Project& plan) { return countOf(taskIn(plan).limits); };
    const auto limitIn = [this, place](auto& plan) -> auto& { return taskIn(plan).limits[place]; };
    onlyIf([=, this](const Project& plan) { return hasDates(plan) && countIn(plan) >= place; });
    addChoice(
        place == 0 ? tr("Fixed date") : tr("Another"),
        always({tr("None"), tr("Start no earlier than"), tr("Start no later than"), tr("Start on"),
                tr("Finish no earlier than"), tr("Finish no later than"), tr("Finish on")}),
        [=](const Project& plan) {
            return countIn(plan) <= place ? 0
                                          : 1 + boundsOfAnEdge * static_cast<int>(limitIn(plan).edge)
                                                + static_cast<int>(limitIn(plan).bound);
        },
        [=, this](Project& plan, int chosen) {
            if (chosen == 0) {
                if (std::vector<DateLimit>& limits = taskIn(plan).limits; countOf(limits) > place)
                    limits.erase(limits.begin() + place);
                return;
            }
            const auto edge = static_cast<DateLimit::Edge>((chosen - 1) / boundsOfAnEdge);
            if (countIn(plan) <= place) {
                const Dates dates = scheduledDates(plan);
                taskIn(plan).limits.resize(place + 1,
                                           {.date = edge == DateLimit::Edge::Start ? dates.start : dates.finish});
            }
            limitIn(plan).edge = edge;
            limitIn(plan).bound = static_cast<DateLimit::Bound>((chosen - 1) % boundsOfAnEdge);
        });

    onlyIf([=](const Project& plan) { return countIn(plan) > place; });
    addLine(
        tr("Date"), [=](const Project& plan) { return textOf(limitIn(plan).date, bareDateFor(limitIn(plan).edge)); },
        [=](Project& plan, const QString& text) {
            if (countIn(plan) <= place)
                return;
            const auto moment = momentIn(text, bareDateFor(limitIn(plan).edge));
            if (!moment)
                throw Error(Text::tr("Give the fixed date, or choose None."));
            limitIn(plan).date = *moment;
        });
    addChoice(
        tr("Against links"), always({tr("The links win"), tr("The date wins")}),
        [=](const Project& plan) { return limitIn(plan).overridesLinks ? 1 : 0; },
        [=](Project& plan, int chosen) {
            if (countIn(plan) > place)
                limitIn(plan).overridesLinks = chosen == 1;
        });
}

void TaskForm::addActual(const QString& label, std::optional<Moment> Actuals::* field, BareDate bare)
{
    addLine(
        label, [=, this](const Project& plan) { return textOf(activityIn(plan).actuals.*field, bare); },
        [=, this](Project& plan, const QString& text) { activityIn(plan).actuals.*field = momentIn(text, bare); });
}

void TaskForm::addProgress()
{
    onlyIf([this](const Project& plan) { return isActivity(plan) && hasDates(plan); });
    addActual(tr("Actual start"), &Actuals::start, BareDate::Morning);
    addActual(tr("Actual finish"), &Actuals::finish, BareDate::Evening);
    addLine(
        tr("Per cent done"),
        [this](const Project& plan) { return textOf(std::round(100 * activityIn(plan).actuals.share)); },
        [this](Project& plan, const QString& text) {
            Actuals& actuals = activityIn(plan).actuals;
            actuals.share = numberIn(QString(text).remove(u'%')).value_or(0) / 100;
            actuals.remaining.reset();
        });
    onlyIf([this](const Project& plan) {
        return isActivity(plan)
               && (activityIn(plan).actuals.start || activityIn(plan).actuals.remaining
                   || activityIn(plan).actuals.resume);
    });
    addLine(
        tr("Days left"), [this](const Project& plan) { return textOf(activityIn(plan).actuals.remaining); },
        [this](Project& plan, const QString& text) { activityIn(plan).actuals.remaining = numberIn(text); },
        tr("from the per cent"));
    addActual(tr("Goes on from"), &Actuals::resume, BareDate::Morning);
}

void TaskForm::check(const Project& before, const Project& edited) const
{
    if (!isActivity(edited) || activityIn(before).actuals == activityIn(edited).actuals)
        return;
    const Actuals& actuals = activityIn(edited).actuals;
    const bool hasNewPercent = actuals.share != activityIn(before).actuals.share;
    if (!actuals.start && !actuals.finish && (actuals.remaining || (hasNewPercent && actuals.share > 0)))
        throw Error(Text::tr("Work that has begun needs its actual start."));
    if (hasNewPercent && actuals.share >= 1 && !actuals.finish)
        throw Error(Text::tr("Work that is complete needs its actual finish."));
}

} // namespace daha
