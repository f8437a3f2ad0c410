#include "core/io/recognition/marks.h"

#include "core/io/text/qt_text.h"
#include "core/model/limits.h"

#include <QRegularExpression>

#include <utility>

namespace daha {
namespace {

enum class Symbol : std::uint8_t { None, Blank, Tick, Denial, Letters };

Symbol symbolOf(std::string_view text)
{
    if (text == "x" || text == "X")
        return Symbol::Tick;
    static const QRegularExpression blank(R"(^([-–—._·☐]+|false|falsch|faux|falso)$)");
    static const QRegularExpression tick(
        R"(^([x×х*+✓✔☑☒✅✗✘✕✖❌•●◆■▪⬤√]\x{FE0F}?|y|yes|true|ja|wahr|oui|vrai|s[ií])$)");
    static const QRegularExpression denial(R"(^(n|no|nein|non|n/?a|none|null)$)");
    static const QRegularExpression letters(
        R"(^(\p{L}{1,2}|[\p{So}\p{Sm}\p{Co}]{1,3}|\p{L}([ ,/+]+\p{L})+|high|medium|med|low|strong|weak)$)");
    const QString word = toQt(folded(text));
    return blank.match(word).hasMatch()     ? Symbol::Blank
           : tick.match(word).hasMatch()    ? Symbol::Tick
           : denial.match(word).hasMatch()  ? Symbol::Denial
           : letters.match(word).hasMatch() ? Symbol::Letters
                                            : Symbol::None;
}

} // namespace

bool looksLikeMark(std::string_view text)
{
    return text.empty() || typedNumber(withoutPercent(text)) || symbolOf(text) != Symbol::None;
}

MarkReader::MarkReader(const Table& table, Range columns, ReadContext& context)
    : m_numbers(table, columns, context), m_context(context)
{
}

double MarkReader::weight(std::string_view text, const Row& row, int column)
{
    if (text.empty() || text == "0")
        return 0;
    if (const auto number = m_numbers.read(withoutPercent(text), row, column)) {
        if (*number < 0)
            failAt(row.place(column), Text::tr("The weight %1 is negative. Weights are 0 or more.").arg(text));
        if (!(*number <= limits::largestNumber))
            failAt(row.place(column),
                   Text::tr("The weight %1 is not a finite number within the limit of 1e100.").arg(inQuotes(text)));
        return text.ends_with('%') ? *number / 100 : *number;
    }
    const Symbol symbol = symbolOf(text);
    if (m_context.options().numbersOnly && (symbol == Symbol::Tick || symbol == Symbol::Letters))
        failAt(row.place(column), Text::tr("%1 is not a number from 0 to 1.").arg(inQuotes(text)));
    switch (symbol) {
    case Symbol::Blank:
        return 0;
    case Symbol::Tick:
        return 1;
    case Symbol::Denial:
        if (!std::exchange(m_warnedOfDenials, true))
            m_context.warn(row.place(column),
                           Text::tr("%1, here and wherever it recurs, was read as no dependency.").arg(inQuotes(text)));
        return 0;
    case Symbol::Letters:
        if (!std::exchange(m_warnedOfLetters, true))
            m_context.warn(row.place(column),
                           Text::tr("Marks such as %1 carry no number, so each letter or symbol counts as weight 1.")
                               .arg(inQuotes(text)));
        return 1;
    case Symbol::None:
        break;
    }
    if (text.starts_with('#') || text.starts_with("Err:") || text.starts_with('='))
        failAt(row.place(column),
               Text::tr("%1 is a spreadsheet error or an uncalculated formula. Mend the cell and save again.")
                   .arg(inQuotes(text)));
    failAt(row.place(column), Text::tr("%1 is neither a number nor a mark such as X.").arg(inQuotes(text)));
}

} // namespace daha
