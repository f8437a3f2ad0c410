#include "core/io/recognition/list_dates.h"

#include "core/model/limits.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace daha {
namespace {

/// Counting Monday to Friday. Work of no given length takes that one day.
Date startFor(Date finish, const Activity& activity)
{
    constexpr double longestTask = 2000;
    const double days = std::clamp(std::ceil(activity.duration.value_or(Estimate{}).likely), 1.0, longestTask);
    Date start = finish;
    for (int left = static_cast<int>(days) - 1; left > 0 && start > *makeDate(limits::firstYear, 2, 1); --left)
        start = WorkWeek().lastDayBefore(start);
    return start;
}

/// Applies a reading to the tasks, and puts it into words.
class TimeSettler
{
public:
    TimeSettler(const ListView& list, std::vector<ListedTask>& tasks, ColumnRoles& roles, ReadContext& context)
        : m_list(list), m_tasks(tasks), m_roles(roles), m_context(context), m_headed(roles[ColumnRole::Duration])
    {
    }

    ListTimes settle(std::array<DateColumns, 2> dayAndMonthFirst)
    {
        DateColumns& taken = chooseOrder(dayAndMonthFirst);
        if (taken.firstFault)
            m_context.warn(taken.firstFault->place(),
                           Text::tr("This row's dates are impossible, and were left out. Such rows in all: %1.")
                               .arg(taken.faults));
        m_times.dates = std::move(taken.dates);
        if (std::ranges::none_of(m_times.dates, [](const ListedDates& own) { return own.start.has_value(); }))
            return std::move(m_times);
        m_times.calendar = m_reading.week.calendar();
        if (m_reading.week != WorkWeek())
            conclude(Text::tr("The dates show that work goes on %1.").arg(m_reading.week.name()));
        if (m_reading.finishIsDayAfter)
            endTheDayBefore();
        if (m_reading.source)
            takeColumn(*m_reading.source);
        else
            dropDurations();
        takeDurationsFromDates();
        return std::move(m_times);
    }

private:
    void conclude(const std::string& sentence) { m_context.warn(m_list.headerPlace(), sentence); }

    [[nodiscard]] TimeReading readingOf(const DateColumns& columns) const
    {
        return bestTimeReading(m_tasks, columns.dates, m_roles,
                               m_headed != noColumn && m_roles.readings[m_headed].isChosen);
    }

    DateColumns& chooseOrder(std::array<DateColumns, 2>& both)
    {
        constexpr double clearLead = 1;
        auto& [dayFirst, monthFirst] = both;
        const bool isDotted = std::ranges::any_of(m_tasks, [&](const ListedTask& task) {
            return std::ranges::count(task.row->cell(m_roles[ColumnRole::Start]), '.') == 2;
        }); // nobody puts the month first with points
        const bool areAlike =
            std::ranges::equal(dayFirst.dates, monthFirst.dates, [](const ListedDates& one, const ListedDates& other) {
                return one.start == other.start && one.finish == other.finish;
            });
        if (dayFirst.faults != monthFirst.faults || isDotted || areAlike) {
            DateColumns& taken = dayFirst.faults <= monthFirst.faults ? dayFirst : monthFirst;
            m_reading = readingOf(taken);
            return taken;
        }
        const TimeReading byDay = readingOf(dayFirst);
        const TimeReading byMonth = readingOf(monthFirst);
        const bool isClear = std::abs(byDay.points - byMonth.points) >= clearLead;
        const bool takesDayFirst = isClear || dayFirst.days == monthFirst.days ? byDay.points >= byMonth.points
                                                                               : dayFirst.days < monthFirst.days;
        m_reading = takesDayFirst ? byDay : byMonth;
        if (isClear && m_reading.source)
            conclude(
                takesDayFirst
                    ? Text::tr("The dates fit the durations only with the day before the month, and were read so.")
                    : Text::tr("The dates fit the durations only with the month before the day, and were read so."));
        else
            m_context.ask({}, (takesDayFirst ? Text::tr("Does the day come before the month? The dates allow either, "
                                                        "and were read with the day first.")
                                             : Text::tr("Does the month come before the day? The dates allow either, "
                                                        "and were read with the month first."))
                                  + " " + Text::tr("If that is wrong, write them as 2030-01-07."));
        return takesDayFirst ? dayFirst : monthFirst;
    }

    void endTheDayBefore()
    {
        for (auto& [start, finish] : m_times.dates) {
            if (start && finish)
                finish = std::max(*start, m_reading.week.lastDayBefore(*finish));
        }
        conclude(Text::tr("Each typed finish is the day after the work ends, so ours are a working day earlier."));
    }

    /// Part of a day can spill over into the next, so only whole days can be said to miss.
    [[nodiscard]] bool missesDates(double days, const ListedDates& dates) const
    {
        const WorkWeek& week = m_reading.week;
        return dates.start && dates.finish && days > 0 && days == std::floor(days)
               && days != week.daysBefore(*dates.finish + std::chrono::days(1)) - week.daysBefore(*dates.start);
    }

    void takeColumn(const DurationSource& source)
    {
        for (std::size_t i = 0; i < m_tasks.size(); ++i) {
            Activity& activity = m_tasks[i].activity;
            const std::optional<double> days = daysFrom(source, m_tasks[i], m_reading.week);
            // Only the dates speak for such a reading, so they stand where it misses them.
            const bool givesWay = source.unit && days && missesDates(*days, m_times.dates[i])
                                  && activity.duration.value_or(Estimate{}).isExact();
            if (source.column != m_headed || givesWay)
                activity.duration.reset();
            if (!days || givesWay || (activity.duration && activity.duration->likely == *days))
                continue;
            const Estimate first = activity.duration.value_or(Estimate{});
            const double factor = first.likely > 0 ? *days / first.likely : 0;
            activity.duration = first.isExact() || factor == 0
                                    ? Estimate::exactly(*days)
                                    : Estimate{first.best * factor, *days, first.worst * factor};
            const bool keepsUnit = source.unit && m_reading.week.length == WorkWeek().length;
            activity.unit = keepsUnit ? source.unit->unit : TimeUnit();
        }
        if (!source.unit)
            return;
        if (m_headed != noColumn)
            m_roles.readings[m_headed].role = ColumnRole::Unused;
        m_roles.readings[source.column] = {ColumnRole::Duration, Text::tr("it reproduces the dates")};
        const TimeUnit::Size size = source.unit->unit.size;
        conclude((size == TimeUnit::Size::Hours   ? Text::tr("The dates show that %1 holds the durations, in hours.")
                  : size == TimeUnit::Size::Weeks ? Text::tr("The dates show that %1 holds the durations, in weeks.")
                                                  : Text::tr("The dates show that %1 holds the durations, in days."))
                     .arg(m_list.nameOf(source.column)));
    }

    void dropDurations()
    {
        int dropped = 0;
        for (std::size_t i = 0; i < m_tasks.size(); ++i) {
            Activity& activity = m_tasks[i].activity;
            if (const auto& [start, finish] = m_times.dates[i];
                start && finish && activity.duration && !activity.isMilestone()) {
                activity.duration.reset();
                activity.unit = {};
                ++dropped;
            }
        }
        if (dropped == 0 || m_headed == noColumn)
            return;
        const auto unit = unitOfHeading(m_list.title(m_headed));
        const bool mayBeEffort =
            m_roles.facts[m_headed].heading == Heading::Effort || (unit && unit->unit.size == TimeUnit::Size::Hours);
        m_roles.readings[m_headed] = {ColumnRole::Unused, Text::tr("it does not fit the dates")};
        if (mayBeEffort)
            conclude(Text::tr("%1 does not fit the dates, so it was taken as effort, and not as the durations.")
                         .arg(m_list.nameOf(m_headed)));
        else
            m_context.ask(m_list.headerPlace(),
                          Text::tr("Which is right, %1 or the dates? They disagree for most tasks, and the dates were "
                                   "taken. To take the column, make it the duration (--column).")
                              .arg(m_list.nameOf(m_headed)));
    }

    /// Where no typed duration says otherwise, work on a day off makes that one day a working day.
    std::vector<Date> addExtraDays()
    {
        std::set<Date> extra;
        const bool durationsAreTyped = m_reading.source && m_roles[ColumnRole::Finish] != noColumn;
        for (const auto& [start, finish] : m_times.dates) {
            for (const std::optional<Date>& date : {start, finish}) {
                if (date && !durationsAreTyped && !m_reading.week.works(*date))
                    extra.insert(*date);
            }
        }
        for (const Date day : extra)
            m_times.calendar.exceptions.push_back({day, day, Calendar::standard().week[1]});
        if (!extra.empty())
            conclude(Text::tr("Days off on which a task starts or ends, and which were made working days: %1.")
                         .arg(extra.size()));
        return {extra.begin(), extra.end()};
    }

    void takeDurationsFromDates()
    {
        const std::vector<Date> extra = addExtraDays();
        const auto daysBefore = [&](Date date) {
            return m_reading.week.daysBefore(date)
                   + static_cast<int>(std::ranges::lower_bound(extra, date) - extra.begin());
        };
        int taken = 0;
        for (std::size_t i = 0; i < m_tasks.size(); ++i) {
            if (const auto& [start, finish] = m_times.dates[i]; start && finish && !m_tasks[i].activity.duration) {
                m_tasks[i].activity.duration =
                    Estimate::exactly(std::max(1, daysBefore(*finish + std::chrono::days(1)) - daysBefore(*start)));
                ++taken;
            }
        }
        if (taken > 0)
            conclude(Text::tr("Durations taken from the dates, counting %1: %2.").arg(m_reading.week.name(), taken));
    }

    const ListView& m_list;
    std::vector<ListedTask>& m_tasks;
    ColumnRoles& m_roles;
    ReadContext& m_context;
    int m_headed; ///< The column of durations, going by the headings.
    TimeReading m_reading;
    ListTimes m_times;
};

} // namespace

DateColumns::DateColumns(const std::vector<ListedTask>& tasks, const ColumnRoles& roles, DateOrder order)
{
    const int startColumn = roles[ColumnRole::Start];
    const int finishColumn = roles[ColumnRole::Finish];
    const bool finishesPlaceTasks = roles.linkColumns().empty();
    for (const ListedTask& task : tasks) {
        const std::string_view start = task.row->cell(startColumn);
        const std::string_view finish = task.row->cell(finishColumn);
        ListedDates& own = dates.emplace_back(ListedDates{typedDate(start, order), typedDate(finish, order)});
        const auto isFault = [](std::string_view text, std::optional<Date> date) {
            return !date && text.find_first_of("0123456789") != std::string_view::npos;
        };
        if (isFault(start, own.start) || isFault(finish, own.finish) || (own.finish && own.finish < own.start)) {
            ++faults;
            firstFault = firstFault ? firstFault : task.row;
            own = {};
        } else if (own.start && own.finish) {
            days += static_cast<double>((*own.finish - *own.start).count());
        } else if (own.finish && finishesPlaceTasks) {
            own.start = startFor(*own.finish, task.activity);
        }
    }
}

ListTimes settleTimes(const ListView& list, std::vector<ListedTask>& tasks, ColumnRoles& roles,
                      std::array<DateColumns, 2> dayAndMonthFirst, ReadContext& context)
{
    if (roles[ColumnRole::Start] == noColumn && roles[ColumnRole::Finish] == noColumn)
        return {std::move(dayAndMonthFirst[0].dates)};
    return TimeSettler(list, tasks, roles, context).settle(std::move(dayAndMonthFirst));
}

} // namespace daha
