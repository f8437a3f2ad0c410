#pragma once

#include <string>
#include <string_view>

namespace daha {

/// User text, ready to stand in a sentence. If it runs from right to left, or holds marks that turn the direction, it
/// is fenced in with invisible marks, so that only it is turned. Any other text stays as it is, and so does a sentence
/// whose names are fenced already.
std::string isolated(std::string_view text);

/// Without the fences that isolated() added, for a sentence that goes into data.
std::string withoutIsolation(std::string text);

/// With each isolate closed, and nothing closed that was not opened.
std::string withIsolatesPaired(std::string_view text);

} // namespace daha
