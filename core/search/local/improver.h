#pragma once

#include "core/model/random.h"
#include "core/search/problem.h"
#include "core/search/run_control.h"

namespace daha {

/// How hard to work on one order.
struct Effort {
    double heat = 1;                  ///< 1 melts the order before cooling it; near 0 only stirs it.
    int sweeps = 0;                   ///< Of annealing, each moving every activity once.
    std::optional<double> finishBy{}; ///< On the run's clock: cool faster if the sweeps would not be done by then.
};

/// The local search that the enhanced method gives every order. One instance serves one thread, and its result
/// never depends on earlier calls.
class Improver
{
public:
    virtual ~Improver() = default;

    /// `order` obeys the problem's constraints before and after. It may come back worse if the run is stopped.
    virtual void improve(Order& order, const Effort& effort, Random& random, WorkMeter& meter) = 0;
    [[nodiscard]] virtual double workPerSweep() const = 0;

    /// A child of two orders, if the improver knows the problem well enough to have a crossover of its own. The child
    /// may break the constraints.
    virtual std::optional<Order> cross(const Order& first, const Order& second, Random& random, WorkMeter& meter);
};

/// The temperature of each sweep, falling geometrically with the progress raised to the power `lingering`.
class Cooling
{
public:
    Cooling(double hot, double cold, const Effort& effort, const WorkMeter& meter, double lingering = 1);

    /// Empty once the sweeps are done or the run is stopped.
    std::optional<double> next();

private:
    double m_cold;
    double m_logRange;
    double m_lingering;
    Effort m_effort;
    const WorkMeter& m_meter;
    double m_start;
    int m_sweep = 0;
};

/// `count` values of Gumbel noise from a fixed table. The least of cost − temperature · noise over some choices is a
/// draw from their Boltzmann distribution, with no exponentials to compute.
std::span<const float> gumbelNoise(int count, Random& random);

} // namespace daha
