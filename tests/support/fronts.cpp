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
    std::vector<Dependency> all(project.dependencies.begin(), project.dependencies.end());
    for (Dependency& dependency : all) {
        dependency.probability = 0.1 * random.below(4);
        dependency.impact = whole ? 0.25 * random.below(5) : 0.2 + 0.4 * random.unit();
    }
    project.dependencies = Dependencies(std::move(all));
}

} // namespace daha::test
