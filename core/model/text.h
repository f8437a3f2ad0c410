#pragma once

#include <concepts>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace daha {

/// The shortest text that reads back as the same number, with a decimal point in every locale.
std::string formatNumber(double value);

/// As a person would say it: whole from 10 up, and otherwise to two significant digits.
double roundedToTell(double value);
std::string formatRounded(double value);

/// "1 working day", "2.5 working days", in the user's language.
std::string formatWorkingDays(double days);

/// The whole of `text` as a number with a decimal point. "inf" and "nan" count as numbers.
std::optional<double> parseNumber(std::string_view text);

/// `text` without the white space around it, no-break and zero-width spaces included.
std::string_view withoutSpaces(std::string_view text);

/// The same, and quick for the usual text that has none.
inline std::string_view trimmed(std::string_view text)
{
    const auto isVisibleAscii = [](char c) { return c > ' ' && static_cast<unsigned char>(c) < 0x80; };
    return text.empty() || (isVisibleAscii(text.front()) && isVisibleAscii(text.back())) ? text : withoutSpaces(text);
}

std::vector<std::string_view> split(std::string_view text, char separator);
std::string joined(const std::vector<std::string>& parts, std::string_view separator);

/// User text in quotation marks, on one line and cut to a length that suits a message.
std::string inQuotes(std::string_view text);

/// What a translator is asked for.
struct Phrase {
    const char* context;
    const char* source;
    const char* singular = nullptr; ///< With a count: the English for one, where `source` is that for any other.
    std::optional<double> count{};
};

/// In the user's language, or else in English. A count's %n is left for the caller to fill.
std::string translated(const Phrase& phrase);

/// A translatable UTF-8 message. The core knows nothing of Qt, so the application supplies the translator.
class Text : public std::string
{
public:
    /// Gives nothing for a phrase that it lacks.
    using Translator = std::function<std::string(const Phrase&)>;

    /// Call once, before any other thread starts.
    static void setTranslator(Translator translator);
    static Text tr(const char* source);

    /// The form that the language has for `count`, which takes the place of %n. English has the two given.
    template <typename Number>
    static Text plural(const char* several, const char* one, Number count)
    {
        return counted({"Text", several, one, static_cast<double>(count)});
    }

    /// Marks `source` for the translators' tools, where tr() is only called on it later.
    static constexpr const char* noop(const char* source) { return source; }

    /// Fills %1 to %9 in one pass, so a "%2" inside an activity's name stays as it is.
    template <typename... Values>
    [[nodiscard]] std::string arg(const Values&... values) const
    {
        return fill({spell(values)...});
    }

private:
    explicit Text(std::string pattern) : std::string(std::move(pattern)) {}

    static Text counted(const Phrase& phrase);

    static std::string spell(std::string_view text) { return std::string(text); }
    static std::string spell(std::floating_point auto number) { return formatNumber(number); }
    static std::string spell(std::integral auto number) { return std::to_string(number); }
    [[nodiscard]] std::string fill(const std::vector<std::string>& values) const;
};

} // namespace daha
