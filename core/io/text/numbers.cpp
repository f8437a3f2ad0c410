#include "core/io/text/numbers.h"

#include "core/io/text/qt_text.h"

#include <QRegularExpression>

#include <algorithm>
#include <array>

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
    const auto number = parseNumber(stored);
    return number ? formatNumber(*number) : std::string(stored);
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

NumberReader::NumberReader(const Table& table, Range columns, ReadContext& context)
    : m_table(table), m_columns(columns), m_context(context)
{
}

char NumberReader::decimalMarkInUse() const
{
    for (const Row& row : m_table.rows) {
        const auto cells = row.cells(m_columns.last + 1);
        for (const std::string_view cell : std::span(cells).subspan(m_columns.first, m_columns.size())) {
            if (cell.find_first_of(".,") == std::string_view::npos)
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

std::optional<double> NumberReader::read(std::string_view text, const Row& row, int column)
{
    if (!isAmbiguous(text))
        return typedNumber(text);
    const char mark = text[text.size() - 4];
    if (mark == '.' && m_table.separator == 0)
        return parseNumber(text);
    if (!m_decimalMark) {
        m_decimalMark = decimalMarkInUse();
        if (*m_decimalMark == 0 && mark == ',' && m_table.separator != ';') {
            failAt(row.place(column),
                   Text::tr("%1 could have a decimal comma or a thousands separator. Save the numbers without "
                            "thousands separators, or with a decimal point.")
                       .arg(inQuotes(text)));
        }
        if (*m_decimalMark == 0 && m_table.separator == ';')
            m_context.warn(
                row.place(column),
                Text::tr("The mark in %1 and its like was read as a decimal mark, not a thousands separator.")
                    .arg(inQuotes(text)));
    }
    return withDecimalMark(text, *m_decimalMark != 0 ? *m_decimalMark : mark);
}

std::optional<double> daysIn(std::string_view unit)
{
    static const std::array units{
        std::pair(1.0, QRegularExpression("^e?(d|dy|dys|days?|wd|t|tage?n?|j|jrs?|jours?|d[ií]as?|g|giorn[oi]|dag|dag["
                                          "ae][nr]|dni|pv|д|дн|день|дн[яе]й?|天|日|个工作日)$")),
        std::pair(1.0 / 8, QRegularExpression(
                               "^e?(h|hrs?|hours?|std|stunden?|heures?|horas?|or[ae]|u|uur|ч|час(а|ов)?|小时|時間)$")),
        std::pair(1.0 / 480, QRegularExpression("^e?(m|mins?|minut[a-z]*|мин)$")),
        std::pair(5.0, QRegularExpression(
                           "^e?(w|wks?|weeks?|wochen?|sem|sems|semaines?|semanas?|settiman[ae]|weken|н|нед|周|週)$")),
        std::pair(20.0, QRegularExpression("^e?(mos?|mons?|months?|monate?|mois|m[eê]s|meses|mes[ei]|maanden|мес)$")),
        std::pair(240.0, QRegularExpression("^(y|yrs?|years?|jahre?|ans?|años?)$"))};
    const QString word = toQt(folded(unit));
    for (const auto& [days, names] : units) {
        if (names.match(word).hasMatch())
            return days;
    }
    return std::nullopt;
}

std::optional<double> typedDuration(std::string_view text, double defaultDays)
{
    static const QRegularExpression term(
        R"(\s*([+\-−]?[\d.,]*\d)\s*(?:(?:working|work|business)\s*)?(\p{L}*)(?:\(s\))?\.?\??\s*)",
        QRegularExpression::CaseInsensitiveOption | QRegularExpression::UseUnicodePropertiesOption);
    if (const auto bare = typedNumber(text))
        return *bare * defaultDays;
    const QString typed = toQt(text);
    std::optional<double> days;
    for (qsizetype at = 0; at < typed.size();) {
        const auto match =
            term.match(typed, at, QRegularExpression::NormalMatch, QRegularExpression::AnchorAtOffsetMatchOption);
        const auto amount = typedNumber(match.captured(1).toStdString());
        const bool alone = match.capturedLength() == typed.size();
        const auto unit = match.captured(2).isEmpty() && alone ? defaultDays : daysIn(match.captured(2).toStdString());
        if (!amount || !unit)
            return std::nullopt;
        days = days.value_or(0) + *amount * *unit;
        at = match.capturedEnd();
    }
    return days;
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
