#include "core/search/balanced/chain_cut.h"

#include <algorithm>

namespace daha {
namespace {

/// By activity, with mean durations and no rework.
std::vector<double> plainStarts(const FrontProblem& problem, const Order& order, const std::vector<int>& positions)
{
    std::vector<double> starts(order.size());
    for (const Index activity : order) {
        for (const Dependency& input : problem.project.dependencies().row(activity)) {
            if (positions[input.supplier] < positions[activity])
                starts[activity] =
                    std::max(starts[activity], starts[input.supplier] + problem.meanDays[input.supplier]);
        }
    }
    return starts;
}

} // namespace

Order withChainCut(const FrontProblem& problem, Order order, int moments, Random& random)
{
    const std::vector<int> positions = positionsOf(order);
    const std::vector<double> starts = plainStarts(problem, order, positions);
    const double last = std::ranges::max(starts);
    const auto addedAt = [&](double moment) {
        int added = 0;
        for (const int mark : problem.turnable) {
            const Dependency& d = problem.dependency(mark);
            if (const bool isLater = starts[d.consumer] > moment; isLater != (starts[d.supplier] > moment))
                added += (isLater ? 1 : 0) - (positions[d.supplier] > positions[d.consumer] ? 1 : 0);
        }
        return std::max(added, 1);
    };
    std::pair best(-1.0, 0.0);
    for (int tried = 0; tried < moments; ++tried) {
        const double moment = last * random.unit();
        best = std::max(best, {std::min(moment, last - moment) / addedAt(moment), moment});
    }

    // Sorting by block keeps every dependency between blocks as it is, so that the repair has little to do.
    const auto placeOf = [&](Index activity) {
        return std::pair(problem.blockOf[activity], starts[activity] <= best.second);
    };
    std::ranges::stable_sort(order, {}, placeOf);
    problem.precedence.repair(order);
    return order;
}

} // namespace daha
