#include "core/io/formats/mspdi/mspdi_calendars.h"
#include "core/io/formats/mspdi/mspdi_codes.h"
#include "core/io/formats/scheduler_readers.h"
#include "core/io/plan_builder.h"
#include "core/io/text/qt_text.h"
#include "core/model/costs.h"

#include <QRegularExpression>

#include <algorithm>

namespace daha {
namespace {

struct Format {
    TimeUnit unit;
    bool isPercent = false;
};

Format formatIn(const Element& element, std::string_view field)
{
    const int code = std::max(0, element.code(field, mspdi::daysFormat)) % mspdi::estimatedFormats;
    const int place = code - mspdi::minutesFormat;
    if (code == mspdi::percentFormat || code == mspdi::percentFormat + 1)
        return {{TimeUnit::Size::Days, code != mspdi::percentFormat}, true};
    if (place < 0 || code > mspdi::formatOf({TimeUnit::Size::Months, true}))
        return {};
    return {{static_cast<TimeUnit::Size>(place / 2), place % 2 != 0}};
}

/// Some exporters write the start of their own clock for a date that is not set.
std::optional<Moment> dateIn(const Element& task, std::string_view field)
{
    const bool isUnset = task[field].starts_with("1970-01-01") || task[field].starts_with("1969-12-31");
    return isUnset ? std::nullopt : task.moment(field, task["Name"]);
}

double hoursPerDayIn(const Element& project)
{
    const double minutes = project.number("MinutesPerDay").value_or(0);
    return minutes >= 1 ? minutes / 60 : usualHoursPerDay;
}

/// Reads one Project element: the whole file's, or one that is inserted in a task of it.
class ProjectReader
{
public:
    ProjectReader(const Element& project, PlanBuilder& plan, ReadContext& context, double hoursPerDay)
        : m_project(project), m_plan(plan), m_context(context), m_hoursPerDay(hoursPerDay),
          m_isInserted(plan.size() > 0), m_keyPrefix(m_isInserted ? std::to_string(plan.size()) + "/" : "")
    {
        for (const Element& definition : project.child("ExtendedAttributes").children)
            m_aliases[definition["FieldID"]] = definition["Alias"];
    }

    void read(int holder)
    {
        const std::string& uid = m_project["CalendarUID"];
        m_defaultCalendar =
            calendarOf(uid.empty() ? m_project.child("Calendars").child("Calendar")["UID"] : uid).value_or(0);
        if (m_plan.timing.calendars.empty() && m_hoursPerDay != usualHoursPerDay)
            m_plan.addCalendar(Calendar::standard(m_hoursPerDay), m_project.place());

        std::vector<std::pair<double, const Element*>> tasks;
        for (const Element* task : m_project.child("Tasks").all("Task"))
            tasks.emplace_back(task->number("ID").value_or(0), task);
        std::ranges::stable_sort(tasks, {}, &std::pair<double, const Element*>::first);
        for (const auto& [id, task] : tasks)
            addTask(*task, holder);
        readAssignments();
        for (const auto& [number, task] : m_added) {
            addLinks(number, *task);
            addUnexplainedCost(number, *task);
        }
        if (m_project["ScheduleFromStart"] == "0")
            m_context.leaveOut(Text::tr("scheduling backwards from the finish"));
    }

private:
    [[nodiscard]] double daysOf(double hours, TimeUnit unit) const
    {
        return hours / (unit.elapsed ? 24 : m_hoursPerDay);
    }

    std::optional<double> duration(const std::string& text, const Element& task)
    {
        static const QRegularExpression shape(
            R"(^P(?:0Y)?(?:0M)?(?:([\d.]+)D)?T?(?:([\d.]+)H)?(?:([\d.]+)M)?(?:([\d.]+)S)?$)");
        if (text.empty())
            return std::nullopt;
        const auto match = shape.match(toQt(text));
        if (!match.hasMatch()) {
            m_context.warn(
                task.place(),
                Text::tr("%1 is not a duration or cost that can be read, and was left out.").arg(inQuotes(text)));
            return std::nullopt;
        }
        const auto part = [&](int group) { return match.captured(group).toDouble(); };
        return part(1) + daysOf(part(2) + part(3) / 60 + part(4) / 3600, formatIn(task, "DurationFormat").unit);
    }

    [[nodiscard]] std::string custom(const Element& task, const mspdi::CustomField& field) const
    {
        const auto alias = m_aliases.find(std::string(field.id));
        if (alias == m_aliases.end() || alias->second != field.alias)
            return {};
        for (const Element* attribute : task.all("ExtendedAttribute")) {
            if ((*attribute)["FieldID"] == field.id)
                return (*attribute)["Value"];
        }
        return {};
    }

    std::optional<int> calendarOf(const std::string& uid)
    {
        const auto [entry, isNew] = m_calendars.try_emplace(uid);
        if (auto calendar = isNew ? readMspdiCalendar(m_project, uid, m_hoursPerDay) : std::nullopt) {
            if (m_plan.timing.calendars.empty() && m_plan.size() > 0)
                m_plan.addCalendar(Calendar::standard(m_hoursPerDay), {});
            calendar->key = m_keyPrefix + uid;
            entry->second = m_plan.addCalendar(std::move(*calendar), m_project.child("Calendars").place());
        }
        return entry->second;
    }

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
            m_plan.overhead += std::max(0.0, task.number("FixedCost").value_or(0) / mspdi::cents);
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
        Activity activity = activityOf(task);
        if (parent != PlanBuilder::noParent && m_plan[parent].mode == Mode::Inactive)
            activity.mode = Mode::Inactive;
        const bool hasOwnDates = !activity.drivesNothing() && !activity.actuals.finish;
        const int number = m_plan.add(std::move(activity), parent, task.place());
        m_plan[number].calendar = calendarOf(task["CalendarUID"]).value_or(m_defaultCalendar);
        m_plan.setKey(number, m_keyPrefix + task["UID"]);
        m_plan.setGroup(number, custom(task, mspdi::group));
        m_plan.addCost(number, task.number("FixedCost").value_or(0) / mspdi::cents);
        if (hasOwnDates)
            m_plan.setStoredDates(number, parseMoment(task["Start"]), parseMoment(task["Finish"]));
        m_added.emplace_back(number, &task);
        noteWhatIsLeftOut(task);
        if (task.has("Project"))
            ProjectReader(task.child("Project"), m_plan, m_context, m_hoursPerDay).read(number);
    }

    Activity activityOf(const Element& task)
    {
        Activity activity = Activity::named(task["Name"]);
        activity.uid = m_isInserted ? noUid : task.code("UID", noUid);
        activity.id = custom(task, mspdi::sourceId).empty() ? task["ID"] : custom(task, mspdi::sourceId);
        activity.notes = task["Notes"];
        activity.unit = formatIn(task, "DurationFormat").unit;
        if (const auto likely = duration(task["Duration"], task)) {
            activity.duration = Estimate{
                std::min(*likely, duration(custom(task, mspdi::bestDuration), task).value_or(*likely)), *likely,
                std::max(*likely, duration(custom(task, mspdi::worstDuration), task).value_or(*likely))};
        } else if (task.flag("Milestone")) {
            activity.duration = Estimate{};
        }
        readFixedDates(task, activity);
        readProgress(task, activity);

        const std::string kind = custom(task, mspdi::kind);
        activity.isStartMilestone = kind == mspdi::startMilestone;
        if (task["Active"] == "0" || task["Active"] == "false")
            activity.mode = Mode::Inactive;
        for (const auto& [mode, name] : mspdi::foreignModes)
            activity.mode = kind == name ? mode : activity.mode;
        return activity;
    }

    static void readFixedDates(const Element& task, Activity& activity)
    {
        activity.deadline = dateIn(task, "Deadline");
        const int type = task.code("ConstraintType", 0);
        const int place = type - mspdi::firstDatedConstraint;
        if (type == mspdi::asLateAsPossible)
            activity.mode = Mode::AsLateAsPossible;
        if (const auto date =
                place >= 0 && place < std::ssize(mspdi::constraints) ? dateIn(task, "ConstraintDate") : std::nullopt) {
            const auto [edge, bound] = mspdi::constraints.at(place);
            activity.limits.push_back({edge, bound, *date, bound != DateLimit::Bound::NoEarlier});
        }
        if (!task.flag("Manual"))
            return;
        const auto start = dateIn(task, task["Start"].empty() ? "ManualStart" : "Start");
        const auto finish = dateIn(task, task["Finish"].empty() ? "ManualFinish" : "Finish");
        if (start && finish) {
            activity.mode = Mode::Manual;
            activity.manual = Dates{*start, std::max(*start, *finish)};
        } else if (start) {
            activity.limits = {{DateLimit::Edge::Start, DateLimit::Bound::On, *start, true}};
        }
    }

    void readProgress(const Element& task, Activity& activity)
    {
        Actuals& actuals = activity.actuals;
        actuals.share = std::clamp(task.number("PercentComplete").value_or(0) / 100, 0.0, 1.0);
        actuals.start = dateIn(task, "ActualStart");
        actuals.finish = dateIn(task, "ActualFinish");
        if (actuals.start && !actuals.finish) {
            actuals.remaining = duration(task["RemainingDuration"], task);
            actuals.resume = dateIn(task, "Resume");
        }
        // Project's own levelling has moved the task, and only its start says how far.
        const auto levelled =
            task.number("LevelingDelay").value_or(0) > 0 && !actuals.start ? parseMoment(task["Start"]) : std::nullopt;
        if (levelled) {
            activity.limits.insert(activity.limits.begin(),
                                   {DateLimit::Edge::Start, DateLimit::Bound::NoEarlier, *levelled});
            m_context.warn(task.place(),
                           Text::tr("%1 was delayed by Project's levelling. Its start was kept as a fixed date.")
                               .arg(inQuotes(activity.name)));
        }
    }

    void noteWhatIsLeftOut(const Element& task)
    {
        static constexpr int usualPriority = 500;
        const auto isForeign = [&](const Element* attribute) {
            const auto own = std::ranges::find(mspdi::customFields, (*attribute)["FieldID"], &mspdi::CustomField::id);
            return own == mspdi::customFields.end() || m_aliases[(*attribute)["FieldID"]] != own->alias;
        };
        if (task.has("Baseline"))
            m_context.leaveOut(Text::tr("baselines"));
        if (task.has("OutlineCode") || std::ranges::any_of(task.all("ExtendedAttribute"), isForeign))
            m_context.leaveOut(Text::tr("custom fields"));
        if (!task["HyperlinkAddress"].empty())
            m_context.leaveOut(Text::tr("hyperlinks"));
        if (task.code("Priority", usualPriority) != usualPriority)
            m_context.leaveOut(Text::tr("priorities"));
        if (task.flag("Recurring"))
            m_context.leaveOut(Text::tr("the patterns of recurring tasks"));
        if (task.flag("Manual") && task.flag("Summary"))
            m_context.leaveOut(Text::tr("the dates of manual summary tasks"));
        if (task.flag("IsSubproject") && !task.has("Project"))
            m_context.leaveOut(Text::tr("links to subprojects in other files"));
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

        std::map<int, std::vector<std::string>> workersCalendars;
        for (const Element* source : m_project.child("Assignments").all("Assignment")) {
            const auto task = m_plan.find(m_keyPrefix + (*source)["TaskUID"]);
            const auto resource = resources.find((*source)["ResourceUID"]);
            if (!task || resource == resources.end())
                continue;
            const auto [place, element] = resource->second;
            const auto cents = source->number("Cost");
            m_plan.assign(*task, place, source->number("Units").value_or(1),
                          cents ? std::optional(*cents / mspdi::cents) : std::nullopt, (*source)["UID"]);
            if (m_plan.resources[place].capacity)
                workersCalendars[*task].push_back((*element)["CalendarUID"]);
            if (source->code("WorkContour", 0) != 0 || source->number("Delay").value_or(0) != 0)
                m_context.leaveOut(Text::tr("split tasks and uneven or delayed work"));
        }
        for (const auto& [number, task] : m_added) {
            if (const auto found = workersCalendars.find(number);
                found != workersCalendars.end() && !task->flag("IgnoreResourceCalendar"))
                followWorkers(number, *task, found->second);
        }
    }

    /// A task is done when its people work. That is one calendar only if they all have the same times.
    void followWorkers(int number, const Element& task, const std::vector<std::string>& uids)
    {
        const Calendar& own = m_plan.timing.calendar(m_plan[number].calendar);
        const auto timesOf = [&](const std::string& uid) -> const Calendar& {
            const auto [entry, isNew] = m_workersCalendars.try_emplace(uid);
            if (isNew)
                entry->second = readMspdiCalendar(m_project, uid, m_hoursPerDay);
            return entry->second ? *entry->second : m_plan.timing.calendar(m_defaultCalendar);
        };
        const auto allWork = [&](const Calendar& calendar) {
            return std::ranges::all_of(uids,
                                       [&](const std::string& uid) { return timesOf(uid).hasSameTimesAs(calendar); });
        };
        if (allWork(own) || allWork(m_plan.timing.calendar(m_defaultCalendar)))
            return;
        if (allWork(timesOf(uids.front())) && m_plan[number].calendar == m_defaultCalendar
            && task.code("Type", 0) != mspdi::fixedDurationType)
            m_plan[number].calendar = calendarOf(uids.front()).value_or(m_defaultCalendar);
        else
            m_context.leaveOut(Text::tr("the calendars of resources that work at different times on one task"));
    }

    /// A task's total may be all that the file says of its cost.
    void addUnexplainedCost(int number, const Element& task)
    {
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
            const auto [unit, isPercent] = formatIn(*source, "LagFormat");
            const double lag = source->number("LinkLag").value_or(0);
            const LinkTiming link{mspdi::linkTypes.at(type),
                                  isPercent ? lag : daysOf(lag / mspdi::lagUnitsPerHour, unit), isPercent, unit};
            const auto supplier = m_plan.find(m_keyPrefix + (*source)["PredecessorUID"]);
            if (supplier && !source->flag("CrossProject")) {
                m_plan.link(consumer, *supplier, link, source->place());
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
    int m_defaultCalendar = 0;
    std::map<std::string, std::string> m_aliases;
    std::map<std::string, std::optional<int>> m_calendars;
    std::map<std::string, std::optional<Calendar>> m_workersCalendars;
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
    return plan.finish();
}

} // namespace daha
