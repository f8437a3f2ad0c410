#include "core/search/genetic/selection.h"

#include <algorithm>
#include <numeric>

namespace daha {
namespace {

std::vector<double> normalised(std::vector<double> weights)
{
    const double sum = std::accumulate(weights.begin(), weights.end(), 0.0);
    for (double& weight : weights)
        weight = sum > 0 ? weight / sum : 1.0 / countOf(weights);
    return weights;
}

} // namespace

std::vector<double> multiplierProbabilities(int size, double multiplier, double lowerLimit)
{
    std::vector<double> weights;
    const double floor = lowerLimit * std::pow(size - 1, multiplier);
    for (int rank = 1; rank <= size; ++rank)
        weights.push_back(std::pow(size - rank, multiplier) + floor);
    return normalised(std::move(weights));
}

std::vector<double> tournamentProbabilities(int size, int competitors)
{
    return multiplierProbabilities(size, competitors - 1, 0);
}

std::vector<double> rouletteProbabilities(const std::vector<Individual>& sorted)
{
    std::vector<double> weights(sorted.size());
    std::ranges::transform(sorted, weights.begin(), [&](const Individual& member) {
        return convergenceRatio(sorted.front().score, member.score);
    });
    return normalised(std::move(weights));
}

std::vector<double> sharedAmongNiches(std::vector<double> probabilities, const std::vector<Individual>& sorted,
                                      double radius)
{
    const double n = countOf(sorted.front().order);
    const double reach = radius * n * n / 2;
    std::vector<std::vector<int>> leaders;
    std::vector<std::size_t> nicheOf;
    std::vector<int> nicheSizes(sorted.size());
    for (const Individual& member : sorted) {
        std::vector<int> positions = positionsOf(member.order);
        const auto niche =
            std::ranges::find_if(leaders, [&](const auto& leader) { return distance(leader, positions) <= reach; });
        nicheOf.push_back(niche - leaders.begin());
        ++nicheSizes[nicheOf.back()];
        if (niche == leaders.end())
            leaders.push_back(std::move(positions));
    }
    for (std::size_t rank = 0; rank < sorted.size(); ++rank)
        probabilities[rank] /= nicheSizes[nicheOf[rank]];
    return normalised(std::move(probabilities));
}

RankSampler::RankSampler(const std::vector<double>& probabilities)
{
    std::vector<int> underfull;
    std::vector<int> overfull;
    for (int rank = 0; rank < countOf(probabilities); ++rank) {
        m_columns.push_back({probabilities[rank] * countOf(probabilities), rank});
        (m_columns.back().own < 1 ? underfull : overfull).push_back(rank);
    }
    while (!underfull.empty() && !overfull.empty()) {
        Column& topped = m_columns[underfull.back()];
        underfull.pop_back();
        topped.alias = overfull.back();
        m_columns[topped.alias].own -= 1 - topped.own;
        if (m_columns[topped.alias].own < 1) {
            underfull.push_back(topped.alias);
            overfull.pop_back();
        }
    }
}

} // namespace daha
