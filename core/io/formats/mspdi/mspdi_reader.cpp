#include "core/io/formats/mspdi/mspdi_task_calendars.h"
#include "core/io/formats/mspdi/mspdi_tasks.h"
#include "core/io/formats/mspdi/mspdi_values.h"
#include "core/io/formats/scheduler_readers.h"
#include "core/io/plan_builder.h"
#include "core/model/costs.h"

#include <algorithm>
#include <ranges>
#include <utility>

namespace daha {
namespace {

double hoursPerDayIn(const Element& project)
{
    const double minutes = project.number("MinutesPerDay").value_or(0);
    return minutes >= 1 ? minutes / 60 : usualHoursPerDay;
}

/// ProjectLibre and others write a slack of 0 for every task, and no late dates.
bool storesSlack(const Element& project)
{
    return std::ranges::any_of(project.child("Tasks").children, [](const Element& task) {
        return !task["LateFinish"].empty() || parseNumber(task["TotalSlack"]).value_or(0) != 0;
    });
}

/// Reads one Project element: the whole file's, or one that is inserted in a task of it.
class ProjectReader
{
public:
    ProjectReader(const Element& project, PlanBuilder& plan, ReadContext& context, double hoursPerDay)
        : m_project(project), m_plan(plan), m_context(context), m_hoursPerDay(hoursPerDay),
          m_isInserted(plan.size() > 0), m_keyPrefix(m_isInserted ? std::to_string(plan.size()) + "/" : ""),
          m_tasks(project, context, hoursPerDay), m_calendars(project, plan, hoursPerDay, m_keyPrefix),
          m_storesSlack(storesSlack(project))
    {
    }

    void read(int holder)
    {
        std::vector<std::pair<double, const Element*>> tasks;
        for (const Element* task : m_project.child("Tasks").all("Task"))
            tasks.emplace_back(task->number("ID").value_or(0), task);
        std::ranges::stable_sort(tasks, {}, &std::pair<double, const Element*>::first);
        for (const auto& [id, task] : tasks)
            addTask(*task, holder);
        readAssignments();
        holdTasksOfManualSummaries();
        for (const auto& [number, task] : m_added) {
            if (!m_plan.isSummary(number))
                readWorkingTime(number, *task);
            addLinks(number, *task);
            addUnexplainedCost(number, *task);
        }
        if (m_project["ScheduleFromStart"] == "0")
            m_context.leaveOut(Text::tr("scheduling backwards from the finish"));
    }

private:
    /// A task's assignments of people and equipment, or of nobody, and the UIDs of their calendars.
    struct Work {
        std::vector<const Element*> assignments;
        std::set<std::string> calendars;
        std::set<std::string> fullTimeCalendars; ///< Of those who work for all of its duration, and so set its finish.
    };

    /// The outline number names the parent. Where it is missing or stale, the level does.
    int parentOf(const Element& task, int holder)
    {
        const std::string& number = task["OutlineNumber"];
        const int depth = 1 + static_cast<int>(std::ranges::count(number, '.'));
        const int level = task.code("OutlineLevel", depth);
        while (!m_open.empty() && m_open.back().first >= level)
            m_open.pop_back();
        int parent = m_open.empty() ? holder : m_open.back().second;
        const auto named = depth > 1 ? m_byNumber.find(number.substr(0, number.rfind('.'))) : m_byNumber.end();
        if (named != m_byNumber.end()) {
            parent = named->second.first;
            if (named->second.second >= level)
                m_context.warn(task.place(), Text::tr("The outline contradicts itself: %1 has the number %2 but the "
                                                      "level %3. The number was followed.")
                                                 .arg(inQuotes(task["Name"]), number, level));
        }
        m_open.emplace_back(level, m_plan.size());
        m_byNumber[number] = {m_plan.size(), level};
        return parent;
    }

    void addTask(const Element& task, int holder)
    {
        // Some exporters number real tasks from 0, so the project's own summary is known by its level too.
        if (task["UID"] == "0" && task.code("ID", 0) == 0 && task.code("OutlineLevel", 0) == 0) {
            const double fixed = task.number("FixedCost").value_or(0) / mspdi::cents;
            if (fixed < 0)
                m_context.leaveOut(Text::tr("negative costs"));
            m_plan.overhead += std::max(0.0, fixed);
            return;
        }
        if (task.flag("IsNull"))
            return;
        if (task.flag("ExternalTask")) {
            m_context.warn(task.place(),
                           Text::tr("%1 belongs to another project and was left out.").arg(inQuotes(task["Name"])));
            m_outside[task["UID"]] = &task;
            return;
        }
        const int parent = parentOf(task, holder);
        Activity activity = m_tasks.read(task);
        activity.uid = m_isInserted ? noUid : task.code("UID", noUid);
        if (parent != PlanBuilder::noParent && m_plan[parent].mode == Mode::Inactive)
            activity.mode = Mode::Inactive;
        const bool hasOwnDates = !activity.drivesNothing() && !activity.actuals.finish;
        const int number = m_plan.add(std::move(activity), parent, task.place());
        m_plan[number].calendar = m_calendars.of(task);
        m_plan.setKey(number, m_keyPrefix + task["UID"]);
        m_plan.setGroup(number, m_tasks.custom(task, mspdi::group));
        m_plan.addCost(number, std::max(0.0, task.number("FixedCost").value_or(0) / mspdi::cents));
        if (hasOwnDates)
            m_plan.setStoredDates(number, parseMoment(task["Start"]), parseMoment(task["Finish"]));
        if (const auto slack = parseNumber(task["TotalSlack"]); slack && hasOwnDates && m_storesSlack)
            m_plan.setStoredSlack(number, m_tasks.daysOf(*slack / mspdi::lagUnitsPerHour, m_plan[number].unit));
        m_added.emplace_back(number, &task);
        m_tasks.noteWhatIsLeftOut(task);
        if (task.has("Project"))
            ProjectReader(task.child("Project"), m_plan, m_context, m_hoursPerDay).read(number);
    }

    void readAssignments()
    {
        std::map<std::string, std::pair<int, const Element*>> resources;
        for (const Element* source : m_project.child("Resources").all("Resource")) {
            if (source->flag("IsNull")
                || ((*source)["UID"] == "0" && ((*source)["Name"].empty() || source->code("ID", 0) == 0)))
                continue;
            const bool isWork = source->code("Type", 1) == 1 && !source->flag("IsCostResource");
            Resource resource{(*source)["Name"], std::nullopt};
            if (isWork)
                resource = {resource.name, source->number("MaxUnits").value_or(1),
                            source->number("StandardRate").value_or(0) * m_hoursPerDay};
            resource.key = m_keyPrefix + (*source)["UID"];
            if (source->child("AvailabilityPeriods").children.size() > 1 || source->child("Rates").children.size() > 1)
                m_context.leaveOut(Text::tr("capacities and rates that change over time"));
            resources[(*source)["UID"]] = {m_plan.addResource(std::move(resource), source->place()), source};
        }

        for (const Element* source : m_project.child("Assignments").all("Assignment")) {
            const auto task = m_plan.find(m_keyPrefix + (*source)["TaskUID"]);
            const auto resource = resources.find((*source)["ResourceUID"]);
            if (task && resource == resources.end())
                m_work[*task].assignments.push_back(source);
            if (!task || resource == resources.end())
                continue;
            const auto [place, element] = resource->second;
            const auto cents = source->number("Cost");
            m_plan.assign(*task, place, source->number("Units").value_or(1),
                          cents ? std::optional(*cents / mspdi::cents) : std::nullopt, (*source)["UID"]);
            if (m_plan.resources[place].capacity) {
                m_work[*task].assignments.push_back(source);
                m_work[*task].calendars.insert((*element)["CalendarUID"]);
                if (worksThroughout(*source, m_plan[*task]))
                    m_work[*task].fullTimeCalendars.insert((*element)["CalendarUID"]);
            }
        }
    }

    [[nodiscard]] bool worksThroughout(const Element& assignment, const Activity& activity) const
    {
        constexpr double rounding = 0.01;
        const auto work = mspdi::parseSpan(assignment["Work"]);
        const double units = assignment.number("Units").value_or(1);
        return work && activity.duration && units > 0
               && m_tasks.daysOf(work->hours / units, activity.unit) > activity.duration->likely - rounding;
    }

    void readWorkingTime(int number, const Element& task)
    {
        Activity& activity = m_plan[number];
        const Work& work = m_work[number];
        activity.calendar =
            m_calendars.of(task, work.fullTimeCalendars.empty() ? work.calendars : work.fullTimeCalendars);
        m_tasks.readWorkingTime(task, work.assignments, m_calendars.clockOf(activity), activity);
        const auto isUneven = [&](const Element* assignment) {
            return assignment->code("WorkContour", 0) != 0 || assignment->number("Delay").value_or(0) != 0;
        };
        if (!work.calendars.empty() && activity.gaps.empty() && std::ranges::any_of(work.assignments, isUneven))
            m_context.leaveOut(Text::tr("uneven or delayed work"));
    }

    /// The tasks of a manual summary start no earlier than it does. Their slack ends with it, unless they overrun it.
    void holdTasksOfManualSummaries()
    {
        std::map<int, std::optional<Moment>> lastFinishes;
        for (const auto& [number, task] : m_added | std::views::reverse) {
            Activity& summary = m_plan[number];
            const auto last = m_plan.isSummary(number) ? lastFinishes[number] : parseMoment((*task)["Finish"]);
            lastFinishes[m_plan.parentOf(number)] = std::max(lastFinishes[m_plan.parentOf(number)], last);
            if (!m_plan.isSummary(number) || !summary.manual)
                continue;
            summary.limits = {{DateLimit::Edge::Start, DateLimit::Bound::NoEarlier, summary.manual->start}};
            if (last <= summary.manual->finish)
                summary.limits.push_back({DateLimit::Edge::Finish, DateLimit::Bound::NoLater, summary.manual->finish});
        }
    }

    /// Project moves no manual summary for a link. Where it starts too soon for one, its date wins here too.
    void keepStartAgainst(int consumer, int supplier, const LinkTiming& link, const std::string& place)
    {
        Activity& summary = m_plan[consumer];
        if (!m_plan.isSummary(consumer) || !summary.manual || link.type != LinkType::FinishStart || link.lag < 0)
            return;
        const auto source = std::ranges::lower_bound(m_added, supplier, {}, &std::pair<int, const Element*>::first);
        const auto finish = source == m_added.end() ? std::nullopt : parseMoment((*source->second)["Finish"]);
        if (finish > summary.manual->start && !std::exchange(summary.limits.front().overridesLinks, true))
            m_context.warn(place, Text::tr("%1 is a manual summary that starts before %2 finishes. As in Project, its "
                                           "date wins against its links.")
                                      .arg(inQuotes(summary.name), inQuotes(m_plan[supplier].name)));
    }

    /// A task's total may be all that the file says of its cost.
    void addUnexplainedCost(int number, const Element& task)
    {
        if (const double fixed = task.number("FixedCost").value_or(0) / mspdi::cents; fixed < 0)
            m_plan.takeOffAssignments(number, -fixed);
        const Activity& activity = m_plan[number];
        double known = activity.cost.value_or(Estimate{}).likely;
        for (const Assignment& assignment : activity.assignments)
            known += costOf(m_plan.resources[assignment.resource], activity, assignment);
        const double rest = task.number("Cost").value_or(0) / mspdi::cents - known;
        if (!m_plan.isSummary(number) && rest * mspdi::cents > 1 + countOf(activity.assignments))
            m_plan.addCost(number, rest);
    }

    void addLinks(int consumer, const Element& task)
    {
        for (const Element* source : task.all("PredecessorLink")) {
            const int type = source->code("Type", 1);
            if (type < 0 || type >= std::ssize(mspdi::linkTypes))
                failAt(source->place(), Text::tr("The link type %1 is not known.").arg(inQuotes((*source)["Type"])));
            const auto [unit, isPercent] = mspdi::formatIn(*source, "LagFormat");
            const double lag = source->number("LinkLag").value_or(0);
            const LinkTiming link{mspdi::linkTypes.at(type),
                                  isPercent ? lag : m_tasks.daysOf(lag / mspdi::lagUnitsPerHour, unit), isPercent,
                                  unit};
            const auto supplier = m_plan.find(m_keyPrefix + (*source)["PredecessorUID"]);
            if (supplier && !source->flag("CrossProject")) {
                m_plan.link(consumer, *supplier, link, source->place());
                keepStartAgainst(consumer, *supplier, link, source->place());
                continue;
            }
            const auto outside = m_outside.find((*source)["PredecessorUID"]);
            const auto date = outside == m_outside.end() || lag != 0
                                  ? std::nullopt
                                  : parseMoment((*outside->second)[link.isFromStart() ? "Start" : "Finish"]);
            if (date)
                m_plan[consumer].limits.push_back({link.isToFinish() ? DateLimit::Edge::Finish : DateLimit::Edge::Start,
                                                   DateLimit::Bound::NoEarlier, *date});
            m_context.warn(
                source->place(),
                (date ? Text::tr("%1 has a predecessor outside this project. A fixed date stands in for the link.")
                      : Text::tr("%1 has a predecessor outside this project. The link was left out."))
                    .arg(inQuotes(task["Name"])));
        }
    }

    const Element& m_project;
    PlanBuilder& m_plan;
    ReadContext& m_context;
    double m_hoursPerDay;
    bool m_isInserted;
    std::string m_keyPrefix;
    MspdiTaskReader m_tasks;
    MspdiTaskCalendars m_calendars;
    bool m_storesSlack;
    std::map<int, Work> m_work;
    std::map<std::string, const Element*> m_outside;
    std::vector<std::pair<int, int>> m_open;               ///< The level and number of each task that may be a parent.
    std::map<std::string, std::pair<int, int>> m_byNumber; ///< A task's number and level, by its outline number.
    std::vector<std::pair<int, const Element*>> m_added;
};

} // namespace

Project readMspdi(const Element& root, ReadContext& context)
{
    PlanBuilder plan(context);
    plan.title = root["Title"];
    plan.currency = root["CurrencySymbol"];
    ProjectReader(root, plan, context, hoursPerDayIn(root)).read(PlanBuilder::noParent);
    const auto start = root.moment("StartDate", Text::tr("The project"));
    plan.timing.start = start ? start : plan.firstStart();
    plan.timing.statusDate = parseMoment(root["StatusDate"]);
    plan.timing.workMayPrecedeStart = true;
    plan.timing.startedWorkWaits = plan.timing.finishedWorkEndsChains = root.flag("SplitsInProgressTasks");
    const std::string& build = root["BuildNumber"];
    plan.timing.inactiveTasksPassLinks = parseNumber(build.substr(0, build.find('.'))) >= mspdi::firstBuildToBridge;
    plan.timing.slack.criticalUpTo = root.number("CriticalSlackLimit").value_or(0);
    plan.timing.slack.openEndsAreCritical = root.flag("MultipleCriticalPaths");
    return plan.finish();
}

} // namespace daha
