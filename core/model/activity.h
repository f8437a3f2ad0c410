#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace daha {

/// A three-point estimate. A single value has all three the same.
struct Estimate {
    double best = 0;
    double likely = 0;
    double worst = 0;

    static Estimate exactly(double value) { return {value, value, value}; }
    [[nodiscard]] bool isExact() const { return best == worst; }
    bool operator==(const Estimate&) const = default;
};

/// Names a task for as long as it exists, whatever is inserted, removed or reordered around it. Never negative.
using Uid = int;
constexpr Uid noUid = -1;

enum class Pin : std::uint8_t { None, First, Last };

struct Activity {
    std::string name; ///< Need not be unique.
    std::string id;   ///< As the source file had it; may be empty.
    std::string group;
    std::string notes;
    std::optional<Estimate> duration; ///< In working days.
    std::optional<Estimate> cost;
    std::optional<double> learning; ///< The share of the first attempt's effort that doing it again takes.
    Pin pin = Pin::None;
    Uid uid = noUid; ///< Until it joins a project.

    static Activity named(std::string name);
    bool operator==(const Activity&) const = default;
};

/// "5" or "4, 5, 8".
std::string formatEstimate(const Estimate& estimate);

/// Throws an Error that names the activity if an estimate or its learning factor is impossible.
void validate(const Activity& activity);

} // namespace daha
