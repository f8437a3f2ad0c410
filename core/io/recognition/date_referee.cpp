#include "core/io/recognition/date_referee.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace daha {
namespace {

/// What a reading earns for each task, where a duration that spans its dates exactly earns 1.
namespace earns {
constexpr double nearDuration = 0.6; ///< A holiday, or a start at noon, would explain the rest.
constexpr double onWorkingDays = 0.5;
constexpr double startsAsLinked = 0.35;
constexpr double datesAlone = 0.85;
constexpr double datesAgainstDurations = 0.5;
constexpr double usualWeekAlone = 0.05; ///< So that a few dates on a Saturday do not make a six-day week.
} // namespace earns

/// What a reading pays, once, for going against the headings.
constexpr double otherUnitCosts = 0.4;
constexpr double otherColumnCosts = 0.05;
constexpr double leastShareToOverrule = 0.7;
constexpr int mostTasksHeard = 300;
constexpr int mostColumnsTried = 8;

/// A week that starts on Saturday is rare, and dates alone fall into one by chance more easily than durations or links
/// fit it.
double costOfWeek(const WorkWeek& week, bool hasWitness)
{
    constexpr int saturday = 6;
    return week.firstDay != saturday ? 0 : hasWitness ? 0.3 : 1;
}

/// The bare numbers of a column, or else the durations as first read.
std::vector<DurationSource> sourcesOf(const ColumnRoles& roles, bool hasDurations, bool isColumnChosen)
{
    std::vector<DurationSource> sources;
    const int headed = roles[ColumnRole::Duration];
    if (hasDurations)
        sources.push_back({headed});
    const bool isRange = roles[ColumnRole::BestDuration] != noColumn || roles[ColumnRole::WorstDuration] != noColumn;
    int tried = 0;
    for (int column = 0; column < countOf(roles.facts) && tried < mostColumnsTried; ++column) {
        const ColumnFacts& facts = roles.facts[column];
        const bool isFree = roles.readings[column].role == ColumnRole::Unused && !roles.readings[column].isChosen
                            && !isColumnChosen && !isRange;
        if (!(column == headed || isFree) || facts.numbers + facts.withUnits <= 0.5 || facts.hasNegatives)
            continue;
        ++tried;
        for (const char* unit : {"d", "h", "w"})
            sources.push_back({column, unitNamed(unit)});
    }
    return sources;
}

class DateReferee
{
public:
    DateReferee(const std::vector<ListedTask>& tasks, const std::vector<ListedDates>& dates)
        : m_tasks(std::span(tasks).first(std::min(countOf(tasks), mostTasksHeard))), m_dates(dates)
    {
    }

    struct Score {
        double points = 0;
        double explained = 0; ///< The share of the tasks that could bear the durations out, and do.
    };

    using Days = std::vector<std::optional<double>>;

    [[nodiscard]] Days daysOf(const DurationSource& source, const WorkWeek& week) const
    {
        Days days;
        for (const ListedTask& task : m_tasks)
            days.push_back(daysFrom(source, task, week));
        return days;
    }

    /// `days` is empty for durations that follow from the dates, each of which earns `worthOfDates`.
    [[nodiscard]] Score score(const TimeReading& reading, const Days& days, double worthOfDates) const
    {
        const WorkWeek& week = reading.week;
        double points = 0;
        double spanned = 0;
        int spans = 0;
        int linked = 0;
        int tight = 0;
        for (int task = 0; task < countOf(m_tasks); ++task) {
            const auto& [start, finish] = m_dates[task];
            if (!start)
                continue;
            const bool endsOnDayOff = finish && !reading.finishIsDayAfter && !week.works(*finish);
            points += week.works(*start) && !endsOnDayOff ? earns::onWorkingDays : 0;
            if (const auto ready = readyDayOf(task, reading, days)) {
                ++linked;
                tight += *ready == week.daysBefore(*start) ? 1 : 0;
            }
            const bool hasDuration = !days.empty() && days[task];
            if (!hasDuration || !finish)
                points += week == WorkWeek() ? earns::usualWeekAlone : 0;
            if (!finish)
                continue;
            const int span = *endOf(task, reading, days) - week.daysBefore(*start);
            if (hasDuration) {
                ++spans;
                spanned += *days[task] == 0 && start == finish ? 1 : fitOfSpan(span, *days[task]);
            } else if (span > 0) {
                points += worthOfDates;
            }
        }
        return {points + spanned + earns::startsAsLinked * tight,
                spans > 0 ? spanned / spans : static_cast<double>(tight) / std::max(linked, 2)};
    }

private:
    static double fitOfSpan(int span, double days)
    {
        constexpr double withHolidays = 1.1;
        constexpr double rounding = 0.01;
        const double whole = std::ceil(days - rounding);
        return span == whole ? 1 : span > whole && span <= withHolidays * whole + 1 ? earns::nearDuration : 0;
    }

    /// The count of working days up to the task's end.
    [[nodiscard]] std::optional<int> endOf(int task, const TimeReading& reading, const Days& days) const
    {
        constexpr double longestPlan = 1e6;
        const auto& [start, finish] = m_dates[task];
        if (finish)
            return reading.week.daysBefore(*finish + std::chrono::days(reading.finishIsDayAfter ? 0 : 1));
        if (start && task < countOf(days) && days[task] && *days[task] < longestPlan)
            return reading.week.daysBefore(*start) + static_cast<int>(std::ceil(*days[task]));
        return std::nullopt;
    }

    [[nodiscard]] std::optional<int> readyDayOf(int task, const TimeReading& reading, const Days& days) const
    {
        std::optional<int> latest;
        for (const int needed : m_tasks[task].needs)
            latest = std::max(latest, endOf(needed, reading, days));
        return latest;
    }

    std::span<const ListedTask> m_tasks;
    const std::vector<ListedDates>& m_dates;
};

} // namespace

std::optional<double> daysFrom(const DurationSource& source, const ListedTask& task, const WorkWeek& week)
{
    std::optional<TypedTime> time;
    if (source.unit)
        time = typedTime(task.row->cell(source.column), *source.unit);
    else if (task.activity.duration)
        time = {task.activity.duration->likely, task.activity.unit};
    if (!time || !(time->days >= 0) || time->unit.elapsed)
        return std::nullopt;
    return time->unit.size == TimeUnit::Size::Weeks ? time->days * week.length / WorkWeek().length : time->days;
}

TimeReading bestTimeReading(const std::vector<ListedTask>& tasks, const std::vector<ListedDates>& dates,
                            const ColumnRoles& roles, bool isColumnChosen)
{
    const auto timed =
        std::ranges::count_if(tasks, [](const ListedTask& task) { return task.activity.duration.has_value(); });
    const auto spanned = std::ranges::count_if(dates, [](const ListedDates& own) { return own.start && own.finish; });
    const bool isRange = std::ranges::any_of(
        tasks, [](const ListedTask& task) { return task.activity.duration && !task.activity.duration->isExact(); });
    const bool datesMayStandAlone = timed == 0 || (2 * spanned > timed && !isColumnChosen && !isRange);
    const double worthOfDates = timed == 0 ? earns::datesAlone : earns::datesAgainstDurations;

    const bool hasLinks = !roles.linkColumns().empty();
    const DateReferee referee(tasks, dates);
    TimeReading best{.points = -std::numeric_limits<double>::infinity()};
    const auto tryOut = [&](const std::optional<DurationSource>& source) {
        const bool overrules = source && source->unit;
        const bool changesUnit = overrules && timed > 0 && source->unit->unit.size != TimeUnit::Size::Days;
        const double cost = changesUnit ? otherUnitCosts : overrules ? otherColumnCosts : 0;
        for (const WorkWeek& week : usualWeeks) {
            const DateReferee::Days days = source ? referee.daysOf(*source, week) : DateReferee::Days();
            for (const bool finishIsDayAfter : {false, true}) {
                TimeReading reading{week, finishIsDayAfter, source};
                const auto [points, explained] = referee.score(reading, days, worthOfDates);
                reading.points =
                    points - cost - (finishIsDayAfter ? otherUnitCosts : 0) - costOfWeek(week, source || hasLinks);
                const bool isBorneOut = !(overrules || finishIsDayAfter) || explained >= leastShareToOverrule;
                if (isBorneOut && reading.points > best.points + 1e-6)
                    best = reading;
            }
        }
    };
    for (const DurationSource& source : sourcesOf(roles, timed > 0, isColumnChosen))
        tryOut(source);
    if (datesMayStandAlone)
        tryOut(std::nullopt);
    return best;
}

} // namespace daha
