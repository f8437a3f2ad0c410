#pragma once

#include "core/model/dependencies.h"

#include <array>

/// What the reader and the writer of Microsoft Project XML both need to know.
namespace daha::mspdi {

/// By the value of a link's Type element.
constexpr std::array linkTypes{LinkType::FinishFinish, LinkType::FinishStart, LinkType::StartFinish,
                               LinkType::StartStart};

constexpr int daysFormat = 7;
constexpr int percentFormat = 19;
constexpr double minutesPerDay = 480;

/// What Project has no field for travels in its custom fields, which we know again by their alias.
struct CustomField {
    std::string_view id;
    std::string_view name;
    std::string_view alias;
};
constexpr CustomField group{"188743731", "Text1", "Activity group"};
constexpr CustomField sourceId{"188743734", "Text2", "Original ID"};
constexpr CustomField bestDuration{"188743783", "Duration1", "Best-case duration"};
constexpr CustomField worstDuration{"188743785", "Duration3", "Worst-case duration"};

} // namespace daha::mspdi
