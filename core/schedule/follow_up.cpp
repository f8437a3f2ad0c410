#include "core/schedule/follow_up.h"

#include "core/model/register.h"

#include <algorithm>

namespace daha {
namespace {

When startOf(const ScheduledTask& task)
{
    return {task.start, task.dates ? std::optional(dateOf(task.dates->start)) : std::nullopt};
}

/// A finish at midnight belongs to the day before.
When finishOf(const ScheduledTask& task)
{
    if (!task.dates)
        return {task.finish, std::nullopt};
    return {task.finish, dateOf(std::max(task.dates->start, task.dates->finish - std::chrono::minutes(1)))};
}

/// An open assumption must be agreed by when it is needed, unless the truth comes first.
std::optional<Duty> dutyOf(const RegisterEntry& entry, int place)
{
    if (!entry.needed || !entry.known || isChecked(entry.mark.state))
        return std::nullopt;
    if (entry.mark.state == AssumptionState::Open && entry.needed->day < entry.known->day)
        return Duty{place, Duty::Kind::Agree, *entry.needed};
    return Duty{place, Duty::Kind::Check, *entry.known};
}

} // namespace

bool canForecast(const Project& project)
{
    return hasDurations(project) || project.simulationSettings.isGiven(&SimulationParameters::defaultDuration);
}

std::vector<RegisterEntry> registerEntriesOf(const Project& project)
{
    std::vector<RegisterEntry> entries;
    for (Dependency& mark : registerOf(project))
        entries.push_back({std::move(mark)});
    if (entries.empty() || !canForecast(project))
        return entries;
    try {
        const Schedule schedule = scheduleOf(project, WithSlack::No);
        for (RegisterEntry& entry : entries) {
            entry.needed = startOf(schedule.activities[entry.mark.consumer]);
            entry.known = finishOf(schedule.activities[entry.mark.supplier]);
        }
    } catch (const Error&) { // the forecast meets the same obstacle, and names it
        return entries;
    }
    return entries;
}

void addStakes(std::vector<RegisterEntry>& entries, const Stakes& stakes)
{
    for (RegisterEntry& entry : entries)
        entry.stake = stakes.at(entry.mark.consumer, entry.mark.supplier);
}

void sortRiskiestFirst(std::vector<RegisterEntry>& entries)
{
    std::ranges::stable_sort(entries, std::greater(), [](const RegisterEntry& entry) {
        const Totals stake = entry.stake.value_or(Totals{});
        return std::tuple(stake.duration, stake.cost, !entry.stake, entry.mark.weight);
    });
}

std::vector<Duty> lookAhead(const Project& project, const std::vector<RegisterEntry>& entries, int weeks)
{
    constexpr int workingDaysInWeek = 5;
    const Date today = dateOf(project.timing.statusDate.value_or(project.timing.start.value_or(Moment())));
    std::vector<Duty> duties;
    std::vector<std::string> owners;
    for (int place = 0; const RegisterEntry& entry : entries) {
        owners.push_back(ownerOf(project, entry.mark));
        std::optional<Duty> duty = dutyOf(entry, place++);
        if (!duty)
            continue;
        const auto& [day, date] = duty->due;
        // Without dates, day 5 is the start of the second week for a start, and the end of the first for a finish.
        const double lastDay = weeks * workingDaysInWeek;
        const bool isNear = date ? *date < today + std::chrono::weeks(weeks)
                                 : day < lastDay || (day == lastDay && duty->kind == Duty::Kind::Check);
        duty->isOverdue = date && *date < today;
        if (isNear)
            duties.push_back(*duty);
    }
    std::ranges::stable_sort(duties, {}, [&](const Duty& duty) {
        return std::tuple(owners[duty.entry].empty(), std::string_view(owners[duty.entry]), duty.due.day);
    });
    return duties;
}

} // namespace daha
