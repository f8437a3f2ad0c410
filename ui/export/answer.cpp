#include "ui/export/answer.h"

#include "core/analysis/loops.h"
#include "core/analysis/structure.h"
#include "core/io/text/qt_text.h"
#include "core/search/balanced/outlook_wording.h"
#include "ui/rendering/wording.h"

#include <algorithm>

namespace daha {
namespace {

QString headlineOf(int earlier, int left, std::optional<FewestAssumptions> fewest)
{
    if (left == 0)
        return earlier == 0
                   ? Ui::tr("No assumptions: every input arrives in time.")
                   : Ui::tr("No assumptions remain, of %1: every input arrives in time.").arg(displayNumber(earlier));
    QString text = displayAssumptions(left);
    text = earlier == left  ? Ui::tr("%1 to make").arg(text)
           : left < earlier ? Ui::tr("%1 left, of %2").arg(text, displayNumber(earlier))
                            : Ui::tr("%1, up from %2").arg(text, displayNumber(earlier));
    if (!fewest)
        return text + u'.';
    if (left == fewest->atLeast)
        return Ui::tr("%1: the fewest possible.").arg(text);
    if (fewest->found < left)
        return Ui::tr("%1. The goal “Fewest assumptions” reaches %2.").arg(text, displayNumber(fewest->found));
    return Ui::tr("%1: the fewest found, though not proven.").arg(text);
}

/// Of the assumptions that lie on a loop, the one that reaches furthest back, with the shortest loop through it.
/// Empty if there is none.
QString furthestLoop(const Project& project, const Workflow& workflow)
{
    constexpr int longestName = 40;
    constexpr int redrawsInASecond = 30;
    LoopFinder loops(project.matrix().graph(), redrawsInASecond);
    const auto reachOf = [&](const Dependency& d) {
        return workflow.ranks()[d.supplier] - workflow.ranks()[d.consumer];
    };
    const Dependency* furthest = nullptr;
    for (const Dependency& d : project.matrix().singles()) {
        if (isAssumption(project, workflow, d) && loops.liesOnLoop(d.consumer, d.supplier)
            && (!furthest || reachOf(d) > reachOf(*furthest)))
            furthest = &d;
    }
    const Order loop = furthest ? loops.loopThrough(furthest->consumer, furthest->supplier) : Order();
    if (loop.empty())
        return {};
    return Ui::plural("The loop that reaches furthest back, from “%1” to “%2”, has %n activities.",
                      "The loop that reaches furthest back, from “%1” to “%2”, has %n activity.", countOf(loop) - 1)
        .arg(shortened(project.nameOf(furthest->supplier), longestName),
             shortened(project.nameOf(furthest->consumer), longestName));
}

} // namespace

Answer Answer::of(const Project& project, const Order& before, const Order& now,
                  std::optional<FewestAssumptions> fewest)
{
    const Workflow workflow(project.matrix(), now);
    Answer answer;
    answer.assumptions = static_cast<int>(std::ranges::count_if(
        project.matrix().singles(), [&](const Dependency& d) { return isAssumption(project, workflow, d); }));
    const int earlier = before == now ? answer.assumptions : countAssumptions(project, before);
    const OrderEffect effect = orderEffectOf(project);
    answer.isPureLogic = project.matrix().markCount() > 0 && effect != OrderEffect::Assumptions;
    answer.headline = answer.isPureLogic ? describeNoLoops(effect) : headlineOf(earlier, answer.assumptions, fewest);
    answer.brief = answer.isPureLogic ? Ui::tr("no loops")
                   : earlier == answer.assumptions
                       ? Ui::tr("assumptions %1").arg(displayNumber(earlier))
                       : Ui::tr("assumptions %1 → %2").arg(displayNumber(earlier), displayNumber(answer.assumptions));

    if (fewest && answer.assumptions == fewest->atLeast && answer.assumptions > 0)
        answer.brief += Ui::tr(", the fewest possible");

    QStringList sentences;
    if (const int moved = countOf(movedBetween(before, now)); moved > 0)
        sentences << Ui::plural("It moves %n activities.", "It moves %n activity.", moved);
    if (const QString loop = answer.assumptions > 0 ? furthestLoop(project, workflow) : QString(); !loop.isEmpty())
        sentences << loop;
    answer.detail = sentences.join(u' ');
    return answer;
}

void Answer::leadWith(const Outlook& outlook)
{
    const auto sentences = [](QStringList parts) {
        parts.removeAll(QString());
        return parts.join(u' ');
    };
    detail = sentences({toQt(describeWhyLater(outlook)), headline, detail});
    headline = toQt(describeFinish(outlook));
    offer = toQt(describeOffer(outlook));
    caveat = sentences({toQt(describeDefaults(outlook)), toQt(describeRuns(outlook))});
}

QString describeNoLoops(OrderEffect effect)
{
    return effect == OrderEffect::Priority
               ? Ui::tr("This plan has no loops. The order of its rows only says who goes first.")
               : Ui::tr("This plan has no loops, so reordering its rows cannot change its finish.");
}

bool scoresShowGain(const Project& project, const Order& first, const Order& second)
{
    return orderEffectOf(project) == OrderEffect::Assumptions && !listsLogicLate(project, first)
           && !listsLogicLate(project, second);
}

} // namespace daha
