#pragma once

#include <algorithm>
#include <chrono>
#include <optional>
#include <stop_token>

namespace daha {

/// A run's clock, its time limit and the user's Stop. Any thread may ask.
class RunControl
{
public:
    explicit RunControl(std::stop_token stop = {}, std::optional<double> limit = {})
        : m_stop(std::move(stop)), m_limit(limit)
    {
    }

    [[nodiscard]] double elapsed() const { return std::chrono::duration<double>(Clock::now() - m_start).count(); }
    [[nodiscard]] std::optional<double> limit() const { return m_limit; }
    [[nodiscard]] const std::stop_token& stopToken() const { return m_stop; }
    [[nodiscard]] bool mustStop() const { return m_stop.stop_requested() || (m_limit && elapsed() >= *m_limit); }

    /// The same run with only a share of its time limit, to leave the rest for a later stage.
    [[nodiscard]] RunControl shortened(double share) const
    {
        RunControl copy = *this;
        if (copy.m_limit)
            *copy.m_limit *= share;
        return copy;
    }

private:
    using Clock = std::chrono::steady_clock;

    std::stop_token m_stop;
    std::optional<double> m_limit;
    Clock::time_point m_start = Clock::now();
};

/// Counts one task's work, and looks at the clock only now and then.
///
/// A unit of work is about a nanosecond on a current core. Budgets are in work, not time, so that a seed repeats.
class WorkMeter
{
public:
    explicit WorkMeter(const RunControl& control) : m_control(control), m_stopped(control.mustStop()) {}

    void spend(double work)
    {
        m_work += work;
        if (m_work >= m_nextCheck) {
            m_nextCheck = m_work + checkInterval;
            m_stopped = m_control.mustStop();
        }
    }

    [[nodiscard]] bool stopped() const { return m_stopped; }
    [[nodiscard]] double work() const { return m_work; }
    [[nodiscard]] const RunControl& control() const { return m_control; }

private:
    static constexpr double checkInterval = 1e5;

    const RunControl& m_control;
    bool m_stopped;
    double m_work = 0;
    double m_nextCheck = checkInterval;
};

constexpr double workPerSecond = 1e9;

} // namespace daha
