#include "core/io/text/predecessors.h"

#include "core/io/text/numbers.h"
#include "core/io/text/qt_text.h"
#include "core/model/limits.h"

#include <QRegularExpression>

#include <array>
#include <cmath>
#include <set>

namespace daha {
namespace {

/// "007" and "7.0" are 7, but 1.10 is not 1.1.
std::string looseKey(std::string_view key)
{
    static const QRegularExpression whole(R"(^#?0*(\d+)([.,]0+)?$)");
    const std::string plain = folded(key);
    const auto match = whole.match(toQt(plain));
    return match.hasMatch() ? match.captured(1).toStdString() : plain;
}

std::optional<LinkType> typeOf(const QString& code)
{
    // Microsoft Project translates the codes: English, German, French, Spanish, Italian, Portuguese and Russian.
    static const std::array<QStringList, 4> codes{
        QStringList{"FS", "EA", "FD", "FC", "FI", "TI", "ОН"}, QStringList{"SS", "AA", "DD", "CC", "II", "НН"},
        QStringList{"FF", "EE", "TT", "ОО"}, QStringList{"SF", "AE", "DF", "CF", "IF", "IT", "НО"}};
    for (std::size_t type = 0; type < codes.size(); ++type) {
        if (codes[type].contains(code, Qt::CaseInsensitive))
            return static_cast<LinkType>(type);
    }
    return std::nullopt;
}

bool meansNone(std::string_view text)
{
    static const QRegularExpression none(R"(^([-–—_./]*|0|none|nil|n/?a|nan|null|keine?|aucune?|ningun[ao])$)");
    return none.match(toQt(folded(text))).hasMatch();
}

std::optional<Citation> cite(std::string_view text, const TaskIndex& index, double hoursPerDay)
{
    if (const auto tasks = index.find(text); !tasks.empty())
        return Citation{std::string(text), tasks, {}};
    static const QRegularExpression typeFirst(R"(^[(\[]([^)\]]{2,20})[)\]]\s*(.+)$|^(FS|SS|FF|SF)[\s:]+(.+)$)",
                                              QRegularExpression::CaseInsensitiveOption);
    if (const auto match = typeFirst.match(toQt(text)); match.hasMatch()) {
        const auto link = parseLink((match.captured(1) + match.captured(3)).toStdString(), hoursPerDay);
        if (const auto tasks = index.find((match.captured(2) + match.captured(4)).toStdString());
            link && !tasks.empty())
            return Citation{std::string(text), tasks, *link};
    }
    static const QRegularExpression fusedType(R"(^(FS|SS|FF|SF)(\w+)\s*([+-].+)?$)");
    if (const auto match = fusedType.match(toQt(text)); match.hasMatch()) {
        const auto link = parseLink((match.captured(1) + match.captured(3)).toStdString(), hoursPerDay);
        if (const auto tasks = index.find(match.captured(2).toStdString()); link && !tasks.empty())
            return Citation{std::string(text), tasks, *link};
    }
    // Ids may hold letters, signs and digits too, so try each place where the link could start, from the right.
    constexpr std::size_t longestLink = 48;
    for (std::size_t length = 2; length < std::min(text.size(), longestLink); ++length) {
        const std::size_t start = text.size() - length;
        if ((text[start] & 0xC0) == 0x80 || (text[start] >= '0' && text[start] <= '9'))
            continue;
        const auto link = parseLink(text.substr(start), hoursPerDay);
        if (const auto tasks = link ? index.find(trimmed(text.substr(0, start))) : std::span<const int>();
            link && !tasks.empty())
            return Citation{std::string(text), tasks, *link};
    }
    return std::nullopt;
}

/// "A B", "A/B", "A + B" and "A and B" are lists only if every piece is known.
bool appendLooseList(std::string_view text, const TaskIndex& index, double hoursPerDay,
                     std::vector<Citation>& citations)
{
    static const std::array separators{QRegularExpression(R"(\s+and\s+|[&/|+])"), QRegularExpression(R"(\s+)")};
    for (const QRegularExpression& separator : separators) {
        const QStringList pieces = toQt(text).split(separator, Qt::SkipEmptyParts);
        std::vector<Citation> found;
        for (qsizetype i = 0; i < pieces.size() && pieces.size() > 1 && std::ssize(found) == i; ++i) {
            if (auto citation = cite(trimmed(pieces[i].toStdString()), index, hoursPerDay))
                found.push_back(std::move(*citation));
        }
        if (!found.empty() && std::ssize(found) == pieces.size()) {
            citations.insert(citations.end(), found.begin(), found.end());
            return true;
        }
    }
    return false;
}

/// "1 - 3" is every task from the one to the other, and "BC" is B and C if all ids are such letters.
bool appendRun(std::string_view text, const TaskIndex& index, std::vector<Citation>& citations)
{
    static const QRegularExpression range(R"(^(.+?)\s*(?:[-–—~]|\.\.\.?|\sto\s)\s*(.+)$)");
    const auto ends = range.match(toQt(text));
    const auto first = index.find(ends.captured(1).toStdString());
    const auto last = index.find(ends.captured(2).toStdString());
    const std::size_t before = citations.size();
    if (first.size() == 1 && last.size() == 1) {
        for (int task = first.front(); task <= last.front() && first.front() < last.front(); ++task)
            citations.push_back({std::string(text), index.only(task), {}});
    } else if (index.hasOneLetterKeys() && std::set(text.begin(), text.end()).size() == text.size()) {
        const auto isKey = [&](const char& letter) {
            return (letter >= 'a') == (text.front() >= 'a') && index.find({&letter, 1}).size() == 1;
        };
        for (const char& letter : std::ranges::all_of(text, isKey) ? text : std::string_view())
            citations.push_back({std::string(1, letter), index.find({&letter, 1}), {}});
    }
    return citations.size() > before;
}

std::vector<std::string_view> entriesOf(std::string_view cell)
{
    std::vector<std::string_view> entries;
    for (std::size_t start = 0; start <= cell.size();) {
        entries.push_back(cell.substr(start, cell.find_first_of(",;\n", start) - start));
        start += entries.back().size() + 1;
    }
    return entries;
}

} // namespace

TaskIndex::TaskIndex(const std::vector<std::string>& keys) : m_all(identityOrder(countOf(keys)))
{
    for (int task = 0; task < countOf(keys); ++task) {
        if (!keys[task].empty()) {
            m_hasOneLetterKeys = m_hasOneLetterKeys && keys[task].size() == 1 && keys[task].front() > '9';
            m_exact[keys[task]].push_back(task);
            m_loose[looseKey(keys[task])].push_back(task);
        }
    }
}

std::span<const int> TaskIndex::find(std::string_view key) const
{
    if (const auto found = m_exact.find(std::string(key)); found != m_exact.end())
        return found->second;
    const auto found = m_loose.find(looseKey(key));
    return found == m_loose.end() ? std::span<const int>() : found->second;
}

std::optional<LinkTiming> parseLink(std::string_view text, double hoursPerDay)
{
    static const QRegularExpression shape(
        R"(^[\s:(\[]*(?:-?(\p{L}{2}))?\s*(?:[=>]P(-?[\d.]+)([DW])|([+\-−]?)\s*(\d[\d.,]*?\d|\d)\s*(e?%|\p{L}*)\.?\??)?[\s)\]]*$)",
        QRegularExpression::UseUnicodePropertiesOption);
    static const QRegularExpression spelt(
        R"(\b(s)tart[- ]?(?:to)?[- ]?(s|f)(?:tart|inish)\b|\b(f)inish[- ]?(?:to)?[- ]?(s|f)(?:tart|inish)\b|^PR_)",
        QRegularExpression::CaseInsensitiveOption);
    const auto match = shape.match(toQt(text).replace(spelt, R"(\1\2\3\4)"));
    const auto type = typeOf(match.captured(1));
    const QString unit = match.captured(3) + match.captured(6);
    const QString amount = match.captured(2) + match.captured(4) + match.captured(5);
    // Without a type, "1-3" is more likely a range than a lag. Without a unit, "FS+1,5" more likely cites task 5.
    const bool isLag = match.captured(1).isEmpty() && !unit.isEmpty() && !match.captured(4).isEmpty();
    if (!match.hasMatch() || !(type || isLag) || (unit.isEmpty() && amount.contains(u',')))
        return std::nullopt;
    LinkTiming link{type.value_or(LinkType::FinishStart), 0, unit.endsWith(u'%')};
    const auto lag = amount.isEmpty()
                         ? TypedTime{0}
                         : typedTime((link.lagIsPercent ? amount : amount + unit).toStdString(), {}, hoursPerDay);
    if (!lag || !(std::abs(lag->days) <= limits::largestNumber))
        return std::nullopt;
    link.lag = lag->days;
    link.unit = link.lagIsPercent ? TimeUnit{TimeUnit::Size::Days, unit.size() > 1} : lag->unit;
    return link.lag == 0 ? LinkTiming{link.type} : link;
}

std::string formatLink(const LinkTiming& link, double hoursPerDay)
{
    if (link.lag == 0)
        return link.type == LinkType::FinishStart ? "" : std::string(codeOf(link.type));
    return std::string(codeOf(link.type)) + (link.lag > 0 ? "+" : "")
           + (link.lagIsPercent ? formatNumber(link.lag) + (link.unit.elapsed ? "e%" : "%")
                                : formatTime({link.lag, link.unit}, hoursPerDay));
}

std::vector<Citation> readCitations(std::string_view cell, const TaskIndex& index, double hoursPerDay)
{
    if (cell.size() > 1 && index.find(cell).empty()
        && ((cell.front() == '[' && cell.back() == ']') || (cell.front() == '(' && cell.back() == ')')))
        cell = cell.substr(1, cell.size() - 2);
    // Names and decimal lags can hold commas, so the longest run of entries that cites something wins.
    constexpr int longestRun = 8;
    const std::vector<std::string_view> entries = entriesOf(cell);
    std::vector<Citation> citations;
    for (int first = 0; first < countOf(entries);) {
        const std::string_view entry = trimmed(entries[first]);
        const bool plainId = typedNumber(entry) && !index.find(entry).empty();
        int last = std::min(first + (plainId ? 1 : longestRun), countOf(entries)) - 1;
        std::optional<Citation> citation;
        for (; last >= first && !citation; --last)
            citation =
                cite(trimmed({entries[first].data(), entries[last].data() + entries[last].size()}), index, hoursPerDay);
        if (citation)
            citations.push_back(std::move(*citation));
        else if (!meansNone(entry) && !appendRun(entry, index, citations)
                 && !appendLooseList(entry, index, hoursPerDay, citations))
            citations.push_back({std::string(entry), {}, {}});
        first = last + 2;
    }
    return citations;
}

std::string unfused(std::string_view text, const TaskIndex& index)
{
    // Excel reads a comma before three digits as a thousands separator, or in other locales as a decimal mark.
    std::vector<std::string> ids;
    if (const std::size_t point = text.find('.'); point != std::string_view::npos) {
        ids = {std::string(text.substr(0, point)), std::string(text.substr(point + 1))};
    } else {
        for (std::size_t length = (text.size() + 2) % 3 + 1; !text.empty(); text.remove_prefix(length), length = 3)
            ids.emplace_back(text.substr(0, length));
    }
    const bool allKnown =
        std::ranges::all_of(ids, [&](const std::string& id) { return parseNumber(id) && !index.find(id).empty(); });
    return ids.size() > 1 && allKnown ? joined(ids, ",") : "";
}

} // namespace daha
