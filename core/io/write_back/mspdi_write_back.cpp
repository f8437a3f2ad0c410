#include "core/io/formats/mspdi/mspdi_codes.h"
#include "core/io/formats/mspdi/mspdi_values.h"
#include "core/io/write_back/plan_edits.h"
#include "core/io/write_back/source_text.h"
#include "core/io/write_back/write_back.h"
#include "core/io/write_back/xml_record.h"
#include "core/model/limits.h"
#include "core/model/work_clock.h"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

namespace daha {
namespace {

/// Those that are added, and enough of the others to place them.
constexpr auto taskSchema = std::to_array<std::string_view>({"UID",
                                                             "GUID",
                                                             "ID",
                                                             "Name",
                                                             "Active",
                                                             "Manual",
                                                             "Type",
                                                             "IsNull",
                                                             "CreateDate",
                                                             "WBS",
                                                             "OutlineNumber",
                                                             "OutlineLevel",
                                                             "Priority",
                                                             "Start",
                                                             "Finish",
                                                             "Duration",
                                                             "ManualStart",
                                                             "DurationFormat",
                                                             "Work",
                                                             "Stop",
                                                             "Resume",
                                                             "ResumeValid",
                                                             "EffortDriven",
                                                             "Estimated",
                                                             "Milestone",
                                                             "Summary",
                                                             "DisplayAsSummary",
                                                             "Critical",
                                                             "IsSubproject",
                                                             "ExternalTask",
                                                             "EarlyStart",
                                                             "FixedCost",
                                                             "PercentComplete",
                                                             "Cost",
                                                             "ActualStart",
                                                             "ActualDuration",
                                                             "ActualCost",
                                                             "RemainingDuration",
                                                             "RemainingCost",
                                                             "RemainingWork",
                                                             "ConstraintType",
                                                             "CalendarUID",
                                                             "ConstraintDate",
                                                             "Deadline",
                                                             "LevelAssignments",
                                                             "LevelingDelay",
                                                             "Hyperlink",
                                                             "IgnoreResourceCalendar",
                                                             "Notes",
                                                             "HideBar",
                                                             "Rollup",
                                                             "PhysicalPercentComplete",
                                                             "EarnedValueMethod",
                                                             "PredecessorLink",
                                                             "ActualWorkProtected",
                                                             "ExtendedAttribute",
                                                             "Baseline",
                                                             "OutlineCode",
                                                             "IsPublished",
                                                             "CommitmentType",
                                                             "TimephasedData"});

constexpr auto projectSchema = std::to_array<std::string_view>(
    {"StartDate", "FinishDate", "FYStartDate", "CurrencySymbol", "CurrencyCode", "CalendarUID", "MinutesPerDay",
     "StatusDate", "CurrentDate", "MicrosoftProjectServerURL", "Autolink", "NewTaskStartDate", "OutlineCodes",
     "ExtendedAttributes", "Calendars", "Tasks"});

std::string wholeText(double number)
{
    return QString::number(std::round(number) + 0.0, 'f', 0).toStdString();
}

void addHours(XmlRecord& record, std::string_view name, double hours)
{
    if (const auto span = mspdi::parseSpan(record.valueOf(name)); span && hours != 0)
        record.set(name, mspdi::formatSpan(std::max(0.0, span->hours + hours)));
}

void addCents(XmlRecord& record, std::string_view name, double cents)
{
    if (const auto old = parseNumber(record.valueOf(name)); old && cents != 0)
        record.set(name, QString::number(*old + cents, 'f', 2).toStdString());
}

/// What a change of duration adds to an assignment, and so to its task.
struct AddedWork {
    double hours = 0;
    double cents = 0;

    void addTo(XmlRecord& record) const
    {
        for (const char* name : {"Work", "RegularWork", "RemainingWork"})
            addHours(record, name, hours);
        for (const char* name : {"Cost", "RemainingCost"})
            addCents(record, name, cents);
    }
};

/// Its work and cost grow with the duration; from none, they go by its units and its rate for an hour.
AddedWork workAddedTo(const XmlRecord& assignment, double oldHours, double hours, double rate)
{
    if (oldHours == 0) {
        const double work = hours * parseNumber(assignment.valueOf("Units")).value_or(1);
        return {work, mspdi::cents * rate * work};
    }
    const double growth = hours / oldHours - 1;
    return {growth * mspdi::parseSpan(assignment.valueOf("Work")).value_or(mspdi::Span{}).hours,
            growth * parseNumber(assignment.valueOf("Cost")).value_or(0)};
}

class MspdiEditor
{
public:
    MspdiEditor(const SourceText& source, const PlanEdits& edits, const std::vector<WrittenDates>& dates)
        : m_source(source), m_edits(edits), m_dates(dates), m_root(source.text()), m_tasks(listNamed("Tasks")),
          m_assignments(listNamed("Assignments"))
    {
        if (m_tasks.children.empty())
            throw Error(Text::tr("The file holds no tasks."));
        for (int place = 0; place < countOf(m_tasks.children); ++place) {
            const std::string uid = XmlRecord(m_tasks.children[place].text).valueOf("UID");
            m_placeOfKey[uid] = place;
            m_lastUid = std::max(m_lastUid, std::min<double>(parseNumber(uid).value_or(0), limits::idsEnd));
        }
        for (int place = 0; place < countOf(m_assignments.children); ++place)
            m_assignmentsOfKey.emplace(XmlRecord(m_assignments.children[place].text).valueOf("TaskUID"), place);
    }

    WrittenBack write()
    {
        WrittenBack written{{}, m_edits.describe(), m_edits.caveats()};
        const auto reshapes = [](const PlanEdits::TaskEdit& edit) { return !edit.was || edit.hasNewParent; };
        const bool isReshaped =
            m_edits.isReordered || !m_edits.removedRows.empty() || std::ranges::any_of(m_edits.tasks, reshapes);
        takeRecords(isReshaped);
        if (isReshaped)
            number();
        if (m_edits.isReordered)
            written.changes.push_back(Text::tr("Tasks are listed in the new order within their groups."));
        for (const PlanEdits::TaskEdit& edit : m_edits.tasks) {
            if (m_records[edit.row])
                editTask(edit, written.changes);
        }
        for (const PlanEdits::LinkEdit& link : m_edits.links)
            editLinks(link);
        putRecordsBack();
        for (const auto& [kind, moment] : m_edits.dates)
            m_root.set(kind == PlanEdits::DateEdit::Kind::Start ? "StartDate" : "StatusDate", formatMoment(moment),
                       projectSchema);
        written.bytes = m_source.bytesOf(m_root.text());
        return written;
    }

private:
    XmlRecord listNamed(std::string_view name)
    {
        const XmlRecord::Child* list = m_root.find(name);
        return XmlRecord(list ? list->text : "<None/>");
    }

    [[nodiscard]] std::string escaped(const std::string& text) const { return xmlEscaped(text, m_source.isUtf8()); }

    /// A group that only a custom field made has no record, and gets one if the outline is written anew.
    void takeRecords(bool isReshaped)
    {
        for (const PlanEdits::TaskEdit& edit : m_edits.tasks) {
            const auto place = edit.was ? m_placeOfKey.find(edit.was->key) : m_placeOfKey.end();
            m_places.push_back(place == m_placeOfKey.end() ? noPlace : place->second);
            if (m_places.back() != noPlace)
                m_records.emplace_back(XmlRecord(m_tasks.children[m_places.back()].text));
            else
                m_records.push_back(isReshaped ? std::optional(newTask(edit)) : std::nullopt);
        }
    }

    XmlRecord newTask(const PlanEdits::TaskEdit& edit)
    {
        XmlRecord record(m_tasks.element("Task", {}));
        record.set("UID", wholeText(++m_lastUid), taskSchema);
        record.set("Name", escaped(mspdi::clipped(edit.task->name)), taskSchema);
        record.set("Manual", "0", taskSchema);
        record.set("Summary", edit.work ? "0" : "1", taskSchema);
        if (edit.work && !m_dates.empty())
            record.set("Start", formatMoment(datesOf(edit).start), taskSchema);
        return record;
    }

    [[nodiscard]] const Dates& datesOf(const PlanEdits::TaskEdit& edit) const
    {
        return m_dates[m_edits.outline[edit.row].activity].dates;
    }

    /// Lists the records anew. What the plan does not hold, such as a blank row, stays after the task that it followed.
    void number()
    {
        std::set<int> removed;
        for (const int row : m_edits.removedRows) {
            const std::string& key = m_edits.oldOutline.taskAt(m_edits.asRead, row).key;
            if (const auto place = m_placeOfKey.find(key); place != m_placeOfKey.end())
                removed.insert(place->second);
        }
        const std::set<int> kept(m_places.begin(), m_places.end());
        int id = 0;
        const auto listOthersFrom = [&](int place) {
            for (; place < countOf(m_tasks.children) && !kept.contains(place); ++place) {
                if (removed.contains(place))
                    continue;
                XmlRecord::Child& child = m_listed.emplace_back(m_tasks.children[place]);
                if (XmlRecord other(child.text); child.name == "Task" && other.valueOf("ID") != "0") {
                    other.set("ID", std::to_string(++id));
                    child.text = other.text();
                }
            }
        };
        listOthersFrom(0);
        for (int row = 0; row < m_edits.outline.size(); ++row) {
            XmlRecord& record = *m_records[row];
            const std::string number = m_edits.outline.numberOf(row);
            if (record.valueOf("WBS") == record.valueOf("OutlineNumber")) // or else it is a code of the user's
                record.set("WBS", number);
            record.set("ID", std::to_string(++id), taskSchema);
            record.set("OutlineNumber", number,
                       m_places[row] == noPlace ? XmlRecord::Schema(taskSchema) : XmlRecord::Schema());
            record.set("OutlineLevel", std::to_string(m_edits.outline[row].level + 1), taskSchema);
            const int old = std::exchange(m_places[row], countOf(m_listed));
            m_listed.push_back({m_tasks.children[old == noPlace ? 0 : old].lead, "Task", {}});
            if (old != noPlace)
                listOthersFrom(old + 1);
        }
    }

    void editTask(const PlanEdits::TaskEdit& edit, std::vector<std::string>& changes)
    {
        XmlRecord& record = *m_records[edit.row];
        if (edit.hasNewName)
            record.set("Name", escaped(mspdi::clipped(edit.task->name)), taskSchema);
        if (edit.hasNewKind())
            record.set("Summary", edit.work ? "0" : "1", taskSchema);
        if (edit.work && (edit.hasNewDuration || !edit.oldWork))
            editDuration(edit, record);
        if (edit.hasNewDates || !edit.was)
            editFixedDates(edit, record);
        const auto idOf = [&](Index activity) {
            return m_records[m_edits.outline.rowOfActivity(activity)]->valueOf("ID");
        };
        if (const auto notes = m_edits.newNotesOf(edit, idOf)) {
            record.set("Notes", escaped(*notes), taskSchema);
            changes.push_back(Text::tr("The notes of %1 change.").arg(inQuotes(edit.task->name)));
        }
    }

    void editDuration(const PlanEdits::TaskEdit& edit, XmlRecord& record)
    {
        const Activity& work = *edit.work;
        const auto hoursOf = [&](double days, const Activity& activity) {
            return days * (activity.unit.elapsed ? 24 : m_edits.asRead.timing.calendar(0).hoursPerDay);
        };
        const double left = hoursOf(daysLeft(work), work);
        const double hours = std::max(left, hoursOf(likelyDays(work), work));
        record.set("Duration", mspdi::formatSpan(hours), taskSchema);
        record.set("ManualDuration", mspdi::formatSpan(hours));
        record.set("RemainingDuration", mspdi::formatSpan(left),
                   work.actuals.start || !edit.oldWork ? XmlRecord::Schema(taskSchema) : XmlRecord::Schema());
        if (work.actuals.start)
            record.set("ActualDuration", mspdi::formatSpan(hours - left));
        if (!edit.oldWork || work.unit != edit.oldWork->unit)
            record.set("DurationFormat", std::to_string(mspdi::formatOf(work.unit)), taskSchema);
        if (work.isMilestone() != (edit.oldWork && edit.oldWork->isMilestone()))
            record.set("Milestone", work.isMilestone() ? "1" : "0", taskSchema);
        if (!m_dates.empty())
            record.set("Finish", formatMoment(datesOf(edit).finish),
                       edit.was ? XmlRecord::Schema() : XmlRecord::Schema(taskSchema));
        if (edit.oldWork)
            stretchAssignments(edit, hoursOf(likelyDays(*edit.oldWork), *edit.oldWork), hours).addTo(record);
    }

    /// Project works a duration out again from the work of its people, so that has to follow.
    AddedWork stretchAssignments(const PlanEdits::TaskEdit& edit, double oldHours, double hours)
    {
        AddedWork total;
        for (auto [entry, last] = m_assignmentsOfKey.equal_range(edit.was->key); entry != last; ++entry) {
            std::string& text = m_assignments.children[entry->second].text;
            XmlRecord assignment(text);
            const auto resource =
                std::ranges::find(m_edits.asRead.resources, assignment.valueOf("ResourceUID"), &Resource::key);
            const bool isNobodys = resource == m_edits.asRead.resources.end();
            if (!isNobodys && !resource->capacity)
                continue;
            const AddedWork added =
                workAddedTo(assignment, oldHours, hours,
                            isNobodys ? 0 : resource->rate / m_edits.asRead.timing.calendar(0).hoursPerDay);
            added.addTo(assignment);
            if (!m_dates.empty())
                assignment.set("Finish", formatMoment(datesOf(edit).finish));
            if (edit.work->gaps.empty())
                assignment.removeIf([](const XmlRecord::Child& child) {
                    return child.name == "TimephasedData"
                           && XmlRecord(child.text).valueOf("Type") == std::to_string(mspdi::remainingWorkType);
                });
            text = assignment.text();
            total = {total.hours + (isNobodys ? 0 : added.hours), total.cents + added.cents};
        }
        return total;
    }

    void editFixedDates(const PlanEdits::TaskEdit& edit, XmlRecord& record) const
    {
        const auto setDate = [&](std::string_view name, std::optional<Moment> date) {
            if (date)
                record.set(name, formatMoment(*date), taskSchema);
            else
                record.removeIf([&](const XmlRecord::Child& child) { return child.name == name; });
        };
        const auto [type, date, deadline] = mspdi::fixedDatesOf(*edit.task, edit.work);
        // Project adds its levelling delay to an earliest date, which here has it in already.
        const double delay = edit.work ? edit.work->levellingDelay * minutesInDay : 0;
        const bool isEarliest =
            date && mspdi::constraints.at(type - mspdi::firstDatedConstraint).second == DateLimit::Bound::NoEarlier;
        record.set("ConstraintType", std::to_string(type), taskSchema);
        setDate("ConstraintDate", isEarliest ? std::optional(momentOf(minutesOf(*date) - delay)) : date);
        setDate("Deadline", deadline);
        record.set("LevelingDelay", wholeText(delay / 60 * mspdi::lagUnitsPerHour));
        if (!edit.work || m_dates.empty())
            return;
        for (const std::string prefix : {"", "Manual"}) {
            record.set(prefix + "Start", formatMoment(datesOf(edit).start));
            record.set(prefix + "Finish", formatMoment(datesOf(edit).finish));
        }
    }

    void editLinks(const PlanEdits::LinkEdit& link)
    {
        const Outline& outline = m_edits.outline;
        const int row = outline.rowOf(link.consumer);
        const int supplierRow = outline.rowOf(link.supplier);
        if (row == Outline::none || !m_records[row] || (supplierRow != Outline::none && !m_records[supplierRow]))
            return;
        XmlRecord& record = *m_records[row];
        const std::string uid =
            supplierRow == Outline::none
                ? m_edits.oldOutline.taskAt(m_edits.asRead, m_edits.oldOutline.rowOf(link.supplier)).key
                : m_records[supplierRow]->valueOf("UID");
        record.removeIf([&](const XmlRecord::Child& child) {
            return child.name == "PredecessorLink" && XmlRecord(child.text).valueOf("PredecessorUID") == uid;
        });
        for (const LinkTiming& timing : link.timings) {
            std::string content = record.element("PredecessorUID", uid);
            for (const auto& [name, value] : mspdi::fieldsOf(timing, m_edits.asRead.timing.calendar(0).hoursPerDay))
                content += record.element(name, wholeText(value));
            record.add("PredecessorLink", content, taskSchema);
        }
    }

    void putRecordsBack()
    {
        if (!m_listed.empty())
            m_tasks.children = std::move(m_listed);
        for (std::size_t row = 0; row < m_records.size(); ++row) {
            if (m_records[row])
                m_tasks.children[m_places[row]].text = m_records[row]->text();
        }
        m_root.find("Tasks")->text = m_tasks.text();

        std::set<std::string> removedKeys;
        for (const int row : m_edits.removedRows)
            removedKeys.insert(m_edits.oldOutline.taskAt(m_edits.asRead, row).key);
        if (m_assignments.children.empty())
            return;
        if (!removedKeys.empty())
            m_assignments.removeIf([&](const XmlRecord::Child& child) {
                return removedKeys.contains(XmlRecord(child.text).valueOf("TaskUID"));
            });
        m_root.find("Assignments")->text = m_assignments.text();
    }

    static constexpr int noPlace = -1;

    const SourceText& m_source;
    const PlanEdits& m_edits;
    const std::vector<WrittenDates>& m_dates;
    XmlRecord m_root;
    XmlRecord m_tasks;
    XmlRecord m_assignments;
    std::map<std::string, int> m_placeOfKey; ///< Among the children of m_tasks.
    std::multimap<std::string, int> m_assignmentsOfKey;
    double m_lastUid = 0;
    // By row of the outline.
    std::vector<std::optional<XmlRecord>> m_records;
    std::vector<int> m_places;
    std::vector<XmlRecord::Child> m_listed; ///< The children of m_tasks in their new order, if they have one.
};

} // namespace

WrittenBack writeBackMspdi(std::string source, const Project& asRead, const Project& plan,
                           const std::vector<WrittenDates>& dates)
{
    const SourceText text(std::move(source), plan.source->encoding);
    const PlanEdits edits(asRead, plan);
    return MspdiEditor(text, edits, dates).write();
}

} // namespace daha
