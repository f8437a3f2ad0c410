#include "core/search/balanced/island.h"

#include "core/search/balanced/chain_cut.h"
#include "core/search/balanced/tuning.h"
#include "core/search/genetic/operators.h"

#include <algorithm>
#include <cmath>
#include <ranges>

namespace daha {
namespace {

constexpr auto breedingTuning = balancedTuning.breeding;

enum class Operator : std::uint8_t { Anneal, Mutate, Cross, ShiftRow, Cut };

/// By operator: its share of the work.
std::array<double, Island::operators> sharesFor(const FrontProblem& problem)
{
    if (problem.turnable.empty())
        return breedingTuning.sharesWhereNothingTurns;
    if (problem.inSteps())
        return breedingTuning.sharesInSteps;
    if (problem.rowsMatter)
        return breedingTuning.sharesWhereRowsMatter;
    return breedingTuning.usualShares;
}

/// From `least` to `most`, evenly on a logarithmic scale.
double drawnBetween(double least, double most, Random& random)
{
    return least * std::pow(most / least, random.unit());
}

} // namespace

Island::Island(const FrontProblem& problem, std::span<const Draw> draws)
    : m_problem(problem), m_judge(problem, draws), m_annealer(problem), m_turner(problem), m_estimate(problem)
{
}

void Island::settle(const Front& front, Range stretch, int reach)
{
    const int width = std::max(2, stretch.size());
    m_front = front;
    m_finds.clear();
    m_stretch = stretch;
    m_neighbourhood = {std::max(front.fewest(), stretch.first - width), stretch.last + width};
    m_reach = reach;
}

void Island::evolve(double work, Random& random, WorkMeter& meter)
{
    const auto shares = sharesFor(m_problem);
    for (const double end = meter.work() + work; meter.work() < end && !meter.stopped();) {
        const auto lead = [&](std::size_t each) {
            return shares[each] > 0 ? m_workByOperator[each] / shares[each] : Network::never;
        };
        const std::size_t due = std::ranges::min(std::views::iota(std::size_t{0}, operators), {}, lead);
        const double before = meter.work();
        switch (static_cast<Operator>(due)) {
        case Operator::Anneal:
            anneal(work, random, meter);
            break;
        case Operator::Mutate:
            mutate(random, meter);
            break;
        case Operator::Cross:
            cross(random, meter);
            break;
        case Operator::ShiftRow:
            shiftRow(random, meter);
            break;
        case Operator::Cut:
            cut(work, random, meter);
            break;
        }
        meter.spend(m_problem.workPerPass());
        m_workByOperator[due] += meter.work() - before;
    }
}

Member Island::parentFrom(Range counts, Random& random) const
{
    return m_front.nearest(counts.first + random.below(counts.size()));
}

double Island::barAt(int assumptions) const
{
    if (assumptions < m_front.fewest())
        return Network::never;
    const double soonest = m_front.soonestWithin(assumptions)->days;
    const auto same = m_front.members().find(assumptions);
    return std::min(soonest * (assumptions <= m_reach ? 1 + breedingTuning.leeway : 1 - leastWorthwhileGain),
                    same == m_front.members().end() ? Network::never : same->second->days);
}

void Island::consider(const Order& order, const Candidate& relative, WorkMeter& meter)
{
    if (const Member member = m_judge.race(order, relative, [&](int count) { return barAt(count); }, meter)) {
        m_front.offer(member);
        m_finds.push_back(member);
    }
}

void Island::anneal(double mostWork, Random& random, WorkMeter& meter)
{
    const Member parent = parentFrom(m_neighbourhood, random);
    annealFrom(*parent, m_stretch.first + random.below(m_stretch.size()), mostWork, random, meter);
}

void Island::annealFrom(const Candidate& start, int assumptions, double mostWork, Random& random, WorkMeter& meter)
{
    const double work =
        std::min(mostWork, m_problem.workPerSweep()
                               * drawnBetween(breedingTuning.leastSweeps, breedingTuning.mostSweeps, random));
    const double heat = drawnBetween(breedingTuning.leastHeat, breedingTuning.mostHeat, random)
                        * std::min(1.0, work / m_problem.workPerSweep() / breedingTuning.sweepsToRecover);
    for (const Order& order : m_annealer.anneal(start, {assumptions, heat, work}, random, meter))
        consider(order, *m_front.nearest(assumptions), meter);
}

/// Breaks a parent's longest chain, and now and then anneals what comes of it.
void Island::cut(double mostWork, Random& random, WorkMeter& meter)
{
    constexpr double passesBesideMoments = 30;
    const Member parent = parentFrom({m_front.fewest(), m_stretch.last}, random);
    const double moments = drawnBetween(1, std::min<double>(breedingTuning.mostMoments, m_problem.size()), random);
    Candidate child{withChainCut(m_problem, parent->order, static_cast<int>(moments), random), 0, parent->days};
    child.assumptions = countAssumptions(m_problem.project, child.order);
    meter.spend((passesBesideMoments + moments) * m_problem.workPerPass());
    consider(child.order, *m_front.nearest(child.assumptions), meter);
    if (random.chance(breedingTuning.chanceOfAnnealingCut))
        annealFrom(child, std::max(m_front.fewest(), child.assumptions - random.below(breedingTuning.mostShed + 1)),
                   mostWork * breedingTuning.shareForAnnealingCut, random, meter);
}

/// Turns a few dependencies of one parent, and plays out those children that the estimate does not rule out.
void Island::mutate(Random& random, WorkMeter& meter)
{
    constexpr double passesPerMutant = 3;
    const Member parent = parentFrom(m_stretch, random);
    m_turner.reset(parent->order, parent->assumptions);
    const double bias = parent->days - m_estimate.tune(ChainEstimate::Tuning::drawn(random), parent->days, m_turner);
    const bool screens = std::isfinite(bias) && !m_problem.rowsMatter;
    for (int child = 0; child < breedingTuning.mutantsPerParent && !meter.stopped(); ++child) {
        m_turner.reset(parent->order, parent->assumptions);
        do {
            if (m_turner.plan(Turner::randomMove(m_problem.turnable, random)))
                m_turner.apply();
            meter.spend(m_turner.work());
        } while (random.chance(breedingTuning.chanceOfAnotherMove));
        m_estimate.reset(m_turner.positions());
        meter.spend(passesPerMutant * m_problem.workPerPass());
        const double hope =
            bias + m_estimate.of(m_turner.order()) - breedingTuning.errorOfEstimate * random.unit() * parent->days;
        if (!screens || hope < barAt(m_turner.assumptions()))
            consider(m_turner.order(), *parent, meter);
    }
}

void Island::cross(Random& random, WorkMeter& meter)
{
    const Member parent = parentFrom(m_stretch, random);
    Order child;
    twoPointCrossover(parent->order, parentFrom(m_neighbourhood, random)->order, random, child);
    consider(child, *parent, meter);
}

void Island::shiftRow(Random& random, WorkMeter& meter)
{
    const Member parent = parentFrom(m_stretch, random);
    Order child = parent->order;
    std::vector<int> positions = positionsOf(child);
    do {
        const int from = random.below(countOf(child));
        const Range freedom = m_problem.precedence.freedom(child[from], positions);
        shift(child, positions, from, freedom.first + random.below(freedom.size()));
    } while (random.chance(breedingTuning.chanceOfAnotherMove));
    consider(child, *parent, meter);
}

} // namespace daha
