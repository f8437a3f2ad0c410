#include "core/analysis/structure.h"
#include "core/analysis/tidy.h"
#include "core/model/limits.h"
#include "core/model/random_project.h"
#include "tests/bench/bench.h"

#include <algorithm>
#include <ctime>

namespace daha::bench {
namespace {

constexpr int rowsToTidy = limits::activities;

/// An invented plan in which each activity draws `needs` suppliers. A negative one is left out.
Project drawnPlan(int needs, const std::function<Index(Index, Random&)>& supplierOf)
{
    Random random(1);
    std::vector<Dependency> dependencies;
    for (Index consumer = 1; consumer < rowsToTidy; ++consumer) {
        for (int need = 0; need < needs; ++need) {
            if (const Index supplier = supplierOf(consumer, random); supplier >= 0)
                dependencies.push_back({consumer, supplier});
        }
    }
    Project project = randomProject({rowsToTidy, 0});
    test::replaceMarks(project, dependencies);
    return project;
}

Project chainsOf(int count)
{
    return drawnPlan(1, [=](Index consumer, Random&) { return consumer - count; });
}

Project layersOf(int width)
{
    return drawnPlan(
        4, [=](Index consumer, Random& random) { return (consumer / width - 1) * width + random.below(width); });
}

Project drawnWithin(int reach, int needs)
{
    return drawnPlan(
        needs, [=](Index consumer, Random& random) { return consumer - 1 - random.below(std::min(consumer, reach)); });
}

} // namespace

void tidying(const Options&)
{
    constexpr int shuffles = 5;
    const Report report("Tidying 20,000 shuffled rows: the slowest of five shuffles",
                        {"Plan", "Dependencies", "Rows moved", "Processor seconds"});
    const auto measure = [&](const QString& name, Project project) {
        std::pair<double, std::size_t> slowest;
        for (int seed = 1; seed <= shuffles; ++seed) {
            project.order = Random(seed).order(project.size());
            const std::clock_t started = std::clock();
            const Order order = tidied(project);
            const double seconds = static_cast<double>(std::clock() - started) / CLOCKS_PER_SEC;
            slowest = std::max(slowest, {seconds, movedBetween(project.order, order).size()});
        }
        report.add({name, QString::number(project.dependencies().size()), QString::number(slowest.second),
                    fixed(slowest.first)});
    };
    measure("One chain", chainsOf(1));
    measure("100 chains", chainsOf(100));
    measure("Layers of 10", layersOf(10));
    measure("Layers of 1,000", layersOf(1000));
    measure("Each needs 3 of the 20 before it", drawnWithin(20, 3));
    measure("Each needs 3 of the 1,000 before it", drawnWithin(1000, 3));
    measure("Each needs 3 of all before it", drawnWithin(rowsToTidy, 3));
    measure("Each needs 100 of all before it", drawnWithin(rowsToTidy, 100));
    measure("A network with loops", inventedPlan(rowsToTidy, 1));
}

} // namespace daha::bench
