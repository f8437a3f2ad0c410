#include "core/analysis/order_effect.h"

#include "core/analysis/tidy.h"

namespace daha {

OrderEffect orderEffectOf(const Project& project)
{
    if (!isPureLogic(project))
        return OrderEffect::Assumptions;
    const SimulationParameters& rules = *project.simulationSettings;
    return rules.level || rules.policy == WorkPolicy::InOrder ? OrderEffect::Priority : OrderEffect::None;
}

} // namespace daha
