#include "core/objective/catalogue.h"

#include "core/model/matrix.h"
#include "core/model/text.h"
#include "core/objective/crossovers.h"
#include "core/objective/span_objective.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <utility>

namespace daha {
namespace {

using Weights = std::vector<double>;
using Made = std::unique_ptr<Objective>;

Made scott(const Graph& graph, const Weights& /*weights*/)
{
    const double n = graph.size(); // (j + n − i)² is (n + span)²
    return std::make_unique<SpanObjective>(graph, SpanCost{{100 * n * n, 200 * n, 100}, {n * n, 2 * n, 1}});
}

Made feedbackWeight(const Graph& graph, const Weights& /*weights*/)
{
    return std::make_unique<SpanObjective>(graph, SpanCost{{1, 0, 0}, {}});
}

Made feedbackMarks(const Graph& graph, const Weights& weights)
{
    return feedbackWeight(graph.unweighted(), weights);
}

Made feedbackLength(const Graph& graph, const Weights& /*weights*/)
{
    return std::make_unique<SpanObjective>(graph, SpanCost{{0, 1, 0}, {}});
}

Made todd(const Graph& graph, const Weights& weights)
{
    return std::make_unique<SpanObjective>(graph, SpanCost{{0, weights[2], 0}, {}, weights[0], weights[1]});
}

Made crossovers(const Graph& graph, const Weights& weights)
{
    return std::make_unique<CrossoversObjective>(graph, weights[0], weights[1]);
}

} // namespace

std::unique_ptr<Objective> Measure::make(const Graph& graph, const std::vector<double>& weights) const
{
    return factory(graph, weights.empty() ? infoOf(goal).defaultWeights : weights);
}

const std::vector<Measure>& measures()
{
    static const std::vector<Measure> all{
        {Goal::Scott, Text::tr("Rework score"),
         Text::tr(
             "Avoids feedback, keeps what remains close to its source, and delivers other inputs early (Scott, 1999)."),
         scott},
        {Goal::Marks, Text::tr("Feedback marks"),
         Text::tr("Counts the inputs that come too late and so must be assumed (Steward, 1981)."), feedbackMarks},
        {Goal::Weight, Text::tr("Feedback weight"),
         Text::tr("Adds up the weights of the inputs that come too late (Kusiak and Wang, 1993)."), feedbackWeight},
        {Goal::Length, Text::tr("Loop length"),
         Text::tr("Adds up how far back each late input reaches, times its weight (Gebala and Eppinger, 1991)."),
         feedbackLength},
        {Goal::Todd, Text::tr("Lateness score"),
         Text::tr("Puts suppliers early and consumers late, and keeps loops short (Todd, 1997)."), todd},
        {Goal::Crossovers, Text::tr("Tangle score"),
         Text::tr("Counts late inputs and the places where their loops cross (McCulley and Bloebaum, 1996)."),
         crossovers},
    };
    return all;
}

const Measure* findMeasure(Goal goal)
{
    const auto found = std::ranges::find(measures(), goal, &Measure::goal);
    return found == measures().end() ? nullptr : &*found;
}

std::vector<double> scoreAll(const Graph& graph, const Order& order, Goal weighted, const std::vector<double>& weights)
{
    std::vector<double> scores;
    for (const Measure& measure : measures())
        scores.push_back(tidy(measure.make(graph, measure.goal == weighted ? weights : Weights())->score(order)));
    return scores;
}

std::vector<double> scoreAll(const Matrix& matrix, const Order& order, Goal weighted,
                             const std::vector<double>& weights)
{
    constexpr int marksInBatch = 100'000;
    if (matrix.bundles().list().empty() || matrix.markCount() <= marksInBatch || !matrix.canListEveryMark())
        return scoreAll(matrix.graphOfEveryMark(), order, weighted, weights);

    // Only feedback marks bear on each other's scores, so the rest can be scored a batch at a time.
    std::vector<double> totals(measures().size());
    const auto addScoresOf = [&](std::vector<Arc>& arcs) {
        const std::vector<double> scores =
            scoreAll(Graph(countOf(order), std::exchange(arcs, {})), order, weighted, weights);
        std::ranges::transform(totals, scores, totals.begin(),
                               [](double sum, double more) { return tidy(sum + more); });
    };
    const std::vector<int> positions = positionsOf(order);
    std::vector<Arc> feedback;
    std::vector<Arc> batch;
    for (Index consumer = 0; consumer < countOf(order); ++consumer) {
        for (const Dependency& mark : matrix.row(consumer))
            (positions[mark.supplier] > positions[consumer] ? feedback : batch)
                .push_back({consumer, mark.supplier, mark.weight});
        if (countOf(batch) >= marksInBatch)
            addScoresOf(batch);
    }
    addScoresOf(batch);
    addScoresOf(feedback);
    return totals;
}

double tidy(double value)
{
    if (value == std::floor(value))
        return value;
    std::array<char, 32> digits{};
    const auto written =
        std::to_chars(digits.data(), digits.data() + digits.size(), value, std::chars_format::general, 14);
    return parseNumber({digits.data(), written.ptr}).value_or(value);
}

} // namespace daha
