#include "tests/support/fronts.h"

namespace daha::test {

void addEstimates(Project& project, Random& random, bool whole)
{
    for (Activity& activity : project.activities) {
        const double days = whole ? random.below(4) : 1 + random.below(15);
        activity.duration = whole ? Estimate::exactly(days) : Estimate{0.8 * days, days, 1.5 * days};
        activity.cost = Estimate{days, 2 * days, 4 * days};
        activity.learning = whole ? 1 : 0.6;
    }
    std::vector<Dependency> all = project.dependencies().list();
    for (Dependency& dependency : all) {
        dependency.probability = 0.1 * random.below(4);
        dependency.impact = whole ? 0.25 * random.below(5) : 0.2 + 0.4 * random.unit();
    }
    replaceMarks(project, all);
}

void addStates(Project& project, Random& random)
{
    std::vector<Dependency> marks = project.dependencies().list();
    for (Dependency& mark : marks)
        mark.state =
            random.chance(0.3) ? AssumptionState::Open : assumptionStates.at(random.below(countOf(assumptionStates)));
    setMarks(project, std::move(marks));
}

Dependency markNamed(const Project& project, const std::string& consumer, const std::string& supplier)
{
    const auto indexOf = [&](const std::string& name) {
        return static_cast<Index>(std::ranges::find(project.activities, name, &Activity::name)
                                  - project.activities.begin());
    };
    return project.matrix().find(indexOf(consumer), indexOf(supplier)).value();
}

Project withState(Project project, Dependency mark, AssumptionState state)
{
    mark.state = state;
    setMarks(project, {mark});
    return project;
}

Project layoutAndCheck()
{
    std::vector activities{Activity::named("Layout"), Activity::named("Check")};
    activities[0].duration = Estimate::exactly(10);
    activities[0].cost = Estimate::exactly(1000);
    activities[1].duration = Estimate::exactly(4);
    return Project::of(activities, {{.consumer = 0, .supplier = 1, .probability = 0.2, .impact = 0.5},
                                    {.consumer = 1, .supplier = 0, .probability = 0}});
}

Project inventedDevelopment(int size, std::uint64_t seed)
{
    constexpr int reach = 20;
    Random random(seed);
    std::vector<Activity> activities;
    std::vector<Dependency> dependencies;
    for (Index activity = 0; activity < size; ++activity) {
        activities.push_back(Activity::named("Task " + std::to_string(activity + 1)));
        for (int inputs = activity == 0 ? 0 : 2 + random.below(2); inputs > 0; --inputs)
            dependencies.push_back({activity, std::max(0, activity - 1 - random.below(reach))});
        if (activity + 1 < size && random.below(3) == 0)
            dependencies.push_back({activity, std::min(size - 1, activity + 1 + random.below(reach))});
    }
    Project project = Project::of(std::move(activities), std::move(dependencies));
    addEstimates(project, random);
    return project;
}

double simulatedDays(const Project& project, const Order& order)
{
    return simulate(project, order, *project.simulationSettings, {}, {}, Detail::Totals).duration.mean;
}

int stepsByDefinition(const Project& project, const Order& order)
{
    std::vector<int> steps(order.size(), 1);
    for (std::size_t later = 0; later < order.size(); ++later) {
        for (std::size_t earlier = 0; earlier < later; ++earlier) {
            if (project.dependencies().find(order[later], order[earlier]))
                steps[later] = std::max(steps[later], steps[earlier] + 1);
        }
    }
    return std::ranges::max(steps);
}

double daysWithin(const std::vector<RatedOrder>& choices, int assumptions)
{
    double days = Network::never;
    for (const RatedOrder& choice : choices)
        days = choice.assumptions <= assumptions ? std::min(days, choice.days) : days;
    return days;
}

} // namespace daha::test
