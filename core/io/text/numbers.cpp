#include "core/io/text/numbers.h"

#include "core/io/text/qt_text.h"

#include <QRegularExpression>

#include <algorithm>
#include <array>
#include <cmath>

namespace daha {
namespace {

bool isDigit(char c)
{
    return c >= '0' && c <= '9';
}

/// One to three digits, a point or comma, and exactly three digits.
bool isAmbiguous(std::string_view text)
{
    return text.size() >= 5 && text.size() <= 7 && text[0] != '0'
           && (text[text.size() - 4] == '.' || text[text.size() - 4] == ',')
           && std::ranges::count_if(text, isDigit) == std::ssize(text) - 1;
}

std::optional<double> withDecimalMark(std::string_view text, char mark)
{
    static const QRegularExpression grouped(R"(^[+-]?\d{1,3}([.,' ’])(\d{2,3}\1)*\d{3}(?!\1)([.,]\d+)?$)");
    QString plain = toQt(text).normalized(QString::NormalizationForm_KC).replace(u'−', u'-');
    if (const auto match = grouped.match(plain); match.hasMatch() && match.captured(1) != QLatin1Char(mark))
        plain.remove(match.captured(1));
    if (mark == ',' && plain.contains(u'.'))
        return std::nullopt;
    return parseNumber(plain.replace(QLatin1Char(mark), u'.').toStdString());
}

} // namespace

std::string numberCell(std::string_view stored)
{
    constexpr int shownDigits = 15;
    constexpr int typedDigits = 12;
    const auto number = parseNumber(stored);
    if (!number || stored.size() <= shownDigits || !std::isfinite(*number))
        return number ? formatNumber(*number) : std::string(stored);
    // A formula leaves 0.30000000000000004 for 0.3, but a number that is truly long keeps every digit.
    const auto roundedTo = [&](int digits) { return QString::number(*number, 'g', digits).toDouble(); };
    return formatNumber(roundedTo(shownDigits) == roundedTo(typedDigits) ? roundedTo(typedDigits) : *number);
}

std::optional<double> typedNumber(std::string_view text)
{
    if (const auto plain = parseNumber(text))
        return plain;
    if (std::ranges::all_of(text, [](char c) { return c > 0 && !isDigit(c); }))
        return std::nullopt;
    const auto withComma = withDecimalMark(text, ',');
    return withComma ? withComma : withDecimalMark(text, '.');
}

std::string_view withoutPercent(std::string_view text)
{
    return text.ends_with('%') ? trimmed(text.substr(0, text.size() - 1)) : text;
}

std::optional<double> typedShare(std::string_view text)
{
    const auto number = typedNumber(withoutPercent(text));
    return number && text.ends_with('%') ? *number / 100 : number;
}

NumberReader::NumberReader(const Table& table, Range columns, ReadContext& context, Quantity quantity,
                           std::vector<int> witnesses)
    : m_table(table), m_columns(columns), m_context(context), m_quantity(quantity), m_witnesses(std::move(witnesses))
{
}

char NumberReader::decimalMarkIn(Range columns) const
{
    for (const Row& row : m_table.rows) {
        const auto cells = row.cells(columns.last + 1);
        for (int column = columns.first; column <= columns.last; ++column) {
            const std::string_view cell = cells[column];
            const bool isStoredNumber =
                m_table.separator == 0 && !row.isText(column) && cell.find(',') == std::string_view::npos;
            if (cell.find_first_of(".,") == std::string_view::npos || isStoredNumber)
                continue;
            const std::string text = withoutCurrency(cell);
            const bool point = withDecimalMark(text, '.').has_value();
            if (point != withDecimalMark(text, ',').has_value())
                return point ? '.' : ',';
            if (point && text.starts_with('0') && text.size() > 1 && !isDigit(text[1]))
                return text[1];
        }
    }
    return 0;
}

char NumberReader::guessDecimalMark(std::string_view text, const Row& row, int column)
{
    char found = decimalMarkIn(m_columns);
    for (const int witness : m_witnesses)
        found = found != 0 ? found : decimalMarkIn({witness, witness});
    const char mark = text[text.size() - 4];
    const bool isOurOwnSpelling =
        mark == '.' && m_table.separator != ';' && m_table.separator != 0 && !text.ends_with('0');
    if (found != 0 || isOurOwnSpelling)
        return found;
    if (m_quantity == Quantity::Money) {
        m_context.warn(row.place(column),
                       Text::tr("The mark in %1 and its like was read as a thousands separator.").arg(inQuotes(text)));
        return mark == '.' ? ',' : '.';
    }
    if (mark == ',' && m_table.separator != ';')
        failAt(row.place(column),
               Text::tr("%1 could have a decimal comma or a thousands separator. Save the numbers without "
                        "thousands separators, or with a decimal point.")
                   .arg(inQuotes(text)));
    if (m_table.separator == ';' || m_table.separator == 0)
        m_context.warn(row.place(column),
                       Text::tr("The mark in %1 and its like was read as a decimal mark, not a thousands separator.")
                           .arg(inQuotes(text)));
    return 0;
}

std::optional<double> NumberReader::read(std::string_view text, const Row& row, int column)
{
    if (!isAmbiguous(text))
        return typedNumber(text);
    const char mark = text[text.size() - 4];
    if (mark == '.' && m_table.separator == 0 && !row.isText(column))
        return parseNumber(text);
    if (!m_decimalMark)
        m_decimalMark = guessDecimalMark(text, row, column);
    return withDecimalMark(text, *m_decimalMark != 0 ? *m_decimalMark : mark);
}

std::optional<TypedTime> unitNamed(std::string_view word, double hoursPerDay)
{
    using enum TimeUnit::Size;
    struct Spellings {
        TimeUnit::Size size;
        double count;
        QRegularExpression names;
    };
    const auto either = [](const char* names) {
        return QRegularExpression(QString("^(|e|elapsed ?|calendar ?)(%1)$").arg(QString::fromUtf8(names)));
    };
    static const std::array units{
        Spellings{Days, 1,
                  either("d|dy|dys|days?|wd|t|tage?n?|j|jrs?|jours?|d[ií]as?|g|giorn[oi]|dag|dag[ae][nr]|dni|pv|д|дн|"
                         "день|дн[яе]й?|天|日|个工作日")},
        Spellings{Hours, 1, either("h|hrs?|hours?|std|stunden?|heures?|horas?|or[ae]|u|uur|ч|час(а|ов)?|小时|時間")},
        Spellings{Minutes, 1, either("m|mins?|minut[a-z]*|мин")},
        Spellings{Weeks, 1, either("w|wks?|weeks?|wochen?|sem|sems|semaines?|semanas?|settiman[ae]|weken|н|нед|周|週")},
        Spellings{Months, 1, either("mos?|mons?|months?|monate?|mois|m[eê]s|meses|mes[ei]|maanden|мес")},
        Spellings{Months, 12, either("y|yrs?|years?|jahre?|ans?|años?")}};
    const QString plain = toQt(folded(word));
    for (const auto& [size, count, names] : units) {
        if (const auto match = names.match(plain); match.hasMatch()) {
            const TimeUnit unit{size, match.capturedLength(1) > 0};
            return TypedTime{count * unit.inDays(hoursPerDay), unit};
        }
    }
    return std::nullopt;
}

std::optional<TypedTime> typedTime(std::string_view text, TypedTime bare, double hoursPerDay)
{
    static const QRegularExpression term(
        R"(\s*([+\-−]?[\d.,]*\d)\s*(?:(?:working|work|business)\s*)?((?:elapsed |calendar )?\p{L}*)(?:\(s\))?\.?\??\s*)",
        QRegularExpression::CaseInsensitiveOption | QRegularExpression::UseUnicodePropertiesOption);
    if (const auto number = typedNumber(text))
        return TypedTime{*number * bare.days, bare.unit};
    static const QRegularExpression clock(R"(^(\d+):([0-5]\d)(:00)?$)");
    const QString typed = toQt(text);
    if (const auto match = clock.match(typed); match.hasMatch())
        return TypedTime{(match.captured(1).toDouble() + match.captured(2).toDouble() / 60) / hoursPerDay,
                         {TimeUnit::Size::Hours}};
    std::optional<TypedTime> time;
    for (qsizetype at = 0; at < typed.size();) {
        const auto match =
            term.match(typed, at, QRegularExpression::NormalMatch, QRegularExpression::AnchorAtOffsetMatchOption);
        const auto amount = typedNumber(match.captured(1).toStdString());
        const bool alone = match.capturedLength() == typed.size();
        const auto one =
            match.captured(2).isEmpty() && alone ? bare : unitNamed(match.captured(2).toStdString(), hoursPerDay);
        if (!amount || !one || (time && time->unit.elapsed != one->unit.elapsed))
            return std::nullopt;
        time = time.value_or(TypedTime{0, one->unit});
        time->days += *amount * one->days;
        at = match.capturedEnd();
    }
    return time;
}

std::optional<double> typedDuration(std::string_view text)
{
    const auto time = typedTime(text);
    return time ? std::optional(time->days) : std::nullopt;
}

std::string formatTime(TypedTime time, double hoursPerDay)
{
    constexpr int soundDigits = 12; // dividing by the unit leaves noise in the last few
    return formatNumber(QString::number(time.days / time.unit.inDays(hoursPerDay), 'g', soundDigits).toDouble())
           + time.unit.code();
}

std::optional<Estimate> typedEstimate(std::string_view text,
                                      const std::function<std::optional<double>(std::string_view)>& readValue)
{
    if (const auto single = readValue(text))
        return Estimate::exactly(*single);
    static const QRegularExpression brackets(R"([()\[\]])");
    const QString inner = toQt(text).remove(brackets);
    for (const char* separator : {";", "/", ", ", ",", "-"}) {
        std::vector<double> values;
        const QStringList parts = inner.split(separator);
        for (const QString& part : parts) {
            if (const auto value = readValue(trimmed(part.toStdString())))
                values.push_back(*value);
        }
        if (parts.size() == 3 && values.size() == 3)
            return Estimate{values[0], values[1], values[2]};
    }
    return std::nullopt;
}

std::string withoutCurrency(std::string_view text)
{
    static const QRegularExpression currency(R"(^([A-Z]{3}|[A-Z]{0,2}\p{Sc})\s*|\s*([A-Z]{3}|\p{Sc}|kr|zł)$)",
                                             QRegularExpression::UseUnicodePropertiesOption);
    return toQt(text).remove(currency).toStdString();
}

} // namespace daha
