#include "core/model/calendar.h"
#include "tests/support/mpp_files.h"

#include <bit>

namespace daha::test {
namespace {

std::string dayNumberOf(std::string_view date)
{
    return mppTime(date).substr(2);
}

/// Their count, their starts and their lengths.
std::string storedShifts(std::string_view text)
{
    const Shifts shifts = parseShifts(text);
    std::string stored = littleEndian(shifts.size(), 2) + std::string(56, '\0');
    for (std::size_t shift = 0; shift < shifts.size(); ++shift) {
        writeAt(stored, 6 + 2 * shift, littleEndian(10 * shifts[shift].from, 2));
        writeAt(stored, 18 + 4 * shift, littleEndian(10 * (shifts[shift].to - shifts[shift].from), 4));
    }
    return stored;
}

std::string storedWeek(const MppWeek& week)
{
    std::string stored;
    for (int weekday = 0; weekday < 7; ++weekday) {
        const bool isOwn = week.contains(weekday);
        stored += littleEndian(isOwn ? 0 : 1, 2) + storedShifts(isOwn ? week.at(weekday) : "");
    }
    return stored;
}

std::string paddedName(std::string_view name)
{
    const std::string wide = name.empty() ? "" : utf16Of(name);
    return littleEndian(wide.size(), 4) + wide + std::string(wide.size() % 4, '\0');
}

void addSampleTasks(MppFile& file)
{
    using T = MppTask;
    file.addTask(10, "Shell", 0).values[T::summary] = true;
    MppRow& dig = file.addTask(11, "Dig", 2, 2);
    dig.values[T::percent] = 50;
    dig.values[T::actualStart] = mppTime("2030-01-07T08:00");
    dig.values[T::resume] = mppTime("2030-01-08T08:00");
    dig.values[T::remaining] = mppDay;
    dig.values[T::notes] =
        std::string(R"({\rtf1\ansi\ansicpg1252{\fonttbl{\f0\fcharset204 Arial;}}Mind\par \u8364? \f0\'e4})");
    MppRow& pour = file.addTask(12, "Gießen 浇筑", 3, 2);
    pour.values[T::fixedCost] = 25'000.0;
    pour.values[T::constraint] = 4;
    pour.values[T::constraintDate] = mppTime("2030-01-14T08:00");
    pour.values[T::start] = mppTime("2030-01-14T08:00");
    pour.values[T::finish] = mppTime("2030-01-16T17:00");
    MppRow& cure = file.addTask(13, "Cure", 6);
    cure.values[T::unit] = 8;
    cure.values[T::calendar] = 2;
    cure.values[T::text1] = utf16Of("Concrete");
    cure.values[T::duration1] = 3 * mppDay;
    MppRow& done = file.addTask(14, "Done", 0);
    done.values[T::milestone] = true;
    done.values[T::deadline] = mppTime("2030-02-01T17:00");
    file.aliases = {{T::text1, "Activity group"}, {T::duration1, "Best-case duration"}};
    file.addLink(11, 12, 3, mppDay);
    file.addLink(12, 13, 1, 50, 19);
    file.addLink(13, 14, 0, -mppDay);
}

} // namespace

std::string mppTime(std::string_view moment)
{
    const Moment parsed = parseMoment(moment).value();
    return littleEndian(10 * (parsed - dateOf(parsed)).count(), 2)
           + littleEndian((dateOf(parsed) - *makeDate(1983, 12, 31)).count(), 2);
}

std::string mppReal(double number)
{
    return littleEndian(std::bit_cast<std::uint64_t>(number), 8);
}

std::string mppDays(int generation, const MppWeek& week, const std::vector<MppException>& exceptions,
                    const std::vector<MppWorkWeek>& workWeeks)
{
    const std::string count = littleEndian(exceptions.size(), 4);
    std::string days = generation == 9 ? count + storedWeek(week) : storedWeek(week) + count;
    for (const MppException& exception : exceptions) {
        std::string stored = dayNumberOf(exception.first) + dayNumberOf(exception.last);
        writeAt(stored, generation == 9 ? 6 : 14, storedShifts(exception.shifts));
        if (generation > 9) {
            writeAt(stored, 72, littleEndian(exception.type, 4) + exception.pattern);
            writeAt(stored, 88, paddedName(exception.name));
        }
        days += stored;
    }
    if (generation == 9)
        return days;
    days += littleEndian(workWeeks.size(), 4);
    for (const MppWorkWeek& special : workWeeks)
        days += storedWeek(special.week) + dayNumberOf(special.first) + dayNumberOf(special.last) + littleEndian(0, 8)
                + paddedName("Rush");
    return days;
}

std::string mppStretches(bool isActual, const std::vector<std::pair<double, double>>& hoursAndWork)
{
    std::string list = littleEndian(hoursAndWork.size(), 2) + std::string(isActual ? 34 : 42, '\0');
    double hours = 0;
    double work = 0;
    for (const auto& stretch : hoursAndWork) {
        hours += stretch.first;
        work += stretch.second;
        list += mppReal(work * 60'000) + std::string(isActual ? 8 : 16, '\0')
                + littleEndian(static_cast<int>(hours * 4800), 4);
    }
    return list;
}

MppFile sampleMpp(int generation)
{
    MppFile file(generation);
    file.props[MppProp::title] = utf16Of("Garage");
    file.props[MppProp::currency] = utf16Of("€");
    file.props[MppProp::statusDate] = mppTime("2030-01-07T17:00");
    addSampleTasks(file);

    std::vector<MppException> exceptions{{"2030-01-21", "2030-01-22", "", "Fair"},
                                         {"2030-01-26", "2030-01-26", "09:00-11:30"}};
    if (generation > 9)
        exceptions.push_back({"2030-03-01", "2030-03-31", "", "Training", 6, littleEndian(0x20020, 4)});
    file.addCalendar(
        2, "Site", -1,
        mppDays(generation, {{6, "08:00-12:00"}}, exceptions, {{"2030-04-01", "2030-04-07", {{0, "10:00-14:00"}}}}));
    file.addCalendar(3, "", 1, {});

    file.addResource(1, "Crew", 50).values[MppResource::calendar] = 3;
    file.addResource(2, "Cement", 4).values[MppResource::isWork] = false;
    file.assign(12, 1, 0.5, 600);
    file.assign(12, 2, 10, 40);
    MppRow& split = file.assign(11, MppAssignment::nobody, 1, 0);
    split.values[MppAssignment::isContoured] = true;
    split.values[MppAssignment::actualWork] = mppStretches(true, {{8, 8}});
    split.values[MppAssignment::remainingWork] = mppStretches(false, {{4, 4}, {16, 0}, {4, 4}});
    return file;
}

} // namespace daha::test
