#include "core/io/formats/primavera/primavera_calendars.h"
#include "core/io/formats/primavera/primavera_codes.h"
#include "core/io/formats/primavera/primavera_rules.h"
#include "core/io/formats/scheduler_readers.h"
#include "core/io/plan_builder.h"
#include "core/model/limits.h"

#include <algorithm>
#include <set>

namespace daha {
namespace {

using Edge = DateLimit::Edge;
using Bound = DateLimit::Bound;

/// What has been spent and what remains, once work has begun; until then, the budget.
std::optional<double> costIn(const Element& record)
{
    const double spent =
        record.number("ActualCost")
            .value_or(record.number("ActualRegularCost").value_or(0) + record.number("ActualOvertimeCost").value_or(0));
    const auto planned = record.number("PlannedCost");
    const auto remaining = record.number("RemainingCost");
    return spent != 0 || (remaining && !planned) ? std::optional(spent + remaining.value_or(0)) : planned;
}

class PrimaveraReader
{
public:
    PrimaveraReader(const Element& root, ReadContext& context) : m_context(context), m_plan(context)
    {
        // An XER's records all lie at the top. The XML keeps a project's within it.
        for (const Element& record : root.children) {
            m_records[record.name].push_back(&record);
            if (record.name != "Project")
                continue;
            for (const Element& inner : record.children) {
                m_records[inner.name].push_back(&inner);
                m_projectOf[&inner] = record["ObjectId"];
            }
        }
    }

    Project read()
    {
        readProjects();
        readOutline();
        for (const Element* link : m_records["Relationship"])
            addLink(*link);
        readResources();
        if (!m_plan.timing.start)
            m_plan.timing.start = m_plan.firstStart();
        for (const auto& [name, what] :
             {std::pair<const char*, std::string>("ActivityCodeType", Text::tr("activity codes")),
              {"UDFType", Text::tr("custom fields")},
              {"ActivityNote", Text::tr("notebooks")},
              {"ActivityStep", Text::tr("steps")},
              {"Role", Text::tr("roles")},
              {"BaselineProject", Text::tr("baselines")}}) {
            if (!m_records[name].empty())
                m_context.leaveOut(what);
        }
        return m_plan.finish();
    }

private:
    [[nodiscard]] std::string projectOf(const Element& record) const
    {
        const auto holder = m_projectOf.find(&record);
        return holder == m_projectOf.end() ? record["ProjectObjectId"] : holder->second;
    }

    const Element* find(const std::string& kind, const std::string& id)
    {
        const std::vector<const Element*>& records = m_records[kind];
        const auto found = std::ranges::find(records, id, [](const Element* record) { return (*record)["ObjectId"]; });
        return found == records.end() || id.empty() ? nullptr : *found;
    }

    int calendarOf(const std::string& id)
    {
        const auto [entry, isNew] = m_calendars.try_emplace(id, 0);
        if (const Element* source = isNew ? find("Calendar", id) : nullptr) {
            Calendar calendar =
                readPrimaveraCalendar(*source, find("Calendar", (*source)["BaseCalendarObjectId"]), m_context);
            calendar.key = id;
            entry->second = m_plan.addCalendar(std::move(calendar), source->place());
        }
        return entry->second;
    }

    void readProjects()
    {
        std::vector<std::string> titles;
        for (const Element* project : m_records["Project"]) {
            if ((*project)["Exported"] == "N" || project->flag("external")) {
                m_outsideProjects.insert((*project)["ObjectId"]);
                m_context.warn(project->place(),
                               Text::tr("The project %1 only supplies outside predecessors, and was left out.")
                                   .arg(inQuotes((*project)["Id"])));
                continue;
            }
            m_projects.push_back(project);
            titles.push_back((*project)["Name"].empty() ? (*project)["Id"] : (*project)["Name"]);
            const auto start =
                project->moment(project->has("PlannedStartDate") ? "PlannedStartDate" : "DataDate", titles.back());
            if (start && (!m_plan.timing.start || start < m_plan.timing.start))
                m_plan.timing.start = start;
        }
        m_plan.title = joined(titles, ", ");

        static const Element none;
        std::map<std::string, int> sizes;
        for (const Element* activity : m_records["Activity"])
            ++sizes[projectOf(*activity)];
        // The largest project gives the plan its calendar, its status date and its rules.
        const Element& main =
            m_projects.empty() ? none : *std::ranges::max(m_projects, {}, [&](const Element* project) {
                return sizes[(*project)["ObjectId"]];
            });
        m_plan.timing.statusDate = main.moment("DataDate", m_plan.title);
        const std::vector<const Element*>& allOptions = m_records["ScheduleOptions"];
        const auto own = std::ranges::find(allOptions, main["ObjectId"],
                                           [&](const Element* options) { return projectOf(*options); });
        const Element& options = own != allOptions.end() ? **own : allOptions.empty() ? none : *allOptions.front();

        calendarOf(main["ActivityDefaultCalendarObjectId"]);
        if (m_plan.timing.calendars.empty() && !m_records["Activity"].empty())
            calendarOf((*m_records["Activity"].front())["CalendarObjectId"]);
        if (m_plan.timing.calendars.empty() && !m_records["Calendar"].empty())
            m_plan.addCalendar(Calendar::standard(), {});
        m_linkRules = readPrimaveraRules(main, options, m_plan.timing);
        if (m_projects.size() > 1)
            m_plan.timing.slack.countsByProject = countsSlackByProject(options);
        else
            m_plan.timing.slack.finishBy = main.moment("MustFinishByDate", m_plan.title);
    }

    /// Rows have no order of their own, so they are listed by their WBS, and within it by their codes.
    void readOutline()
    {
        for (const Element* node : m_records["WBS"]) {
            if (!m_nodes.emplace((*node)["ObjectId"], node).second)
                failAt(node->place(), Text::tr("Two tasks have the id %1.").arg(inQuotes((*node)["ObjectId"])));
        }
        // A WBS path as a key that sorts: each node before what it holds, and its activities before its nodes.
        using Path = std::vector<std::tuple<double, std::string, const Element*>>;
        std::vector<std::tuple<Path, std::size_t, std::string, const Element*>> rows;
        for (const Element* activity : m_records["Activity"]) {
            if (m_outsideProjects.contains(projectOf(*activity))) {
                m_outsideActivities[(*activity)["ObjectId"]] = activity;
                continue;
            }
            Path path;
            for (const Element* node : nodesAbove(*activity))
                path.emplace_back(node->number("SequenceNumber").value_or(0), (*node)["Code"], node);
            rows.emplace_back(std::move(path), (*activity)["Id"].size(), (*activity)["Id"], activity);
        }
        std::ranges::sort(rows);

        std::map<const Element*, int> groups;
        for (const auto& [path, length, code, activity] : rows) {
            int parent = PlanBuilder::noParent;
            for (const auto& [sequence, nodeCode, node] : path) {
                const auto [entry, isNew] = groups.try_emplace(node);
                if (isNew)
                    entry->second = addGroup(*node, parent);
                parent = entry->second;
            }
            addActivity(*activity, parent);
        }
    }

    /// From the top. A project has a node of its own only where there are several.
    std::vector<const Element*> nodesAbove(const Element& activity)
    {
        std::vector<const Element*> nodes;
        for (auto node = m_nodes.find(activity["WBSObjectId"]); node != m_nodes.end();
             node = m_nodes.find((*node->second)["ParentObjectId"])) {
            if (std::ranges::find(nodes, node->second) != nodes.end())
                failAt(node->second->place(), Text::tr("The outline contradicts itself: %1 lies within itself.")
                                                  .arg(inQuotes((*node->second)["Name"])));
            nodes.push_back(node->second);
            if (node->second->flag("IsProjectNode") || countOf(nodes) > limits::outlineLevels)
                break;
        }
        const bool hasProjectNode = !nodes.empty() && nodes.back()->flag("IsProjectNode");
        if (hasProjectNode && m_projects.size() < 2)
            nodes.pop_back();
        if (const Element* project =
                !hasProjectNode && m_projects.size() > 1 ? find("Project", projectOf(activity)) : nullptr)
            nodes.push_back(project);
        std::ranges::reverse(nodes);
        return nodes;
    }

    int addGroup(const Element& node, int parent)
    {
        Activity group = Activity::named(node["Name"].empty() ? node["Id"] : node["Name"]);
        group.id = node["Code"];
        group.key = node["ObjectId"];
        const Element* project = node.name == "Project"       ? &node
                                 : node.flag("IsProjectNode") ? find("Project", projectOf(node))
                                                              : nullptr;
        if (!project)
            return m_plan.add(std::move(group), parent, node.place());

        // Each of several projects has dates of its own.
        const auto status = project->moment("DataDate", group.name);
        const auto start = project->moment("PlannedStartDate", group.name);
        if (start > std::max(m_plan.timing.start, status ? status : m_plan.timing.statusDate))
            group.limits.push_back({Edge::Start, Bound::NoEarlier, *start});
        group.deadline = project->moment("MustFinishByDate", group.name);
        const int task = m_plan.add(std::move(group), parent, node.place());
        if (status != m_plan.timing.statusDate)
            m_plan.setStatusDate(task, status);
        return task;
    }

    void addActivity(const Element& source, int parent)
    {
        const std::string& name = source["Name"];
        const std::string& type = source["Type"];
        Activity activity = Activity::named(name);
        activity.uid = source.code("ObjectId", noUid);
        activity.id = source["Id"];
        activity.calendar = calendarOf(source["CalendarObjectId"]);
        activity.isStartMilestone = primavera::startMilestone == type;
        for (const std::string rank : {"Primary", "Secondary"}) {
            const std::string& kindName = source[rank + "ConstraintType"];
            const auto kind =
                std::ranges::find_if(primavera::constraintKinds,
                                     [&](const primavera::ConstraintKind& known) { return known.name == kindName; });
            if (const auto date = kind == primavera::constraintKinds.end()
                                      ? std::nullopt
                                      : source.moment(rank + "ConstraintDate", name))
                activity.limits.push_back({kind->edge, kind->bound, *date, kind->overridesLinks});
            if (primavera::asLateAsPossible == kindName)
                activity.mode = Mode::JustInTime;
        }
        if (const auto date =
                m_linkRules.heedsOtherProjects ? source.moment("ExternalEarlyStartDate", name) : std::nullopt)
            activity.limits.push_back({Edge::Start, Bound::NoEarlier, *date});
        if (primavera::levelOfEffort == type || primavera::wbsSummary == type)
            activity.mode = primavera::levelOfEffort == type ? Mode::LevelOfEffort : Mode::SpansGroup;
        readWork(source, activity);

        const bool isOpen = !activity.actuals.finish;
        const bool hasBegun = activity.actuals.start.has_value();
        const int task = m_plan.add(std::move(activity), parent, source.place());
        m_plan.setKey(task, source["ObjectId"]);
        m_sources[task] = &source;
        const auto stored = [&](const std::string& field) {
            return parseMoment(source[source[field].empty() ? "Remaining" + field : field]);
        };
        if (isOpen)
            m_plan.setStoredDates(
                task, hasBegun || primavera::finishMilestone == type ? std::nullopt : stored("EarlyStartDate"),
                primavera::startMilestone == type ? std::nullopt : stored("EarlyFinishDate"));
        if (const auto hours = parseNumber(source["TotalFloat"]); hours && isOpen && !m_plan[task].drivesNothing())
            m_plan.setStoredSlack(task, *hours / m_plan.hoursPerDayOf(task));
    }

    void readWork(const Element& source, Activity& activity) const
    {
        const double hoursPerDay = m_plan.timing.calendar(activity.calendar).hoursPerDay;
        const auto planned = source.number("PlannedDuration");
        const auto remaining = source.number("RemainingDuration");
        Actuals& actuals = activity.actuals;
        actuals.start = source.moment("ActualStartDate", activity.name);
        actuals.finish = source.moment("ActualFinishDate", activity.name);
        const bool isMilestone =
            primavera::startMilestone == source["Type"] || primavera::finishMilestone == source["Type"];
        if (isMilestone && (actuals.start || actuals.finish))
            actuals.start = actuals.finish =
                activity.isStartMilestone && actuals.start ? actuals.start : std::max(actuals.start, actuals.finish);
        if (actuals.finish && actuals.start > actuals.finish)
            actuals.start = actuals.finish;

        // Primavera schedules what remains, whatever was planned.
        const auto hours = isMilestone                    ? 0
                           : actuals.finish || !remaining ? planned
                           : actuals.start                ? std::max(planned, remaining)
                                                          : remaining;
        if (hours)
            activity.duration = Estimate::exactly(std::max(0.0, *hours) / hoursPerDay);
        if (actuals.finish) {
            actuals.share = 1;
        } else if (actuals.start && remaining) {
            actuals.remaining = std::max(0.0, *remaining) / hoursPerDay;
            actuals.share = *hours > 0 ? std::clamp(1 - *remaining / *hours, 0.0, 1.0) : 0;
            actuals.resume = source.moment("ResumeDate", activity.name);
        }
    }

    void addLink(const Element& source)
    {
        const std::string& code = source["Type"];
        const auto type = std::ranges::find_if(primavera::linkTypeNames, [&](const primavera::Spellings& name) {
            return name == code || code.starts_with(name.xer);
        });
        if (type == primavera::linkTypeNames.end())
            failAt(source.place(), Text::tr("The link type %1 is not known.").arg(inQuotes(code)));
        LinkTiming link{static_cast<LinkType>(type - primavera::linkTypeNames.begin()),
                        source.number("Lag").value_or(0),
                        false,
                        {TimeUnit::Size::Days, m_linkRules.lagsElapse}};
        const auto consumer = m_plan.find(source["SuccessorActivityObjectId"]);
        const auto supplier = m_plan.find(source["PredecessorActivityObjectId"]);
        if (consumer && supplier) {
            const Timing& timing = m_plan.timing;
            const int lagsEnd = timing.lagCalendar == Timing::LagCalendar::Successor ? *consumer : *supplier;
            link.lag /= m_linkRules.lagsElapse                            ? 24
                        : timing.lagCalendar == Timing::LagCalendar::Plan ? timing.calendar(0).hoursPerDay
                                                                          : m_plan.hoursPerDayOf(lagsEnd);
            m_plan.link(*consumer, *supplier, link, source.place(), source["ObjectId"]);
        } else if (consumer || supplier || m_outsideProjects.empty()) {
            const bool isDated = consumer && addOutsideDate(*consumer, source["PredecessorActivityObjectId"], link);
            m_context.warn(source.place(),
                           isDated ? Text::tr("This link comes from another project. A fixed date stands in for it.")
                                   : Text::tr("This link leads to another project and was left out."));
        }
    }

    /// The other project's date is nothing that this plan could work out.
    bool addOutsideDate(int consumer, const std::string& supplierId, const LinkTiming& link)
    {
        const auto outside = m_outsideActivities.find(supplierId);
        if (outside == m_outsideActivities.end() || link.lag != 0 || !m_linkRules.heedsOtherProjects)
            return false;
        const std::string edge = link.isFromStart() ? "StartDate" : "FinishDate";
        const Element& supplier = *outside->second;
        const auto date = parseMoment(supplier[(supplier.has("Actual" + edge) ? "Actual" : "Early") + edge]);
        if (date)
            m_plan[consumer].limits.push_back(
                {link.isToFinish() ? Edge::Finish : Edge::Start, Bound::NoEarlier, *date});
        return date.has_value();
    }

    std::optional<int> resourceOf(const std::string& id)
    {
        const auto [entry, isNew] = m_resources.try_emplace(id);
        const Element* source = isNew ? find("Resource", id) : nullptr;
        if (!source)
            return entry->second;
        const Element* latest = source;
        int rates = 0;
        for (const Element* rate : m_records["ResourceRate"]) {
            if ((*rate)["ResourceObjectId"] == id
                && (rates++ == 0 || (*rate)["EffectiveDate"] > (*latest)["EffectiveDate"]))
                latest = rate;
        }
        if (rates > 1)
            m_context.leaveOut(Text::tr("capacities and rates that change over time"));
        Resource resource{(*source)["Name"], std::nullopt};
        if (primavera::material != (*source)["ResourceType"])
            resource = {resource.name, latest->number("MaxUnitsPerTime"),
                        latest->number("PricePerUnit").value_or(0) * m_plan.timing.calendar(0).hoursPerDay};
        else
            m_materials.insert(countOf(m_plan.resources));
        resource.key = id;
        return entry->second = m_plan.addResource(std::move(resource), source->place());
    }

    void readResources()
    {
        for (const Element* source : m_records["ResourceAssignment"]) {
            const auto task = m_plan.find((*source)["ActivityObjectId"]);
            const auto resource = task ? resourceOf((*source)["ResourceObjectId"]) : std::nullopt;
            if (!resource) {
                if (task)
                    m_plan.addCost(*task, costIn(*source).value_or(0));
                continue;
            }
            const double remaining = source->number("RemainingUnitsPerTime").value_or(0);
            const double atOnce = remaining > 0 ? remaining : source->number("PlannedUnitsPerTime").value_or(1);
            const bool isMaterial = m_materials.contains(*resource);
            m_plan.assign(*task, *resource,
                          std::max(0.0, isMaterial ? source->number("PlannedUnits").value_or(atOnce) : atOnce),
                          costIn(*source), (*source)["ObjectId"]);
            if (primavera::resourceDependent == (*m_sources[*task])["Type"])
                m_context.leaveOut(Text::tr("the calendars of resources"));
        }
        for (const Element* expense : m_records["ActivityExpense"]) {
            if (const auto task = m_plan.find((*expense)["ActivityObjectId"]))
                m_plan.addCost(*task, costIn(*expense).value_or(0));
            else if ((*expense)["ActivityObjectId"].empty())
                m_plan.overhead += std::max(0.0, costIn(*expense).value_or(0));
        }
    }

    ReadContext& m_context;
    PlanBuilder m_plan;
    std::map<std::string, std::vector<const Element*>> m_records; ///< By kind.
    std::map<const Element*, std::string> m_projectOf;
    std::vector<const Element*> m_projects;
    std::set<std::string> m_outsideProjects;
    std::map<std::string, const Element*> m_outsideActivities;
    std::map<std::string, const Element*> m_nodes;
    std::map<int, const Element*> m_sources;
    std::map<std::string, int> m_calendars;
    std::map<std::string, std::optional<int>> m_resources;
    std::set<int> m_materials;
    PrimaveraLinkRules m_linkRules;
};

} // namespace

Project readPrimavera(const Element& root, ReadContext& context)
{
    return PrimaveraReader(root, context).read();
}

} // namespace daha
