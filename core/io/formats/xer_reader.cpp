#include "core/io/formats/scheduler_readers.h"
#include "core/io/plan_builder.h"

#include <algorithm>
#include <set>

namespace daha {
namespace {

struct XerTable {
    struct Record {
        int line;
        std::string_view text;
    };
    std::vector<std::string_view> fieldNames;
    std::vector<Record> records;

    /// Calls visit(field, place) for each record, where field(name) gives its value.
    template <typename Visit>
    void forEach(Visit visit) const
    {
        for (const Record& record : records) {
            const std::vector<std::string_view> values = split(record.text, '\t');
            const auto field = [&](std::string_view name) {
                const auto at = std::ranges::find(fieldNames, name, trimmed) - fieldNames.begin();
                return at < std::ssize(fieldNames) && at < std::ssize(values) ? trimmed(values[at])
                                                                              : std::string_view();
            };
            visit(field, Text::tr("Line %1").arg(record.line));
        }
    }
};

std::map<std::string_view, XerTable> readXerTables(std::string_view text, ReadContext& context)
{
    std::map<std::string_view, XerTable> tables;
    XerTable* table = &tables[""];
    const char lineEnd = text.find('\n') == std::string_view::npos ? '\r' : '\n';
    int number = 0;
    for (std::size_t at = 0; at < text.size();) {
        context.advance(ReadContext::Pass::Parse, at, text.size());
        const std::string_view line = text.substr(at, text.find(lineEnd, at) - at);
        at += line.size() + 1;
        ++number;
        if (line.starts_with("%E"))
            return tables;
        if (line.starts_with("%T\t"))
            table = &tables[trimmed(line.substr(3))];
        else if (line.starts_with("%F\t"))
            table->fieldNames = split(line, '\t');
        else if (line.starts_with("%R\t"))
            table->records.push_back({number, line});
    }
    failAt(Text::tr("Line %1").arg(number), Text::tr("The file ends without its closing mark, so it is cut off."));
}

/// Primavera doubles the quotation marks in names.
std::string nameOf(std::string_view text)
{
    std::string name;
    for (std::size_t i = 0; i < text.size(); i += text.substr(i).starts_with("\"\"") ? 2 : 1)
        name += text[i];
    return name;
}

} // namespace

Project readXer(std::string_view text, ReadContext& context)
{
    auto tables = readXerTables(text, context);
    std::set<std::string_view> outsideProjects;
    std::vector<std::string> titles;
    tables["PROJECT"].forEach([&](auto field, const std::string& place) {
        if (field("export_flag") == "N") {
            outsideProjects.insert(field("proj_id"));
            context.warn(place, Text::tr("The project %1 only supplies outside predecessors, and was left out.")
                                    .arg(inQuotes(field("proj_short_name"))));
        } else {
            titles.emplace_back(field("proj_short_name"));
        }
    });
    std::map<std::string_view, double> hoursPerDay;
    tables["CALENDAR"].forEach([&](auto field, const std::string& place) {
        hoursPerDay[field("clndr_id")] = numberField(field("day_hr_cnt"), 0, "day_hr_cnt", place);
    });
    std::map<std::string_view, std::string> groups;
    tables["PROJWBS"].forEach([&](auto field, const std::string&) {
        groups[field("wbs_id")] = field("proj_node_flag") == "Y" && titles.size() < 2 ? "" : nameOf(field("wbs_name"));
    });

    PlanBuilder outline;
    std::map<std::string_view, int> byKey;
    std::vector<double> dayLengths;
    tables["TASK"].forEach([&](auto field, const std::string& place) {
        if (outsideProjects.contains(field("proj_id")))
            return;
        dayLengths.push_back(hoursPerDay[field("clndr_id")] >= 0.01 ? hoursPerDay[field("clndr_id")] : 8);
        Activity activity = Activity::named(nameOf(field("task_name")));
        activity.id = field("task_code");
        activity.group = groups[field("wbs_id")];
        if (const std::string_view hours = field("target_drtn_hr_cnt"); !hours.empty())
            activity.duration =
                Estimate::exactly(numberField(hours, 0, "target_drtn_hr_cnt", place) / dayLengths.back());
        if (!byKey.emplace(field("task_id"), outline.add(std::move(activity), PlanBuilder::noParent, place)).second)
            failAt(place, Text::tr("Two tasks have the id %1.").arg(inQuotes(field("task_id"))));
    });
    tables["TASKPRED"].forEach([&](auto field, const std::string& place) {
        const auto consumer = byKey.find(field("task_id"));
        const auto supplier = byKey.find(field("pred_task_id"));
        if (consumer == byKey.end() || supplier == byKey.end()) {
            context.warn(place, Text::tr("This link leads to another project and was left out."));
            return;
        }
        const std::string_view code = field("pred_type");
        const auto type = code.starts_with("PR_") ? linkTypeOf(code.substr(3, 2)) : std::nullopt;
        if (!type)
            failAt(place, Text::tr("The link type %1 is not known.").arg(inQuotes(code)));
        // By Primavera's default, a lag runs on the predecessor's calendar.
        outline.link(consumer->second, supplier->second,
                     {*type, numberField(field("lag_hr_cnt"), 0, "lag_hr_cnt", place) / dayLengths[supplier->second]},
                     place);
    });
    Project project = outline.flatten(context);
    project.title = joined(titles, ", ");
    return project;
}

} // namespace daha
