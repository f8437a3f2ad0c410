#include "ui/rendering/mark_colours.h"

#include "core/schedule/simulation_parameters.h"
#include "ui/rendering/theme.h"
#include "ui/rendering/wording.h"

#include <algorithm>
#include <array>

namespace daha {
namespace {

constexpr int usedSteps = Theme::stepCount - 1;
/// Of the chance of rework times its impact: the most for each step but the last.
constexpr std::array riskBounds{0.05, 0.15, 0.3};
constexpr std::array combinedRiskBounds{0.01, 0.05, 0.1, 0.3};

int boundsPassed(std::span<const double> bounds, double risk)
{
    return static_cast<int>(std::ranges::count_if(bounds, [&](double bound) { return risk > bound + 1e-12; }));
}

enum KindStep : std::uint8_t { LogicStep = 1, InformationStep = 3, HardStep = 4 };

std::uint8_t stepOfRisk(const Project& project, const Dependency& mark, bool isInRegister)
{
    const SimulationParameters& defaults = *project.simulationSettings;
    double chance = passesReworkOn(mark) ? mark.probability.value_or(defaults.defaultProbability) : 0;
    if (isInRegister && isChecked(mark.state))
        chance = mark.state == AssumptionState::Wrong ? 1 : 0;
    const double risk = chance * mark.impact.value_or(defaults.defaultImpact);
    return static_cast<std::uint8_t>(risk == 0 ? 0 : 1 + boundsPassed(riskBounds, risk));
}

} // namespace

std::uint8_t stepOfWeight(std::uint8_t strength)
{
    return static_cast<std::uint8_t>(1 + strength * usedSteps / 256);
}

std::uint8_t stepOfMark(const Project& project, const Dependency& mark, bool isInRegister, Colouring colouring)
{
    switch (colouring) {
    case Colouring::Kind:
        return mark.hard ? HardStep : mark.logic ? LogicStep : InformationStep;
    case Colouring::Risk:
        return stepOfRisk(project, mark, isInRegister);
    case Colouring::State: {
        constexpr std::array<std::uint8_t, 4> byState{3, 2, 1, 4}; // the more that is left to do, the stronger
        return isInRegister ? byState.at(static_cast<std::size_t>(mark.state)) : 0;
    }
    default:
        return 0;
    }
}

std::uint8_t stepOfCombinedRisk(double risk)
{
    return static_cast<std::uint8_t>(boundsPassed(combinedRiskBounds, risk));
}

QStringList combinedRiskLabels()
{
    QStringList labels;
    for (const double bound : combinedRiskBounds)
        labels << Ui::tr("Up to %1").arg(displayPercent(bound));
    return labels << Ui::tr("Over %1").arg(displayPercent(combinedRiskBounds.back()));
}

QStringList stepLabelsOf(Colouring colouring, double heaviest)
{
    QStringList labels{QString()};
    switch (colouring) {
    case Colouring::Weight:
        for (int step = 1; step <= usedSteps; ++step)
            labels << Ui::tr("Weight up to %1").arg(displayNumber(heaviest * step / usedSteps));
        return labels;
    case Colouring::Kind:
        return {QString(), Ui::tr("Logic"), QString(), Ui::tr("Information"), Ui::tr("Hard")};
    case Colouring::Risk:
        labels = QStringList{Ui::tr("No rework")};
        for (const double bound : riskBounds)
            labels << Ui::tr("Chance × impact up to %1").arg(displayPercent(bound));
        return labels << Ui::tr("Chance × impact over %1").arg(displayPercent(riskBounds.back()));
    case Colouring::State:
        return {Ui::tr("No assumption"), Ui::tr("Confirmed"), Ui::tr("Agreed"), Ui::tr("Open"), Ui::tr("Proved wrong")};
    default:
        return {};
    }
}

} // namespace daha
