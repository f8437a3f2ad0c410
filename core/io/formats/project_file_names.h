#pragma once

#include <array>
#include <string_view>

/// How the project file spells each enumeration, in the order of its values.
namespace daha::spelling {

using namespace std::string_view_literals;

constexpr std::array pins{"none"sv, "first"sv, "last"sv};
constexpr std::array modes{"as_soon_as_possible"sv, "as_late_as_possible"sv, "just_in_time"sv, "manual"sv, "inactive"sv,
                           "level_of_effort"sv,     "spans_group"sv};
constexpr std::array edges{"start"sv, "finish"sv};
constexpr std::array bounds{"no_earlier"sv, "no_later"sv, "on"sv};
constexpr std::array lagCalendars{"successor"sv, "predecessor"sv, "plan"sv};

} // namespace daha::spelling
