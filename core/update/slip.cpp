#include "core/update/slip.h"

#include "core/model/links.h"
#include "core/model/register.h"
#include "core/schedule/simulation.h"

#include <algorithm>
#include <cmath>
#include <ranges>
#include <set>

namespace daha {
namespace {

constexpr int mostTasksPlayed = 1'000'000; ///< For each P80.
constexpr int fewestRuns = 100;
constexpr std::size_t mostNamed = 3;

/// Gives a task one kind of the newer facts. A plan's calendars and resources are as the older plan has them.
using TakeFacts = void (*)(Activity& task, const Activity& newer);

void takeProgress(Activity& task, const Activity& newer)
{
    task.actuals = newer.actuals;
    if (newer.hasProgress()) // what remains is a share of it
        task.duration = newer.duration;
}

void takeDuration(Activity& task, const Activity& newer)
{
    task.duration = newer.duration;
    task.unit = newer.unit;
    task.gaps = newer.gaps;
}

void takeFixedDates(Activity& task, const Activity& newer)
{
    task.limits = newer.limits;
    task.mode = newer.mode;
    task.manual = newer.manual;
    task.levellingDelay = newer.levellingDelay;
}

bool leavesAnythingToChance(const Project& project)
{
    const auto rules = uncertaintiesOf(project, *project.simulationSettings);
    const auto varies = [](const Activity& activity) { return activity.duration && !activity.duration->isExact(); };
    return std::ranges::any_of(project.activities, varies)
           || std::ranges::any_of(rules, [](const auto& rule) { return rule.has_value(); })
           || (!project.simulationSettings->noRework && countAssumptions(project, project.order) > 0);
}

class SlipFinder
{
public:
    SlipFinder(const Project& before, const Project& after, std::stop_token stop)
        : m_plan(before), m_after(after), m_stop(std::move(stop)), m_parameters(*after.simulationSettings),
          m_simulates(leavesAnythingToChance(before) || leavesAnythingToChance(after))
    {
        for (const Activity& activity : after.activities)
            m_newer[activity.uid] = &activity;
        if (const int affordable = std::max(fewestRuns, mostTasksPlayed / after.size());
            m_simulates && affordable < m_parameters.runs)
            m_slip.fewerRuns = m_parameters.runs = affordable;
    }

    Slip find()
    {
        m_slip.before = measure();
        step(Text::tr("Progress and the status date"), takeProgress, [&](Project& plan) {
            plan.timing.statusDate = m_after.timing.statusDate;
            for (Group& group : plan.groups) {
                const auto newer = std::ranges::find(m_after.groups, group.uid, &Group::uid);
                group.statusDate = newer == m_after.groups.end() ? group.statusDate : newer->statusDate;
            }
        });
        step(Text::tr("Durations"), takeDuration, [](Project&) {});
        step(Text::tr("Fixed dates"), takeFixedDates, [&](Project& plan) { plan.timing.start = m_after.timing.start; });
        step(Text::tr("Calendars"), nullptr, [&](Project& plan) {
            for (Calendar& calendar : plan.timing.calendars) {
                const auto newer = std::ranges::find(m_after.timing.calendars, calendar.id, &Calendar::id);
                if (newer != m_after.timing.calendars.end() && !newer->hasSameTimesAs(calendar))
                    calendar = *newer;
            }
        });
        const std::set<Uid> relinked = relinkedTasks();
        m_plan = m_after;
        addStep(Text::tr("Tasks and links added or removed, and the rest"), relinked);
        return m_slip;
    }

private:
    Slip::Figures measure()
    {
        const Schedule schedule = scheduleOf(m_plan, WithSlack::No);
        m_chain.clear();
        for (const Index activity : schedule.chainTo(schedule.lastToFinish(m_plan)))
            m_chain.emplace_back(m_plan.activities[activity].uid, m_plan.nameOf(activity));
        Slip::Figures figures{PlanEnd::of(schedule), {}, {}};
        if (schedule.dates)
            figures.moment = schedule.dates->finish;
        if (m_simulates) {
            const Forecast::Point p80 =
                simulate(m_plan, m_plan.order, m_parameters, m_stop, {}, Detail::Totals).finish.p80;
            figures.p80 = {p80.roundedUp(),
                           p80.date ? std::optional(dateOf(*p80.date - std::chrono::minutes(1))) : std::nullopt};
        }
        if (m_stop.stop_requested())
            throw Cancelled();
        return figures;
    }

    void step(const std::string& cause, TakeFacts take, const std::function<void(Project&)>& changePlan)
    {
        const Project was = m_plan;
        std::set<Uid> changed;
        for (Index index = 0; take != nullptr && index < m_plan.size(); ++index) {
            const auto newer = m_newer.find(was.activities[index].uid);
            if (newer != m_newer.end())
                take(m_plan.activities[index], *newer->second);
            if (m_plan.activities[index] != was.activities[index])
                changed.insert(newer->first);
        }
        changePlan(m_plan);
        if (!changed.empty() || m_plan.timing != was.timing || m_plan.groups != was.groups)
            addStep(cause, changed);
    }

    /// Those that only one of the plans has, and those whose links differ.
    [[nodiscard]] std::set<Uid> relinkedTasks() const
    {
        std::set<Uid> tasks;
        for (const auto& [one, other] : {std::pair(&m_plan, &m_after), {&m_after, &m_plan}}) {
            for (const Activity& activity : one->activities) {
                if (!other->matrix().hasTask(activity.uid)
                    || !std::ranges::is_permutation(predecessorsOf(*one, activity.uid),
                                                    predecessorsOf(*other, activity.uid)))
                    tasks.insert(activity.uid);
            }
        }
        return tasks;
    }

    /// What makes a plan later lies on its new chain to the finish, and what makes it sooner on the old.
    void addStep(const std::string& cause, const std::set<Uid>& changed)
    {
        const Slip::Figures was = m_slip.steps.empty() ? m_slip.before : m_slip.after();
        const auto chainBefore = m_chain;
        Slip::Step step{cause, measure(), {}};
        const bool isLater =
            std::pair(step.figures.moment, step.figures.finish.days) > std::pair(was.moment, was.finish.days);
        for (const auto& [uid, name] : (isLater ? m_chain : chainBefore) | std::views::reverse) {
            if (changed.contains(uid) && step.tasks.size() < mostNamed)
                step.tasks.push_back(inQuotes(name));
        }
        m_slip.steps.push_back(std::move(step));
    }

    Project m_plan;
    const Project& m_after;
    std::stop_token m_stop;
    SimulationParameters m_parameters;
    bool m_simulates;
    std::unordered_map<Uid, const Activity*> m_newer;
    std::vector<std::pair<Uid, std::string>> m_chain; ///< From the finish back.
    Slip m_slip;
};

/// In calendar days between dates, since the plan's start and calendar may have changed as well.
double daysBetween(const PlanEnd& from, const PlanEnd& to)
{
    return from.date && to.date ? static_cast<double>((*to.date - *from.date).count()) : to.days - from.days;
}

bool hasMoved(const PlanEnd& from, const PlanEnd& to)
{
    constexpr double leastOfNote = 0.01;
    return std::abs(daysBetween(from, to)) >= leastOfNote;
}

std::string spokenEnd(const PlanEnd& end)
{
    return end.date ? spokenDate(*end.date) : Text::tr("day %1").arg(std::round(10 * end.days) / 10);
}

std::string spokenMove(const PlanEnd& from, const PlanEnd& to)
{
    const double days = std::round(100 * daysBetween(from, to)) / 100;
    const bool isDated = from.date && to.date;
    const std::string gap = isDated ? Text::plural("%n calendar days", "%n calendar day", std::abs(days))
                                    : formatWorkingDays(std::abs(days));
    return (days > 0 ? Text::tr("%1 later") : Text::tr("%1 sooner")).arg(gap);
}

std::string describeEnd(const std::string& what, const PlanEnd& from, const PlanEnd& to)
{
    return hasMoved(from, to)
               ? Text::tr("%1 moves from %2 to %3, %4.").arg(what, spokenEnd(from), spokenEnd(to), spokenMove(from, to))
               : Text::tr("%1 stays at %2.").arg(what, spokenEnd(to));
}

} // namespace

std::optional<Slip> Slip::between(const Project& before, const Project& after, const std::stop_token& stop)
{
    if (!hasDurations(before) || !hasDurations(after))
        return std::nullopt;
    try {
        return SlipFinder(before, after, stop).find();
    } catch (const Error&) { // the schedule itself says why, to whoever asks for it
        return std::nullopt;
    }
}

std::string Slip::describeMoves() const
{
    std::vector<std::string> sentences{describeEnd(Text::tr("The finish"), before.finish, after().finish)};
    if (before.p80 && after().p80) {
        const std::string p80 = fewerRuns ? Text::plural("The P80, from %n runs,", "The P80, from %n run,", *fewerRuns)
                                          : std::string(Text::tr("The P80"));
        sentences.push_back(describeEnd(p80, *before.p80, *after().p80));
    }
    return joined(sentences, " ");
}

std::vector<std::string> Slip::describeCauses() const
{
    std::vector<std::string> sentences;
    const Figures* was = &before;
    for (const auto& [cause, figures, tasks] : steps) {
        std::vector<std::string> moves;
        if (hasMoved(was->finish, figures.finish))
            moves.push_back(Text::tr("the finish %1").arg(spokenMove(was->finish, figures.finish)));
        if (was->p80 && figures.p80 && hasMoved(*was->p80, *figures.p80))
            moves.push_back(Text::tr("the P80 %1").arg(spokenMove(*was->p80, *figures.p80)));
        if (hasMoved(was->finish, figures.finish) && !tasks.empty())
            sentences.push_back(Text::tr("%1: %2, through %3.").arg(cause, joined(moves, ", "), joined(tasks, ", ")));
        else if (!moves.empty())
            sentences.push_back(Text::tr("%1: %2.").arg(cause, joined(moves, ", ")));
        was = &figures;
    }
    return sentences;
}

Baseline baselineOf(const Project& project)
{
    Baseline baseline;
    if (!hasDurations(project))
        return baseline;
    try {
        const Schedule schedule = scheduleOf(project, WithSlack::No);
        for (Index activity = 0; activity < project.size(); ++activity) {
            const ScheduledTask& task = schedule.activities[activity];
            if (project.activities[activity].mode != Mode::Inactive)
                baseline.spans.push_back({project.activities[activity].uid, task.start, task.finish, task.dates});
        }
    } catch (const Error&) { // likewise
        return {};
    }
    return baseline;
}

} // namespace daha
