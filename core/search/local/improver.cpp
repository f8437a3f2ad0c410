#include "core/search/local/improver.h"

#include "core/model/limits.h"

namespace daha {

std::optional<Order> Improver::cross(const Order& /*first*/, const Order& /*second*/, Random& /*random*/,
                                     WorkMeter& /*meter*/)
{
    return std::nullopt;
}

Cooling::Cooling(double hot, double cold, const Effort& effort, const WorkMeter& meter, double lingering)
    : m_cold(cold), m_logRange(effort.heat * std::log(std::max(hot / cold, 1.0))), m_lingering(lingering),
      m_effort(effort), m_meter(meter), m_start(effort.finishBy ? meter.control().elapsed() : 0)
{
}

std::optional<double> Cooling::next()
{
    double progress = m_sweep < m_effort.sweeps ? (m_sweep++ + 0.5) / m_effort.sweeps : 1;
    if (m_effort.finishBy) {
        const double now = m_meter.control().elapsed();
        progress = now < *m_effort.finishBy ? std::max(progress, (now - m_start) / (*m_effort.finishBy - m_start)) : 1;
    }
    if (progress >= 1 || m_meter.stopped())
        return std::nullopt;
    return m_cold * std::exp(m_logRange * (1 - std::pow(progress, m_lingering)));
}

std::span<const float> gumbelNoise(int count, Random& random)
{
    constexpr int offsets = 1 << 14;
    static const std::vector<float> table = [] {
        Random source(0);
        std::vector<float> values(offsets + limits::activities);
        for (float& value : values)
            value = static_cast<float>(-std::log(-std::log(source.unit())));
        return values;
    }();
    return std::span(table).subspan(random.below(offsets), count);
}

} // namespace daha
