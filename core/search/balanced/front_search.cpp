#include "core/search/balanced/front_search.h"

#include "core/model/parallel.h"
#include "core/search/balanced/capped_finish.h"
#include "core/search/balanced/choosing.h"
#include "core/search/balanced/familiar.h"
#include "core/search/balanced/front_budget.h"
#include "core/search/balanced/starting_orders.h"
#include "core/search/balanced/tuning.h"
#include "core/search/method.h"

#include <algorithm>

namespace daha {
namespace {

constexpr auto weighingTuning = balancedTuning.weighing;

[[noreturn]] void refuseTooFew(int wanted, FewestAssumptions fewest)
{
    throw Error((fewest.found == fewest.atLeast
                     ? Text::tr("No order keeps the assumptions to %1: the fewest possible is %2.")
                     : Text::tr("No order was found that keeps the assumptions to %1: the fewest found is %2."))
                    .arg(wanted, fewest.found));
}

class FrontSearch
{
public:
    FrontSearch(const Project& project, const Precedence& precedence, const SearchParameters& parameters,
                const RunControl& control, const ProgressCallback& report)
        : m_problem(project, precedence, simulationOf(project, parameters),
                    parameters.objective == Goal::Balanced && !hasDurations(project)),
          m_parameters(parameters), m_control(control), m_report(report),
          m_wish{parameters.objective == Goal::Duration ? Aim::Soonest : Aim::Balanced, parameters.assumptions}
    {
    }

    SequenceResult run(std::optional<int> mostChoices = {}, std::span<const Order> hints = {})
    {
        auto [leanest, fewest] = seekFewest(m_problem, m_parameters, m_control);
        const int wanted = m_wish.mostAssumptions.value_or(std::numeric_limits<int>::max());
        if (wanted < fewest.found && (fewest.found == fewest.atLeast || m_parameters.method == Method::Paper))
            refuseTooFew(wanted, fewest);

        std::vector<Order> seeds{m_problem.project.order, leanest};
        if (auto levelled = levelledLike(m_problem, leanest, m_parameters, m_control))
            seeds.push_back(std::move(*levelled));

        m_budget = FrontBudget::of(m_problem, leanest, m_parameters, m_control);
        m_budget.mostChoices = std::min(m_budget.mostChoices, mostChoices.value_or(m_budget.mostChoices));
        m_draws = tuningDraws(m_problem, m_parameters.seed, m_budget.draws);
        seeds.insert(seeds.end(), hints.begin(), hints.end());
        sow(std::move(seeds));
        if (m_parameters.method == Method::Paper)
            runPublished();
        else if (m_problem.hasFreedom())
            runIslands();

        Outlook outlook = outlookOfFinds(m_problem, familiarFinds(), m_wish, m_budget.mostFreshWork, m_control);
        fewest.found = std::min(fewest.found, outlook.choices.front().assumptions);
        fewest.atLeast = std::min(fewest.atLeast, fewest.found);
        if (wanted < fewest.found)
            refuseTooFew(wanted, fewest);
        if (wanted < outlook.after.assumptions)
            m_result.warnings.push_back(
                Text::tr("Rework never dies out in the orders found that keep the assumptions to %1.").arg(wanted));
        outlook.fewest = fewest;
        m_result.order = outlook.after.order;
        m_result.initial = outlook.before.days;
        m_result.value = outlook.after.days;
        m_result.outlook = std::move(outlook);
        if (m_control.stopToken().stop_requested())
            m_result.ending = Ending::Stopped;
        return std::move(m_result);
    }

private:
    /// The first of `seeds` is the project's own order.
    void sow(std::vector<Order> seeds)
    {
        seeds.push_back(seeds.front());
        for (Order& seed : std::span(seeds).subspan(1))
            m_problem.precedence.repair(seed);
        std::vector<Member> members(seeds.size());
        parallelFor(countOf(seeds), [&](int seed) {
            WorkMeter meter(m_control);
            members[seed] = Judge(m_problem, m_draws).rate(seeds[seed], meter);
        });
        m_own = members.front();
        for (const Member& member : std::span(members).subspan(1))
            m_front.offer(member);
    }

    void runPublished()
    {
        const int usualCap = m_wish.aim == Aim::Soonest ? m_problem.project.dependencies().size()
                                                        : std::max(m_own->assumptions, m_front.fewest());
        const int cap = m_wish.mostAssumptions.value_or(usualCap);
        const Member start = m_front.soonestWithin(cap);
        const Problem problem{std::make_shared<CappedFinish>(m_problem, m_draws, cap, start->days, m_budget.workPerRun),
                              m_problem.precedence, start->order};
        const SequenceResult found =
            runMethod(problem, m_parameters, m_budget.leavingTimeToFinish(2, m_control), m_report);
        m_result.ending = found.ending;
        m_result.hybridisations = found.hybridisations;
        m_result.work = found.work;
        WorkMeter meter(m_control);
        m_front = {};
        m_front.offer(Judge(m_problem, m_draws).rate(found.order, meter));
        m_wish.mostAssumptions = m_wish.aim == Aim::Soonest ? std::nullopt : std::optional(cap);
    }

    void runIslands()
    {
        constexpr int fewChoices = 3; // this only cuts a long round short: the search ends by shareSpent()
        const RunControl control = m_budget.leavingTimeToFinish(fewChoices, m_control);
        FrontStrategy strategy(m_problem, m_draws, {m_wish.aim, m_own, m_front, m_budget.workPerRound}, control);
        const double started = m_control.elapsed();
        const auto onRound = [&](const Round& round) {
            m_result.hybridisations = round.hybridisations;
            const int choices = countOf(strategy.front().steps(leastWorthwhileGain));
            const double fraction = m_budget.shareSpent(strategy.work(), started, choices, m_control);
            if (m_report)
                m_report(progressOf(strategy, round, fraction));
            if (m_parameters.target && !isSooner(*m_parameters.target, strategy.favourite()->days))
                m_result.ending = Ending::TargetReached;
            else if (m_control.limit())
                m_result.ending = Ending::OutOfTime;
            const bool usesAllTime = m_control.limit() && m_parameters.effort == 1;
            const bool isIdle = !usesAllTime && m_budget.isIdle(strategy.work(), strategy.workAtLastGain());
            return fraction < 1 && !isIdle && m_result.ending != Ending::TargetReached;
        };
        Random seeds(m_parameters.seed);
        runDaha(strategy, seeds, control, {onRound});
        m_front = strategy.front();
        m_result.work = strategy.work();
        m_budget.mostChoices =
            m_budget.choicesAffordable((m_control.elapsed() - started) / (strategy.work() + 1), m_control);
    }

    [[nodiscard]] Progress progressOf(const FrontStrategy& strategy, const Round& round, double fraction) const
    {
        const Member favourite =
            m_wish.mostAssumptions ? strategy.front().soonestWithin(*m_wish.mostAssumptions) : strategy.favourite();
        Progress progress{round.hybridisations, m_control.elapsed(), {favourite->order, favourite->days}};
        // A chart can show nothing of an order whose rework never dies out.
        std::ranges::copy_if(round.bests, std::back_inserter(progress.bests),
                             [](double days) { return std::isfinite(days); });
        for (const double days : progress.bests)
            progress.mean += days / countOf(progress.bests);
        if (!std::isfinite(favourite->days))
            progress.best = {favourite->order, progress.mean};
        progress.convergence = strategy.convergence();
        progress.fraction = std::min(fraction, 1.0);
        progress.distance = round.distance;
        for (const Member& step : strategy.front().steps(leastWorthwhileGain)) {
            if (std::isfinite(step->days))
                progress.front.push_back({step->assumptions, step->days});
        }
        if (std::isfinite(m_own->days))
            progress.own = FrontPoint{m_own->assumptions, m_own->days};
        return progress;
    }

    /// The members that may become choices, each made as like the project's own order as it can be.
    [[nodiscard]] std::vector<Order> familiarFinds() const
    {
        const std::vector<Member> members = shortlist(m_front, *m_own, m_wish, m_budget.mostChoices);
        const RunControl control = m_budget.leavingTimeForFreshRuns(m_control);
        std::vector<Order> orders(members.size());
        parallelFor(countOf(members), [&](int each) {
            orders[each] = madeFamiliar(m_problem, m_draws, members[each], *m_own, m_budget.familiarWork, control);
        });
        return orders;
    }

    FrontProblem m_problem;
    const SearchParameters& m_parameters;
    const RunControl& m_control;
    const ProgressCallback& m_report;
    Wish m_wish;
    FrontBudget m_budget;
    std::vector<Draw> m_draws;
    Member m_own;
    Front m_front;
    SequenceResult m_result;
};

/// The usual choice if that is no later than the project's own order, or else the soonest with no more assumptions
/// than either order has.
std::optional<RatedOrder> seekBetter(const Project& project, const Precedence& precedence, const Outlook& outlook,
                                     const SearchParameters& parameters, const RunControl& control)
{
    const SearchParameters brief{.objective = Goal::Balanced,
                                 .seed = parameters.seed,
                                 .threads = parameters.threads,
                                 .effort = weighingTuning.shareOfEffort * parameters.effort};
    const ProgressCallback silent;
    const Outlook found = *FrontSearch(project, precedence, brief, control, silent)
                               .run(weighingTuning.mostChoices, {&outlook.after.order, 1})
                               .outlook;
    RatedOrder better = found.after;
    for (const RatedOrder& choice : found.isLater() ? std::span(found.choices) : std::span<const RatedOrder>()) {
        if (choice.assumptions <= std::max(outlook.before.assumptions, outlook.after.assumptions))
            better = choice;
    }
    if (better.order == project.order)
        better = outlook.before;
    const bool isBetter =
        better.order != outlook.after.order && isSooner(better.days, outlook.after.days * (1 - leastWorthwhileGain));
    return isBetter ? std::optional(better) : std::nullopt;
}

} // namespace

SimulationParameters simulationOf(const Project& project, const SearchParameters& parameters)
{
    SimulationParameters simulation = *project.simulationSettings;
    simulation.threads = parameters.threads;
    simulation.deadlineDate.reset();
    return simulation;
}

SequenceResult searchFront(const Project& project, const Precedence& precedence, const SearchParameters& parameters,
                           const RunControl& control, const ProgressCallback& report)
{
    SequenceResult result;
    withThreads(parameters.threads,
                [&] { result = FrontSearch(project, precedence, parameters, control, report).run(); });
    return result;
}

Outlook weighFinish(const Project& project, const Precedence& precedence, const Order& order,
                    const SearchParameters& parameters, const RunControl& control)
{
    const double limit = control.limit().value_or(1);
    Outlook outlook;
    withThreads(parameters.threads, [&] {
        outlook = outlookOfOrder(
            FrontProblem(project, precedence, simulationOf(project, parameters), false), order, weighingTuning.mostWork,
            control.shortened(std::lerp(control.elapsed(), limit, weighingTuning.shareOfTimeLeft) / limit));
        if (!outlook.isLater() || control.mustStop())
            return;
        try {
            outlook.better = seekBetter(project, precedence, outlook, parameters, control);
        } catch (const Error&) { // rework dies out in no allowed order
            outlook.better.reset();
        }
    });
    return outlook;
}

} // namespace daha
