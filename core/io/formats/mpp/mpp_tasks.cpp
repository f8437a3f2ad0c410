#include "core/io/formats/mpp/mpp_sections.h"
#include "core/io/formats/mpp/mpp_table.h"
#include "core/io/formats/mpp/mpp_values.h"
#include "core/io/formats/mpp/rich_text.h"
#include "core/model/limits.h"

#include <algorithm>
#include <array>
#include <set>
#include <unordered_map>

namespace daha::mpp {
namespace {

namespace task_field {
constexpr Field cost{5};
constexpr Field fixedCost{8};
constexpr Field name{14};
constexpr Field notes{15};
constexpr Field constraintType{17};
constexpr Field constraintDate{18};
constexpr Field critical{19};
constexpr Field levellingDelay{20};
constexpr Field freeSlack{21};
constexpr Field id{23};
constexpr Field milestone{24};
constexpr Field priority{25};
constexpr Field actualDuration{28};
constexpr Field duration{29};
constexpr Field remainingDuration{31};
constexpr Field percentComplete{32};
constexpr Field start{35};
constexpr Field finish{36};
constexpr Field earlyStart{37};
constexpr Field earlyFinish{38};
constexpr Field lateStart{39};
constexpr Field lateFinish{40};
constexpr Field actualStart{41};
constexpr Field actualFinish{42};
constexpr Field summary{92};
constexpr Field resume{99};
constexpr Field stop{100};
constexpr Field type{128};
constexpr Field recurring{129};
constexpr Field subproject{131};
constexpr Field levellingDelayFormat{178};
constexpr Field durationFormat{181};
constexpr Field hyperlink{215};
constexpr Field external{232};
constexpr Field outlineLevel{249};
constexpr Field ignoresResourceCalendar{399};
constexpr Field calendar{401};
constexpr Field deadline{437};
constexpr Field startSlack{438};
constexpr Field finishSlack{439};
constexpr Field rowOrder{1145};
constexpr Field active{1279};
constexpr Field manual{1280};
constexpr Field manualStart{1283};
constexpr Field manualFinish{1284};
constexpr Field manualDuration{1288};
constexpr Field manualDurationFormat{1289};
constexpr std::array baselineStarts{Field{43},  Field{482}, Field{493}, Field{504}, Field{515}, Field{526},
                                    Field{544}, Field{555}, Field{566}, Field{577}, Field{588}};
} // namespace task_field

namespace link_field {
constexpr Field predecessor{2};
constexpr Field successor{5};
constexpr Field type{7};
constexpr Field lag{9};
constexpr Field lagFormat{10};
} // namespace link_field

constexpr int projectSummaryUid = 0;

/// A manual task shows what the user has typed. The usual fields hold what Project would have scheduled.
void addTimes(const Record& record, Element& task)
{
    using namespace task_field;
    const bool isManual = record.flag(manual).value_or(false);
    const auto shown = [&](Field typed, Field scheduled) {
        return record.moment(isManual && record.moment(typed) ? typed : scheduled);
    };
    const bool hasTypedDuration = isManual && record.integer(manualDuration).value_or(-1) >= 0;
    putFlag(task, "Manual", isManual);
    putMoment(task, "Start", shown(manualStart, start));
    putMoment(task, "Finish", shown(manualFinish, finish));
    putDuration(task, "Duration", record.required(hasTypedDuration ? manualDuration : duration));
    putInteger(task, "DurationFormat", record.integer(hasTypedDuration ? manualDurationFormat : durationFormat));
    putInteger(task, "ConstraintType", record.integer(constraintType));
    putMoment(task, "ConstraintDate", record.moment(constraintDate));
    putMoment(task, "Deadline", record.moment(deadline));
    putInteger(task, "CalendarUID", record.integer(calendar));
    putFlag(task, "IgnoreResourceCalendar", record.flag(ignoresResourceCalendar));
    putInteger(task, "LevelingDelay", record.integer(levellingDelay));
    putInteger(task, "LevelingDelayFormat", record.integer(levellingDelayFormat));
}

void addProgress(const Record& record, Element& task)
{
    using namespace task_field;
    putInteger(task, "PercentComplete", record.integer(percentComplete));
    putMoment(task, "ActualStart", record.moment(actualStart));
    putMoment(task, "ActualFinish", record.moment(actualFinish));
    putDuration(task, "ActualDuration", record.integer(actualDuration));
    putDuration(task, "RemainingDuration", record.integer(remainingDuration));
    putMoment(task, "Stop", record.moment(stop));
    putMoment(task, "Resume", record.moment(resume));
}

void addSlack(const Record& record, Element& task)
{
    using namespace task_field;
    putMoment(task, "EarlyStart", record.moment(earlyStart));
    putMoment(task, "EarlyFinish", record.moment(earlyFinish));
    putMoment(task, "LateStart", record.moment(lateStart));
    putMoment(task, "LateFinish", record.moment(lateFinish));
    putFlag(task, "Critical", record.flag(critical));
    putInteger(task, "FreeSlack", record.integer(freeSlack));
    // The total is not stored. It is the lesser of the two, but a start that has happened has no slack to count.
    const auto atStart = record.integer(startSlack);
    const auto atFinish = record.integer(finishSlack);
    putInteger(task, "TotalSlack", record.moment(actualStart) ? atFinish : std::min(atStart, atFinish));
}

/// The text that is shown comes first, and each has a header.
std::string hyperlinkAddressIn(ByteView hyperlink)
{
    constexpr std::size_t headerSize = 12;
    std::size_t offset = 2 * headerSize;
    while (hyperlink.holds(offset, 2) && hyperlink.u16(offset) != 0)
        offset += 2;
    offset += 2 + headerSize;
    return hyperlink.holds(offset, 0) ? hyperlink.from(offset).name() : std::string();
}

Element taskOf(const Record& record, int rowId)
{
    using namespace task_field;
    constexpr std::size_t usualFieldCount = 40;
    Element task{"Task"};
    task.children.reserve(usualFieldCount);
    putInteger(task, "UID", record.uid());
    putInteger(task, "ID", rowId);
    putText(task, "Name", record.text(name));
    putInteger(task, "OutlineLevel", record.required(outlineLevel));
    putFlag(task, "Summary", record.flag(summary));
    putFlag(task, "Milestone", record.flag(milestone));
    putFlag(task, "Active", record.flag(active).value_or(true));
    putInteger(task, "Type", record.integer(type));
    addTimes(record, task);
    addProgress(record, task);
    addSlack(record, task);
    putCents(task, "FixedCost", record.real(fixedCost));
    putCents(task, "Cost", record.real(cost));
    putText(task, "Notes", plainTextOf(record.bytes(notes).chars()));

    putInteger(task, "Priority", record.integer(priority));
    putFlag(task, "Recurring", record.flag(recurring));
    putFlag(task, "IsSubproject", record.flag(subproject));
    putFlag(task, "ExternalTask", record.flag(external));
    putText(task, "HyperlinkAddress", hyperlinkAddressIn(record.bytes(hyperlink)));
    if (std::ranges::any_of(baselineStarts, [&](Field field) { return record.moment(field).has_value(); }))
        task.children.push_back({"Baseline"});
    addCustomFields(record, task);
    return task;
}

} // namespace

Element tasksOf(PlanFile& file)
{
    const Table table(file, TableKind::Tasks);
    limits::checkActivities(std::ssize(table.records()) - limits::groups - 1);
    if (std::ranges::find(table.records(), projectSummaryUid, &Record::uid) == table.records().end())
        failAsDamaged();

    struct Row {
        std::tuple<bool, double, int> rank;
        const Record* record;
    };
    std::vector<Row> rows;
    std::set<int> blankIds(table.blankIds().begin(), table.blankIds().end());
    for (const Record& record : table.records()) {
        const int storedId = record.required(task_field::id);
        const bool isTask = record.uid() != projectSummaryUid;
        if (isTask && record.text(task_field::name).empty() && !record.moment(task_field::start))
            blankIds.insert(storedId);
        else
            rows.push_back({{isTask, record.real(task_field::rowOrder).value_or(0), storedId}, &record});
    }
    std::ranges::stable_sort(rows, {}, &Row::rank);

    // Stored IDs can be stale after rows were deleted, so the rows are numbered anew, as Project does on opening.
    Element tasks{"Tasks"};
    int rowId = 0;
    for (const Row& row : rows) {
        table.advance(tasks.children.size());
        file.append(tasks, taskOf(*row.record, rowId++));
        while (blankIds.contains(rowId))
            ++rowId;
    }
    return tasks;
}

void addLinks(PlanFile& file, Element& tasks)
{
    if (!Table::isIn(file, TableKind::Links)) {
        file.context().warn({}, Text::tr("The file has no table of links, so its tasks have no predecessors."));
        return;
    }
    const Table table(file, TableKind::Links);
    limits::checkDependencies(std::ssize(table.records()));
    std::unordered_map<int, Element*> byUid;
    for (Element& task : tasks.children)
        byUid[task.code("UID", projectSummaryUid)] = &task;
    byUid.erase(projectSummaryUid);

    std::size_t done = 0;
    for (const Record& record : table.records()) {
        table.advance(done++);
        const int predecessor = record.required(link_field::predecessor);
        const int successor = record.required(link_field::successor);
        if (!byUid.contains(predecessor) || !byUid.contains(successor) || predecessor == successor) {
            file.context().leaveOut(Text::tr("links that do not join two tasks"));
            continue;
        }
        Element link{"PredecessorLink"};
        putInteger(link, "PredecessorUID", predecessor);
        putInteger(link, "Type", record.required(link_field::type));
        putInteger(link, "LinkLag", record.required(link_field::lag));
        putInteger(link, "LagFormat", record.required(link_field::lagFormat));
        file.append(*byUid[successor], std::move(link));
    }
}

} // namespace daha::mpp
