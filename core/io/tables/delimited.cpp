#include "core/io/tables/delimited.h"

#include "core/model/limits.h"

#include <algorithm>

namespace daha {
namespace {

bool looksLikeFormula(std::string_view text)
{
    text.remove_prefix(std::min(text.find_first_not_of('\''), text.size()));
    // Some spreadsheets drop leading spaces before they look for a formula.
    const std::string_view shown = trimmed(text);
    return text.starts_with('\t') || text.starts_with('\r')
           || (!shown.empty() && std::string_view("=+-@").find(shown.front()) != std::string_view::npos);
}

/// A code fence or a rule under the headings, as comes along when a table is copied from Markdown.
bool isDecoration(const Row& row, char separator)
{
    const std::string_view first = row.cell(0).empty() ? row.cell(1) : row.cell(0);
    const auto isRule = [](std::string_view cell) { return cell.find_first_not_of("-:") == std::string_view::npos; };
    return (first.starts_with("```") && row.filled() == 1)
           || (separator == '|' && first.size() > 2 && isRule(first) && std::ranges::all_of(row.cells(), isRule));
}

class RecordReader
{
public:
    RecordReader(std::string_view text, char separator) : m_text(text), m_separator(separator) {}

    [[nodiscard]] bool atEnd() const { return m_at >= m_text.size(); }
    [[nodiscard]] std::size_t offset() const { return m_at; }

    /// Fields that go on after their closing quotation mark, which a wrong separator causes.
    [[nodiscard]] int strayQuotes() const { return m_strayQuotes; }

    Row next()
    {
        Row row(++m_number);
        for (int column = 0;; ++column) {
            if (column > 2 * limits::activities)
                limits::checkActivities(column);
            const std::string_view text = field(row, column);
            row.set(column, text.starts_with('\'') && looksLikeFormula(text) ? text.substr(1) : text);
            if (atEnd() || m_text[m_at] != m_separator)
                break;
            ++m_at;
        }
        // Text-mode writers on Windows double the carriage return.
        const std::string_view rest = m_text.substr(std::min(m_at, m_text.size()));
        m_at += rest.starts_with("\r\r\n") ? 3 : rest.starts_with("\r\n") ? 2 : 1;
        return row;
    }

private:
    [[nodiscard]] std::size_t endOfPlain(std::size_t from) const
    {
        while (from < m_text.size() && m_text[from] != m_separator && m_text[from] != '\n' && m_text[from] != '\r')
            ++from;
        return from;
    }

    std::string_view field(const Row& row, int column)
    {
        std::size_t first = m_at;
        while (first < m_text.size() && m_text[first] == ' ')
            ++first;
        const std::size_t start = m_separator == ' ' ? first : m_at;
        if (first < m_text.size() && m_text[first] == '"') {
            unquote(first + 1, row, column);
            const std::size_t end = endOfPlain(m_at);
            const bool whole = trimmed(m_text.substr(m_at, end - m_at)).empty();
            m_at = end;
            if (whole)
                return m_unquoted;
            ++m_strayQuotes;
        }
        m_at = endOfPlain(start);
        return m_text.substr(start, m_at - start);
    }

    void unquote(std::size_t from, const Row& row, int column)
    {
        m_unquoted.clear();
        for (m_at = from;; ++m_at) {
            if (atEnd())
                failAt(row.place(column),
                       Text::tr("A quotation mark opens here and never closes. The file may be cut off."));
            if (m_text[m_at] == '"') {
                ++m_at;
                if (atEnd() || m_text[m_at] != '"')
                    return;
            }
            if (!m_text.substr(m_at).starts_with("\r\n"))
                m_unquoted += m_text[m_at] == '\r' ? '\n' : m_text[m_at];
        }
    }

    std::string_view m_text;
    char m_separator;
    std::size_t m_at = 0;
    int m_number = 0;
    int m_strayQuotes = 0;
    std::string m_unquoted;
};

/// The share of the first rows that agree on a width of two or more, and that have such a width at all. It is a share
/// because a wrong separator misses the quotation marks, and so splits cells of several lines into more rows.
double regularity(std::string_view text, char separator)
{
    RecordReader reader(text, separator);
    std::map<int, int> rowsByWidth;
    int wide = 0;
    int rows = 0;
    try {
        while (rows < 60 && !reader.atEnd()) {
            const Row row = reader.next();
            rows += row.isBlank() ? 0 : 1;
            if (row.width() > 1) {
                ++rowsByWidth[row.width()];
                ++wide;
            }
        }
    } catch (const Error&) {
        ++rows;
        wide = std::max(wide, 1); // the real reading will report it, if this separator still wins
    }
    int agreeing = 0;
    for (const auto& [width, count] : rowsByWidth)
        agreeing = std::max(agreeing, count);
    return wide == 0 ? -1 : std::max(0, agreeing + 2 * wide - reader.strayQuotes()) / std::max<double>(rows, 1);
}

} // namespace

Table readDelimited(std::string_view text, char separator, ReadContext& context)
{
    Table table;
    table.separator = separator;
    for (RecordReader reader(text, separator); !reader.atEnd();) {
        if (Row row = reader.next(); !isDecoration(row, separator))
            table.add(std::move(row));
        context.advance(ReadContext::Pass::Parse, reader.offset(), text.size());
    }
    return table;
}

Table readDelimited(std::string_view text, ReadContext& context)
{
    if (text.starts_with("sep=") && text.size() > 5 && (text[5] == '\r' || text[5] == '\n'))
        return readDelimited(text.substr(5), text[4], context);
    // Commas come last, and so lose a tie: decimal commas can be as regular as the semicolons between them.
    const char best =
        std::ranges::max({'\t', ';', '|', ','}, {}, [&](char separator) { return regularity(text, separator); });
    const bool spaced =
        regularity(text, best) < 0 && text.find_first_not_of("0123456789.eE+- \r\n") == std::string_view::npos;
    return readDelimited(text, spaced ? ' ' : best, context);
}

std::string delimitedField(std::string_view text)
{
    std::string field = looksLikeFormula(text) ? "'" : "";
    if (text.find_first_of(",;|\t\"\r\n") == std::string_view::npos)
        return field.append(text);
    for (const char character : text)
        field.append(character == '"' ? 2 : 1, character);
    return '"' + field + '"';
}

} // namespace daha
