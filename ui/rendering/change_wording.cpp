#include "ui/rendering/change_wording.h"

#include "core/model/matrix.h"
#include "core/schedule/simulation_parameters.h"
#include "ui/rendering/wording.h"

namespace daha {
namespace {

constexpr int mostLeadersNamed = 3;

QString displaySteps(int steps)
{
    return Ui::plural("%n steps", "%n step", steps);
}

/// Of days or of cost. Luck can leave a mean that is no further from nothing than its margin.
QString describeGain(const Interval& gain, const QString& amount, const QString& nothing, const QString& tooLittle)
{
    constexpr double rounding = 1e-6;
    return std::abs(gain.mean) < rounding && gain.margin < rounding ? nothing : gain.low() > 0 ? amount : tooLittle;
}

QString describeAdded(const ChangeForecast::Added& added, const std::string& currency, bool hasCosts)
{
    QString days =
        describeGain(added.days, displayDays(added.days.mean), Ui::tr("nothing"), Ui::tr("too little to measure"));
    if (!hasCosts)
        return Ui::tr("%1 to the finish").arg(days);
    return Ui::tr("%1 to the finish and %2 to the cost")
        .arg(days, describeGain(added.cost, displayCost(added.cost.mean, currency), Ui::tr("nothing"),
                                Ui::tr("too little to measure")));
}

std::span<const Index> leadersOf(const Order& largestFirst)
{
    return std::span(largestFirst).first(std::min(mostLeadersNamed, countOf(largestFirst)));
}

QString quotedList(const QStringList& labels, std::span<const Index> activities)
{
    QStringList quoted;
    for (const Index activity : activities)
        quoted << Ui::tr("“%1”").arg(labels[activity]);
    return quoted.join(", ");
}

} // namespace

QString describeReach(const Project& project, const QStringList& labels, const ChangeImpact& impact)
{
    const QString& name = labels[impact.source];
    if (project.matrix().markCount() == 0)
        return Ui::tr("The matrix has no dependencies, so a change to “%1” reaches nothing.").arg(name);
    if (impact.defaults.dependencies == 0)
        return Ui::tr("No work needs “%1”, so a change to it reaches nothing.").arg(name);
    if (impact.reached.empty())
        return Ui::tr("A change to “%1” reaches nothing, since what needs it has no chance of rework.").arg(name);
    return Ui::tr("A change to “%1” could reach %2 within %3.")
        .arg(name, displayActivities(countOf(impact.reached)), displaySteps(impact.depth.taken));
}

QString describePath(const QStringList& labels, const Order& path)
{
    QStringList between;
    for (std::size_t place = 1; place + 1 < path.size(); ++place)
        between << labels[path[place]];
    return between.isEmpty() ? Ui::tr("directly") : Ui::tr("through %1").arg(between.join(" → "));
}

QString describeForecast(const Project& project, const QString& sourceLabel, const ChangeForecast& forecast)
{
    const bool hasCosts = forecast.withSource.cost.mean != 0;
    const QString withSource = describeAdded(forecast.withSource, project.currency, hasCosts);
    return Ui::tr("On average, redoing what it reaches adds %1. Doing all of “%2” again as well adds, in total, %3.")
        .arg(describeAdded(forecast.byReached, project.currency, hasCosts), sourceLabel, withSource);
}

QStringList describeCombinedRisk(const Project& project, const QStringList& labels, const CombinedRisk& risk)
{
    if (project.matrix().markCount() == 0)
        return {Ui::tr("The matrix has no dependencies, so no change spreads.")};
    if (risk.spreaders.empty())
        return {Ui::tr("No dependency can cause rework, so no change spreads.")};
    return {Ui::tr("Changes spread most from %1.").arg(quotedList(labels, leadersOf(risk.spreaders))),
            Ui::tr("They land most on %1.").arg(quotedList(labels, leadersOf(risk.absorbers)))};
}

QStringList changeCaveatsOf(const Project& project, const Depth& depth, const DefaultsUsed& defaults)
{
    QStringList caveats;
    if (depth.taken < depth.wanted)
        caveats << (depth.wasStopped ? Ui::tr("It was stopped, so it follows %1, not %2.")
                                     : Ui::tr("The paths are too many, so it follows %1, not %2."))
                           .arg(displaySteps(depth.taken), displayNumber(depth.wanted))
                       + u' ' + Ui::tr("Longer paths could only raise the figures.");
    const SimulationParameters& settings = *project.simulationSettings;
    const auto noteDefault = [&](const QString& sentence, double value, int count) {
        if (count > 0)
            caveats << sentence.arg(displayPercent(value), displayNumber(count));
    };
    noteDefault(Ui::plural("Rests on a default rework probability of %1 for %2 of %n dependencies.",
                           "Rests on a default rework probability of %1 for %2 of %n dependency.",
                           defaults.dependencies),
                settings.defaultProbability, defaults.probabilities);
    if (defaults.probabilitiesOnLogic > 0)
        caveats << Ui::tr("That includes links that work waits for, which cause no rework unless something changes.");
    noteDefault(Ui::plural("Rests on a default rework impact of %1 for %2 of %n dependencies.",
                           "Rests on a default rework impact of %1 for %2 of %n dependency.", defaults.dependencies),
                settings.defaultImpact, defaults.impacts);
    return caveats;
}

QStringList forecastCaveatsOf(const Project& project, const ChangeForecast& forecast)
{
    QStringList caveats{Ui::plural(
        "The finish comes from %n simulated runs, in which the change comes too late to spare any of the work.",
        "The finish comes from %n simulated run, in which the change comes too late to spare any of the work.",
        forecast.runs)};
    for (const std::string& caveat : scheduleCaveatsOf(project, *project.simulationSettings))
        caveats << toQt(caveat);
    return caveats;
}

QString describeNoForecast(const Error& cause)
{
    return Ui::tr("The finish and the cost cannot be worked out. %1").arg(toQt(cause.what()));
}

QStringList captionsOf(const Project& project, const Findings& findings)
{
    constexpr int longestName = 50;
    QStringList captions;
    const auto addBasis = [&](const Depth& depth, const DefaultsUsed& defaults) {
        captions << Ui::tr("Changes are followed for %1.").arg(displaySteps(depth.taken));
        if (defaults.probabilities + defaults.impacts > 0)
            captions << Ui::tr("Rests on default probabilities or impacts.");
    };
    if (const auto& impact = findings.impact) {
        captions << Ui::tr("The change is to “%1”.").arg(shortened(project.nameOf(impact->source), longestName));
        addBasis(impact->depth, impact->defaults);
    }
    if (const auto& risk = findings.combinedRisk) {
        const auto addLeaders = [&](const QString& caption, const Order& largestFirst) {
            for (int rank = 1; const Index activity : leadersOf(largestFirst))
                captions << caption.arg(displayNumber(rank++), shortened(project.nameOf(activity), longestName));
        };
        addLeaders(Ui::tr("Spreads most (%1): %2."), risk->spreaders);
        addLeaders(Ui::tr("Absorbs most (%1): %2."), risk->absorbers);
        addBasis(risk->depth, risk->defaults);
    }
    return captions;
}

} // namespace daha
