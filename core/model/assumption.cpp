#include "core/model/assumption.h"

#include "core/model/text.h"

#include <algorithm>

namespace daha {
namespace {

constexpr std::array<std::string_view, 4> stateCodes{"open", "agreed", "confirmed", "wrong"};
constexpr std::array stateLabels{Text::noop("Open"), Text::noop("Agreed"), Text::noop("Confirmed"),
                                 Text::noop("Proved wrong")};

bool isSameButForCase(std::string_view first, std::string_view second)
{
    const auto lower = [](char letter) { return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter; };
    return std::ranges::equal(first, second, {}, lower, lower);
}

} // namespace

std::string_view codeOf(AssumptionState state)
{
    return stateCodes.at(static_cast<std::size_t>(state));
}

const char* labelOf(AssumptionState state)
{
    return stateLabels.at(static_cast<std::size_t>(state));
}

std::optional<AssumptionState> assumptionStateOf(std::string_view text)
{
    for (const AssumptionState state : assumptionStates) {
        if (isSameButForCase(text, codeOf(state)) || isSameButForCase(text, labelOf(state))
            || isSameButForCase(text, Text::tr(labelOf(state))))
            return state;
    }
    return std::nullopt;
}

} // namespace daha
