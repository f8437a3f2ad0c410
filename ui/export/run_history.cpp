#include "ui/export/run_history.h"

#include "ui/rendering/wording.h"

#include <algorithm>
#include <cmath>

namespace daha {
namespace {

using Style = ChartData::Style;
using Colour = ChartData::Colour;

constexpr double leastHybridisations = 10;

/// Scores by their distance from the best, logarithmically on either side, so that a start far above and a last
/// small gain both show.
class GapScale
{
public:
    GapScale(double best, const std::vector<double>& scores) : m_best(best)
    {
        constexpr double finestShare = 1e-4;
        constexpr double smallCount = 1000;
        m_showsShares = best >= smallCount;
        m_unit = best > 0 ? best : 1;
        for (const double score : scores) {
            if (clearlyLess(score, best) || clearlyLess(best, score))
                m_unit = std::min(m_unit, std::abs(score - best));
            m_lowest = std::min(m_lowest, score - best);
            m_highest = std::max(m_highest, score - best);
        }
        const double base = m_showsShares ? best : 1;
        m_unit = base * std::pow(10, std::floor(std::log10(std::max(m_unit, finestShare * best) / base) + 1e-9));
    }

    [[nodiscard]] double operator()(double score) const
    {
        constexpr double lift = 3; // so that one unit is clear of the best
        return std::copysign(std::log10(1 + lift * std::abs(score - m_best) / m_unit), score - m_best);
    }

    [[nodiscard]] std::vector<std::pair<double, QString>> ticks() const
    {
        constexpr double mostTicks = 4;
        const double decades = std::abs((*this)(m_best + m_lowest)) + (*this)(m_best + m_highest);
        const double factor = std::pow(10, std::max(1.0, std::ceil(decades / mostTicks - 0.25)));
        std::vector<std::pair<double, QString>> ticks{{0, m_showsShares ? Ui::tr("best") : displayNumber(m_best)}};
        const auto gapAt = [&](int tick) { return m_unit * std::pow(factor, tick) / 10; };
        for (int tick = 1; gapAt(tick) <= std::max({m_highest, -m_lowest, m_unit}); ++tick) {
            const double gap = gapAt(tick);
            const QString share = displayNumber(100 * gap / m_best);
            if (gap <= std::max(m_highest, m_unit))
                ticks.emplace_back((*this)(m_best + gap),
                                   m_showsShares ? Ui::tr("+%1%").arg(share) : displayNumber(m_best + gap));
            if (gap <= -m_lowest)
                ticks.emplace(ticks.begin(), (*this)(m_best - gap),
                              m_showsShares ? Ui::tr("−%1%").arg(share) : displayNumber(m_best - gap));
        }
        return ticks;
    }

private:
    double m_best;
    double m_unit;
    double m_lowest = 0;
    double m_highest = 0;
    bool m_showsShares;
};

QString displaySeconds(double seconds)
{
    constexpr double blink = 0.1;
    return seconds < blink ? Ui::tr("under 0.1 s") : Ui::tr("%1 s").arg(displayNumber(tenths(seconds)));
}

} // namespace

RunHistory::RunHistory(SearchParameters parameters, const std::optional<Individual>& start)
    : m_parameters(std::move(parameters))
{
    if (start)
        m_points.push_back({{.best = {{}, start->score}}, std::make_shared<const Order>(start->order)});
}

void RunHistory::add(Progress progress)
{
    constexpr std::size_t mostPoints = 400;
    const bool sameOrder = !m_points.empty() && *m_points.back().order == progress.best.order;
    const auto order =
        sameOrder ? m_points.back().order : std::make_shared<const Order>(std::move(progress.best.order));
    progress.best.order = Order();
    bool isNewBest = m_points.empty() || clearlyLess(progress.best.score, m_points.back().best());
    if (isNewBest || progress.front != m_points.back().progress.front)
        m_lastGainSeconds = progress.seconds;
    const auto isBetweenStrides = [&](const Point& point) { return point.progress.hybridisation % m_stride != 0; };
    if (m_points.size() >= mostPoints) {
        m_stride *= 2;
        std::erase_if(m_points, isBetweenStrides);
        for (std::size_t i = 1; i < m_points.size(); ++i)
            m_points[i].isNewBest = clearlyLess(m_points[i].best(), m_points[i - 1].best());
    } else if (!m_points.empty() && isBetweenStrides(m_points.back())) {
        isNewBest = isNewBest || m_points.back().isNewBest;
        m_points.pop_back(); // it was only kept for being the latest
    }
    m_points.push_back({std::move(progress), order, isNewBest});
}

void RunHistory::finish(const SequenceResult& result)
{
    Progress last = m_points.empty() ? Progress() : m_points.back().progress;
    last.hybridisation = result.hybridisations + 1;
    last.seconds = result.seconds;
    last.best = {result.order, result.value};
    last.bests.clear();
    last.lowerBound = result.lowerBound;
    const double lastGainOfSearch = m_lastGainSeconds;
    const bool hasFreshFigures = !last.front.empty();
    add(std::move(last));
    if (hasFreshFigures) // they may be lower, but that is no gain
        m_lastGainSeconds = lastGainOfSearch;
    m_ending = result.ending;
}

std::vector<ChartData> RunHistory::charts() const
{
    return {fitnessChart(), convergenceChart()};
}

ChartData RunHistory::fitnessChart() const
{
    constexpr std::size_t mostSubPopulations = 40;
    constexpr std::size_t pointsInAllThinLines = 1600;
    ChartData chart{Ui::tr("Score (lower is better)"),
                    Ui::tr("Hybridisation"),
                    {},
                    {{Ui::tr("best"), {}}, {{}, {}, Style::Dots}, {{}, {}, Style::Dashed, Colour::Calm}}};
    chart.leastWidth = leastHybridisations;
    if (m_points.empty()) {
        chart.yTicks = {{0, Ui::tr("best")}, {1, Ui::tr("+1%")}, {2, Ui::tr("+10%")}, {3, Ui::tr("+100%")}};
        return chart;
    }
    std::vector<double> scores;
    std::size_t lines = 0;
    for (const Point& point : m_points) {
        scores.insert(scores.end(), {point.best(), point.progress.lowerBound.value_or(point.best())});
        scores.insert(scores.end(), point.progress.bests.begin(), point.progress.bests.end());
        lines = std::clamp(point.progress.bests.size(), lines, mostSubPopulations);
    }
    const GapScale scale(m_points.back().best(), scores);
    // Each sub-population of a front has its own stretch of days, so there is no one best to stretch the scale near.
    const bool isFront = !m_points.back().progress.front.empty();
    if (isFront)
        chart.series[0].name = Ui::tr("chosen");
    else
        chart.yTicks = scale.ticks();
    const std::size_t firstThin = chart.series.size();
    for (std::size_t line = 0; line < lines; ++line)
        chart.series.push_back({line == 0 ? Ui::tr("sub-populations") : QString(), {}, Style::Thin, Colour::Own});

    const std::size_t stride = 1 + lines * m_points.size() / pointsInAllThinLines;
    for (std::size_t i = 0; i < m_points.size(); ++i) {
        const Progress& progress = m_points[i].progress;
        const auto at = [&](double score) { return QPointF(progress.hybridisation, isFront ? score : scale(score)); };
        chart.series[0].points << at(progress.best.score);
        if (m_points[i].isNewBest || i + 1 == m_points.size())
            chart.series[1].points << at(progress.best.score);
        if (progress.lowerBound) {
            chart.series[2].name = Ui::tr("none can beat");
            chart.series[2].points << at(*progress.lowerBound);
        }
        for (std::size_t line = 0;
             line < std::min(lines, progress.bests.size()) && (i % stride == 0 || i + 2 >= m_points.size()); ++line)
            chart.series[firstThin + line].points << at(progress.bests[line]);
    }
    return chart;
}

ChartData RunHistory::convergenceChart() const
{
    const bool isPaper = m_parameters.method == Method::Paper;
    ChartData chart{isPaper ? Ui::tr("Convergence") : Ui::tr("How far the sub-populations differ"),
                    Ui::tr("Hybridisation"),
                    {},
                    {{isPaper ? Ui::tr("ratio") : QString(), {}}}};
    chart.leastWidth =
        std::max<double>(leastHybridisations, m_points.empty() ? 0 : m_points.back().progress.hybridisation);
    for (const Point& point : m_points) {
        if (const Progress& progress = point.progress; !progress.bests.empty())
            chart.series[0].points << QPointF(progress.hybridisation,
                                              isPaper ? progress.convergence : 100 * progress.distance);
    }
    if (isPaper)
        chart.series.push_back(
            {Ui::tr("threshold"),
             {{0, m_parameters.convergenceThreshold}, {chart.leastWidth, m_parameters.convergenceThreshold}},
             Style::Dashed,
             Colour::Contrast});
    else if (chart.series[0].points.isEmpty())
        chart.yTicks = {{0, Ui::tr("alike")}, {100, Ui::tr("random")}};
    else {
        const double step = roundStep(std::max(1.0, std::ranges::max(chart.series[0].points, {}, &QPointF::y).y()) / 3);
        chart.yTicks = {
            {0, Ui::tr("alike")}, {step, displayPercent(step / 100)}, {2 * step, displayPercent(step / 50)}};
    }
    return chart;
}

Sheet RunHistory::sheet() const
{
    std::vector<Sheet::Values> rows{
        {"hybridisation", "seconds", "best", "mean", "convergence", "distance", "lower_bound"}};
    for (const Point& point : m_points) {
        const Progress& progress = point.progress;
        if (progress.hybridisation == 0)
            continue;
        rows.push_back({1.0 * progress.hybridisation, progress.seconds, point.best(), progress.mean,
                        progress.convergence, progress.distance});
        if (progress.lowerBound)
            rows.back().emplace_back(*progress.lowerBound);
    }
    return Sheet::ofRows("Progress", std::move(rows));
}

QString RunHistory::status() const
{
    if (m_isAbandoned && !m_ending)
        return Ui::tr("Stopped by your edit.");
    if (m_points.empty() || m_points.back().progress.hybridisation == 0)
        return Ui::tr("Making the first orders…");
    const Progress& latest = m_points.back().progress;
    const QString spent = displaySeconds(latest.seconds);
    const QString idle = displaySeconds(latest.seconds - m_lastGainSeconds);
    if (!m_ending && !latest.front.empty() && latest.fraction >= 1)
        return Ui::tr("Checking the choices on fresh runs…");
    if (!m_ending) {
        constexpr double recently = 0.5;
        const QString doing = Ui::plural("Searching: %n groups of orders compete and swap members.",
                                         "Searching: %n group of orders evolves.", countOf(latest.bests));
        return doing + u' '
               + (latest.seconds - m_lastGainSeconds < recently ? Ui::tr("Still finding better ones.")
                                                                : Ui::tr("No gain for %1.").arg(idle));
    }
    switch (*m_ending) {
    case Ending::Proven:
        return Ui::tr("Done in %1: the order found is proven best for this goal.").arg(spent);
    case Ending::TargetReached:
        return Ui::tr("Done in %1: your target was reached.").arg(spent);
    case Ending::Converged:
        return Ui::tr("Done in %1: the groups of orders have converged.").arg(spent);
    case Ending::LastHybridisation:
        return Ui::tr("Done in %1: it has used all the rounds that it was given.").arg(spent);
    case Ending::OutOfTime:
        return Ui::tr("Out of time after %1. The last gain was %2 before the end.").arg(spent, idle);
    case Ending::Stopped:
        return Ui::tr("Stopped by you after %1, with the best order so far.").arg(spent);
    case Ending::NoMoreGain:
        break;
    }
    return Ui::tr("Done in %1, with no gain for %2. More effort may still find a little.").arg(spent, idle);
}

} // namespace daha
