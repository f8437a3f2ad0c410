#pragma once

#include "core/model/work_clock.h"

#include <optional>
#include <vector>

namespace daha {

/// How many units of one resource are in use over time.
class ResourceUse
{
public:
    struct Step {
        double from;
        double units; ///< Until the next step.
        /// The last reading taken of `from`. A crowded resource has a gap every night, and each is looked at often.
        const WorkClock* clock = nullptr;
        double work = 0;
    };

    /// Times that differ by less than `tolerance` are the same.
    explicit ResourceUse(double tolerance);

    void clear();
    /// Negative units give back what was taken.
    void add(double from, double to, double units);

    /// The last and the first stretch between those times in which more than `most` are in use.
    struct Stretch {
        double from;
        double to;
    };
    [[nodiscard]] std::optional<Stretch> lastAbove(double from, double to, double most) const;
    [[nodiscard]] std::optional<Stretch> firstAbove(double from, double to, double most) const;

    /// The first step from `from` on at which no more than `most` are in use for that much work on the clock.
    [[nodiscard]] double firstRoom(double from, double most, const WorkClock& clock, double work);
    /// How many steps that has passed over in all, as a measure of its work.
    [[nodiscard]] std::int64_t stepsPassed() const { return m_stepsPassed; }

    /// From before all time; the last has none in use.
    [[nodiscard]] const std::vector<Step>& steps() const { return m_steps; }

private:
    /// The place of the step that holds just after `time`.
    [[nodiscard]] std::size_t stepAt(double time) const;
    std::size_t splitAt(double time);

    double m_tolerance;
    std::vector<Step> m_steps;
    std::int64_t m_stepsPassed = 0;
};

/// Shares such as a third do not add up exactly.
constexpr double unitsTolerance = 1e-6;

} // namespace daha
