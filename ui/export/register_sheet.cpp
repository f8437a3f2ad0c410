#include "ui/export/register_sheet.h"

#include "core/analysis/loops.h"
#include "core/io/register_file.h"
#include "core/model/direction.h"
#include "core/schedule/follow_up.h"

#include <cmath>
#include <memory>

namespace daha {
namespace {

using SheetValue = Sheet::Values::value_type;

double toHundredths(double value)
{
    return std::round(100 * value) / 100 + 0.0;
}

SheetValue valueOfWhen(const std::optional<When>& when)
{
    if (!when)
        return {};
    return when->date ? SheetValue(*when->date) : SheetValue(toHundredths(when->day));
}

std::vector<RegisterEntry> entriesWithStakes(const Project& project, const std::stop_token& stop)
{
    std::vector<RegisterEntry> entries = registerEntriesOf(project);
    try {
        if (!entries.empty() && canForecast(project))
            addStakes(entries, Stakes::of(project, stop));
    } catch (const Error&) { // the list is of use without them
        return entries;
    }
    return entries;
}

} // namespace

Sheet registerSheet(const Project& project, const std::stop_token& stop)
{
    const std::vector<RegisterEntry> entries = entriesWithStakes(project, stop);
    const bool hasDays = canForecast(project);
    Sheet sheet{"Assumptions", countOf(entries) + 1, 0, {}};
    Sheet::Values headings{"Position", register_heading::consumer, register_heading::supplier, "Its position", "Weight",
                           "Loop",     register_heading::id};
    for (const RegisterField field : registerFields) {
        std::vector<std::string>& choices = sheet.inputs[countOf(headings)];
        if (field == RegisterField::State)
            std::ranges::transform(assumptionStates, std::back_inserter(choices),
                                   [](AssumptionState state) { return labelOf(state); });
        headings.emplace_back(labelOf(field));
    }
    if (hasDays)
        headings.insert(headings.end(),
                        {project.timing.start ? "Needed on" : "Needed on day",
                         project.timing.start ? "Known on" : "Known on day", "Days at stake", "Cost at stake"});
    headings.emplace_back(register_heading::stamp);
    sheet.columns = countOf(headings);

    const auto loops = std::make_shared<LoopFinder>(project.matrix().graph(), countOf(entries));
    sheet.row = [&project, loops, entries, headings, hasDays, positions = positionsOf(project.order)](int row) {
        if (row == 0)
            return Sheet::cellsOf(headings);
        const auto& [mark, needed, known, stake] = entries[row - 1];
        Sheet::Values values{positions[mark.consumer] + 1.0,
                             project.nameOf(mark.consumer),
                             project.nameOf(mark.supplier),
                             positions[mark.supplier] + 1.0,
                             mark.weight,
                             withoutIsolation(loops->describe(project, mark.consumer, mark.supplier)),
                             registerIdOf(project, mark)};
        for (const RegisterField field : registerFields)
            values.emplace_back(textOf(project, mark, field));
        if (hasDays)
            values.insert(values.end(), {valueOfWhen(needed), valueOfWhen(known),
                                         stake ? SheetValue(toHundredths(stake->duration)) : SheetValue(),
                                         stake ? SheetValue(toHundredths(stake->cost)) : SheetValue()});
        values.emplace_back(stampOf(project, mark));
        return Sheet::cellsOf(values);
    };
    return sheet;
}

} // namespace daha
