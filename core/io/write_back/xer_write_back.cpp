#include "core/io/formats/primavera/primavera_codes.h"
#include "core/io/text/qt_text.h"
#include "core/io/text/xml_reader.h"
#include "core/io/write_back/plan_edits.h"
#include "core/io/write_back/source_text.h"
#include "core/io/write_back/write_back.h"
#include "core/io/write_back/xer_records.h"
#include "core/io/write_back/xer_tables.h"
#include "core/model/mark_edits.h"
#include "core/model/text.h"

#include <QLocale>
#include <QRegularExpression>

#include <algorithm>
#include <cmath>
#include <map>
#include <ranges>
#include <set>

namespace daha {
namespace {

std::string xerNumber(double number)
{
    return QString::number(std::round(number * 1e6) / 1e6 + 0.0, 'f', QLocale::FloatingPointShortest).toStdString();
}

std::string xerDate(Moment moment)
{
    return formatDate(dateOf(moment)) + " " + formatTimeOfDay(moment);
}

void addTo(const XerTable& table, XerTable::Row& row, std::string_view field, double amount)
{
    if (const std::string& old = table.valueOf(row, field); !old.empty() && amount != 0)
        table.set(row, field, xerNumber(std::max(0.0, numberField(old, 0, field, table.name) + amount)));
}

class XerEditor
{
public:
    XerEditor(SourceText& source, const PlanEdits& edits, const std::vector<WrittenDates>& dates)
        : m_source(source), m_edits(edits), m_dates(dates), m_tables(source.text()),
          m_tasks(m_tables.need("TASK", "task_id", {})), m_nextTaskKey(m_tasks.unusedKey("task_id")),
          m_rows(edits.outline.size())
    {
        for (XerTable::Row& row : m_tasks.rows) {
            m_taskRows[std::string(trimmed(m_tasks.valueOf(row, "task_id")))] = &row;
            m_codes.insert(m_tasks.valueOf(row, "task_code"));
        }
        if (XerTable* nodes = m_tables.find("PROJWBS")) {
            for (XerTable::Row& row : nodes->rows)
                m_nodeRows[std::string(trimmed(nodes->valueOf(row, "wbs_id")))] = &row;
        }
        m_mainProject = m_tasks.valueOf(rowOfKey(m_taskRows, edits.asRead.activities.front().key), "proj_id");
    }

    WrittenBack write()
    {
        m_written = {{}, m_edits.describe(), m_edits.caveats()};
        for (const PlanEdits::TaskEdit& edit : m_edits.tasks) {
            if (edit.work)
                editActivity(edit);
            else
                editNode(edit);
        }
        if (m_edits.isReordered)
            reorderNodes();
        for (const PlanEdits::TaskEdit& edit : m_edits.tasks)
            editNotes(edit);
        editLinks();
        editPlansDates();
        removeTasks();
        if (m_source.hasLostLetters())
            m_written.caveats.push_back(
                Text::tr("The file's encoding lacks some of the new letters, which became question marks."));
        m_written.bytes = m_source.bytesOf(m_tables.text());
        return std::move(m_written);
    }

private:
    using Rows = std::map<std::string, XerTable::Row*>;

    static XerTable::Row& rowOfKey(const Rows& rows, const std::string& key)
    {
        const auto found = rows.find(key);
        if (found == rows.end())
            throw Error(Text::tr("The source file has no record with the key %1.").arg(inQuotes(key)));
        return *found->second;
    }

    XerTable& nodes()
    {
        return m_tables.need("PROJWBS", "wbs_id proj_id seq_num proj_node_flag wbs_short_name wbs_name parent_wbs_id",
                             {"TASK"});
    }

    /// On one line, and with its quotation marks doubled.
    std::string value(const std::string& text)
    {
        static const QRegularExpression controls("[\\x00-\\x1F]");
        return m_source.encoded(toQt(text).replace(controls, " ").replace("\"", "\"\"").toStdString());
    }

    /// The WBS node that holds the row; null if the file has none for the project as a whole.
    XerTable::Row* holderOf(int row)
    {
        if (const int parent = m_edits.outline[row].parent; parent != Outline::none && m_rows[parent])
            return m_rows[parent];
        const auto root = std::ranges::find_if(nodes().rows, [&](const XerTable::Row& node) {
            return nodes().valueOf(node, "proj_node_flag") == "Y" && nodes().valueOf(node, "proj_id") == m_mainProject;
        });
        return root == nodes().rows.end() ? nullptr : &*root;
    }

    std::string ofHolder(int row, std::string_view field)
    {
        const XerTable::Row* holder = holderOf(row);
        return holder ? nodes().valueOf(*holder, field) : field == "proj_id" ? m_mainProject : "";
    }

    void move(const PlanEdits::TaskEdit& edit, XerTable& table, const std::string& field)
    {
        table.needField(field);
        if (table.valueOf(*m_rows[edit.row], "proj_id") == ofHolder(edit.row, "proj_id"))
            table.set(*m_rows[edit.row], field, ofHolder(edit.row, "wbs_id"));
        else
            m_written.caveats.push_back(Text::tr("%1 stays where it was, since it cannot move to another project.")
                                            .arg(inQuotes(edit.task->name)));
    }

    void editNode(const PlanEdits::TaskEdit& edit)
    {
        if (edit.was && !edit.hasNewKind()) {
            if (!m_nodeRows.contains(edit.was->key)) // a project that has no node of its own
                return;
            m_rows[edit.row] = m_nodeRows[edit.was->key];
        } else {
            nodes().needField("parent_wbs_id");
            const std::string key = std::to_string(nodes().unusedKey("wbs_id"));
            m_rows[edit.row] = &nodes().add({{"wbs_id", key},
                                             {"proj_id", ofHolder(edit.row, "proj_id")},
                                             {"obs_id", ofHolder(edit.row, "obs_id")},
                                             {"seq_num", std::to_string(nodes().unusedKey("seq_num"))},
                                             {"est_wt", "1"},
                                             {"proj_node_flag", "N"},
                                             {"sum_data_flag", "N"},
                                             {"status_code", "WS_Open"},
                                             {"wbs_short_name", edit.task->id.empty() ? key : value(edit.task->id)},
                                             {"wbs_name", value(edit.task->name)},
                                             {"parent_wbs_id", ofHolder(edit.row, "wbs_id")}});
        }
        if (edit.hasNewName)
            nodes().set(*m_rows[edit.row], "wbs_name", value(edit.task->name));
        if (edit.hasNewParent)
            move(edit, nodes(), "parent_wbs_id");
    }

    void editActivity(const PlanEdits::TaskEdit& edit)
    {
        XerTable::Row& row =
            *(m_rows[edit.row] = edit.oldWork ? &rowOfKey(m_taskRows, edit.was->key) : &addActivity(edit));
        if (edit.hasNewName)
            m_tasks.set(row, "task_name", value(edit.task->name));
        if (edit.hasNewParent)
            move(edit, m_tasks, "wbs_id");
        if (edit.hasNewDuration || !edit.oldWork)
            editDuration(edit, row);
        if (edit.hasNewDates || !edit.oldWork)
            editConstraints(edit, row);
    }

    XerTable::Row& addActivity(const PlanEdits::TaskEdit& edit)
    {
        std::string code = value(edit.task->id);
        for (int number = 1; code.empty() || !m_codes.insert(code).second; ++number)
            code = "NEW" + std::to_string(10 * number);
        const std::string& calendar = m_edits.plan.timing.calendar(edit.work->calendar).key;
        XerTable::Row& row =
            m_tasks.add({{"task_id", std::to_string(m_nextTaskKey++)},
                         {"proj_id", ofHolder(edit.row, "proj_id")},
                         {"wbs_id", ofHolder(edit.row, "wbs_id")},
                         {"clndr_id", calendar.empty() ? m_edits.asRead.timing.calendar(0).key : calendar},
                         {"task_code", code},
                         {"task_name", value(edit.task->name)},
                         {"task_type", "TT_Task"},
                         {"status_code", "TK_NotStart"},
                         {"complete_pct_type", "CP_Drtn"},
                         {"duration_type", "DT_FixedDrtn"},
                         {"priority_type", "PT_Normal"},
                         {"phys_complete_pct", "0"},
                         {"est_wt", "1"},
                         {"rev_fdbk_flag", "N"},
                         {"lock_plan_flag", "N"},
                         {"auto_compute_act_flag", "N"}});
        if (!m_dates.empty()) {
            const Dates& dates = m_dates[m_edits.outline[edit.row].activity].dates;
            m_tasks.set(row, "target_start_date", xerDate(dates.start));
            m_tasks.set(row, "target_end_date", xerDate(dates.finish));
        }
        return row;
    }

    void editDuration(const PlanEdits::TaskEdit& edit, XerTable::Row& row)
    {
        const Activity& work = *edit.work;
        const double hoursPerDay = work.unit.elapsed ? 24 : m_edits.plan.timing.calendar(work.calendar).hoursPerDay;
        if (!edit.oldWork || likelyDays(work) != likelyDays(*edit.oldWork))
            m_tasks.set(row, "target_drtn_hr_cnt", xerNumber(likelyDays(work) * hoursPerDay));
        m_tasks.set(row, "remain_drtn_hr_cnt", xerNumber(daysLeft(work) * hoursPerDay));
        if (work.isMilestone() != (edit.oldWork && edit.oldWork->isMilestone()))
            m_tasks.set(
                row, "task_type",
                !work.isMilestone()
                    ? "TT_Task"
                    : std::string(
                          (work.isStartMilestone ? primavera::startMilestone : primavera::finishMilestone).xer));
        if (edit.oldWork && likelyDays(*edit.oldWork) > 0)
            stretchAssignments(row, likelyDays(work) / likelyDays(*edit.oldWork) - 1);
    }

    /// People and equipment go on at the same rate, as they do here.
    void stretchAssignments(XerTable::Row& task, double growth)
    {
        const auto stretch = [growth](const XerTable& table, XerTable::Row& row, const std::string& what) {
            const double added = growth * numberField(table.valueOf(row, "target_" + what), 0, what, table.name);
            addTo(table, row, "target_" + what, added);
            addTo(table, row, "remain_" + what, added);
        };
        stretch(m_tasks, task, "work_qty");
        stretch(m_tasks, task, "equip_qty");
        XerTable* assignments = m_tables.find("TASKRSRC");
        if (!assignments)
            return;
        const std::vector<Resource>& resources = m_edits.asRead.resources;
        for (XerTable::Row& row : assignments->rows) {
            if (assignments->valueOf(row, "task_id") != m_tasks.valueOf(task, "task_id"))
                continue;
            const auto resource = std::ranges::find(resources, assignments->valueOf(row, "rsrc_id"), &Resource::key);
            if (resource != resources.end() && (resource->capacity || resource->rate > 0)) {
                stretch(*assignments, row, "qty");
                stretch(*assignments, row, "cost");
            }
        }
    }

    /// An activity has room for two. A fixed date that stood in for a link from another project is in neither.
    void editConstraints(const PlanEdits::TaskEdit& edit, XerTable::Row& row)
    {
        const std::vector<DateLimit> old = edit.oldWork ? edit.was->limits : std::vector<DateLimit>();
        const auto codeOfLimit = [](const DateLimit& limit) {
            const bool isMandatory = limit.overridesLinks && limit.bound == DateLimit::Bound::On;
            return std::string(
                std::ranges::find_if(primavera::constraintKinds, [&](const primavera::ConstraintKind& kind) {
                    return kind.edge == limit.edge && kind.bound == limit.bound && kind.overridesLinks == isMandatory;
                })->name.xer);
        };
        const auto replace = [&](const std::string& code, const std::string& newCode, const std::string& date) {
            const std::string place = m_tasks.valueOf(row, "cstr_type") == code ? "" : "2";
            const bool hasRoom = m_tasks.valueOf(row, "cstr_type" + place) == code;
            if (hasRoom) {
                m_tasks.needField("cstr_type" + place);
                m_tasks.needField("cstr_date" + place);
                m_tasks.set(row, "cstr_type" + place, newCode);
                m_tasks.set(row, "cstr_date" + place, date);
            }
            return hasRoom;
        };
        for (const DateLimit& limit : old) {
            if (std::ranges::count(edit.task->limits, limit) == 0)
                replace(codeOfLimit(limit), {}, {});
        }
        bool hasAll = edit.task->deadline == (edit.oldWork ? edit.was->deadline : std::nullopt);
        for (const DateLimit& limit : edit.task->limits) {
            if (std::ranges::count(old, limit) == 0)
                hasAll = replace({}, codeOfLimit(limit), xerDate(limit.date)) && hasAll;
        }
        if (!hasAll)
            m_written.caveats.push_back(
                Text::tr("The file has no room for all the dates of %1.").arg(inQuotes(edit.task->name)));
    }

    /// Primavera keeps no order of activities, only that of the nodes within each node.
    void reorderNodes()
    {
        std::map<int, std::vector<XerTable::Row*>> siblings;
        for (const PlanEdits::TaskEdit& edit : m_edits.tasks) {
            if (!edit.work && m_rows[edit.row])
                siblings[m_edits.outline[edit.row].parent].push_back(m_rows[edit.row]);
        }
        const auto numberOf = [&](const XerTable::Row* row) {
            return parseNumber(nodes().valueOf(*row, "seq_num")).value_or(0);
        };
        for (const auto& [parent, rows] : siblings) {
            if (std::ranges::is_sorted(rows, {}, numberOf))
                continue;
            constexpr int step = 10;
            for (int number = 0; XerTable::Row * row : rows)
                nodes().set(*row, "seq_num", std::to_string(number += step));
            m_written.changes.push_back(
                parent == Outline::none ? std::string(Text::tr("The groups at the top are listed in the new order."))
                                        : Text::tr("The groups within %1 are listed in the new order.")
                                              .arg(inQuotes(m_edits.tasks[parent].task->name)));
        }
        m_written.caveats.push_back(
            Text::tr("Primavera keeps no order of activities, so only that of the groups is written."));
    }

    void editNotes(const PlanEdits::TaskEdit& edit)
    {
        const auto codeOf = [&](Index activity) {
            const std::string& id = m_edits.plan.activities[activity].id;
            return id.empty() ? m_tasks.valueOf(*m_rows[m_edits.outline.rowOfActivity(activity)], "task_code") : id;
        };
        const auto notes = edit.work ? m_edits.newNotesOf(edit, codeOf) : std::nullopt;
        if (!notes)
            return;
        const std::string html = value(toQt(*notes).toHtmlEscaped().replace("\n", "<BR>").toStdString());
        const XerTable::Row& row = *m_rows[edit.row];
        if (setXerNotebook(m_tables, m_tasks.valueOf(row, "task_id"), m_tasks.valueOf(row, "proj_id"), html))
            m_written.changes.push_back(Text::tr("The notes of %1 change.").arg(inQuotes(edit.task->name)));
    }

    [[nodiscard]] double lagHoursOf(const LinkTiming& link, Index consumer, Index supplier) const
    {
        const Project& plan = m_edits.plan;
        const double days = link.lagIsPercent ? link.lag / 100 * likelyDays(plan.activities[supplier]) : link.lag;
        return days
               * (link.unit.elapsed ? 24 : plan.timing.calendar(plan.lagCalendarOf(consumer, supplier)).hoursPerDay);
    }

    void editLinks()
    {
        const Outline& outline = m_edits.outline;
        std::vector<PlanEdits::LinkEdit> edits = m_edits.links;
        const auto isActivity = [&](Uid uid) {
            return outline.rowOf(uid) != Outline::none && m_edits.tasks[outline.rowOf(uid)].work;
        };
        std::erase_if(edits, [&](const PlanEdits::LinkEdit& link) {
            return !isActivity(link.consumer) || !isActivity(link.supplier);
        });
        if (edits.empty())
            return;
        XerTable& links =
            m_tables.need("TASKPRED", "task_pred_id task_id pred_task_id proj_id pred_proj_id pred_type lag_hr_cnt",
                          {"TASKRSRC", "TASKACTV", "UDFVALUE"});
        std::multimap<std::pair<std::string, std::string>, XerTable::Row*> old;
        for (XerTable::Row& row : links.rows)
            old.emplace(std::pair(links.valueOf(row, "task_id"), links.valueOf(row, "pred_task_id")), &row);
        std::int64_t nextKey = links.unusedKey("task_pred_id");
        for (const auto& [consumer, supplier, timings, wasLinked] : edits) {
            const auto of = [&](Uid task, std::string_view field) {
                return m_tasks.valueOf(*m_rows[outline.rowOf(task)], field);
            };
            auto [reused, last] = old.equal_range({of(consumer, "task_id"), of(supplier, "task_id")});
            for (const LinkTiming& timing : timings) {
                XerTable::Row& row = reused != last ? *(reused++)->second
                                                    : links.add({{"task_pred_id", std::to_string(nextKey++)},
                                                                 {"task_id", of(consumer, "task_id")},
                                                                 {"pred_task_id", of(supplier, "task_id")},
                                                                 {"proj_id", of(consumer, "proj_id")},
                                                                 {"pred_proj_id", of(supplier, "proj_id")}});
                links.set(row, "pred_type",
                          std::string(primavera::linkTypeNames.at(static_cast<std::size_t>(timing.type)).xer));
                links.set(row, "lag_hr_cnt",
                          xerNumber(lagHoursOf(timing, outline[outline.rowOf(consumer)].activity,
                                               outline[outline.rowOf(supplier)].activity)));
            }
            for (; reused != last; ++reused)
                reused->second->values.clear();
        }
        std::erase_if(links.rows, [](const XerTable::Row& row) { return row.values.empty(); });
    }

    void removeTasks()
    {
        std::set<std::string> tasks;
        std::vector<std::string> nodeKeys;
        for (int row = 0; row < m_edits.oldOutline.size(); ++row) {
            const int now = m_edits.outline.rowOf(m_edits.oldOutline[row].uid);
            const std::string& key = m_edits.oldOutline.taskAt(m_edits.asRead, row).key;
            if (now != Outline::none && !m_edits.tasks[now].hasNewKind())
                continue;
            if (m_edits.oldOutline[row].isGroup())
                nodeKeys.push_back(key);
            else
                tasks.insert(key);
        }
        removeXerActivities(m_tables, tasks);
        for (const std::string& key : nodeKeys | std::views::reverse)
            removeXerNodeIfEmpty(m_tables, key);
    }

    /// Of a file with one project.
    void editPlansDates()
    {
        XerTable* projects = m_tables.find("PROJECT");
        for (const PlanEdits::DateEdit& date : m_edits.dates) {
            if (!projects || projects->rows.size() != 1) {
                m_written.caveats.push_back(
                    Text::tr("The plan's own dates are not written, since each project has its own."));
                return;
            }
            const char* field = date.kind == PlanEdits::DateEdit::Kind::Start ? "plan_start_date" : "last_recalc_date";
            projects->needField(field);
            projects->set(projects->rows.front(), field, xerDate(date.moment));
        }
    }

    SourceText& m_source;
    const PlanEdits& m_edits;
    const std::vector<WrittenDates>& m_dates;
    XerTables m_tables;
    XerTable& m_tasks;
    std::int64_t m_nextTaskKey;
    std::vector<XerTable::Row*> m_rows; ///< By row of the outline, until rows are removed.
    Rows m_taskRows;
    Rows m_nodeRows;
    std::set<std::string> m_codes;
    std::string m_mainProject;
    WrittenBack m_written;
};

} // namespace

WrittenBack writeBackXer(std::string source, const Project& asRead, Project plan,
                         const std::vector<WrittenDates>& dates)
{
    // Primavera links only activities.
    std::vector<int> onGroups;
    for (int place = 0; place < plan.links.size(); ++place) {
        if (plan.matrix().isOnGroup(plan.links[place]))
            onGroups.push_back(place);
    }
    splitGroupLinks(plan, onGroups);
    // An XER does not name its encoding, and Primavera will not take new letters in one of plain ASCII for UTF-8.
    const bool isAscii = std::ranges::all_of(source, [](char byte) { return static_cast<unsigned char>(byte) < 0x80; });
    SourceText text(std::move(source),
                    isAscii && plan.source->encoding == "UTF-8" ? "windows-1252" : plan.source->encoding);
    const PlanEdits edits(asRead, plan);
    return XerEditor(text, edits, dates).write();
}

} // namespace daha
