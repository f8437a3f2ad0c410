#include "core/io/write_back/plan_edits.h"

#include "core/io/formats/project_sheets.h"
#include "core/model/assumption_notes.h"
#include "core/model/links.h"
#include "core/model/text.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

namespace daha {
namespace {

/// By consumer and supplier. Assumptions are none of them, since schedulers refuse loops.
std::map<std::pair<Uid, Uid>, std::vector<LinkTiming>> awaitedLinksOf(const Project& project)
{
    std::map<std::pair<Uid, Uid>, std::vector<LinkTiming>> timings;
    for (const Project awaited = withoutSkippedMarks(project); const Link& link : awaited.links) {
        if (!link.isException() && !awaited.matrix().isIdle(link))
            timings[{link.consumer, link.supplier}].push_back(link.timing());
    }
    return timings;
}

std::string spokenDays(double days)
{
    return formatNumber(std::round(100 * days) / 100);
}

} // namespace

double likelyDays(const Activity& activity)
{
    return activity.duration.value_or(Estimate{}).likely;
}

double daysLeft(const Activity& activity)
{
    const Actuals& actuals = activity.actuals;
    if (actuals.finish)
        return 0;
    return actuals.start ? actuals.remaining.value_or(likelyDays(activity) * (1 - actuals.share))
                         : likelyDays(activity);
}

PlanEdits::PlanEdits(const Project& before, const Project& after)
    : asRead(before), plan(after), oldOutline(before), outline(after), m_oldWorkflow(before.matrix(), before.order),
      m_workflow(after.matrix(), after.order)
{
    compareTasks();
    compareLinks();
    for (const auto& [kind, date] :
         {std::pair(DateEdit::Kind::Start, &Timing::start), {DateEdit::Kind::Status, &Timing::statusDate}}) {
        if (plan.timing.*date && plan.timing.*date != asRead.timing.*date)
            dates.push_back({kind, *(plan.timing.*date)});
    }
}

void PlanEdits::compareTasks()
{
    int lastOldRow = Outline::none;
    for (int row = 0; row < outline.size(); ++row) {
        TaskEdit& edit = tasks.emplace_back(TaskEdit{row, &outline.taskAt(plan, row)});
        edit.work = outline[row].isGroup() ? nullptr : &plan.activities[outline[row].activity];
        const int oldRow = oldOutline.rowOf(outline[row].uid);
        if (oldRow == Outline::none)
            continue;
        isReordered = isReordered || oldRow < lastOldRow;
        lastOldRow = oldRow;
        edit.was = &oldOutline.taskAt(asRead, oldRow);
        edit.oldWork = oldOutline[oldRow].isGroup() ? nullptr : &asRead.activities[oldOutline[oldRow].activity];
        edit.hasNewName = edit.task->name != edit.was->name;
        edit.hasNewParent = edit.task->parent != edit.was->parent;
        edit.hasNewDates = !std::ranges::is_permutation(edit.task->limits, edit.was->limits)
                           || edit.task->deadline != edit.was->deadline;
        if (!edit.work || !edit.oldWork)
            continue;
        const Activity& work = *edit.work;
        const Activity& old = *edit.oldWork;
        const bool isSameProgress =
            work.actuals.start == old.actuals.start && work.actuals.finish == old.actuals.finish;
        edit.hasNewDuration = likelyDays(work) != likelyDays(old) || work.unit.elapsed != old.unit.elapsed
                              || (isSameProgress && daysLeft(work) != daysLeft(old));
        edit.hasNewDates = edit.hasNewDates || work.levellingDelay != old.levellingDelay
                           || (work.manual && old.manual && work.manual != old.manual);
    }
    for (int row = 0; row < oldOutline.size(); ++row) {
        if (outline.rowOf(oldOutline[row].uid) == Outline::none)
            removedRows.push_back(row);
    }
}

void PlanEdits::compareLinks()
{
    const auto before = awaitedLinksOf(asRead);
    const auto after = awaitedLinksOf(plan);
    for (const auto& [ends, timings] : after) {
        const auto old = before.find(ends);
        if (old == before.end() || !std::ranges::is_permutation(timings, old->second))
            links.push_back({ends.first, ends.second, timings, old != before.end()});
    }
    for (const auto& [ends, timings] : before) {
        if (!after.contains(ends))
            links.push_back({ends.first, ends.second, {}, true});
    }
}

std::optional<std::string> PlanEdits::newNotesOf(const TaskEdit& edit, const LabelOf& labelOf) const
{
    const std::string& own = edit.task->notes;
    if (!edit.work)
        return own == (edit.was ? edit.was->notes : "") ? std::nullopt : std::optional(own);
    const auto noLabel = [](Index) { return std::string(); };
    const Index activity = outline[edit.row].activity;
    const std::string old = edit.oldWork
                                ? notesWithAssumptions(asRead, oldOutline[oldOutline.rowOf(edit.task->uid)].activity,
                                                       m_oldWorkflow, noLabel)
                            : edit.was ? edit.was->notes
                                       : "";
    // Lines from an earlier export give way to today's.
    const std::string lines = notesWithAssumptions(plan, activity, m_workflow, labelOf).substr(own.size());
    const std::string kept = lines.empty() ? own : withoutAssumptionNotes(own);
    const std::string notes(trimmed(kept + lines));
    return notesWithAssumptions(plan, activity, m_workflow, noLabel) == old || notes == old ? std::nullopt
                                                                                            : std::optional(notes);
}

std::string PlanEdits::nameOf(Uid task) const
{
    const int row = outline.rowOf(task);
    return inQuotes(row == Outline::none ? oldOutline.taskAt(asRead, oldOutline.rowOf(task)).name
                                         : outline.taskAt(plan, row).name);
}

std::vector<std::string> PlanEdits::describe() const
{
    std::vector<std::string> sentences;
    sentences.reserve(dates.size());
    for (const auto& [kind, moment] : dates)
        sentences.push_back(
            (kind == DateEdit::Kind::Start ? Text::tr("The plan starts on %1.") : Text::tr("The status date is %1."))
                .arg(spokenDate(dateOf(moment))));
    for (const int row : removedRows)
        sentences.push_back(Text::tr("%1 is removed.").arg(nameOf(oldOutline[row].uid)));
    for (const TaskEdit& edit : tasks) {
        const std::string name = inQuotes(edit.task->name);
        if (!edit.was)
            sentences.push_back(Text::tr("%1 is added.").arg(name));
        if (edit.hasNewKind())
            sentences.push_back(
                (edit.work ? Text::tr("%1 becomes a task.") : Text::tr("%1 becomes a group.")).arg(name));
        if (edit.hasNewName)
            sentences.push_back(Text::tr("%1 is renamed %2.").arg(inQuotes(edit.was->name), name));
        if (edit.hasNewDuration)
            sentences.push_back(Text::tr("The duration of %1 in days goes from %2 to %3, with %4 left.")
                                    .arg(name, spokenDays(likelyDays(*edit.oldWork)),
                                         spokenDays(likelyDays(*edit.work)), spokenDays(daysLeft(*edit.work))));
        if (edit.hasNewDates)
            sentences.push_back(Text::tr("The fixed dates of %1 change.").arg(name));
        if (edit.hasNewParent)
            sentences.push_back(Text::tr("%1 moves to another group.").arg(name));
    }
    for (const auto& [consumer, supplier, timings, wasLinked] : links)
        sentences.push_back((timings.empty() ? Text::tr("The link from %1 to %2 is removed.")
                             : wasLinked     ? Text::tr("The link from %1 to %2 changes.")
                                             : Text::tr("A link from %1 to %2 is added."))
                                .arg(nameOf(supplier), nameOf(consumer)));
    return sentences;
}

std::vector<std::string> PlanEdits::caveats() const
{
    std::set<std::string> kinds;
    const auto note = [&](bool differs, const std::string& kind) {
        if (differs)
            kinds.insert(kind);
    };
    const auto loadOf = [](const Project& project, const Activity& activity) {
        std::vector<std::pair<std::string, double>> load;
        load.reserve(activity.assignments.size());
        for (const Assignment& assignment : activity.assignments)
            load.emplace_back(project.resources[assignment.resource].key, assignment.units);
        return load;
    };
    const auto likelyCost = [](const Task& task) { return task.cost.value_or(Estimate{}).likely; };
    const Activity blank;
    for (const TaskEdit& edit : tasks) {
        note(likelyCost(*edit.task) != likelyCost(edit.was ? *edit.was : blank), Text::tr("costs"));
        const Activity& work = edit.work ? *edit.work : blank;
        const Activity& old = edit.oldWork && edit.work ? *edit.oldWork : blank;
        note(std::tie(work.actuals.start, work.actuals.finish, work.actuals.share)
                 != std::tie(old.actuals.start, old.actuals.finish, old.actuals.share),
             Text::tr("progress"));
        note(work.mode != old.mode || work.gaps != old.gaps, Text::tr("ways of scheduling"));
        note(edit.was && plan.timing.calendar(work.calendar).key != asRead.timing.calendar(old.calendar).key,
             Text::tr("calendars"));
        note(loadOf(plan, work) != loadOf(asRead, old), Text::tr("resources"));
    }
    for (const Resource& old : asRead.resources) {
        const auto now = std::ranges::find(plan.resources, old.key, &Resource::key);
        note(now == plan.resources.end() || now->capacity != old.capacity || now->rate != old.rate,
             Text::tr("resources"));
    }
    for (int place = 0; place < std::max(1, countOf(asRead.timing.calendars)); ++place)
        note(place < std::max(1, countOf(plan.timing.calendars))
                 && !plan.timing.calendar(place).hasSameTimesAs(asRead.timing.calendar(place)),
             Text::tr("calendars"));
    note(plan.timing.slack != asRead.timing.slack, Text::tr("rules for slack"));
    if (kinds.empty())
        return {};
    return {Text::tr("Changes to these are not written back: %1.").arg(joined({kinds.begin(), kinds.end()}, ", "))};
}

} // namespace daha
