#include "ui/export/finishes.h"

#include "core/analysis/order_effect.h"
#include "core/search/balanced/choosing.h"
#include "core/search/balanced/front_search.h"
#include "ui/rendering/wording.h"

#include <algorithm>
#include <limits>

namespace daha {
namespace {

Project inLoadedOrder(const Project& project)
{
    Project loaded = project;
    loaded.order = loadedOrder(project);
    if (!std::equal(project.order.begin(), project.order.begin() + project.started, loaded.order.begin()))
        loaded.started = 0; // or it would name other activities
    return loaded;
}

bool loadedBreaksConstraints(const Project& project)
{
    return !precedenceOf(project, AvoidableFeedback::Allow).allows(loadedOrder(project));
}

Outlook weighAgainstLoaded(const Project& project, const Order& order, const SearchParameters& parameters,
                           const std::stop_token& stop)
{
    Outlook outlook =
        weighFinish(inLoadedOrder(project), precedenceFor(project, parameters), order, parameters, RunControl(stop));
    outlook.beforeBreaksConstraints = loadedBreaksConstraints(project);
    if (outlook.beforeBreaksConstraints && outlook.better == outlook.before)
        outlook.better.reset();
    return outlook;
}

/// Plays the order as loaded out on the same runs as the outlook's other orders, and makes it the earlier one.
void setAgainstLoaded(Outlook& outlook, const Project& project, const SearchParameters& parameters,
                      const std::stop_token& stop)
{
    const Project loaded = inLoadedOrder(project);
    SimulationParameters simulation = simulationOf(project, parameters);
    simulation.runs = std::max(1, outlook.runs);
    const Outlook alone =
        outlookOfOrder(FrontProblem(loaded, precedenceFor(project, parameters), simulation, outlook.inSteps),
                       loaded.order, std::numeric_limits<double>::max(), RunControl(stop));
    outlook.before = alone.before;
    outlook.beforeBreaksConstraints = loadedBreaksConstraints(project);
    outlook.avoidableBefore = alone.avoidableBefore;
    outlook.better.reset();
    if (outlook.doubled)
        outlook.doubled->before = alone.doubled ? alone.doubled->before : alone.before.days;
}

} // namespace

Finishes Finishes::ofRun(const Project& project, const SearchParameters& parameters, Outlook outlook,
                         const std::stop_token& stop)
{
    const RatedOrder start = outlook.before;
    const int runs = outlook.runs;
    if (start.order != loadedOrder(project) && outlook.choices.empty())
        outlook = weighAgainstLoaded(project, outlook.after.order, parameters, stop);
    else if (start.order != loadedOrder(project))
        setAgainstLoaded(outlook, project, parameters, stop);
    Finishes finishes(std::move(outlook));
    if (finishes.m_outlook.runs == runs)
        finishes.m_others.push_back(start);
    return finishes;
}

std::optional<Finishes> Finishes::ofProject(const Project& project, const std::stop_token& stop)
{
    if (project.order == loadedOrder(project))
        return std::nullopt;
    const auto lastRun = std::find_if(project.snapshots.rbegin(), project.snapshots.rend(),
                                      [](const Snapshot& snapshot) { return !snapshot.settings.given().empty(); });
    const SearchParameters last = lastRun == project.snapshots.rend() ? SearchParameters() : *lastRun->settings;
    const SearchParameters usual{.objective = Goal::Balanced,
                                 .assumptions = last.assumptions,
                                 .unconstrained = last.unconstrained,
                                 .seed = last.seed};
    std::optional<Outlook> repeated;
    if (last.objective == Goal::Balanced && project.started == 0) {
        repeated = findOrder(inLoadedOrder(project), usual, RunControl(stop)).outlook;
        if (repeated && Finishes(*repeated).find(project.order))
            return Finishes(*repeated);
    }
    if (!hasDurations(project) || orderEffectOf(project) != OrderEffect::Assumptions)
        return std::nullopt;
    return Finishes(weighAgainstLoaded(project, project.order, usual, stop));
}

std::optional<FewestAssumptions> Finishes::fewestIfReachedBy(const Order& order) const
{
    const RatedOrder* rated = find(order);
    return rated && fewest() && rated->assumptions <= fewest()->found ? fewest() : std::nullopt;
}

const RatedOrder* Finishes::find(const Order& order) const
{
    if (m_outlook.after.order == order)
        return &m_outlook.after;
    if (m_outlook.before.order == order)
        return &m_outlook.before;
    if (m_outlook.better && m_outlook.better->order == order)
        return &*m_outlook.better;
    for (const std::vector<RatedOrder>* list : {&m_outlook.choices, &m_others}) {
        if (const auto found = std::ranges::find(*list, order, &RatedOrder::order); found != list->end())
            return &*found;
    }
    return nullptr;
}

const RatedOrder* Finishes::betterThan(const Order& order) const
{
    const RatedOrder* rated = find(order);
    if (!rated || !isSooner(loaded().days, rated->days))
        return nullptr;
    if (m_outlook.better && isSooner(m_outlook.better->days, rated->days))
        return &*m_outlook.better;
    const RatedOrder* soonest = nullptr;
    for (const RatedOrder& choice : choices()) {
        if (choice.assumptions > std::max(loaded().assumptions, rated->assumptions))
            break;
        if (!isSooner(loaded().days, choice.days))
            return &choice;
        if (isSooner(choice.days, rated->days))
            soonest = &choice;
    }
    return m_outlook.beforeBreaksConstraints || m_outlook.avoidableBefore > 0 ? soonest : &loaded();
}

bool Finishes::lead(Answer& answer, const Order& order) const
{
    const RatedOrder* rated = find(order);
    if (!rated)
        return false;
    const RatedOrder* better = betterThan(order);
    const bool isResult = rated == &m_outlook.after;
    Outlook outlook = m_outlook;
    outlook.after = *rated;
    outlook.better = better ? std::optional(*better) : std::nullopt;
    if (!isResult)
        outlook.doubled.reset();
    if (better && better != &loaded() && !isSooner(loaded().days, better->days)) { // so no rule is to blame
        outlook.beforeBreaksConstraints = false;
        outlook.avoidableBefore = 0;
    }
    answer.leadWith(outlook);
    if (!isResult)
        answer.caveat = (caveatForAnother() + u' ' + answer.caveat).trimmed();
    return true;
}

/// Only the result's own days are known with the defaults doubled.
QString Finishes::caveatForAnother() const
{
    if (!m_outlook.doubled)
        return {};
    if (const auto chosen = m_outlook.doubled->chosen)
        return Ui::tr("The days rest on a default chance and impact of rework. Were both twice as high, the search "
                      "would take the choice with %1.")
            .arg(displayAssumptions(choices()[*chosen].assumptions));
    return Ui::tr("The days rest on a default chance and impact of rework.");
}

void Finishes::agreeWith(const Order& order, const Simulation& ofOrder, const Simulation& ofLoaded)
{
    const auto correct = [&](RatedOrder& rated) {
        if (rated.order == order || rated.order == loaded().order)
            rated.days = (rated.order == order ? ofOrder : ofLoaded).duration.mean;
    };
    correct(m_outlook.before);
    correct(m_outlook.after);
    if (m_outlook.better)
        correct(*m_outlook.better);
    std::ranges::for_each(m_outlook.choices, correct);
    std::ranges::for_each(m_others, correct);
    m_outlook.runsOfRisk = m_outlook.runs;
}

} // namespace daha
