#include "core/io/formats/scheduler_readers.h"
#include "core/io/plan_builder.h"

#include <algorithm>
#include <array>

namespace daha {
namespace {

constexpr double secondsPerHour = 3600;

/// Planner writes "20300107T080000Z", and means the plan's own time.
std::optional<Moment> plannerMoment(const Element& element, const std::string& field)
{
    std::string text = element[field];
    for (const auto& [place, mark] : {std::pair<std::size_t, char>(13, ':'), {11, ':'}, {6, '-'}, {4, '-'}}) {
        if (place < text.size())
            text.insert(place, 1, mark);
    }
    return Element{{}, {}, element.line, {{field, text, element.line}}}.moment(field, element["name"]);
}

/// The calendar of that id, after each one that it is nested in and so inherits from.
bool findCalendar(const Element& holder, const std::string& id, std::vector<const Element*>& line)
{
    for (const Element* calendar : holder.all("calendar")) {
        line.push_back(calendar);
        if ((*calendar)["id"] == id || findCalendar(*calendar, id, line))
            return true;
        line.pop_back();
    }
    return false;
}

Calendar plannerCalendar(const std::vector<const Element*>& line)
{
    static constexpr std::array dayNames{"sun", "mon", "tue", "wed", "thu", "fri", "sat"};
    const std::string working = "0";
    const std::string inherited = "2";
    Calendar calendar = Calendar::standard();
    std::map<std::string, Shifts> shiftsOf{{working, calendar.week[1]}};
    std::array<std::string, 7> types{"1", working, working, working, working, working, "1"};
    for (const Element* source : line) {
        calendar.name = (*source)["name"];
        for (const Element& type : source->child("overridden-day-types").children) {
            std::vector<std::string> intervals;
            const auto timeOf = [](std::string text) {
                return text.insert(std::min<std::size_t>(2, text.size()), ":");
            };
            for (const Element* interval : type.all("interval"))
                intervals.push_back(timeOf((*interval)["start"]) + "-" + timeOf((*interval)["end"]));
            checkAt(type.place(), [&] { shiftsOf[type["id"]] = parseShifts(joined(intervals, ",")); });
        }
        for (std::size_t day = 0; day < types.size(); ++day) {
            const std::string& type = source->child("default-week")[dayNames.at(day)];
            types.at(day) = type.empty() || type == inherited ? types.at(day) : type;
            calendar.week.at(day) = shiftsOf[types.at(day)];
        }
        for (const Element* day : source->child("days").all("day")) {
            if (const auto moment = plannerMoment(*day, "date"); moment && (*day)["id"] != inherited)
                calendar.exceptions.push_back({dateOf(*moment), dateOf(*moment), shiftsOf[(*day)["id"]]});
        }
    }
    if (!shiftsOf[working].empty())
        calendar.hoursPerDay = minutesIn(shiftsOf[working]) / 60.0;
    return calendar;
}

void addPlannerTask(const Element& source, int parent, PlanBuilder& plan, std::vector<const Element*>& sources)
{
    Activity activity = Activity::named(source["name"]);
    activity.id = source["id"];
    activity.uid = source.code("id", noUid);
    activity.notes = source["note"];
    const bool isFixed = source["scheduling"] == "fixed-duration" && source.has("duration");
    if (const auto seconds = source["type"] == "milestone" ? 0 : source.number(isFixed ? "duration" : "work"))
        activity.duration = Estimate::exactly(*seconds / secondsPerHour / plan.timing.calendar(0).hoursPerDay);
    activity.actuals.share = std::clamp(source.number("percent-complete").value_or(0) / 100, 0.0, 1.0);
    const Element& constraint = source.child("constraint");
    if (const auto date = plannerMoment(constraint, "time")) {
        const bool isExact = constraint["type"] == "must-start-on";
        activity.limits.push_back(
            {DateLimit::Edge::Start, isExact ? DateLimit::Bound::On : DateLimit::Bound::NoEarlier, *date, isExact});
    }

    const int task = plan.add(std::move(activity), parent, source.place());
    sources.push_back(&source);
    plan.setKey(task, source["id"]);
    plan.setStoredDates(task, plannerMoment(source, "work-start"), plannerMoment(source, "end"));
    for (const Element* child : source.all("task"))
        addPlannerTask(*child, task, plan, sources);
}

void addPlannerLinks(int consumer, const Element& source, PlanBuilder& plan, ReadContext& context)
{
    for (const Element* link : source.child("predecessors").all("predecessor")) {
        const auto type = (*link)["type"].empty() ? LinkType::FinishStart : linkTypeOf((*link)["type"]);
        if (!type)
            failAt(link->place(), Text::tr("The link type %1 is not known.").arg(inQuotes((*link)["type"])));
        const double elapsedDays = link->number("lag").value_or(0) / secondsPerHour / 24;
        if (const auto supplier = plan.find((*link)["predecessor-id"]))
            plan.link(consumer, *supplier, {*type, elapsedDays, false, {TimeUnit::Size::Days, true}}, link->place(),
                      (*link)["id"]);
        else
            context.warn(
                link->place(),
                Text::tr("The predecessor %1 is unknown, and was left out.").arg(inQuotes((*link)["predecessor-id"])));
    }
}

/// Of the time from the start of the first shift to the end of the last, on the longest day of the week.
double shareOfDayWorked(const Calendar& calendar)
{
    const Shifts& day = *std::ranges::max_element(calendar.week, {}, minutesIn);
    return day.empty() ? 1 : 1.0 * minutesIn(day) / (day.back().to - day.front().from);
}

void addPlannerResources(const Element& root, const std::vector<const Element*>& sources, PlanBuilder& plan,
                         ReadContext& context)
{
    const std::string materialType = "2";
    std::map<std::string, int> resources;
    for (const Element* source : root.child("resources").all("resource")) {
        const double rate = source->number("std-rate").value_or(0) * plan.timing.calendar(0).hoursPerDay;
        resources[(*source)["id"]] =
            plan.addResource({(*source)["name"], (*source)["type"] == materialType ? std::nullopt : std::optional(1.0),
                              rate, noId, (*source)["id"]},
                             source->place());
        if (source->has("calendar") && (*source)["calendar"] != root["calendar"])
            context.leaveOut(Text::tr("the calendars of resources"));
    }
    std::map<int, double> unitsOn;
    for (const Element* allocation : root.child("allocations").all("allocation")) {
        const auto task = plan.find((*allocation)["task-id"]);
        const auto resource = resources.find((*allocation)["resource-id"]);
        if (!task || resource == resources.end())
            continue;
        const double units = allocation->number("units").value_or(100) / 100;
        plan.assign(*task, resource->second, units);
        unitsOn[*task] += units;
    }
    // People share a task's work, unless its duration is fixed. If they give none of their time, it knows no breaks.
    for (const auto& [task, units] : unitsOn) {
        auto& duration = plan[task].duration;
        const bool isFixed = (*sources[task])["scheduling"] == "fixed-duration";
        if (duration && units > 0 && !isFixed)
            duration = Estimate::exactly(duration->likely / units);
        else if (duration && units == 0 && isFixed)
            duration = Estimate::exactly(duration->likely * shareOfDayWorked(plan.timing.calendar(0)));
    }
}

} // namespace

Project readPlanner(const Element& root, ReadContext& context)
{
    PlanBuilder plan(context);
    plan.title = root["name"];
    plan.timing.start = plannerMoment(root, "project-start");
    plan.timing.linksCountFromReadiness = true;
    if (std::vector<const Element*> line; findCalendar(root.child("calendars"), root["calendar"], line)) {
        Calendar calendar = plannerCalendar(line);
        calendar.key = root["calendar"];
        plan.addCalendar(std::move(calendar), line.back()->place());
    }
    std::vector<const Element*> sources;
    for (const Element* task : root.child("tasks").all("task"))
        addPlannerTask(*task, PlanBuilder::noParent, plan, sources);
    for (int task = 0; task < plan.size(); ++task)
        addPlannerLinks(task, *sources[task], plan, context);
    addPlannerResources(root, sources, plan, context);
    return plan.finish();
}

} // namespace daha
