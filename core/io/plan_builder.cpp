#include "core/io/plan_builder.h"

#include "core/model/costs.h"
#include "core/model/direction.h"
#include "core/model/limits.h"
#include "core/model/links.h"
#include "core/model/outline_edits.h"

#include <algorithm>
#include <cmath>
#include <unordered_set>

namespace daha {
namespace {

/// Files round their sums of money.
constexpr double halfACent = 0.005;

} // namespace

int PlanBuilder::add(Activity activity, int parent, std::string place)
{
    activity.name = trimmed(activity.name);
    if (activity.name.empty())
        activity.name =
            withoutIsolation(Text::tr("Task %1").arg(activity.id.empty() ? std::to_string(size() + 1) : activity.id));
    int level = 1;
    for (int above = parent; above != noParent; above = m_tasks[above].parent)
        ++level;
    if (level > limits::outlineLevels)
        failAt(place,
               Text::plural("At %1 the outline is more than %n levels deep, which is the limit.",
                            "At %1 the outline is more than %n level deep, which is the limit.", limits::outlineLevels)
                   .arg(inQuotes(activity.name)));
    limits::checkActivities(size() - limits::groups); // finish() checks exactly
    if (parent != noParent)
        m_tasks[parent].isSummary = true;
    m_tasks.push_back({std::move(activity), parent, std::move(place)});
    return size() - 1;
}

void PlanBuilder::setKey(int task, const std::string& key)
{
    if (!m_byKey.emplace(key, task).second)
        failAt(m_tasks[task].place, Text::tr("Two tasks have the id %1.").arg(inQuotes(key)));
    m_tasks[task].activity.key = key;
}

std::optional<int> PlanBuilder::find(const std::string& key) const
{
    const auto found = m_byKey.find(key);
    return found == m_byKey.end() ? std::nullopt : std::optional(found->second);
}

void PlanBuilder::link(int consumer, int supplier, LinkTiming link, std::string place, std::string key)
{
    limits::checkDependencies(std::ssize(m_links));
    if (!(std::abs(link.lag) <= limits::largestNumber))
        failAt(
            place,
            Text::tr("A link to %1 has a lag past the limit of 1e100.").arg(inQuotes(m_tasks[consumer].activity.name)));
    m_links.push_back(
        {consumer, supplier, link.lag == 0 ? LinkTiming{link.type} : link, std::move(place), std::move(key)});
}

void PlanBuilder::setStoredDates(int task, std::optional<Moment> start, std::optional<Moment> finish)
{
    m_tasks[task].stored.start = start;
    m_tasks[task].stored.finish = finish;
}

std::optional<Moment> PlanBuilder::firstStart() const
{
    std::optional<Moment> first;
    for (const Entry& task : m_tasks) {
        for (const auto& start : {task.stored.start, task.activity.actuals.start}) {
            if (start && (!first || *start < *first))
                first = start;
        }
    }
    return first;
}

int PlanBuilder::addCalendar(Calendar calendar, std::string_view place)
{
    limits::checkCalendars(std::ssize(timing.calendars) + 1);
    if (!(calendar.hoursPerDay >= 1.0 / 60 && calendar.hoursPerDay <= 24))
        checkAt(place, [&] { validate(calendar); });
    try {
        validate(calendar);
    } catch (const Error& error) { // the matrix is of use all the same, and the calendar can be mended in the window
        m_context.warn(place, error.what());
    }
    timing.calendars.push_back(std::move(calendar));
    return countOf(timing.calendars) - 1;
}

int PlanBuilder::addResource(Resource resource, std::string_view place)
{
    limits::checkResources(std::ssize(resources) + 1);
    if (resource.name.empty())
        resource.name = Text::tr("Resource %1").arg(resources.size() + 1);
    if (resource.capacity == 0) {
        m_context.warn(
            place, Text::tr("%1 has a capacity of 0, so it was taken to limit nothing.").arg(inQuotes(resource.name)));
        resource.capacity.reset();
    }
    checkAt(place, [&] { validate(resource); });
    resources.push_back(std::move(resource));
    return countOf(resources) - 1;
}

void PlanBuilder::assign(int task, int resource, double units, std::optional<double> cost, std::string key)
{
    Activity& activity = m_tasks[task].activity;
    Assignment& assignment = activity.assignments.emplace_back(Assignment{resource, units, {}, std::move(key)});
    if (cost && *cost < 0) {
        addCost(task, *cost);
        cost = 0;
    }
    if (cost && !(std::abs(*cost - costOf(resources[resource], activity, assignment)) < halfACent))
        assignment.quote = quoteOf(*cost, resources[resource], activity, units);
}

void PlanBuilder::addCost(int task, double cost)
{
    std::optional<Estimate>& own = m_tasks[task].activity.cost;
    if (cost < 0)
        m_context.leaveOut(Text::tr("negative costs"));
    else if (cost > 0)
        own = Estimate::exactly(own.value_or(Estimate{}).likely + cost);
}

void PlanBuilder::takeOffAssignments(int task, double rebate)
{
    Activity& activity = m_tasks[task].activity;
    double total = 0;
    for (const Assignment& assignment : activity.assignments)
        total += costOf(resources[assignment.resource], activity, assignment);
    if (rebate > total + halfACent * countOf(activity.assignments))
        m_context.leaveOut(Text::tr("negative costs"));
    for (Assignment& assignment : activity.assignments) {
        const Resource& resource = resources[assignment.resource];
        if (const double cost = costOf(resource, activity, assignment); cost > 0)
            assignment.quote = quoteOf(cost * std::max(0.0, 1 - rebate / total), resource, activity, assignment.units);
    }
}

bool PlanBuilder::contains(int ancestor, int task) const
{
    while (task != noParent && task != ancestor)
        task = m_tasks[task].parent;
    return task == ancestor;
}

void PlanBuilder::giveIdentities()
{
    std::unordered_set<Uid> used;
    Uid next = 1;
    for (Entry& task : m_tasks) {
        Uid& uid = task.activity.uid;
        if (uid < 1 || uid > limits::largestUid || !used.insert(uid).second)
            uid = noUid;
        next = std::max(next, uid + 1);
    }
    for (Entry& task : m_tasks) {
        task.activity.uid = task.activity.uid == noUid ? next++ : task.activity.uid;
        task.activity.parent = task.parent == noParent ? noUid : m_tasks[task.parent].activity.uid;
    }
}

/// Leaves each summary with the cost that is its own. A group holds no resources, but pays for those that it had.
void PlanBuilder::settleCosts(const Project& project)
{
    std::vector<double> below(m_tasks.size());
    for (int number = size() - 1; number >= 0; --number) {
        Entry& task = m_tasks[number];
        Activity& activity = task.activity;
        if (task.isSummary && !activity.assignments.empty()) {
            m_context.leaveOut(Text::tr("the load of resources on summary tasks"));
            activity.cost = fullCostOf(project, activity);
            activity.assignments.clear();
        }
        if (task.isSummary && summariesHoldTotals && activity.cost && below[number] > 0) {
            const double own = activity.cost->likely - below[number];
            activity.cost = own > halfACent * size() ? std::optional(Estimate::exactly(own)) : std::nullopt;
        }
        if (task.parent != noParent)
            below[task.parent] += below[number] + fullCostOf(project, activity).value_or(Estimate{}).likely;
    }
}

void PlanBuilder::addLinks(Project& project)
{
    std::vector<Link> links;
    for (const auto& [consumer, supplier, timing, place, key] : m_links) {
        if (contains(consumer, supplier) || contains(supplier, consumer)) {
            m_context.warn(place, Text::tr("%1 is linked to itself or within its own summary. The link was left out.")
                                      .arg(inQuotes(m_tasks[consumer].activity.name)));
            continue;
        }
        links.push_back(
            {.consumer = m_tasks[consumer].activity.uid, .supplier = m_tasks[supplier].activity.uid, .logic = true});
        links.back().setTiming(timing);
        if (!key.empty())
            links.back().details.edit().key = key;
        m_context.advance(ReadContext::Pass::Interpret, links.size(), m_links.size());
    }
    setListedLinks(project, std::move(links));
    classifyAsLinks(project);
}

Project PlanBuilder::finish()
{
    if (m_tasks.empty())
        throw Error(Text::tr("The file holds no tasks."));
    giveIdentities();
    Project project;
    project.title = title;
    project.currency = currency;
    project.timing = timing;
    project.resources = resources;
    project.overhead = overhead;
    for (const Entry& task : m_tasks)
        checkAt(task.place, [&] { validate(task.activity); });
    settleCosts(project);

    std::vector<std::string> groupNames;
    for (const Entry& task : m_tasks) {
        if (task.isSummary) {
            project.groups.push_back({static_cast<const Task&>(task.activity), {}, task.statusDate});
            continue;
        }
        project.activities.push_back(task.activity);
        groupNames.push_back(task.parent == noParent ? task.groupName : "");
        if (const auto& [uid, start, finish, slack] = task.stored; start || finish || slack)
            m_context.storedDates.push_back({task.activity.uid, start, finish, slack});
    }
    limits::checkActivities(project.size());
    limits::checkGroups(std::ssize(project.groups));
    project.order = identityOrder(project.size());
    addLinks(project);
    if (std::ranges::any_of(groupNames, [](const std::string& name) { return !name.empty(); }))
        groupByName(project, groupNames);
    keepIds(project);
    return project;
}

} // namespace daha
