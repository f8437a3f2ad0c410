#include "core/io/recognition/detail_reader.h"

#include <algorithm>

namespace daha {

DetailReader::DetailReader(const ListView& list, std::set<int>& taken, ReadContext& context) : m_context(context)
{
    const auto claim = [&](int& role, int column) {
        if (role == noColumn && column != noColumn && taken.insert(column).second)
            role = column;
    };
    for (int column = 0; column < list.width(); ++column) {
        const int point = estimatePointOf(list.title(column));
        const Heading heading = list.heading(column);
        if (heading == Heading::Duration && !context.options().columns.contains(ListColumn::Duration))
            claim(m_durations[point], column);
        else if (heading == Heading::Cost)
            claim(m_costs[point], column);
        m_numbers.try_emplace(column, list.table(), Range{column, column}, context);
        m_daysPerUnit.push_back(daysPerUnitOf(list.title(column)));
    }
    claim(m_durations[1], list.chosen(ListColumn::Duration, noColumn, context));
    claim(m_group, list.chosen(ListColumn::Group, list.find(Heading::Group), context));
    claim(m_notes, list.find(Heading::Notes));
    claim(m_learning, list.find(Heading::Learning));

    // Under a heading in an unknown language, units such as "3 d" still give durations away.
    for (int column = 0; column < list.width() && m_durations[1] == noColumn
                         && !context.options().columns.contains(ListColumn::Duration);
         ++column) {
        const auto hasUnit = [&](const Row& record) {
            return record.cell(column).empty()
                   || (!typedNumber(record.cell(column)) && typedDuration(record.cell(column)));
        };
        if (list.heading(column) == Heading::Unknown && !list.isEmpty(column)
            && std::ranges::all_of(list.records(), hasUnit))
            claim(m_durations[1], column);
    }
}

std::optional<double> DetailReader::value(std::string_view text, const Row& record, int column, bool isDuration)
{
    if (const auto number =
            m_numbers.at(column).read(isDuration ? std::string(text) : withoutCurrency(text), record, column))
        return *number * (isDuration ? m_daysPerUnit[column] : 1);
    return isDuration ? typedDuration(text, m_daysPerUnit[column]) : std::nullopt;
}

void DetailReader::readEstimate(const Row& record, const Points& columns, bool isDuration,
                                std::optional<Estimate>& estimate)
{
    std::array<std::optional<Estimate>, 3> points;
    for (std::size_t i = 0; i < points.size(); ++i) {
        const std::string_view text = record.cell(columns[i]);
        if (text.empty() || text == "-")
            continue;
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
    if (!record.cell(m_group).empty())
        activity.group = record.cell(m_group);
    if (!record.cell(m_notes).empty())
        activity.notes = record.cell(m_notes);
    readEstimate(record, m_durations, true, activity.duration);
    readEstimate(record, m_costs, false, activity.cost);
    if (const std::string_view text = record.cell(m_learning); !text.empty()) {
        const auto factor = typedShare(text);
        if (!factor)
            failAt(record.place(m_learning), Text::tr("The learning factor %1 is not a number.").arg(inQuotes(text)));
        activity.learning = factor;
    }
}

} // namespace daha
