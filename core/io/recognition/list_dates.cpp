#include "core/io/recognition/list_dates.h"

#include "core/io/text/dates.h"

#include <algorithm>

namespace daha {
namespace {

struct DateReading {
    std::vector<ListedDates> dates;
    int faults = 0; ///< Cells that are no date, and tasks that finish before they start.
    double days = 0;
    const Row* firstFault = nullptr;
};

DateReading readIn(DateOrder order, const std::vector<ListedTask>& tasks, int startColumn, int finishColumn)
{
    DateReading reading;
    for (const ListedTask& task : tasks) {
        const std::string_view start = task.row->cell(startColumn);
        const std::string_view finish = task.row->cell(finishColumn);
        ListedDates& dates = reading.dates.emplace_back(ListedDates{typedDate(start, order), typedDate(finish, order)});
        const auto isFault = [](std::string_view text, std::optional<Date> date) {
            return !date && text.find_first_of("0123456789") != std::string_view::npos;
        };
        if (isFault(start, dates.start) || isFault(finish, dates.finish)
            || (dates.finish && dates.finish < dates.start)) {
            ++reading.faults;
            reading.firstFault = reading.firstFault ? reading.firstFault : task.row;
            dates = {};
        } else if (dates.start && dates.finish) {
            reading.days += static_cast<double>((*dates.finish - *dates.start).count());
        }
    }
    return reading;
}

} // namespace

std::vector<ListedDates> datesOf(const std::vector<ListedTask>& tasks, const ColumnRoles& roles, ReadContext& context)
{
    const int start = roles[ColumnRole::Start];
    const int finish = roles[ColumnRole::Finish];
    const DateReading dayFirst = readIn(DateOrder::DayFirst, tasks, start, finish);
    const DateReading monthFirst = readIn(DateOrder::MonthFirst, tasks, start, finish);
    const auto isSame = [](const ListedDates& one, const ListedDates& other) {
        return one.start == other.start && one.finish == other.finish;
    };
    const bool isDotted = std::ranges::any_of(tasks, [&](const ListedTask& task) {
        return std::ranges::count(task.row->cell(start), '.') == 2;
    }); // nobody puts the month first with points
    const bool isOpen = dayFirst.faults == monthFirst.faults && !isDotted
                        && !std::ranges::equal(dayFirst.dates, monthFirst.dates, isSame);
    const bool takesDayFirst = dayFirst.faults != monthFirst.faults ? dayFirst.faults < monthFirst.faults
                                                                    : isDotted || dayFirst.days <= monthFirst.days;
    const DateReading& taken = takesDayFirst ? dayFirst : monthFirst;
    const bool givesDurations = finish != noColumn && std::ranges::none_of(tasks, [](const ListedTask& task) {
                                    return task.activity.duration.has_value();
                                });

    if (isOpen && !givesDurations) {
        context.warn({}, Text::tr("The dates were left out, since nothing says whether the day or the month comes "
                                  "first. Write them as 2030-01-07."));
        return std::vector<ListedDates>(tasks.size());
    }
    if (isOpen)
        context.ask(
            {},
            (takesDayFirst
                 ? Text::tr(
                       "Does the day come before the month? The dates allow either, and were read with the day first.")
                 : Text::tr("Does the month come before the day? The dates allow either, and were read with the month "
                            "first."))
                + " " + Text::tr("If that is wrong, write them as 2030-01-07."));
    if (taken.firstFault)
        context.warn(
            taken.firstFault->place(),
            Text::tr("This row's dates are impossible, and were left out. Such rows in all: %1.").arg(taken.faults));
    return taken.dates;
}

} // namespace daha
