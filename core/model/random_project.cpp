#include "core/model/random_project.h"

#include "core/model/limits.h"
#include "core/model/random.h"

#include <unordered_set>

namespace daha {

const ParameterTable<RandomProjectParameters>& RandomProjectParameters::table()
{
    static const auto table = [] {
        using P = RandomProjectParameters;
        ParameterTable<P> made;
        made.add(&P::activities,
                 {"size", Text::tr("Activities"), Text::tr("The number of activities."), 1, limits::activities});
        made.add(&P::density, {"density", Text::tr("Coupling density"),
                               Text::tr("The share of the cells off the diagonal that hold a mark."), 0, 1});
        made.add(&P::seed, seedParameter());
        return made;
    }();
    return table;
}

Project randomProject(const RandomProjectParameters& parameters)
{
    const int n = parameters.activities;
    const int cells = n * (n - 1);
    const auto marks = static_cast<int>(std::lround(parameters.density * cells));
    if (marks > limits::dependencies)
        throw UsageError(Text::plural("That size and density give %n dependencies, past the limit of 2,000,000.",
                                      "That size and density give %n dependency, past the limit of 2,000,000.", marks));

    // Floyd's sampling needs memory for the marks alone.
    Random random(parameters.seed);
    std::unordered_set<int> taken;
    std::vector<Dependency> dependencies;
    for (int last = cells - marks; last < cells; ++last) {
        const int drawn = random.below(last + 1);
        const int cell = taken.contains(drawn) ? last : drawn;
        taken.insert(cell);
        const int row = cell / (n - 1);
        const int column = cell % (n - 1);
        dependencies.push_back({row, column < row ? column : column + 1});
    }
    std::vector<Activity> activities;
    for (int number = 1; number <= n; ++number)
        activities.push_back(Activity::named(Text::tr("Activity %1").arg(number)));
    Project project = Project::of(std::move(activities), std::move(dependencies));
    project.title =
        Text::plural("Random matrix, %n activities at density %1", "Random matrix, %n activity at density %1", n)
            .arg(parameters.density);
    return project;
}

} // namespace daha
