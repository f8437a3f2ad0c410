#include "core/schedule/limits_account.h"

#include "core/model/parallel.h"

#include <algorithm>
#include <cmath>

namespace daha {
namespace {

constexpr double leastDaysOfNote = 1e-3;

std::string workingDays(double days)
{
    return formatWorkingDays(roundedToTell(days));
}

/// Each is tried by scheduling again, so a plan with very many has only those tried that keep work waiting longest.
std::vector<LimitsAccount::Cost> suspectsIn(const Project& project, const Schedule& levelled,
                                            const std::vector<ResourcePeak>& peaks)
{
    constexpr int mostTasksScheduled = 100'000;
    constexpr int fewestSuspects = 6;
    std::vector<double> waits(project.resources.size());
    for (const ScheduledTask& task : levelled.activities) {
        if (task.wait)
            waits[task.wait->resource] += task.wait->days;
    }
    std::vector<LimitsAccount::Cost> suspects;
    for (const auto& [resource, units] : peaks) {
        if (waits[resource] > 0 || units > *project.resources[resource].capacity)
            suspects.push_back({resource});
    }
    std::ranges::stable_sort(suspects, std::greater(),
                             [&](const LimitsAccount::Cost& cost) { return waits[cost.resource]; });
    suspects.resize(std::min(countOf(suspects), std::max(fewestSuspects, mostTasksScheduled / project.size())));
    return suspects;
}

} // namespace

PlanEnd PlanEnd::of(const Schedule& schedule)
{
    if (!schedule.dates)
        return {schedule.length};
    // A finish at midnight belongs to the day before.
    return {schedule.length, dateOf(std::max(schedule.dates->start, schedule.dates->finish - std::chrono::minutes(1)))};
}

std::string describeMove(const PlanEnd& from, const PlanEnd& to)
{
    const std::string gap = workingDays(std::abs(to.days - from.days));
    const std::string change = (to.days > from.days ? Text::tr("%1 later") : Text::tr("%1 sooner")).arg(gap);
    if (!from.date || !to.date)
        return Text::tr("from day %1 to day %2, %3").arg(formatRounded(from.days), formatRounded(to.days), change);
    return from.date == to.date
               ? Text::tr("to %1 on the same day, %2").arg(change, spokenDate(*to.date))
               : Text::tr("from %1 to %2, %3").arg(spokenDate(*from.date), spokenDate(*to.date), change);
}

std::vector<ResourcePeak> peaksOf(const Project& project, const Schedule& unlimited)
{
    std::vector<ResourcePeak> peaks;
    for (int resource = 0; resource < countOf(project.resources); ++resource) {
        const std::vector<Load>& loads = unlimited.loads[resource];
        if (project.resources[resource].capacity)
            peaks.push_back({resource, loads.empty() ? 0 : std::ranges::max(loads, {}, &Load::units).units});
    }
    std::ranges::stable_sort(peaks, std::greater(), [&](const ResourcePeak& peak) {
        return peak.units / *project.resources[peak.resource].capacity;
    });
    return peaks;
}

std::optional<LimitsAccount> LimitsAccount::of(const Project& project, const Order& order,
                                               SimulationParameters parameters)
{
    constexpr int mostNamed = 3;
    if (!parameters.level
        || std::ranges::none_of(project.resources, [](const Resource& r) { return r.capacity.has_value(); }))
        return std::nullopt;
    const Schedule levelled = scheduleOf(project, order, parameters, WithSlack::No);
    parameters.level = false;
    const Schedule unlimited = scheduleOf(project, order, parameters, WithSlack::No);
    parameters.level = true;
    LimitsAccount account{PlanEnd::of(unlimited), PlanEnd::of(levelled), peaksOf(project, unlimited)};
    if (levelled.length < unlimited.length + leastDaysOfNote)
        return account;

    const auto daysWon = [&](int resource, std::optional<double> capacity) {
        Project changed = project;
        changed.resources[resource].capacity = capacity;
        return levelled.length - scheduleOf(changed, order, parameters, WithSlack::No).length;
    };
    std::vector<Cost>& costs = account.costs = suspectsIn(project, levelled, account.peaks);
    parallelFor(countOf(costs),
                [&](int place) { costs[place].daysIfLifted = daysWon(costs[place].resource, std::nullopt); });
    std::erase_if(costs, [](const Cost& cost) { return cost.daysIfLifted < leastDaysOfNote; });
    std::ranges::stable_sort(costs, std::greater(), &Cost::daysIfLifted);
    costs.resize(std::min(countOf(costs), mostNamed));
    parallelFor(countOf(costs), [&](int place) {
        const int resource = costs[place].resource;
        costs[place].daysIfOneMore = daysWon(resource, *project.resources[resource].capacity + 1);
    });
    return account;
}

std::string LimitsAccount::describeFinish() const
{
    if (std::abs(levelled.days - unlimited.days) >= leastDaysOfNote || levelled.date != unlimited.date)
        return Text::tr("Limiting resources moves the finish %1.").arg(describeMove(unlimited, levelled));
    return levelled.date ? Text::tr("With resources limited, the finish stays on %1.").arg(spokenDate(*levelled.date))
                         : Text::tr("With resources limited, the plan still takes %1.").arg(workingDays(levelled.days));
}

std::vector<std::string> LimitsAccount::describeCosts(const Project& project) const
{
    std::vector<std::string> sentences;
    for (const auto& [resource, daysIfLifted, daysIfOneMore] : costs) {
        const std::string cost = Text::tr("The limit of %1 on %2 costs %3")
                                     .arg(*project.resources[resource].capacity,
                                          inQuotes(project.resources[resource].name), workingDays(daysIfLifted));
        sentences.push_back(daysIfOneMore < leastDaysOfNote
                                ? Text::tr("%1; one more would win none back in this order.").arg(cost)
                                : Text::tr("%1; one more would win back %2.").arg(cost, formatRounded(daysIfOneMore)));
    }
    if (costs.empty() && levelled.days >= unlimited.days + leastDaysOfNote)
        sentences.push_back(
            Text::tr("Lifting one limit alone wins nothing in this order: several hold the finish together."));
    return sentences;
}

} // namespace daha
