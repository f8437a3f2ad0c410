#include "core/model/direction.h"

#include <algorithm>
#include <array>

namespace daha {
namespace {

// Unicode's isolates, within left-to-right marks. Qt's rich text and some terminals know only the marks.
constexpr std::string_view openingFence = "\xE2\x80\x8E\xE2\x81\xA8";
constexpr std::string_view closingFence = "\xE2\x81\xA9\xE2\x80\x8E";
constexpr std::string_view isolateEnd = closingFence.substr(0, 3);

bool opensIsolate(char32_t code)
{
    return code >= 0x2066 && code <= 0x2068;
}

bool closesIsolate(char32_t code)
{
    return code == 0x2069;
}

/// The blocks that Unicode keeps for right-to-left scripts, and the marks that embed or override a direction.
bool turnsDirection(char32_t code)
{
    static constexpr std::array<std::pair<char32_t, char32_t>, 7> ranges{{{0x0590, 0x08FF},
                                                                          {0x200F, 0x200F},
                                                                          {0x202A, 0x202E},
                                                                          {0xFB1D, 0xFDFF},
                                                                          {0xFE70, 0xFEFC},
                                                                          {0x10800, 0x10FFF},
                                                                          {0x1E800, 0x1EFFF}}};
    return std::ranges::any_of(ranges, [&](const auto& range) { return code >= range.first && code <= range.second; });
}

/// Takes the first character off UTF-8 text, which must not be empty.
char32_t takeCharacter(std::string_view& text)
{
    const auto lead = static_cast<unsigned char>(text.front());
    const std::size_t length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : lead >= 0xC0 ? 2 : 1;
    char32_t code = length == 1 ? lead : lead & (0x7FU >> length);
    std::size_t taken = 1;
    for (; taken < std::min(length, text.size()) && (text[taken] & 0xC0) == 0x80; ++taken)
        code = code << 6 | (text[taken] & 0x3F);
    text.remove_prefix(taken);
    return code;
}

bool turnsOutsideIsolates(std::string_view paired)
{
    for (int depth = 0; !paired.empty();) {
        const char32_t code = takeCharacter(paired);
        depth += opensIsolate(code) ? 1 : closesIsolate(code) ? -1 : 0;
        if (depth == 0 && turnsDirection(code))
            return true;
    }
    return false;
}

} // namespace

std::string withIsolatesPaired(std::string_view text)
{
    std::string paired;
    int depth = 0;
    while (!text.empty()) {
        const char* start = text.data();
        const char32_t code = takeCharacter(text);
        if (closesIsolate(code) && depth == 0)
            continue;
        depth += opensIsolate(code) ? 1 : closesIsolate(code) ? -1 : 0;
        paired.append(start, text.data());
    }
    for (; depth > 0; --depth)
        paired += isolateEnd;
    return paired;
}

std::string isolated(std::string_view text)
{
    constexpr unsigned char firstHebrewByte = 0xD6;
    if (std::ranges::all_of(text, [](unsigned char byte) { return byte < firstHebrewByte; }))
        return std::string(text);
    const std::string paired = withIsolatesPaired(text);
    return turnsOutsideIsolates(paired) ? std::string(openingFence).append(paired).append(closingFence) : paired;
}

std::string withoutIsolation(std::string text)
{
    for (const std::string_view fence : {openingFence, closingFence}) {
        for (std::size_t at = text.find(fence); at != std::string::npos; at = text.find(fence, at))
            text.erase(at, fence.size());
    }
    return text;
}

} // namespace daha
