#include "core/io/tables/cell_formats.h"

#include "core/io/text/numbers.h"
#include "core/io/text/qt_text.h"

#include <algorithm>
#include <cmath>

namespace daha {

CellFormat CellFormat::ofNumberFormat(int number, std::string_view code)
{
    if (code.empty()) {
        const auto within = [&](int first, int last) { return first <= number && number <= last; };
        if (within(9, 10))
            return {Kind::Percent};
        const bool isDate = within(14, 17) || number == 22 || within(27, 31) || number == 36 || within(50, 58);
        return {isDate ? Kind::Date : within(18, 21) || within(32, 35) || within(45, 47) ? Kind::Time : Kind::Plain};
    }
    static const QRegularExpression literal(R"re("([^"]*)"|\\(.))re");
    static const QRegularExpression decoration(R"(\[(?![hms]+\])[^\]]*\]|[_*].|general)");
    static const QRegularExpression condition(R"(^\[=1\][^;]*;)"); // a section for the singular
    const QString first = toQt(code).toLower().remove(condition).section(u';', 0, 0);
    const QString symbols = QString(first).remove(literal).remove(decoration);
    const bool hasDigits = symbols.contains(u'0') || symbols.contains(u'#') || first.contains("general");
    if (!hasDigits && (symbols.contains(u'y') || symbols.contains(u'd') || symbols.contains("mmm")))
        return {Kind::Date};
    if (symbols.contains(u':') || symbols.contains("[h"))
        return {Kind::Time};
    if (symbols.contains(u'%'))
        return {Kind::Percent};
    static const QRegularExpression prefixed(R"re(^((?:"[^"]*"|\\.|[- ])+)(#*0*|General)$)re");
    if (const auto match = prefixed.match(toQt(code)); match.hasMatch() && hasDigits) {
        constexpr qsizetype mostDigits = 15;
        const QString prefix = match.captured(1).remove(u'"').remove(u'\\');
        if (!prefix.isEmpty() && prefix.front().isLetter())
            return {.prefix = prefix.toStdString(),
                    .leastDigits = static_cast<int>(std::min(match.captured(2).count(u'0'), mostDigits))};
    }
    QString words;
    for (const auto& match : literal.globalMatch(first))
        words += match.captured(1) + match.captured(2);
    const std::string unit = words.remove("(s)").remove(u'?').remove(u'.').trimmed().toStdString();
    return {Kind::Plain, unitNamed(unit) && unit != "m" && unit != "t" ? unit : ""}; // those may be metres and tonnes
}

std::string CellFormat::textOf(std::string_view stored, int dayZero) const
{
    constexpr double firstSoundDay = 367; // a small number in a date's format is more likely a number
    constexpr double longestTime = 1e6;
    const auto number = kind == Kind::Plain ? std::nullopt : parseNumber(stored);
    if (number && kind == Kind::Time && *number >= 0 && *number < longestTime) {
        const long minutes = std::lround(*number * minutesInDay);
        return std::to_string(minutes / 60) + (minutes % 60 < 10 ? ":0" : ":") + std::to_string(minutes % 60);
    }
    if (number && kind == Kind::Percent)
        return numberCell(QByteArray::number(100 * *number, 'g', 15).toStdString()) + "%";
    if (!prefix.empty() && stored.find_first_not_of("0123456789") == std::string_view::npos)
        return prefix + toQt(stored).rightJustified(leastDigits, u'0').toStdString();
    if (const auto date = number && *number >= firstSoundDay ? dateOfSerial(*number + dayZero) : std::nullopt) {
        const Moment moment = *date + std::chrono::minutes(std::lround((*number - std::floor(*number)) * minutesInDay));
        return formatDate(dateOf(moment)) + (moment == dateOf(moment) ? "" : " " + formatTimeOfDay(moment));
    }
    return unit.empty() ? numberCell(stored) : numberCell(stored) + " " + unit;
}

std::string CellFormat::indented(const std::string& text) const
{
    constexpr int deepestIndent = 250;
    return indent <= 0 || text.empty()
               ? text
               : std::string(2 * static_cast<std::size_t>(std::min(indent, deepestIndent)), ' ') + text;
}

bool looksLikePointedNumber(std::string_view text)
{
    constexpr std::size_t longestNumber = 32;
    return text.size() < longestNumber && text.find('.') != std::string_view::npos
           && text.find_first_of("0123456789") != std::string_view::npos;
}

} // namespace daha
