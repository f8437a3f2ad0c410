#include "core/io/recognition/resource_list.h"

#include "core/io/text/assignments.h"
#include "core/io/text/numbers.h"
#include "core/io/text/qt_text.h"

#include <set>

namespace daha {
namespace {

int columnHeaded(const Row& header, const char* names)
{
    const QRegularExpression pattern(QString::fromUtf8(names));
    const std::vector<std::string_view> titles = header.cells();
    const auto found = std::ranges::find_if(
        titles, [&](std::string_view title) { return pattern.match(toQt(folded(title))).hasMatch(); });
    return found == titles.end() ? noColumn : static_cast<int>(found - titles.begin());
}

/// "400", "$50/hr" or, under such a heading, "50". The result is per day.
std::optional<double> rateIn(const Row& record, int column, std::string_view title, NumberReader& numbers,
                             double hoursPerDay)
{
    static const QRegularExpression hourly(R"(/ ?h|hour|stund|heure)");
    const std::string_view text = record.cell(column);
    const std::size_t slash = text.find('/');
    const auto amount = numbers.read(withoutCurrency(trimmed(text.substr(0, slash))), record, column);
    const auto unit = slash != std::string_view::npos ? unitNamed(trimmed(text.substr(slash + 1)), hoursPerDay)
                      : hourly.match(toQt(folded(title))).hasMatch() ? unitNamed("h", hoursPerDay)
                                                                     : TypedTime{};
    return amount && unit ? std::optional(*amount / unit->days) : std::nullopt;
}

} // namespace

void joinResources(Project& project, const Table& table, ReadContext& context)
{
    if (table.rows.empty())
        throw Error(Text::tr("The table is empty."));
    const Row& header = table.rows.front();
    const bool isHeaded = !typedShare(header.cell(1)) && !header.cell(1).empty();
    int name = columnHeaded(header, "name|^res+ources?$|^nom|^person");
    int capacity = columnHeaded(header, "capa[cz]|kapaz|units|avail|count|quantity|^max");
    int rate = columnHeaded(header, "rate|cost|price|satz|taux");
    const int type = isHeaded ? columnHeaded(header, "^type$") : noColumn;
    if (!isHeaded || (capacity == noColumn && rate == noColumn))
        std::tie(name, capacity, rate) = std::tuple(0, 1, 2);

    const int known = countOf(project.resources);
    AssignmentReader places(project.resources);
    NumberReader rates(table, {std::max(rate, 0), std::max(rate, 0)}, context);
    std::set<int> seen;
    for (const Row& record : std::span(table.rows).subspan(isHeaded ? 1 : 0)) {
        const std::string_view label = record.cell(std::max(name, 0));
        const int place = label.empty() ? noColumn : places.resourceNamed(label);
        if (place == noColumn || !seen.insert(place).second)
            failAt(record.place(), Text::tr("Each row must name a resource of its own."));
        if (place >= known)
            context.warn(record.place(), Text::tr("No task needs %1.").arg(inQuotes(label)));
        Resource& resource = project.resources[place];
        const auto read = [&](int column, std::optional<double> value) {
            if (!value)
                failAt(record.place(column), Text::tr("%1 is not a number.").arg(inQuotes(record.cell(column))));
            return *value;
        };
        if (!record.cell(capacity).empty())
            resource.capacity = read(capacity, typedShare(record.cell(capacity)));
        if (const std::string kind = folded(record.cell(type)); kind == "material" || kind == "cost")
            resource.capacity.reset();
        if (!record.cell(rate).empty())
            resource.rate =
                read(rate, rateIn(record, rate, header.cell(rate), rates, project.timing.calendar(0).hoursPerDay));
        checkAt(record.place(), [&] { validate(resource); });
    }
}

} // namespace daha
