#include "ui/export/register_wording.h"

#include "ui/rendering/risk_pictures.h"
#include "ui/rendering/wording.h"

#include <algorithm>
#include <cmath>

namespace daha {
namespace {

QString namesOfMarks(const Project& project, const std::vector<Dependency>& marks)
{
    constexpr int mostNamed = 3;
    constexpr int longestName = 50;
    QStringList names;
    for (const Dependency& mark : std::span(marks).first(std::min(countOf(marks), mostNamed)))
        names << Ui::tr("“%1” assumes “%2”")
                     .arg(shortened(project.nameOf(mark.consumer), longestName),
                          shortened(project.nameOf(mark.supplier), longestName));
    if (countOf(marks) > mostNamed)
        names << Ui::plural("and %n more", "and %n more", countOf(marks) - mostNamed);
    return names.join("; ");
}

QString describePrice(const Totals& before, const Totals& after, const std::string& currency)
{
    const QString from = displayTenths(before.duration);
    const QString to = displayExactDays(tenths(after.duration));
    QString text = from == displayTenths(after.duration)
                       ? Ui::tr("That costs no time: the forecast stays at %1.").arg(to)
                   : after.duration > before.duration
                       ? Ui::tr("That costs time: the forecast rises from %1 to %2.").arg(from, to)
                       : Ui::tr("That costs no time: the forecast falls from %1 to %2.").arg(from, to);
    if (displayRounded(before.cost) != displayRounded(after.cost))
        text += u' '
                + Ui::tr("The cost goes from %1 to %2.")
                      .arg(displayCost(before.cost, currency), displayCost(after.cost, currency));
    return text;
}

} // namespace

QString displayState(AssumptionState state)
{
    return toQt(Text::tr(labelOf(state)));
}

QString displayWhen(const std::optional<When>& when)
{
    if (!when)
        return {};
    return when->date ? displayDate(Moment(*when->date)) : Ui::tr("day %1").arg(displayTenths(when->day));
}

QString displayTenths(double days)
{
    return displayNumber(tenths(days));
}

QString displayDuty(const Duty& duty)
{
    const bool isToAgree = duty.kind == Duty::Kind::Agree;
    const QString pattern = duty.isOverdue ? (isToAgree ? Ui::tr("Agree now: due %1") : Ui::tr("Check now: due %1"))
                                           : (isToAgree ? Ui::tr("Agree by %1") : Ui::tr("Check on %1"));
    return pattern.arg(displayWhen(duty.due));
}

QString describeStates(const std::vector<RegisterEntry>& entries)
{
    if (entries.empty())
        return Ui::tr("No assumptions: every input arrives in time.");
    QStringList counts;
    for (const AssumptionState state : assumptionStates) {
        if (const auto count =
                std::ranges::count(entries, state, [](const RegisterEntry& entry) { return entry.mark.state; }))
            counts << Ui::tr("%1 %2").arg(displayNumber(static_cast<double>(count)), displayState(state).toLower());
    }
    return Ui::tr("%1: %2.").arg(displayAssumptions(countOf(entries)), counts.join(", "));
}

QString describeForecast(const Simulation& simulation, std::optional<double> daysBefore)
{
    const double mean = tenths(simulation.duration.mean);
    const QString days = displayExactDays(mean);
    QStringList sentences{daysBefore && displayTenths(*daysBefore) != displayNumber(mean)
                              ? Ui::tr("Forecast: %1 on average; it was %2.").arg(days, displayTenths(*daysBefore))
                              : Ui::tr("Forecast: %1 on average.").arg(days)};
    if (simulation.cost.greatest > 0)
        sentences << Ui::tr("Cost: %1.").arg(displayCost(simulation.cost.mean, simulation.currency));
    if (simulation.finishVaries)
        sentences << Ui::tr("The chance of finishing is %1.").arg(describeChances(simulation.finish));
    else if (simulation.finish.p50.date)
        sentences << Ui::tr("It finishes on %1.").arg(displayPoint(simulation.finish.p50));
    return sentences.join(u' ');
}

QString describeStakeRuns(const Project& project, const Stakes& stakes)
{
    return stakes.runs() == project.simulationSettings->runs
               ? QString()
               : Ui::plural("What is at stake is an estimate from %1 of the %n runs.",
                            "What is at stake is an estimate from %1 of the %n run.", project.simulationSettings->runs)
                     .arg(displayNumber(stakes.runs()));
}

QString describeReordering(const Project& project, const Reordering& reordering)
{
    QStringList sentences{Ui::tr("“%1” now waits for “%2”.")
                              .arg(oneLine(project.nameOf(reordering.hardened.consumer)),
                                   oneLine(project.nameOf(reordering.hardened.supplier)))};
    if (reordering.before && reordering.after)
        sentences << describePrice(*reordering.before, *reordering.after, project.currency);
    sentences << (reordering.added.empty() ? Ui::tr("Nothing new is assumed in its place.")
                                           : Ui::tr("In its place: %1.").arg(namesOfMarks(project, reordering.added)));
    if (reordering.assumptionsAfter != reordering.assumptionsBefore)
        sentences << Ui::tr("That makes %1, where there were %2.")
                         .arg(displayAssumptions(reordering.assumptionsAfter),
                              displayNumber(reordering.assumptionsBefore));
    if (!reordering.dropped.empty())
        sentences << Ui::tr("Agreed, but no longer assumed: %1.").arg(namesOfMarks(project, reordering.dropped));
    return sentences.join(u' ');
}

} // namespace daha
