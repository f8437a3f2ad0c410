#include "core/io/formats/scheduler_readers.h"
#include "core/model/limits.h"

#include <algorithm>
#include <array>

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
               "plan_start_date=PlannedStartDate last_recalc_date=DataDate plan_end_date=MustFinishByDate"},
    TableNames{"SCHEDOPTIONS", "ScheduleOptions",
               "proj_id=ProjectObjectId sched_calendar_on_relationship_lag=RelationshipLagCalendar "
               "sched_retained_logic=RetainedLogic sched_progress_override=ProgressOverride "
               "sched_outer_depend_type=IgnoreOtherProjectRelationships"},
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
               "early_end_date=EarlyFinishDate external_early_start_date=ExternalEarlyStartDate"},
    TableNames{
        "TASKPRED", "Relationship",
        "task_id=SuccessorActivityObjectId pred_task_id=PredecessorActivityObjectId pred_type=Type lag_hr_cnt=Lag"},
    TableNames{"RSRC", "Resource", "rsrc_id=ObjectId rsrc_name=Name rsrc_type=ResourceType clndr_id=CalendarObjectId"},
    TableNames{
        "RSRCRATE", "ResourceRate",
        "rsrc_id=ResourceObjectId max_qty_per_hr=MaxUnitsPerTime cost_per_qty=PricePerUnit start_date=EffectiveDate"},
    TableNames{"TASKRSRC", "ResourceAssignment",
               "task_id=ActivityObjectId rsrc_id=ResourceObjectId target_qty_per_hr=PlannedUnitsPerTime "
               "remain_qty_per_hr=RemainingUnitsPerTime target_cost=PlannedCost act_reg_cost=ActualRegularCost "
               "act_ot_cost=ActualOvertimeCost remain_cost=RemainingCost"},
    TableNames{"PROJCOST", "ActivityExpense",
               "task_id=ActivityObjectId target_cost=PlannedCost act_cost=ActualCost remain_cost=RemainingCost"},
    TableNames{"ACTVTYPE", "ActivityCodeType", ""},
    TableNames{"UDFTYPE", "UDFType", ""},
    TableNames{"TASKMEMO", "ActivityNote", ""},
    TableNames{"TASKPROC", "ActivityStep", ""},
    TableNames{"ROLES", "Role", ""},
};

/// The XML's name for each field of the line; empty for those that are passed over.
std::vector<std::string_view> namesOfFields(std::string_view line, const TableNames& table)
{
    std::vector<std::string_view> names = split(line, '\t');
    const std::vector<std::string_view> pairs = split(table.fields, ' ');
    for (std::string_view& name : names) {
        const auto pair = std::ranges::find(pairs, trimmed(name),
                                            [](std::string_view both) { return both.substr(0, both.find('=')); });
        name = pair == pairs.end() ? std::string_view() : pair->substr(pair->find('=') + 1);
    }
    return names;
}

/// Primavera doubles quotation marks.
std::string unquoted(std::string_view text)
{
    std::string plain;
    for (std::size_t i = 0; i < text.size(); i += text.substr(i).starts_with("\"\"") ? 2 : 1)
        plain += text[i];
    return plain;
}

Element recordOf(std::string_view line, int number, const TableNames& table,
                 const std::vector<std::string_view>& fields)
{
    Element record{std::string(table.element), {}, number};
    const std::vector<std::string_view> values = split(line, '\t');
    for (std::size_t i = 0; i < std::min(values.size(), fields.size()); ++i) {
        if (!fields[i].empty() && !trimmed(values[i]).empty())
            record.children.push_back({std::string(fields[i]), unquoted(trimmed(values[i])), number});
    }
    return record;
}

} // namespace

Element parseXer(std::string_view text, ReadContext& context)
{
    Element root{"XER"};
    const TableNames* table = nullptr;
    std::vector<std::string_view> fields;
    const char lineEnd = text.find('\n') == std::string_view::npos ? '\r' : '\n';
    int number = 0;
    int records = 0;
    for (std::size_t at = 0; at < text.size();) {
        context.advance(ReadContext::Pass::Parse, at, text.size());
        const std::string_view line = text.substr(at, text.find(lineEnd, at) - at);
        at += line.size() + 1;
        ++number;
        if (line.starts_with("%E"))
            return root;
        if (line.starts_with("%T\t")) {
            const auto found = std::ranges::find(tableNames, trimmed(line.substr(3)), &TableNames::table);
            table = found == tableNames.end() ? nullptr : &*found;
            fields.clear();
        } else if (table && line.starts_with("%F\t")) {
            fields = namesOfFields(line, *table);
        } else if (table && line.starts_with("%R\t")) {
            limits::checkDependencies(++records - limits::activities);
            root.children.push_back(recordOf(line, number, *table, fields));
        }
    }
    failAt(Text::tr("Line %1").arg(number), Text::tr("The file ends without its closing mark, so it is cut off."));
}

} // namespace daha
