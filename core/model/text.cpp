#include "core/model/text.h"

#include "core/model/direction.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace daha {
namespace {

Text::Translator& installedTranslator()
{
    static Text::Translator translator;
    return translator;
}

} // namespace

std::string formatNumber(double value)
{
    std::array<char, 64> buffer{};
    const bool plain = std::abs(value) >= 1e-6 && std::abs(value) < 1e21;
    const auto written = std::to_chars(buffer.data(), buffer.data() + buffer.size(), value,
                                       plain ? std::chars_format::fixed : std::chars_format::general);
    return {buffer.data(), written.ptr};
}

std::optional<double> parseNumber(std::string_view text)
{
    if (text.starts_with('+') && !text.starts_with("+-"))
        text.remove_prefix(1);
    double value = 0;
    const char* last = text.data() + text.size();
    const auto [stop, error] = std::from_chars(text.data(), last, value);
    if (text.empty() || stop != last)
        return std::nullopt;
    return error == std::errc::result_out_of_range ? std::nan("") : value;
}

std::string_view withoutSpaces(std::string_view text)
{
    static constexpr std::array<std::string_view, 9> spaces{" ",      "\t",     "\r",     "\n",    "\u00A0",
                                                            "\u202F", "\u3000", "\u200B", "\uFEFF"};
    for (std::size_t before = 0; text.size() != before;) {
        before = text.size();
        for (const std::string_view space : spaces) {
            if (text.starts_with(space))
                text.remove_prefix(space.size());
            if (text.ends_with(space))
                text.remove_suffix(space.size());
        }
    }
    return text;
}

std::vector<std::string_view> split(std::string_view text, char separator)
{
    std::vector<std::string_view> parts;
    parts.reserve(std::ranges::count(text, separator) + 1);
    std::size_t start = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (text[i] == separator) {
            parts.emplace_back(text.data() + start, i - start);
            start = i + 1;
        }
    }
    parts.push_back(text.substr(start));
    return parts;
}

std::string joined(const std::vector<std::string>& parts, std::string_view separator)
{
    std::string text;
    for (std::size_t i = 0; i < parts.size(); ++i)
        text.append(i == 0 ? "" : separator).append(parts[i]);
    return text;
}

std::string inQuotes(std::string_view text)
{
    std::size_t length = std::min<std::size_t>(text.size(), 120);
    while (length > 0 && length < text.size() && (text[length] & 0xC0) == 0x80) // never cut inside a character
        --length;
    std::string shown(text.substr(0, length));
    std::ranges::replace_if(shown, [](unsigned char c) { return c < ' '; }, ' ');
    return '"' + isolated(length < text.size() ? shown + "…" : shown) + '"';
}

void Text::setTranslator(Translator translator)
{
    installedTranslator() = std::move(translator);
}

std::string translated(const Phrase& phrase)
{
    if (std::string text = installedTranslator() ? installedTranslator()(phrase) : ""; !text.empty())
        return text;
    return phrase.count == 1 ? phrase.singular : phrase.source;
}

Text Text::tr(const char* source)
{
    return Text(translated({"Text", source}));
}

Text Text::counted(const Phrase& phrase)
{
    constexpr std::string_view slot = "%n";
    std::string text = translated(phrase);
    for (std::size_t at = text.find(slot); at != std::string::npos; at = text.find(slot, at))
        text.replace(at, slot.size(), formatNumber(*phrase.count));
    return Text(std::move(text));
}

std::string Text::fill(const std::vector<std::string>& values) const
{
    const std::string& pattern = *this;
    std::string text;
    for (std::size_t i = 0; i < pattern.size(); ++i) {
        const int slot = pattern[i] == '%' ? pattern[i + 1] - '1' : -1;
        if (slot >= 0 && slot < std::ssize(values)) {
            text += isolated(values[slot]);
            ++i;
        } else {
            text += pattern[i];
        }
    }
    return text;
}

double roundedToTell(double value)
{
    constexpr double mostDecimals = 6;
    const double decimals = value == 0 ? 0 : std::clamp(1 - std::floor(std::log10(std::abs(value))), 0.0, mostDecimals);
    const double scale = std::pow(10, decimals);
    return std::round(value * scale) / scale + 0.0;
}

std::string formatWorkingDays(double days)
{
    return Text::plural("%n working days", "%n working day", days);
}

std::string formatRounded(double value)
{
    return formatNumber(roundedToTell(value));
}

} // namespace daha
