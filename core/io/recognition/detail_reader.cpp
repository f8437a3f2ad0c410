#include "core/io/recognition/detail_reader.h"

#include <algorithm>
#include <cmath>

namespace daha {

DetailReader::DetailReader(const ListView& list, const ColumnRoles& roles, ReadContext& context)
    : m_context(context),
      m_durations{roles[ColumnRole::BestDuration], roles[ColumnRole::Duration], roles[ColumnRole::WorstDuration]},
      m_costs{roles[ColumnRole::BestCost], roles[ColumnRole::Cost], roles[ColumnRole::WorstCost]},
      m_unitColumn(roles[ColumnRole::DurationUnit]), m_notes(roles[ColumnRole::Notes]),
      m_learning(roles[ColumnRole::Learning])
{
    std::vector<int> columns(m_durations.begin(), m_durations.end());
    columns.insert(columns.end(), m_costs.begin(), m_costs.end());
    std::erase(columns, noColumn);
    for (const int column : columns) {
        const bool isCost = std::ranges::find(m_costs, column) != m_costs.end();
        m_numbers.try_emplace(column, list.table(), Range{column, column}, context,
                              isCost ? NumberReader::Quantity::Money : NumberReader::Quantity::Any, columns);
        if (!isCost)
            settleUnit(list, roles.facts[column], column);
    }
}

void DetailReader::settleUnit(const ListView& list, const ColumnFacts& facts, int column)
{
    constexpr double secondsPerMinute = 60;
    constexpr double quarterOfAnHour = 900;
    const auto named = unitOfHeading(list.title(column));
    const auto isInSeconds = [](const std::string& text) {
        return text.empty() || std::fmod(typedNumber(text).value_or(1), quarterOfAnHour) == 0;
    };
    m_units[column] = named.value_or(TypedTime{});
    if (facts.heading == Heading::Effort && !named
        && std::ranges::all_of(list.values(column), isInSeconds)) // as Jira writes it
        m_units[column] = {unitNamed("min")->days / secondsPerMinute, {TimeUnit::Size::Hours}};
    if (facts.heading == Heading::Effort)
        m_context.warn(list.headerPlace(),
                       Text::tr("There are no durations, so %1 was taken as the time that one person needs.")
                           .arg(list.nameOf(column)));
    if (const auto unit = unknownUnitOf(list.title(column)); unit && facts.numbers > 0)
        m_context.warn(list.headerPlace(),
                       Text::tr("The unit %1 is not known, so its numbers were taken as days.").arg(inQuotes(*unit)));
}

std::optional<double> DetailReader::value(std::string_view text, const Row& record, int column, bool isDuration)
{
    const auto number =
        m_numbers.at(column).read(isDuration ? std::string(text) : withoutCurrency(text), record, column);
    if (!isDuration)
        return number;
    const TypedTime bare =
        m_unitColumn == noColumn ? m_units[column] : unitNamed(record.cell(m_unitColumn)).value_or(m_units[column]);
    const auto time = number ? TypedTime{*number * bare.days, bare.unit} : typedTime(text, bare);
    m_lastUnit = time ? time->unit : m_lastUnit;
    return time ? std::optional(time->days) : std::nullopt;
}

void DetailReader::readEstimate(const Row& record, const Points& columns, bool isDuration,
                                std::optional<Estimate>& estimate)
{
    std::array<std::optional<Estimate>, 3> points;
    for (std::size_t i = 0; i < points.size(); ++i) {
        const std::string_view text = record.cell(columns[i]);
        if (text.empty() || text == "-")
            continue;
        if (parseMoment(text)) { // or 2026-03-05 might pass for three points
            m_context.warn(
                record.place(columns[i]),
                Text::tr("A spreadsheet has turned this duration or cost into the date %1, so it was left out.")
                    .arg(text));
            continue;
        }
        points[i] =
            typedEstimate(text, [&](std::string_view part) { return value(part, record, columns[i], isDuration); });
        if (!points[i])
            m_context.warn(
                record.place(columns[i]),
                Text::tr("%1 is not a duration or cost that can be read, and was left out.").arg(inQuotes(text)));
    }
    const auto& [best, likely, worst] = points;
    if (best && worst && !likely)
        estimate = Estimate{best->best, (best->best + worst->worst) / 2, worst->worst};
    else if (const auto& given = likely ? likely : best ? best : worst)
        estimate = Estimate{best.value_or(*given).best, given->likely, worst.value_or(*given).worst};
}

void DetailReader::read(const Row& record, Activity& activity)
{
    if (!record.cell(m_notes).empty())
        activity.notes = record.cell(m_notes);
    m_lastUnit = activity.unit;
    readEstimate(record, m_durations, true, activity.duration);
    activity.unit = m_lastUnit;
    readEstimate(record, m_costs, false, activity.cost);
    if (const std::string_view text = record.cell(m_learning); !text.empty()) {
        const auto factor = typedShare(text);
        if (!factor)
            failAt(record.place(m_learning), Text::tr("The learning factor %1 is not a number.").arg(inQuotes(text)));
        activity.learning = factor;
    }
}

} // namespace daha
