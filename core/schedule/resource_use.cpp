#include "core/schedule/resource_use.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

namespace daha {

ResourceUse::ResourceUse(double tolerance) : m_tolerance(tolerance)
{
    clear();
}

void ResourceUse::clear()
{
    m_steps.assign(1, {-std::numeric_limits<double>::infinity(), 0});
}

std::size_t ResourceUse::stepAt(double time) const
{
    return std::ranges::upper_bound(m_steps, time + m_tolerance, {}, &Step::from) - m_steps.begin() - 1;
}

std::size_t ResourceUse::splitAt(double time)
{
    const std::size_t step = stepAt(time);
    if (m_steps[step].from >= time - m_tolerance)
        return step;
    m_steps.insert(m_steps.begin() + static_cast<std::ptrdiff_t>(step) + 1, {time, m_steps[step].units});
    return step + 1;
}

void ResourceUse::add(double from, double to, double units)
{
    if (to <= from + m_tolerance)
        return;
    const std::size_t first = splitAt(from);
    const std::size_t end = splitAt(to);
    for (std::size_t step = first; step < end; ++step)
        m_steps[step].units += units;
    // A resource that is busy without a break is then one step, however many activities share it.
    for (const std::size_t step : {end, first}) {
        if (first < end && std::abs(m_steps[step].units - m_steps[step - 1].units) < unitsTolerance / 100)
            m_steps.erase(m_steps.begin() + static_cast<std::ptrdiff_t>(step));
    }
}

std::optional<ResourceUse::Stretch> ResourceUse::lastAbove(double from, double to, double most) const
{
    for (std::size_t end = std::min(stepAt(to - 2 * m_tolerance) + 1, m_steps.size() - 1);
         end > 0 && m_steps[end].from > from + m_tolerance; --end) {
        if (m_steps[end - 1].units > most + unitsTolerance)
            return Stretch{m_steps[end - 1].from, m_steps[end].from};
    }
    return std::nullopt;
}

std::optional<ResourceUse::Stretch> ResourceUse::firstAbove(double from, double to, double most) const
{
    for (std::size_t step = stepAt(from); step + 1 < m_steps.size() && m_steps[step].from < to - m_tolerance; ++step) {
        if (m_steps[step].units > most + unitsTolerance)
            return Stretch{m_steps[step].from, m_steps[step + 1].from};
    }
    return std::nullopt;
}

double ResourceUse::firstRoom(double from, double most, const WorkClock& clock, double work)
{
    const auto reading = [&](Step& step) {
        if (std::exchange(step.clock, &clock) != &clock)
            step.work = clock.workAt(step.from);
        return step.work;
    };
    const std::size_t first = stepAt(from);
    std::size_t room = first;
    std::size_t step = first;
    for (; step + 1 < m_steps.size(); ++step) {
        if (m_steps[step].units > most + unitsTolerance)
            room = step + 1;
        else if (reading(m_steps[step + 1]) - reading(m_steps[room]) >= work - 2 * m_tolerance)
            break;
    }
    m_stepsPassed += static_cast<std::int64_t>(step - first);
    return m_steps[room].from;
}

} // namespace daha
