#pragma once

#include "tests/support/compound_files.h"

#include <deque>
#include <optional>
#include <variant>
#include <vector>

namespace daha::test {

/// Project's numbers for the fields of each table, written down apart from the reader's.
struct MppTask {
    static constexpr int cost = 5, fixedCost = 8, name = 14, notes = 15, constraint = 17, constraintDate = 18,
                         levellingDelay = 20, id = 23, milestone = 24, priority = 25, duration = 29, remaining = 31,
                         percent = 32, start = 35, finish = 36, actualStart = 41, actualFinish = 42, baselineStart = 43,
                         text1 = 51, uid = 86, number1 = 87, summary = 92, resume = 99, duration1 = 103,
                         recurring = 129, subproject = 131, unit = 181, hyperlink = 215, external = 232, level = 249,
                         calendar = 401, deadline = 437, startSlack = 438, finishSlack = 439, order = 1145,
                         active = 1279, manual = 1280, manualStart = 1283, manualFinish = 1284, manualDuration = 1288,
                         manualUnit = 1289;
};

struct MppLink {
    static constexpr int uid = 0, predecessor = 2, successor = 5, type = 7, lag = 9, unit = 10;
};

struct MppResource {
    static constexpr int id = 0, name = 1, units = 4, rate = 6, uid = 27, calendar = 56, rates = 61, availability = 276,
                         isWork = 298, guid = 728, isCost = 735;
};

struct MppCalendar {
    static constexpr int name = 1, base = 6, days = 8, uid = 9;
};

struct MppAssignment {
    static constexpr int uid = 0, task = 1, resource = 2, units = 7, delay = 25, cost = 26, isContoured = 40,
                         remainingWork = 49, actualWork = 50, nobody = -65535;
};

struct MppProp {
    static constexpr std::uint32_t start = 37748738, title = 37748744, calendarName = 37748750, currency = 37748752,
                                   slackLimit = 37748756, minutesPerDay = 37748765, statusDate = 37748805,
                                   usualWeek = 37753736, passwordKinds = 893386752, passwordHash = 893386756,
                                   maskCode = 893386759, build = 893386764;
};

/// A day of eight hours, in tenths of a minute.
constexpr int mppDay = 4800;

struct MppRow {
    /// A leftover comes after the slots that the table's header counts.
    enum class State : std::uint8_t { Live, Deleted, Blank, Leftover };

    std::map<int, std::variant<bool, int, double, std::string>> values;
    State state = State::Live;
};

/// An .mpp in the making. A new one has a standard calendar, starts on 7 January 2030, and has no tasks.
struct MppFile {
    explicit MppFile(int generationNumber = 14);

    MppRow& addTask(int uid, std::string_view name, double days, int level = 1);
    /// Of finish to start, unless `type` says otherwise.
    MppRow& addLink(int predecessor, int successor, int type = 1, int lag = 0, int unit = 7);
    MppRow& addResource(int uid, std::string_view name, double ratePerHour);
    MppRow& addCalendar(int uid, std::string_view name, int base, const std::string& days);
    MppRow& assign(int task, int resource, double units, double cost);

    [[nodiscard]] std::string pathOf(std::string_view stream) const;
    [[nodiscard]] Streams streams() const;
    [[nodiscard]] std::string bytes() const { return compoundFileOf(streams()); }

    int generation;
    bool hasLaterLayout = false; ///< The fields and flags lie elsewhere, as since Project 2013.
    std::size_t secondSlotSize = 92;
    std::map<std::uint32_t, std::string> rootProps;
    std::map<std::uint32_t, std::string> props;
    std::map<int, std::string> aliases; ///< Of the tasks' fields.
    std::deque<MppRow> tasks;
    std::deque<MppRow> links;
    std::deque<MppRow> resources;
    std::deque<MppRow> calendars;
    std::deque<MppRow> assignments;
};

/// From such as "2030-01-07T08:00".
std::string mppTime(std::string_view moment);
std::string mppReal(double number);

struct MppException {
    std::string first;
    std::string last;
    std::string shifts{};
    std::string name{};
    int type = 1;
    std::string pattern{};
};

/// The shifts of each weekday that is not inherited, as in {{6, "08:00-12:00"}} for Saturday.
using MppWeek = std::map<int, std::string>;

struct MppWorkWeek {
    std::string first;
    std::string last;
    MppWeek week;
};

/// What a calendar stores.
std::string mppDays(int generation, const MppWeek& week, const std::vector<MppException>& exceptions = {},
                    const std::vector<MppWorkWeek>& workWeeks = {});

/// The hours and the work of each stretch of an assignment.
std::string mppStretches(bool isActual, const std::vector<std::pair<double, double>>& hoursAndWork);

/// A small plan that uses all that the generation can hold.
MppFile sampleMpp(int generation);

} // namespace daha::test
