#include "core/io/plan_builder.h"

#include "core/model/limits.h"

namespace daha {

int PlanBuilder::add(Activity activity, int parent, std::string_view place)
{
    constexpr int deepest = 100;
    int depth = 0;
    for (int above = parent; above != noParent; above = m_tasks[above].parent)
        ++depth;
    if (depth > deepest)
        failAt(place, Text::tr("The outline is more than %1 levels deep.").arg(deepest));
    limits::checkActivities(size() / 2); // summaries do not count; flatten() checks exactly
    activity.name = trimmed(activity.name);
    if (activity.name.empty())
        activity.name = Text::tr("Task %1").arg(activity.id.empty() ? std::to_string(size() + 1) : activity.id);
    checkAt(place, [&] { validate(activity); });
    if (parent != noParent)
        m_tasks[parent].isSummary = true;
    m_tasks.push_back({std::move(activity), parent});
    return size() - 1;
}

int PlanBuilder::addAtLevel(Activity activity, double level, std::string_view place, bool mayHaveChildren)
{
    while (!m_openLevels.empty() && m_openLevels.back().first >= level)
        m_openLevels.pop_back();
    const int task = add(std::move(activity), m_openLevels.empty() ? noParent : m_openLevels.back().second, place);
    if (mayHaveChildren)
        m_openLevels.emplace_back(level, task);
    return task;
}

void PlanBuilder::link(int consumer, int supplier, const Link& link, std::string place)
{
    limits::checkDependencies(std::ssize(m_links));
    m_links.push_back({consumer, supplier, link, std::move(place)});
}

bool PlanBuilder::contains(int ancestor, int task) const
{
    while (task != noParent && task != ancestor)
        task = m_tasks[task].parent;
    return task == ancestor;
}

Project PlanBuilder::flatten(ReadContext& context) const
{
    std::vector<Activity> activities;
    std::vector<Order> leaves(m_tasks.size());
    for (int task = 0; task < size(); ++task) {
        if (m_tasks[task].isSummary)
            continue;
        for (int above = task; above != noParent; above = m_tasks[above].parent)
            leaves[above].push_back(countOf(activities));
        Activity& activity = activities.emplace_back(m_tasks[task].activity);
        if (activity.group.empty() && m_tasks[task].parent != noParent)
            activity.group = m_tasks[m_tasks[task].parent].activity.name;
    }
    if (activities.empty())
        throw Error(Text::tr("The file holds no tasks."));
    limits::checkActivities(std::ssize(activities));

    std::vector<const TaskLink*> usable;
    std::int64_t expanded = 0;
    for (const TaskLink& link : m_links) {
        const Task& consumer = m_tasks[link.consumer];
        if (contains(link.consumer, link.supplier) || contains(link.supplier, link.consumer)) {
            context.warn(link.place,
                         Text::tr("%1 is linked to itself or within its own summary. The link was left out.")
                             .arg(inQuotes(consumer.activity.name)));
            continue;
        }
        usable.push_back(&link);
        expanded += std::ssize(leaves[link.consumer]) * std::ssize(leaves[link.supplier]);
        if (expanded > limits::dependencies)
            failAt(link.place,
                   Text::tr("Links on summary tasks expand to more dependencies than the limit of 2,000,000."));
        if (link.link.type != LinkType::FinishStart && (consumer.isSummary || m_tasks[link.supplier].isSummary)) {
            context.warn(link.place, Text::tr("A link of type %1 on a summary task was applied to each of its tasks, "
                                              "which is stricter than the original.")
                                         .arg(codeOf(link.link.type)));
        }
    }

    std::vector<Dependency> dependencies;
    dependencies.reserve(expanded);
    for (const TaskLink* link : usable) {
        for (const Index consumer : leaves[link->consumer]) {
            for (const Index supplier : leaves[link->supplier]) {
                dependencies.push_back({consumer, supplier});
                if (link->link != Link{})
                    dependencies.back().links.push_back(link->link);
            }
        }
        context.advance(ReadContext::Pass::Interpret, dependencies.size(), expanded);
    }
    return Project::of(std::move(activities), std::move(dependencies));
}

} // namespace daha
