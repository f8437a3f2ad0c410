#pragma once

#include "tests/support/plans.h"

namespace daha::test {

/// Gives every activity a duration and a cost, and most dependencies their rework figures. With `whole`, durations are
/// a few whole days or none, so that much happens at the same moment.
void addEstimates(Project& project, Random& random, bool whole = false);

/// Puts about half of the marks into a state other than open.
void addStates(Project& project, Random& random);

/// The mark is named by its activities.
Dependency markNamed(const Project& project, const std::string& consumer, const std::string& supplier);
Project withState(Project project, Dependency mark, AssumptionState state);

/// Layout takes 10 days and costs 1,000, and assumes the result of Check, which follows it and takes 4. One time in
/// five, half of Layout is redone.
Project layoutAndCheck();

/// A plan listed in a sensible order: each activity needs a few recent ones, and a third also need one soon to come.
Project inventedDevelopment(int size, std::uint64_t seed);

/// The mean days that simulate() gives with the project's own settings.
double simulatedDays(const Project& project, const Order& order);

/// The activities on the longest chain of dependencies whose suppliers are listed earlier.
int stepsByDefinition(const Project& project, const Order& order);

/// The soonest of `choices` with at most that many assumptions; infinite if there is none.
double daysWithin(const std::vector<RatedOrder>& choices, int assumptions);

} // namespace daha::test
