#include "core/io/file_limits.h"
#include "core/io/formats/scheduler_readers.h"
#include "core/model/limits.h"

#include <algorithm>
#include <array>
#include <set>

namespace daha {
namespace {

/// A table, and its fields as "xer=Xml" pairs. Other tables and fields are passed over.
struct TableNames {
    std::string_view table;
    std::string_view element;
    std::string_view fields;
};

constexpr std::array tableNames{
    TableNames{"PROJECT", "Project",
               "proj_id=ObjectId proj_short_name=Id export_flag=Exported clndr_id=ActivityDefaultCalendarObjectId "
               "plan_start_date=PlannedStartDate last_recalc_date=DataDate plan_end_date=MustFinishByDate "
               "critical_path_type=CriticalActivityPathType critical_drtn_hr_cnt=CriticalActivityFloatLimit"},
    TableNames{"SCHEDOPTIONS", "ScheduleOptions",
               "proj_id=ProjectObjectId sched_calendar_on_relationship_lag=RelationshipLagCalendar "
               "sched_retained_logic=RetainedLogic sched_progress_override=ProgressOverride "
               "sched_outer_depend_type=IgnoreOtherProjectRelationships "
               "sched_open_critical_flag=MakeOpenEndedActivitiesCritical "
               "sched_lag_early_start_flag=StartToStartLagCalculationType "
               "sched_use_project_end_date_for_float=CalculateFloatBasedOnFinishDate"},
    TableNames{"CALENDAR", "Calendar",
               "clndr_id=ObjectId clndr_name=Name base_clndr_id=BaseCalendarObjectId default_flag=IsDefault "
               "day_hr_cnt=HoursPerDay clndr_data=CalendarData"},
    TableNames{"PROJWBS", "WBS",
               "wbs_id=ObjectId proj_id=ProjectObjectId parent_wbs_id=ParentObjectId proj_node_flag=IsProjectNode "
               "seq_num=SequenceNumber wbs_short_name=Code wbs_name=Name"},
    TableNames{"TASK", "Activity",
               "task_id=ObjectId proj_id=ProjectObjectId wbs_id=WBSObjectId clndr_id=CalendarObjectId task_type=Type "
               "status_code=Status task_code=Id task_name=Name target_drtn_hr_cnt=PlannedDuration "
               "remain_drtn_hr_cnt=RemainingDuration act_start_date=ActualStartDate act_end_date=ActualFinishDate "
               "resume_date=ResumeDate cstr_type=PrimaryConstraintType cstr_date=PrimaryConstraintDate "
               "cstr_type2=SecondaryConstraintType cstr_date2=SecondaryConstraintDate early_start_date=EarlyStartDate "
               "early_end_date=EarlyFinishDate external_early_start_date=ExternalEarlyStartDate "
               "total_float_hr_cnt=TotalFloat"},
    TableNames{"TASKPRED", "Relationship",
               "task_pred_id=ObjectId task_id=SuccessorActivityObjectId "
               "pred_task_id=PredecessorActivityObjectId pred_type=Type lag_hr_cnt=Lag"},
    TableNames{"RSRC", "Resource", "rsrc_id=ObjectId rsrc_name=Name rsrc_type=ResourceType clndr_id=CalendarObjectId"},
    TableNames{
        "RSRCRATE", "ResourceRate",
        "rsrc_id=ResourceObjectId max_qty_per_hr=MaxUnitsPerTime cost_per_qty=PricePerUnit start_date=EffectiveDate"},
    TableNames{
        "TASKRSRC", "ResourceAssignment",
        "taskrsrc_id=ObjectId task_id=ActivityObjectId rsrc_id=ResourceObjectId target_qty_per_hr=PlannedUnitsPerTime "
        "target_qty=PlannedUnits remain_qty_per_hr=RemainingUnitsPerTime target_cost=PlannedCost "
        "act_reg_cost=ActualRegularCost "
        "act_ot_cost=ActualOvertimeCost remain_cost=RemainingCost"},
    TableNames{"PROJCOST", "ActivityExpense",
               "task_id=ActivityObjectId target_cost=PlannedCost act_cost=ActualCost remain_cost=RemainingCost"},
    TableNames{"ACTVTYPE", "ActivityCodeType", ""},
    TableNames{"UDFTYPE", "UDFType", ""},
    TableNames{"TASKMEMO", "ActivityNote", ""},
    TableNames{"TASKPROC", "ActivityStep", ""},
    TableNames{"ROLES", "Role", ""},
};

/// A field that is read: its place in a line, and the XML's name for it.
struct XerField {
    std::size_t place;
    std::string_view name;
};

/// Takes the first value off a line.
std::string_view takeValue(std::string_view& line)
{
    const std::string_view value = line.substr(0, line.find('\t'));
    line.remove_prefix(std::min(value.size() + 1, line.size()));
    return trimmed(value);
}

std::vector<XerField> fieldsOf(std::string_view line, const TableNames& table)
{
    std::vector<XerField> fields;
    std::vector<std::string_view> pairs = split(table.fields, ' ');
    for (std::size_t place = 0; !line.empty(); ++place) {
        const auto pair = std::ranges::find(pairs, takeValue(line),
                                            [](std::string_view both) { return both.substr(0, both.find('=')); });
        if (pair != pairs.end() && !pair->empty()) {
            fields.push_back({place, pair->substr(pair->find('=') + 1)});
            pairs.erase(pair);
        }
    }
    return fields;
}

/// Primavera doubles quotation marks.
std::string unquoted(std::string_view text)
{
    std::string plain;
    for (std::size_t i = 0; i < text.size(); i += text.substr(i).starts_with("\"\"") ? 2 : 1)
        plain += text[i];
    return plain;
}

/// Under some locales Primavera writes "08.00" for a time.
std::string plainValue(std::string_view name, std::string_view text)
{
    std::string value = unquoted(text);
    if (const std::size_t time = name.ends_with("Date") ? value.find(' ') : std::string::npos; time < value.size())
        std::replace(value.begin() + static_cast<std::ptrdiff_t>(time), value.end(), '.', ':');
    return value;
}

/// A line that holds a record of a table that is read.
struct XerLine {
    std::string_view text;
    int number;
    const TableNames& table;
    std::span<const XerField> fields;

    void forEachValue(const auto& visit) const
    {
        std::string_view rest = text;
        for (std::size_t place = 0; const XerField& field : fields) {
            for (; place < field.place && !rest.empty(); ++place)
                takeValue(rest);
            ++place;
            if (const std::string_view value = takeValue(rest); !value.empty())
                visit(field.name, value);
        }
    }

    [[nodiscard]] std::string_view valueOf(std::string_view wanted) const
    {
        std::string_view found;
        forEachValue([&](std::string_view name, std::string_view value) { found = name == wanted ? value : found; });
        return found;
    }
};

void forEachRecord(std::string_view text, const std::function<void(const XerLine&)>& visit)
{
    const TableNames* table = nullptr;
    std::vector<XerField> fields;
    const char lineEnd = text.find('\n') == std::string_view::npos ? '\r' : '\n';
    int number = 0;
    for (std::size_t at = 0; at < text.size();) {
        const std::string_view line = text.substr(at, text.find(lineEnd, at) - at);
        at += line.size() + 1;
        ++number;
        if (line.starts_with("%E"))
            return;
        if (line.starts_with("%T\t")) {
            const auto found = std::ranges::find(tableNames, trimmed(line.substr(3)), &TableNames::table);
            table = found == tableNames.end() ? nullptr : &*found;
            fields.clear();
        } else if (table && line.starts_with("%F\t")) {
            fields = fieldsOf(line, *table);
        } else if (table && line.starts_with("%R\t")) {
            visit({line, number, *table, fields});
        }
    }
    failAt(Text::tr("Line %1").arg(number), Text::tr("The file ends without its closing mark, so it is cut off."));
}

/// Records take many times the room of their lines, so they are counted before any is kept.
int countRecordsWithinLimits(std::string_view text)
{
    std::set<std::string_view> outsideProjects;
    int records = 0;
    forEachRecord(text, [&](const XerLine& line) {
        limits::checkRecords(++records);
        if (line.table.element == "Project" && line.valueOf("Exported") == "N")
            outsideProjects.insert(line.valueOf("ObjectId"));
    });
    int activities = 0;
    forEachRecord(text, [&](const XerLine& line) {
        if (line.table.element == "Activity" && !outsideProjects.contains(line.valueOf("ProjectObjectId")))
            limits::checkActivities(++activities);
    });
    return records;
}

} // namespace

Element parseXer(std::string_view text, ReadContext& context)
{
    Element root{"XER"};
    const int records = countRecordsWithinLimits(text);
    root.children.reserve(records);
    forEachRecord(text, [&](const XerLine& line) {
        context.advance(ReadContext::Pass::Parse, root.children.size(), records);
        Element& record = root.children.emplace_back(Element{std::string(line.table.element), {}, line.number});
        line.forEachValue([&](std::string_view name, std::string_view value) {
            record.children.push_back({std::string(name), plainValue(name, value), line.number});
        });
        record.children.shrink_to_fit();
    });
    return root;
}

} // namespace daha
