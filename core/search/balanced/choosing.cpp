#include "core/search/balanced/choosing.h"

#include "core/schedule/simulation.h"
#include "core/search/balanced/fresh_runs.h"
#include "core/search/balanced/tuning.h"

#include <algorithm>
#include <numeric>

namespace daha {
namespace {

constexpr int ownPlace = 0; ///< Among the orders that get fresh runs.

/// Leaves some of the time that is left for the runs with doubled defaults.
RunControl leavingTimeForDoubled(const RunControl& control)
{
    const double limit = control.limit().value_or(1);
    return control.shortened(
        1 - balancedTuning.freshRuns.shareForDoubled * std::max(0.0, limit - control.elapsed()) / limit);
}

/// The figures of the orders, with the project's own first.
class Comparison
{
public:
    Comparison(const FrontProblem& problem, const std::vector<Order>& others, double mostWork,
               const RunControl& control)
        : m_problem(problem), m_control(control), m_mostWork(mostWork),
          m_restsOnDefaults(restsOnDefaultRework(problem)),
          m_fresh(problem, withOwn(problem.project, others), mostWork,
                  m_restsOnDefaults ? leavingTimeForDoubled(control) : control)
    {
    }

    [[nodiscard]] const FreshRuns& fresh() const { return m_fresh; }

    [[nodiscard]] Outlook begin() const
    {
        const Project& project = m_problem.project;
        Outlook outlook{m_fresh[ownPlace], m_fresh[ownPlace], m_problem.inSteps(), m_fresh.runs()};
        outlook.runsOfRisk = outlook.inSteps ? 0 : m_problem.simulation.runs;
        outlook.beforeBreaksConstraints = !precedenceOf(project, AvoidableFeedback::Allow).allows(project.order);
        for (const Arc& mark : assumptionsOf(project, project.order))
            outlook.avoidableBefore += m_problem.precedence.arcs().weight(mark.consumer, mark.supplier) > 0 ? 1 : 0;
        return outlook;
    }

    /// Those at `places`, with the days that they would take at twice the default probability and impact. Empty if
    /// those play no part, or there is no time to tell.
    [[nodiscard]] std::vector<RatedOrder> doubled(const std::vector<int>& places) const
    {
        const auto assumes = [&](int place) { return m_fresh[place].assumptions > 0; };
        if (!m_restsOnDefaults || std::ranges::none_of(places, assumes))
            return {};
        SimulationParameters twice = m_problem.simulation;
        twice.defaultProbability = std::min(1.0, 2 * twice.defaultProbability);
        twice.defaultImpact = std::min(1.0, 2 * twice.defaultImpact);
        twice.runs = std::min(m_fresh.runs(), balancedTuning.freshRuns.mostRunsWhenDoubled);
        std::vector<Order> orders;
        orders.reserve(places.size());
        for (const int place : places)
            orders.push_back(m_fresh[place].order);
        const FreshRuns worse(FrontProblem(m_problem.project, m_problem.precedence, twice, false), orders,
                              balancedTuning.freshRuns.shareForDoubled * m_mostWork, m_control);

        // Only the difference is taken from these fewer runs, so that their luck does not pass for an effect.
        std::vector<RatedOrder> rated;
        for (int each = 0; const int place : places) {
            RatedOrder& own = rated.emplace_back(m_fresh[place]);
            if (!own.isEndless())
                own.days += worse[each].days - m_fresh.meanOfFirst(worse.runs(), place);
            ++each;
        }
        return rated;
    }

private:
    static std::vector<Order> withOwn(const Project& project, std::vector<Order> others)
    {
        others.insert(others.begin(), project.order);
        return others;
    }

    const FrontProblem& m_problem;
    const RunControl& m_control;
    double m_mostWork;
    bool m_restsOnDefaults;
    FreshRuns m_fresh;
};

/// The places of the choices. One that gains too little is left out, unless it is the first to catch up with the
/// project's own order. That order stays unless another with as many assumptions is clearly sooner.
std::vector<int> choicesAmong(const FreshRuns& fresh, int finds, bool ownIsAllowed)
{
    std::map<int, int> byCount;
    for (int place = finds; place >= (ownIsAllowed ? ownPlace : ownPlace + 1); --place) {
        if (fresh[place].isEndless())
            continue;
        int& kept = byCount.try_emplace(fresh[place].assumptions, place).first->second;
        if (place == ownPlace ? !fresh.isClearlySooner(kept, ownPlace) : fresh[place].days <= fresh[kept].days)
            kept = place;
    }
    const auto isLate = [&](int place) { return isSooner(fresh[ownPlace].days, fresh[place].days); };
    std::vector<int> places;
    for (const auto& [count, place] : byCount) {
        if (places.empty() || fresh.isClearlySooner(place, places.back()) || (isLate(places.back()) && !isLate(place)))
            places.push_back(place);
    }
    return places;
}

/// The place among `choices`, which come with the fewest assumptions first.
int choose(std::span<const RatedOrder> choices, const RatedOrder& own, Wish wish)
{
    int chosen = 0;
    const bool wantsSoonest = wish.aim == Aim::Soonest || wish.mostAssumptions;
    const int most = wantsSoonest ? wish.mostAssumptions.value_or(choices.back().assumptions) : own.assumptions;
    for (int place = 0; place < countOf(choices) && choices[place].assumptions <= most; ++place) {
        if (!wantsSoonest && !choices[place].isEndless() && !isSooner(own.days, choices[place].days))
            return place;
        if (wantsSoonest && isSooner(choices[place].days, choices[chosen].days))
            chosen = place;
    }
    return chosen;
}

[[noreturn]] void refuseEndlessFinds(const Project& project, const SimulationParameters& simulation, const Order& order)
{
    simulate(project, order, simulation, {}, {}, Detail::Totals); // it names the loop
    throw Error(Text::tr("Rework never dies out in any order that was found. Lower the rework probabilities."));
}

} // namespace

std::vector<Member> shortlist(const Front& front, const Candidate& own, Wish wish, int most)
{
    std::map<int, Member> listed;
    const auto add = [&](const Member& member) { listed.emplace(member->assumptions, member); };
    std::vector<Member> steps = front.steps(leastWorthwhileGain);
    if (steps.size() > 1 && std::isinf(steps.front()->days))
        steps.erase(steps.begin());
    add(steps.front());
    add(steps.back());

    // Fresh runs may move the point at which the front catches up with the project's own order, so its neighbours come.
    const auto isInTime = [&](const Member& member) { return !isSooner(own.days, member->days); };
    const std::vector<Member> all = front.steps(0);
    if (const auto first = std::ranges::find_if(all, isInTime); first != all.end())
        add(*first);
    const auto caughtUp = std::ranges::find_if(steps, isInTime) - steps.begin();
    const auto centre = wish.aim == Aim::Soonest ? std::ssize(steps) - 1 : caughtUp;
    for (auto step = std::max<std::ptrdiff_t>(0, centre - 1); step <= centre + 1 && step < std::ssize(steps); ++step)
        add(steps[step]);

    const auto gapOf = [&](const Member& member) {
        const auto above = listed.lower_bound(member->assumptions);
        const bool isListed = above == listed.end() || above->first == member->assumptions;
        return isListed ? 0
                        : std::min(member->days - above->second->days, std::prev(above)->second->days - member->days);
    };
    while (countOf(listed) < most) {
        const Member& loneliest = *std::ranges::max_element(steps, {}, gapOf);
        if (gapOf(loneliest) <= 0)
            break;
        add(loneliest);
    }
    if (wish.mostAssumptions)
        add(front.soonestWithin(*wish.mostAssumptions));

    std::vector<Member> members;
    members.reserve(listed.size());
    for (const auto& [count, member] : listed)
        members.push_back(member);
    return members;
}

bool restsOnDefaultRework(const FrontProblem& problem)
{
    const SimulationParameters& simulation = problem.simulation;
    const auto takesDefault = [&](const Dependency& d) {
        return passesReworkOn(d) && !(d.probability && d.impact)
               && d.probability.value_or(simulation.defaultProbability) * d.impact.value_or(simulation.defaultImpact)
                      > 0;
    };
    return !problem.inSteps() && !simulation.noRework
           && std::ranges::any_of(problem.project.dependencies(), takesDefault);
}

Outlook outlookOfOrder(const FrontProblem& problem, const Order& order, double mostWork, const RunControl& control)
{
    const int place = order == problem.project.order ? ownPlace : ownPlace + 1;
    const Comparison comparison(problem, std::vector(place, order), mostWork, control);
    Outlook outlook = comparison.begin();
    outlook.after = comparison.fresh()[place];
    if (const auto worse = comparison.doubled({ownPlace, place}); !worse.empty())
        outlook.doubled = {worse.front().days, worse.back().days};
    return outlook;
}

Outlook outlookOfFinds(const FrontProblem& problem, std::vector<Order> finds, Wish wish, double mostWork,
                       const RunControl& control)
{
    const Order first = finds.front();
    std::erase(finds, problem.project.order);
    const Comparison comparison(problem, finds, mostWork, control);
    const FreshRuns& fresh = comparison.fresh();
    Outlook outlook = comparison.begin();
    std::vector<int> places =
        choicesAmong(fresh, countOf(finds), !outlook.beforeBreaksConstraints && outlook.avoidableBefore == 0);
    if (places.empty())
        refuseEndlessFinds(problem.project, problem.simulation, first);
    for (const int place : places)
        outlook.choices.push_back(fresh[place]);

    const int chosen = choose(outlook.choices, outlook.before, wish);
    outlook.after = outlook.choices[chosen];
    // To finish soonest, the user's own order stays unless it is beaten, even if it holds avoidable feedback.
    const bool beatsOwn = fresh.isClearlySooner(places[chosen], ownPlace)
                          || (!outlook.isLater() && outlook.after.assumptions < outlook.before.assumptions);
    const bool keepsOwn = wish.aim == Aim::Soonest && !beatsOwn && !outlook.beforeBreaksConstraints;
    if (keepsOwn)
        outlook.after = outlook.before;
    if (const RatedOrder& usual = outlook.choices[choose(outlook.choices, outlook.before, {})];
        outlook.isLater() && isSooner(usual.days, outlook.after.days))
        outlook.better = usual;

    places.push_back(ownPlace);
    if (const auto worse = comparison.doubled(places); !worse.empty()) {
        const int then = choose(std::span(worse).first(outlook.choices.size()), worse.back(), wish);
        outlook.doubled = {worse.back().days, (keepsOwn ? worse.back() : worse[chosen]).days,
                           outlook.chosen() ? std::optional(then) : std::nullopt};
    }
    return outlook;
}

} // namespace daha
