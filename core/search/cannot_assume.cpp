#include "core/search/cannot_assume.h"

#include "core/analysis/tidy.h"
#include "core/model/mark_edits.h"
#include "core/model/register.h"
#include "core/schedule/follow_up.h"
#include "core/search/sequence.h"

#include <algorithm>

namespace daha {
namespace {

void refuseWhatCannotWait(const Project& project, Index consumer, Index supplier)
{
    if (project.hasStartedAt(positionsOf(project.order)[consumer]))
        throw Error(Text::tr("%1 has already started, so it cannot wait for %2. Record what it assumed, and later "
                             "whether that was confirmed or proved wrong.")
                        .arg(inQuotes(project.nameOf(consumer)), inQuotes(project.nameOf(supplier))));
    const Graph waits = project.matrix().graphOf(&Dependency::isLogic);
    if (Order loop = chainOfNeeds(waits, supplier, consumer); !loop.empty()) {
        loop.insert(loop.begin(), consumer);
        throw Error(Text::tr("Nothing in this loop can be assumed: %1. No order can settle that. Split one of these "
                             "activities into a first and a final version, or do them together as one.")
                        .arg(describeChain(project, loop)));
    }
}

bool isToBeKept(const Dependency& mark)
{
    return mark.state == AssumptionState::Agreed || mark.state == AssumptionState::Confirmed;
}

/// Adds the sound logic, and then lists the consumer of each of `marks` before its supplier, unless that would close
/// a loop with the rest. The earlier marks go first.
Precedence keeping(const std::vector<Dependency>& marks, const Project& project, const Precedence& precedence,
                   const std::stop_token& stop)
{
    std::vector<int> tiers(project.size());
    for (Index activity = 0; activity < project.size(); ++activity)
        tiers[activity] = precedence.tier(activity);
    const auto isWithinTier = [&](const Arc& arc) { return tiers[arc.consumer] == tiers[arc.supplier]; };
    std::vector<Arc> arcs = precedence.arcs().arcs();
    std::ranges::copy_if(soundLogicOf(project).arcs(), std::back_inserter(arcs), isWithinTier);
    std::vector<Arc> wishes;
    for (const Dependency& mark : marks) {
        if (const Arc turned{mark.supplier, mark.consumer}; isWithinTier(turned))
            wishes.push_back(turned);
    }

    std::vector<Arc> all = arcs;
    all.insert(all.end(), wishes.begin(), wishes.end());
    const std::vector<int> loopOf = Graph(project.size(), std::move(all)).blockNumbers();
    for (const Arc& wish : wishes) {
        if (stop.stop_requested())
            throw Cancelled();
        if (loopOf[wish.consumer] != loopOf[wish.supplier]
            || chainOfNeeds(Graph(project.size(), arcs), wish.supplier, wish.consumer).empty())
            arcs.push_back(wish);
    }
    return Precedence(Graph(project.size(), std::move(arcs)), std::move(tiers));
}

std::optional<Totals> meansOf(const Project& project, const std::stop_token& stop)
{
    if (!canForecast(project))
        return std::nullopt;
    try {
        const Simulation runs = simulate(project, project.order, *project.simulationSettings, stop, {}, Detail::Totals);
        return Totals{runs.duration.mean, runs.cost.mean};
    } catch (const Error&) { // the order stands, even if it has no forecast
        return std::nullopt;
    }
}

/// The user had settled on a number of assumptions. Of the choices with no more, this takes the first that loses no
/// time, or else the soonest; and the fewest if all have more.
const RatedOrder& nearestChoice(const std::vector<RatedOrder>& choices, int assumptions, std::optional<Totals> before)
{
    const RatedOrder* nearest = &choices.front();
    for (const RatedOrder& choice : choices) {
        if (choice.assumptions > assumptions || (before && !isSooner(before->duration, nearest->days)))
            break;
        nearest = &choice;
    }
    return *nearest;
}

} // namespace

void Reordering::applyTo(Project& project) const
{
    setMarks(project, {hardened});
    project.order = order;
}

Reordering withoutAssuming(const Project& project, Index consumer, Index supplier, const SearchParameters& parameters,
                           const std::stop_token& stop)
{
    refuseWhatCannotWait(project, consumer, supplier);
    Reordering result{*project.matrix().find(consumer, supplier), project.order, {}, {}};
    result.hardened.hard = true;
    result.hardened.state = AssumptionState::Open;
    result.assumptionsBefore = countAssumptions(project, project.order);
    result.before = meansOf(project, stop);

    std::vector<Dependency> agreed = registerOf(project);
    std::erase_if(agreed,
                  [&](const Dependency& mark) { return !isToBeKept(mark) || mark.cell() == result.hardened.cell(); });
    std::ranges::stable_sort(agreed, std::greater(), &Dependency::state);

    Project changed = project;
    result.applyTo(changed);
    const SearchParameters usual{.objective = parameters.objective,
                                 .weights = parameters.weights,
                                 .unconstrained = parameters.unconstrained,
                                 .seed = parameters.seed,
                                 .threads = parameters.threads,
                                 .effort = parameters.effort};
    Precedence precedence = keeping(agreed, changed, precedenceFor(changed, usual), stop);
    changed.order = tidied(changed.order, precedence); // a search keeps as near to its start as it can
    const SequenceResult found = findOrderWithin(std::move(precedence), changed, usual, RunControl(stop));
    changed.order = usual.objective == Goal::Balanced
                        ? nearestChoice(found.outlook->choices, result.assumptionsBefore, result.before).order
                        : found.order;

    result.order = changed.order;
    result.assumptionsAfter = countAssumptions(changed, changed.order);
    result.after = result.before ? meansOf(changed, stop) : std::nullopt;
    if (stop.stop_requested())
        throw Cancelled();
    const Workflow earlier(project.matrix(), project.order);
    const Workflow later(changed.matrix(), changed.order);
    std::ranges::copy_if(registerOf(changed), std::back_inserter(result.added),
                         [&](const Dependency& mark) { return !earlier.skips(mark); });
    std::ranges::copy_if(agreed, std::back_inserter(result.dropped),
                         [&](const Dependency& mark) { return !later.skips(mark); });
    return result;
}

} // namespace daha
