#include "core/io/text/encoding.h"

#include "core/io/text/code_pages.h"
#include "core/io/text/qt_text.h"

#include <QRegularExpression>

#include <uchardet/uchardet.h>

#include <algorithm>
#include <array>
#include <memory>
#include <set>

namespace daha {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t sampleBytes = 1 << 16;

bool isHigh(char byte)
{
    return static_cast<unsigned char>(byte) >= 0x80;
}

bool isKnown(const std::string& encoding)
{
    return decodeAs("", encoding).has_value();
}

std::string markedEncoding(std::string_view bytes)
{
    static constexpr std::array marks{std::pair("\xFF\xFE\0\0"sv, "UTF-32LE"), std::pair("\0\0\xFE\xFF"sv, "UTF-32BE"),
                                      std::pair("\xFF\xFE"sv, "UTF-16LE"), std::pair("\xFE\xFF"sv, "UTF-16BE"),
                                      std::pair("\xEF\xBB\xBF"sv, "UTF-8")};
    for (const auto& [mark, name] : marks) {
        if (bytes.starts_with(mark))
            return name;
    }

    // Unmarked UTF-16 shows in the zero halves of its separators and digits.
    const std::string_view head = bytes.substr(0, sampleBytes);
    std::array<std::size_t, 2> zeros{};
    for (std::size_t i = 0; i < head.size(); ++i)
        zeros[i % 2] += head[i] == '\0' ? 1 : 0;
    const std::size_t most = std::max(zeros[0], zeros[1]);
    if (bytes.size() % 2 == 0 && most * 8 > head.size() && std::min(zeros[0], zeros[1]) * 8 < most)
        return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";

    static const QRegularExpression declaration(R"(^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)["'])");
    const std::string declared = declaration.match(toQt(bytes.substr(0, 200))).captured(1).toStdString();
    return folded(declared).starts_with("utf") || declared.empty() || !isKnown(declared) ? "" : declared;
}

bool isUtf8(std::string_view bytes)
{
    while (!bytes.empty()) {
        std::size_t length = std::min(bytes.size(), sampleBytes);
        while (length < bytes.size() && (bytes[length] & 0xC0) == 0x80)
            ++length;
        const std::string_view part = bytes.substr(0, length);
        if (std::ranges::any_of(part, isHigh) && !decodeAs(part, "UTF-8").value_or(Decoding{}).isValid)
            return false;
        bytes.remove_prefix(length);
    }
    return true;
}

/// The distinct fields that hold more than ASCII. A detector fed a whole table would mostly see commas and digits.
std::string wordsToJudge(std::string_view bytes)
{
    std::set<std::string_view> seen;
    std::string sample;
    while (!bytes.empty() && sample.size() < sampleBytes) {
        const std::string_view field = bytes.substr(0, bytes.find_first_of(",;\t\r\n\"<>"));
        if (std::ranges::any_of(field, isHigh) && seen.insert(field).second)
            sample.append(field).append(" ");
        bytes.remove_prefix(std::min(bytes.size(), field.size() + 1));
    }
    return sample;
}

std::string detectorsGuess(const std::string& sample)
{
    const std::unique_ptr<std::remove_pointer_t<uchardet_t>, decltype(&uchardet_delete)> detector(uchardet_new(),
                                                                                                  uchardet_delete);
    uchardet_handle_data(detector.get(), sample.data(), sample.size());
    uchardet_data_end(detector.get());
    return folded(uchardet_get_charset(detector.get()));
}

/// Counts what real words seldom do: symbols among letters, capitals after small letters, mixed alphabets, and
/// long runs of accented Latin letters.
int oddities(const QString& text)
{
    const auto accented = [](QChar c) { return c.unicode() >= 0x80 && c.script() == QChar::Script_Latin; };
    const auto alphabetic = [](QChar c) { return c.isLetter() && c.unicode() < 0x2E80; };
    int count = 0;
    for (qsizetype i = 1; i + 1 < text.size(); ++i) {
        const QChar before = text[i - 1];
        const QChar here = text[i];
        const QChar after = text[i + 1];
        if (here.unicode() < 0x80 && before.unicode() < 0x80)
            continue;
        const bool isBoxOrHalfWidth = (here >= u'─' && here <= u'▟') || (here >= u'｡' && here <= u'ﾟ');
        const bool broken = isBoxOrHalfWidth || here == QChar::ReplacementCharacter
                            || here.category() == QChar::Other_Control || here.category() == QChar::Other_PrivateUse;
        const bool symbolInWord = here.unicode() >= 0x80 && !here.isLetter() && !here.isSpace() && alphabetic(after)
                                  && (alphabetic(before) ? !QStringView(u"’–—·").contains(here)
                                                         : !QStringView(u"‘’“”„«»¿¡°µ–—•€£").contains(here));
        const bool mixed = alphabetic(before) && alphabetic(here)
                           && (before.script() != here.script() || (before.isLower() && here.isUpper()));
        count += broken || symbolInWord || mixed || (accented(before) && accented(here) && accented(after)) ? 1 : 0;
    }
    return count;
}

/// The detector is unsure on a few words, so its guess competes with the usual code pages. The first wins a tie.
std::string guessEncoding(std::string_view bytes)
{
    const std::string sample = wordsToJudge(bytes);
    const std::string guess = detectorsGuess(sample);
    const auto highBytes = std::ranges::count_if(sample, isHigh);
    const bool multiByte = guess == "shift_jis" || guess.starts_with("gb") || guess == "big5"
                           || guess.starts_with("euc") || guess == "uhc";
    const bool trusted =
        multiByte
        || (highBytes >= 40
            && (guess.starts_with("windows") || guess == "iso-8859-9" || guess == "iso-8859-7" || guess == "koi8-r"));
    const std::string usualGuess = guess == "uhc" ? "windows-949" : guess == "iso-8859-2" ? "windows-1250" : guess;
    std::vector<std::string> candidates{"windows-1252", "windows-1251", "windows-1250", usualGuess,   "macintosh",
                                        "ibm850",       "shift_jis",    "gb18030",      "windows-949"};
    if (trusted || (highBytes >= 40 && guess == "iso-8859-2"))
        candidates.insert(candidates.begin(), usualGuess);
    std::erase_if(candidates, [](const std::string& name) { return name.empty() || !isKnown(name); });
    return std::ranges::min(candidates, {}, [&](const std::string& name) {
        const auto [text, isValid] = decodeAs(" " + sample, name).value_or(Decoding{});
        // Damaged UTF-8 is better reported by its line than read as something else.
        return !isValid && name != "utf-8" ? std::numeric_limits<int>::max() : oddities(text);
    });
}

/// Other encodings hardly ever make a valid UTF-8 letter by chance, so where those prevail the rest is damage.
std::optional<qsizetype> lineOfStrayByte(std::string_view bytes)
{
    const QString text = toQt(bytes);
    const qsizetype strays = text.count(QChar::ReplacementCharacter);
    const auto letters = std::ranges::count_if(text, [](QChar c) { return c.unicode() >= 0x80; }) - strays;
    if (strays == 0 || letters < 2 * strays)
        return std::nullopt;
    return QStringView(text).left(text.indexOf(QChar::ReplacementCharacter)).count(u'\n') + 1;
}

void refuseBinary(std::string_view text)
{
    const std::string_view head = text.substr(0, sampleBytes);
    const auto controls =
        std::ranges::count_if(head, [](unsigned char c) { return c < ' ' && (c < '\t' || c > '\r'); });
    if (controls > 2 + std::ssize(head) / 50
        || (head.find('\0') != std::string_view::npos && !head.starts_with("ERMHDR")))
        throw Error(Text::tr("This is a binary file of a kind that cannot be read. Save the plan as CSV, xlsx or "
                             "Microsoft Project XML."));
}

} // namespace

DecodedText decodeText(std::string bytes, ReadContext& context)
{
    std::string encoding = context.options().encoding;
    if (!encoding.empty() && !isKnown(encoding))
        throw UsageError(Text::tr("The encoding %1 is not known. Common ones are %2.")
                             .arg(inQuotes(encoding), joined(commonEncodings(), ", ")));
    if (encoding.empty())
        encoding = markedEncoding(bytes);

    if ((encoding.empty() || folded(encoding) == "utf-8") && isUtf8(bytes)) {
        encoding = "UTF-8";
    } else if (const auto line = encoding.empty() ? lineOfStrayByte(bytes) : std::nullopt) {
        encoding = "UTF-8";
        context.warn(Text::tr("Line %1").arg(*line),
                     Text::tr("The text is UTF-8, but holds a byte that is not. Each such byte became \uFFFD."));
        bytes = toQt(bytes).toStdString();
    } else {
        if (encoding.empty()) {
            refuseBinary(bytes);
            encoding = guessEncoding(bytes);
            context.warn({}, Text::tr("The file does not name its encoding, and was read as %1. If letters look wrong, "
                                      "choose another (--encoding).")
                                 .arg(encoding));
        }
        const auto [text, isValid] = decodeAs(bytes, encoding).value_or(Decoding{{}, false});
        if (!isValid) {
            const auto line = QStringView(text).left(text.indexOf(QChar::ReplacementCharacter)).count(u'\n') + 1;
            failAt(Text::tr("Line %1").arg(line),
                   Text::tr("The text is not valid %1. Choose another encoding (--encoding).").arg(encoding));
        }
        bytes = text.toStdString();
    }
    while (bytes.starts_with("\uFEFF"))
        bytes.erase(0, "\uFEFF"sv.size());
    while (bytes.ends_with('\x1A')) // the end-of-file mark of DOS
        bytes.pop_back();
    refuseBinary(bytes);
    return {std::move(bytes), encoding};
}

std::vector<std::string> commonEncodings()
{
    std::vector<std::string> names{"UTF-8",        "UTF-16LE",     "UTF-16BE",     "windows-1252", "windows-1250",
                                   "windows-1251", "windows-1253", "windows-1254", "windows-1255", "windows-1256",
                                   "windows-1257", "macintosh",    "ibm850",       "shift_jis",    "gb18030",
                                   "big5",         "euc-kr"};
    std::erase_if(names, [](const std::string& name) { return !isKnown(name); });
    return names;
}

} // namespace daha
