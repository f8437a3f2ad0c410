#pragma once

#include "core/schedule/schedule.h"
#include "tests/support/plans.h"

namespace daha::test {

/// How many cases a property test tries: the usual number, times DAHA_TRIALS if that is set.
int trials(int usual);

/// Throws if the text is no date.
Moment at(const char* text);

/// Shifts, some of them overnight, and holidays and extra days in January 2030.
Calendar randomCalendar(Random& random);

/// A loop-free plan of logic links, listed in any order: nested groups, links of every type on activities and groups,
/// lags and whole durations.
Project randomLogic(Random& random, int size);
/// Gives it a start, calendars, elapsed time, fixed dates, and tasks that are manual, inactive or under way.
void addDates(Project& project, Random& random);
/// Makes some tasks late or just in time, and some lags a share of their supplier. With dates, it also adds finished
/// work, a status date, deadlines, and dates that tasks may not pass.
void addFinerPoints(Project& project, Random& random);
/// For a plan with dates: the rules on which schedulers differ, split tasks, levelling delays and a date to finish by.
void addSchedulersRules(Project& project, Random& random);
/// One of every mixture, by its number: with or without dates, finer points, limits on resources and work in order.
Project randomMixedPlan(Random& random, int number);
/// Turns some links round into assumptions that are likely to prove wrong, and lets some logic pass rework on.
void addAssumptions(Project& project, Random& random);
void addResources(Project& project, Random& random, int count);

/// The links as authored, in words and in a fixed order, with tasks by uid and lags in hours.
QStringList authoredLinks(const Project& project);

/// An instance of PSPLIB, with its two dummy activities.
Project loadPsplib(const QString& path);

/// What a schedule in days breaks of the plan's durations, links and capacities; empty if nothing. It is worked out
/// from their definitions, and shares no code with the engine.
QString faultsOf(const Project& project, const Schedule& schedule);

} // namespace daha::test
