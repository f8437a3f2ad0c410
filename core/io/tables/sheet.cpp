#include "core/io/tables/sheet.h"

#include "core/io/tables/delimited.h"
#include "core/model/limits.h"
#include "core/model/order.h"

#include <algorithm>
#include <memory>

namespace daha {
namespace {

std::string csvNumber(double number, char separator)
{
    std::string field = formatNumber(number);
    if (separator == ';')
        std::ranges::replace(field, '.', ',');
    return field;
}

} // namespace

std::vector<SheetCell> Sheet::cellsOf(const Values& values)
{
    std::vector<SheetCell> cells;
    for (const auto& value : values)
        cells.push_back({countOf(cells), value});
    return cells;
}

Sheet Sheet::ofRows(std::string name, std::vector<Values> rows)
{
    const auto shared = std::make_shared<std::vector<Values>>(std::move(rows));
    return {std::move(name), countOf(*shared), countOf(shared->front()),
            [shared](int row) { return cellsOf((*shared)[row]); }};
}

std::string toCsv(const Sheet& sheet, char separator)
{
    if (std::int64_t{sheet.rows} * sheet.columns > limits::fileBytes)
        throw Error(Text::tr(
            "The table would be larger than the limit of 256 MB. Save a project file or a task list instead."));
    std::string text = "\uFEFF";
    for (int row = 0; row < sheet.rows; ++row) {
        int column = 0;
        for (const SheetCell& cell : sheet.row(row)) {
            text.append(cell.column - column, separator);
            column = cell.column;
            if (const auto* words = std::get_if<std::string>(&cell.value))
                text += delimitedField(*words);
            else if (const auto* number = std::get_if<double>(&cell.value))
                text += csvNumber(*number, separator);
            else if (const auto* date = std::get_if<Date>(&cell.value))
                text += formatDate(*date);
            else if (const auto* moment = std::get_if<Moment>(&cell.value))
                text += formatMoment(*moment);
        }
        text.append(sheet.columns - 1 - column, separator).append("\r\n");
    }
    return text;
}

} // namespace daha
