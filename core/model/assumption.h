#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace daha {

/// How far an assumption has come. It stays with its dependency while that is no feedback.
enum class AssumptionState : std::uint8_t {
    Open,
    Agreed,    ///< From here on it still scores, but holds no block together.
    Confirmed, ///< It causes no more rework.
    Wrong,     ///< It causes its rework once for certain, and after that by its usual chance.
};

inline constexpr std::array assumptionStates{AssumptionState::Open, AssumptionState::Agreed, AssumptionState::Confirmed,
                                             AssumptionState::Wrong};

constexpr bool isChecked(AssumptionState state)
{
    return state == AssumptionState::Confirmed || state == AssumptionState::Wrong;
}

/// "open", "agreed", "confirmed" or "wrong", for JSON.
std::string_view codeOf(AssumptionState state);
/// "Proved wrong": in English, as tables hold it. Translate it for the screen.
const char* labelOf(AssumptionState state);
/// From its code or its label, translated or not, in any case.
std::optional<AssumptionState> assumptionStateOf(std::string_view text);

/// What people say of a dependency.
struct Words {
    std::string subject{}; ///< The information that passes, such as "battery mass".
    std::string value{};   ///< What is assumed of it.
    std::string owner{};   ///< Empty while it follows from the supplier.

    bool operator==(const Words&) const = default;
};

} // namespace daha
