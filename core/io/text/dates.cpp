#include "core/io/text/dates.h"

#include "core/io/text/qt_text.h"

#include <QLocale>

#include <map>

namespace daha {
namespace {

/// The months by their names, long and short, in the usual languages of schedulers.
const std::map<QString, int>& monthsByName()
{
    static const auto months = [] {
        std::map<QString, int> made{{"sept", 9}, {"mrz", 3}};
        for (const char* language : {"en", "de", "fr", "es", "it", "pt", "nl", "ru"}) {
            for (int month = 1; month <= 12; ++month) {
                for (const auto format : {QLocale::LongFormat, QLocale::ShortFormat}) {
                    made.emplace(QLocale(language).monthName(month, format).toLower().remove(u'.'), month);
                    made.emplace(QLocale(language).standaloneMonthName(month, format).toLower().remove(u'.'), month);
                }
            }
        }
        return made;
    }();
    return months;
}

int fullYear(const QString& digits)
{
    constexpr int lastShortYear = 69;
    const int year = digits.toInt();
    return digits.size() > 2 ? year : year + (year <= lastShortYear ? 2000 : 1900);
}

} // namespace

std::optional<Date> typedDate(std::string_view text, DateOrder order)
{
    static const QRegularExpression shape(R"(
        ^
        (?: (?<weekday>\p{L}{2,10}) \.? ,? \s+ (?= \p{L} | \d+ \D+ \w+ \W+ \d ) )?  # only before a whole date
        (?<first>  \d{1,4} | \p{L}{3,10} ) (?:st|nd|rd|th)? [-/.,\s年]+ (?:de[ ])?
        (?<second> \d{1,2} | \p{L}{3,10} ) (?:st|nd|rd|th)? [-/.,\s月]+ (?:de[ ])?
        '? (?<third> \d{1,4} ) 日?
        (?: [t,\s]+ \d{1,2}:\d\d .*  # a time of day
          | \s* [a*]? )              # or Primavera's mark of an actual or a fixed date
        $)",
                                          QRegularExpression::UseUnicodePropertiesOption
                                              | QRegularExpression::ExtendedPatternSyntaxOption);
    static const QStringList weekdays{"sun", "mon", "tue", "wed", "thu", "fri", "sat"};
    constexpr std::size_t shortest = 6;
    constexpr std::size_t longest = 48;
    if (text.size() < shortest || text.size() > longest)
        return std::nullopt;
    const auto match = shape.match(toQt(text).toLower());
    if (!match.hasMatch())
        return std::nullopt;
    const QString first = match.captured(u"first");
    const QString second = match.captured(u"second");
    const QString third = match.captured(u"third");
    const auto monthOf = [](const QString& word) {
        return monthsByName().contains(word) ? monthsByName().at(word) : word.toInt();
    };
    const bool isYearFirst = first.size() == 4 && first.front().isDigit();
    const bool isMonthFirst = first.front().isLetter() || (order == DateOrder::MonthFirst && second.front().isDigit());
    if (!isYearFirst && third.size() != 2 && third.size() != 4)
        return std::nullopt;
    const auto date = isYearFirst    ? makeDate(first.toInt(), monthOf(second), third.toInt())
                      : isMonthFirst ? makeDate(fullYear(third), monthOf(first), second.toInt())
                                     : makeDate(fullYear(third), monthOf(second), first.toInt());
    const qsizetype weekday = weekdays.indexOf(match.captured(u"weekday").left(3));
    return date && weekday >= 0 && weekday != weekdayOf(*date) ? std::nullopt : date;
}

bool isTypedDate(std::string_view text)
{
    return typedDate(text, DateOrder::DayFirst) || typedDate(text, DateOrder::MonthFirst);
}

} // namespace daha
