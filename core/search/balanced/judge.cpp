#include "core/search/balanced/judge.h"

#include "core/search/balanced/chain_estimate.h"
#include "core/search/balanced/tuning.h"

#include <algorithm>
#include <numeric>

namespace daha {
namespace {

constexpr auto racingTuning = balancedTuning.racing;

/// Whether the differences so far say that the candidate will end more than `allowed` behind its relative.
bool looksLost(std::span<const float> days, std::span<const float> relativeDays, double allowed)
{
    double sum = 0;
    double squares = 0;
    for (std::size_t draw = 0; draw < days.size(); ++draw) {
        const double difference = days[draw] - relativeDays[draw];
        sum += difference;
        squares += difference * difference;
    }
    const double played = countOf(days);
    const double mean = sum / played;
    const double variance = std::max(0.0, squares - sum * mean) / (played - 1);
    const double error = std::sqrt(variance * (1 / played - 1.0 / countOf(relativeDays)));
    return mean - racingTuning.standardErrorsOfDoubt * error >= allowed;
}

} // namespace

std::vector<Draw> tuningDraws(const FrontProblem& problem, std::uint64_t seed, int count)
{
    constexpr std::uint64_t firstRun = std::uint64_t{1} << 40; // far past the most that simulate() makes
    std::vector<Draw> draws(problem.inSteps() ? 0 : count);
    for (std::uint64_t run = firstRun; Draw & draw : draws)
        problem.network->rework.draw(seed, run++, draw);
    return draws;
}

Judge::Judge(const FrontProblem& problem, std::span<const Draw> draws) : m_problem(problem), m_draws(draws)
{
    if (!problem.inSteps())
        m_player.emplace(*problem.network, problem.isPlain);
}

Candidate Judge::describe(const Order& order, const Workflow& workflow, WorkMeter& meter) const
{
    constexpr double passes = 6;
    Candidate candidate{order};
    for (std::uint64_t mark = 0; const Dependency& dependency : m_problem.project.dependencies()) {
        if (isAssumption(m_problem.project, workflow, dependency)) {
            ++candidate.assumptions;
            candidate.key += Random::mix(mark);
        }
        ++mark;
    }
    for (const Index activity : m_problem.rowsMatter ? std::span(order) : std::span<const Index>())
        candidate.key = Random::mix(candidate.key + activity);
    meter.spend(passes * m_problem.workPerPass());
    return candidate;
}

bool Judge::playUpTo(int draws, Candidate& candidate, WorkMeter& meter)
{
    bool ends = true;
    while (ends && countOf(candidate.daysByDraw) < draws) {
        const auto totals = m_player->run(m_draws[candidate.daysByDraw.size()]);
        ends = totals.has_value();
        candidate.daysByDraw.push_back(static_cast<float>(totals ? totals->duration : Network::never));
        candidate.days += (totals ? totals->duration : Network::never) / countOf(m_draws);
    }
    meter.spend(m_player->takeWork());
    return ends;
}

Member Judge::conclude(Candidate candidate, const Workflow& workflow) const
{
    if (m_problem.inSteps())
        candidate.days = stepsOf(m_problem.project.dependencies(), workflow);
    return std::make_shared<const Candidate>(std::move(candidate));
}

Member Judge::rate(const Order& order, WorkMeter& meter)
{
    const Workflow workflow(m_problem.project.matrix(), order);
    Candidate candidate = describe(order, workflow, meter);
    if (m_player) {
        m_player->setOrder(order, workflow);
        playUpTo(countOf(m_draws), candidate, meter);
    }
    return conclude(std::move(candidate), workflow);
}

Member Judge::race(const Order& order, const Candidate& relative, const std::function<double(int)>& barAt,
                   WorkMeter& meter)
{
    const Workflow workflow(m_problem.project.matrix(), order);
    Candidate candidate = describe(order, workflow, meter);
    if (m_met.size() >= racingTuning.mostRemembered)
        m_met.clear();
    if (candidate.key == relative.key || !m_met.insert(candidate.key).second)
        return nullptr;

    const double bar = barAt(candidate.assumptions);
    if (m_player)
        m_player->setOrder(order, workflow);
    for (int draws = racingTuning.drawsAtFirstLook; candidate.daysByDraw.size() < m_draws.size(); draws += draws / 2) {
        if (meter.stopped() || !playUpTo(std::min(draws, countOf(m_draws)), candidate, meter))
            return nullptr;
        if (draws < countOf(m_draws) && std::isfinite(relative.days)
            && looksLost(candidate.daysByDraw, relative.daysByDraw, bar - relative.days))
            return nullptr;
    }
    Member member = conclude(std::move(candidate), workflow);
    return member->days <= bar ? member : nullptr;
}

} // namespace daha
