#include "core/search/balanced/outlook_wording.h"

#include "core/model/costs.h"
#include "core/model/workflow.h"

#include <algorithm>

namespace daha {
namespace {

/// Both as a person would say them, but with up to two more decimals if that is what it takes to tell them apart,
/// or to give their gap truly: from 223.5 to 185.1 is 38 days, but from 224 to 185 is 39.
std::pair<double, double> toldApart(double first, double second)
{
    const std::pair plain(roundedToTell(first), roundedToTell(second));
    constexpr double leastToldWhole = 10;
    const double gapOfWholes = std::abs(std::round(first) - std::round(second));
    const bool misstatesGap = std::min(first, second) >= leastToldWhole && std::isfinite(gapOfWholes)
                              && formatRounded(gapOfWholes) != formatRounded(std::abs(first - second));
    for (const double scale : {10.0, 100.0}) {
        const std::pair finer(std::round(first * scale) / scale, std::round(second * scale) / scale);
        if ((plain.first == plain.second || misstatesGap) && finer.first != finer.second)
            return finer;
    }
    return plain;
}

std::string withUnit(double amount, bool inSteps)
{
    return inSteps ? Text::plural("%n steps", "%n step", amount) : formatWorkingDays(amount);
}

std::string countedAssumptions(int count)
{
    return count == 0 ? Text::tr("no assumptions") : Text::plural("%n assumptions", "%n assumption", count);
}

/// The dependencies that `order` assumes and `other` does not, the heaviest first.
std::vector<Arc> assumedOnlyIn(const Project& project, const Order& order, const Order& other)
{
    const Workflow workflow(project.matrix(), other);
    std::vector<Arc> marks = assumptionsOf(project, order);
    std::erase_if(marks, [&](const Arc& mark) {
        return isAssumption(project, workflow, *project.dependencies().find(mark.consumer, mark.supplier));
    });
    std::ranges::stable_sort(marks, std::greater(), &Arc::weight);
    return marks;
}

std::string changeInDays(const RatedOrder& from, const RatedOrder& to, bool inSteps)
{
    if (from.isEndless() || to.isEndless())
        return to.isEndless() ? Text::tr("lets rework go on for ever") : Text::tr("brings the rework to an end");
    const double gap = roundedToTell(std::abs(to.days - from.days));
    if (gap == 0)
        return Text::tr("leaves the finish as it is");
    const std::string amount = inSteps ? withUnit(gap, true) : Text::plural("%n days", "%n day", gap);
    return (to.days < from.days ? Text::tr("saves %1") : Text::tr("adds %1")).arg(amount);
}

std::string effectOf(const Project& project, const RatedOrder& from, const RatedOrder& to, bool inSteps)
{
    std::string days = changeInDays(from, to, inSteps);
    const std::string cost = formatRounded(std::abs(to.cost - from.cost));
    if (cost == "0" || from.isEndless() || to.isEndless())
        return days;
    return (to.cost > from.cost ? Text::tr("%1 and costs %2 more") : Text::tr("%1 and costs %2 less"))
        .arg(days, withCurrency(cost, project.currency));
}

/// The subject of the sentence, for a trade that does more than add or drop one assumption.
std::string changeInCount(int added)
{
    if (added == 0)
        return Text::tr("Another order with as many assumptions");
    if (added > 0)
        return Text::plural("Making %n more assumptions", "One more assumption", added);
    return Text::plural("Making %n fewer assumptions", "One assumption fewer", -added);
}

} // namespace

std::string describeFinish(const Outlook& outlook)
{
    const auto& [before, after] = std::tie(outlook.before, outlook.after);
    const auto finish = [&](double number) {
        const std::string amount = withUnit(number, outlook.inSteps);
        return outlook.inSteps ? amount : Text::tr("%1 on average").arg(amount);
    };
    if (after.isEndless())
        return before.isEndless() ? Text::tr("Rework never dies out, in this order or the earlier one.")
                                  : Text::tr("Rework never dies out in this order, where the earlier one took %1.")
                                        .arg(finish(roundedToTell(before.days)));
    if (before.isEndless())
        return Text::tr("Finishes in %1. In the earlier order, rework never died out.")
            .arg(finish(roundedToTell(after.days)));
    const auto [then, now] = toldApart(before.days, after.days);
    if (then == now)
        return Text::tr("Finishes in %1, as before.").arg(finish(now));
    const double gap = std::abs(now - then); // of those shown, so that the three add up
    return (outlook.isLater() ? Text::tr("Finishes %1 later: in %2, up from %3.")
                              : Text::tr("Finishes %1 sooner: in %2, down from %3."))
        .arg(withUnit(std::round(gap * 1e6) / 1e6, outlook.inSteps),
             outlook.inSteps ? formatNumber(now) : Text::tr("%1 on average").arg(now), then);
}

std::string describeWhyLater(const Outlook& outlook)
{
    if (!outlook.isLater() || (outlook.better && !isSooner(outlook.before.days, outlook.better->days)))
        return {};
    if (outlook.beforeBreaksConstraints)
        return Text::tr("The earlier order broke a constraint, or listed other work above work that has started.");
    if (outlook.avoidableBefore == 0)
        return {};
    return Text::plural("The earlier order started work ahead of %n inputs that lie on no loop. A search does that "
                        "only if avoidable feedback is allowed.",
                        "The earlier order started work ahead of %n input that lies on no loop. A search does that "
                        "only if avoidable feedback is allowed.",
                        outlook.avoidableBefore);
}

std::string describeOffer(const Outlook& outlook)
{
    if (!outlook.better)
        return {};
    const RatedOrder& better = *outlook.better;
    if (better.order == outlook.before.order)
        return Text::tr("The earlier order is the better choice: none found is as soon with fewer assumptions.");
    return Text::tr("Another order takes %1, with %2.")
        .arg(withUnit(toldApart(better.days, outlook.after.days).first, outlook.inSteps),
             countedAssumptions(better.assumptions));
}

std::string describeDefaults(const Outlook& outlook)
{
    if (!outlook.doubled)
        return {};
    const auto& [before, after, chosen] = *outlook.doubled;
    std::string effect;
    if (std::isinf(after))
        effect = Text::tr("rework would never die out in this order");
    else if (chosen && chosen == outlook.chosen())
        effect = Text::tr("this would still be the one to take of these choices");
    else if (chosen)
        effect = Text::tr("the one to take of these choices would be that with %1")
                     .arg(countedAssumptions(outlook.choices[*chosen].assumptions));
    else if (outlook.before.order == outlook.after.order)
        effect = Text::tr("it would take about %1").arg(withUnit(roundedToTell(after), false));
    else if (isSooner(before, after))
        effect = outlook.isLater() ? Text::tr("this order would still finish later than the earlier one")
                                   : Text::tr("this order would finish later than the earlier one");
    else
        effect = outlook.isLater() ? Text::tr("this order would finish no later than the earlier one")
                                   : Text::tr("this order would still finish no later than the earlier one");
    return Text::tr("The days rest on a default chance and impact of rework. Were both twice as high, %1.").arg(effect);
}

std::string describeRuns(const Outlook& outlook)
{
    if (outlook.runs == outlook.runsOfRisk)
        return {};
    return Text::plural("There was time for %1 of the simulation's %n runs, so its figures may differ a little.",
                        "There was time for %1 of the simulation's %n run, so its figures may differ a little.",
                        outlook.runsOfRisk)
        .arg(outlook.runs);
}

std::string describeTrade(const Project& project, const RatedOrder& from, const RatedOrder& to, bool inSteps)
{
    const std::vector<Arc> made = assumedOnlyIn(project, to.order, from.order);
    const std::vector<Arc> dropped = assumedOnlyIn(project, from.order, to.order);
    const std::string effect = effectOf(project, from, to, inSteps);
    const auto named = [&](const Text& text, const Arc& mark) {
        return text.arg(inQuotes(project.nameOf(mark.consumer)), inQuotes(project.nameOf(mark.supplier)));
    };
    const Text startsBefore = Text::tr("%1 starts before %2");
    if (made.size() == 1 && dropped.empty())
        return Text::tr("One more assumption, that %1, %2.").arg(named(startsBefore, made.front()), effect);
    if (made.empty() && dropped.size() == 1)
        return Text::tr("One assumption fewer, so that %1, %2.")
            .arg(named(Text::tr("%1 waits for %2"), dropped.front()), effect);

    std::string text = Text::tr("%1 %2.").arg(changeInCount(to.assumptions - from.assumptions), effect);
    if (made.empty())
        return text;
    const std::string first = named(startsBefore, made.front());
    text += " "
            + (made.size() == 1 ? Text::tr("The order newly assumes that %1").arg(first)
                                : Text::plural("The order makes %n new assumptions, such as that %1",
                                               "The order makes %n new assumption, such as that %1", made.size())
                                      .arg(first));
    return dropped.empty() ? text + "." : Text::tr("%1, and drops %2.").arg(text, dropped.size());
}

std::string describeChoice(const Project& project, const Outlook& outlook, int choice)
{
    if (outlook.choices.size() < 2)
        return {};
    return describeTrade(project, outlook.choices[choice == 0 ? 1 : choice - 1], outlook.choices[choice],
                         outlook.inSteps);
}

} // namespace daha
