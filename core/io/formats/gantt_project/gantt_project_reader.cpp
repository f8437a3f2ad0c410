#include "core/io/formats/scheduler_readers.h"
#include "core/io/plan_builder.h"

#include <algorithm>
#include <array>
#include <set>

namespace daha {
namespace {

/// A holiday without a year comes round for this long from the plan's start.
constexpr int yearsOfHolidays = 30;

/// GanttProject 1.x writes day/month/year.
std::optional<Moment> ganttDate(const Element& task, std::string_view field)
{
    const std::vector<std::string_view> parts = split(task[field], '/');
    const auto dayFirst =
        parts.size() == 3
            ? parseMoment(joined({std::string(parts[2]), std::string(parts[1]), std::string(parts[0])}, "-"))
            : std::nullopt;
    return dayFirst ? dayFirst : task.moment(field, task["name"]);
}

Calendar calendarIn(const Element& calendars, int firstYear)
{
    static constexpr std::array dayNames{"sun", "mon", "tue", "wed", "thu", "fri", "sat"};
    Calendar calendar = Calendar::standard();
    const Shifts workingDay = calendar.week[1];
    const Element& types = calendars.child("day-types");
    const Element& holder = types.has("calendar") ? types.child("calendar") : types;
    const bool worksWeekends = holder.child("only-show-weekends").flag("value");
    for (std::size_t day = 0; day < dayNames.size() && holder.has("default-week"); ++day)
        calendar.week.at(day) =
            holder.child("default-week").flag(dayNames.at(day)) && !worksWeekends ? Shifts() : workingDay;

    for (const Element* holiday : calendars.all("date")) {
        const bool recurs = (*holiday)["year"].empty();
        for (int i = 0; i < (recurs ? yearsOfHolidays : 1) && (*holiday)["type"] != "NEUTRAL"; ++i) {
            const auto date =
                makeDate(holiday->code("year", firstYear + i), holiday->code("month", 0), holiday->code("date", 0));
            if (date)
                calendar.exceptions.push_back(
                    {*date, *date, (*holiday)["type"] == "WORKING_DAY" ? workingDay : Shifts(), holiday->text});
            else if (!recurs)
                failAt(holiday->place(), Text::tr("The calendar has a holiday on an impossible date."));
        }
    }
    return calendar;
}

class GanttProjectReader
{
public:
    explicit GanttProjectReader(ReadContext& context) : m_context(context), m_plan(context) {}

    Project read(const Element& root)
    {
        m_plan.title = root["name"];
        m_plan.summariesHoldTotals = true;
        for (const Element* task : root.child("tasks").all("task"))
            addTask(*task, PlanBuilder::noParent);
        for (int task = 0; task < m_plan.size(); ++task) {
            for (const Element* depend : m_sources[task]->all("depend"))
                addLink(task, *depend);
        }
        m_plan.timing.start = m_plan.firstStart();
        if (const auto start = m_plan.timing.start) {
            m_plan.addCalendar(calendarIn(root.child("calendars"),
                                          static_cast<int>(std::chrono::year_month_day(dateOf(*start)).year())),
                               root.child("calendars").place());
            keepOwnStarts(*start);
        }
        readResources(root);
        if (root.child("vacations").has("vacation"))
            m_context.leaveOut(Text::tr("people's days off"));
        if (root.child("previous").has("previous-tasks"))
            m_context.leaveOut(Text::tr("baselines"));
        return m_plan.finish();
    }

private:
    static bool hasOwnCost(const Element& task)
    {
        return !task.flag("cost-calculated") && task.has("cost-manual-value");
    }

    void addTask(const Element& source, int parent)
    {
        Activity activity = Activity::named(source["name"]);
        activity.id = source["id"];
        activity.uid = parseNumber(activity.id) ? source.code("id", noUid) : noUid;
        activity.notes = source["notes"];
        if (const auto days = source.flag("meeting") ? 0 : source.number("duration"))
            activity.duration = Estimate::exactly(*days);
        activity.isStartMilestone = activity.isMilestone();
        activity.actuals.share = std::clamp(source.number("complete").value_or(0) / 100, 0.0, 1.0);
        const bool isHeld = source.flag("thirdDate-constraint") && !source.has("task"); // a summary's moves nothing
        if (const auto earliest = isHeld ? ganttDate(source, "thirdDate") : std::nullopt)
            activity.limits.push_back({DateLimit::Edge::Start, DateLimit::Bound::NoEarlier, *earliest});

        const int task = m_plan.add(std::move(activity), parent, source.place());
        m_sources.push_back(&source);
        m_plan.setKey(task, source["id"]);
        m_plan.setStoredDates(task, ganttDate(source, "start"), std::nullopt);
        if (hasOwnCost(source))
            m_plan.addCost(task, source.number("cost-manual-value").value_or(0));
        if (source.has("customproperty"))
            m_context.leaveOut(Text::tr("custom fields"));
        for (const Element* child : source.all("task"))
            addTask(*child, task);
    }

    void addLink(int supplier, const Element& depend)
    {
        static constexpr std::array types{LinkType::StartStart, LinkType::FinishStart, LinkType::FinishFinish,
                                          LinkType::StartFinish};
        const int type = depend.code("type", 2);
        if (type < 1 || type > std::ssize(types))
            failAt(depend.place(), Text::tr("The link type %1 is not known.").arg(inQuotes(depend["type"])));
        const auto consumer = m_plan.find(depend["id"]);
        if (!consumer) {
            m_context.warn(depend.place(),
                           Text::tr("The successor %1 is unknown, and was left out.").arg(inQuotes(depend["id"])));
            return;
        }
        m_plan.link(*consumer, supplier, {types.at(type - 1), depend.number("difference").value_or(0)}, depend.place());
        if (depend["hardness"] != "Rubber")
            m_placedByLinks.insert(*consumer);
    }

    /// GanttProject moves a task only for a strong link of its own. Any other starts where its author put it.
    void keepOwnStarts(Moment planStart)
    {
        for (int task = 0; task < m_plan.size(); ++task) {
            const auto start = ganttDate(*m_sources[task], "start");
            if (start > planStart && !m_plan.isSummary(task) && !m_placedByLinks.contains(task))
                m_plan[task].limits = {{DateLimit::Edge::Start, DateLimit::Bound::NoEarlier, *start}};
        }
    }

    void readResources(const Element& root)
    {
        std::map<std::string, int> resources;
        for (const Element* source : root.child("resources").all("resource"))
            resources[(*source)["id"]] = m_plan.addResource(
                {(*source)["name"], 1, source->child("rate").number("value").value_or(0), noId, (*source)["id"]},
                source->place());
        for (const Element* allocation : root.child("allocations").all("allocation")) {
            const auto task = m_plan.find((*allocation)["task-id"]);
            const auto resource = resources.find((*allocation)["resource-id"]);
            if (task && resource != resources.end())
                m_plan.assign(*task, resource->second, allocation->number("load").value_or(100) / 100,
                              hasOwnCost(*m_sources[*task]) ? std::optional(0.0) : std::nullopt);
        }
    }

    ReadContext& m_context;
    PlanBuilder m_plan;
    std::vector<const Element*> m_sources; ///< By task.
    std::set<int> m_placedByLinks;
};

} // namespace

Project readGanttProject(const Element& root, ReadContext& context)
{
    return GanttProjectReader(context).read(root);
}

} // namespace daha
