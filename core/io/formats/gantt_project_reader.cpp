#include "core/io/formats/scheduler_readers.h"
#include "core/io/plan_builder.h"

#include <array>

namespace daha {
namespace {

struct Depend {
    int supplier;
    std::string consumerId;
    Link link;
    std::string place;
};

struct Plan {
    PlanBuilder outline;
    std::map<std::string, int> byId;
    std::vector<Depend> depends;
};

Depend readDepend(const XmlReader& xml, int supplier)
{
    static constexpr std::array types{LinkType::StartStart, LinkType::FinishStart, LinkType::FinishFinish,
                                      LinkType::StartFinish};
    const double type = numberField(xml.attribute(u"type"), 2, "type", xml.place());
    if (type < 1 || type > types.size())
        failAt(xml.place(), Text::tr("The link type %1 is not known.").arg(inQuotes(xml.attribute(u"type"))));
    const Link link{types[static_cast<std::size_t>(type) - 1],
                    numberField(xml.attribute(u"difference"), 0, "difference", xml.place())};
    return {supplier, xml.attribute(u"id"), link, xml.place()};
}

void readTask(XmlReader& xml, int parent, Plan& plan)
{
    Activity activity = Activity::named(xml.attribute(u"name"));
    activity.id = xml.attribute(u"id");
    if (!xml.attribute(u"duration").empty())
        activity.duration = Estimate::exactly(
            xml.attribute(u"meeting") == "true" ? 0
                                                : numberField(xml.attribute(u"duration"), 0, "duration", xml.place()));
    if (const double cost = numberField(xml.attribute(u"cost-manual-value"), 0, "cost-manual-value", xml.place());
        cost > 0)
        activity.cost = Estimate::exactly(cost);
    if (!plan.byId.emplace(activity.id, plan.outline.size()).second)
        failAt(xml.place(), Text::tr("Two tasks have the id %1.").arg(inQuotes(activity.id)));
    const int task = plan.outline.add(std::move(activity), parent, xml.place());
    xml.children([&] {
        if (xml.name() == u"task")
            readTask(xml, task, plan);
        else if (xml.name() == u"depend")
            plan.depends.push_back(readDepend(xml, task));
        else if (xml.name() == u"notes")
            plan.outline.setNotes(task, trimmed(xml.text()));
    });
}

} // namespace

Project readGanttProject(XmlReader& xml, ReadContext& context)
{
    const std::string title = xml.attribute(u"name");
    Plan plan;
    xml.children(u"tasks", [&] { xml.children(u"task", [&] { readTask(xml, PlanBuilder::noParent, plan); }); });
    for (const Depend& depend : plan.depends) {
        if (const auto consumer = plan.byId.find(depend.consumerId); consumer != plan.byId.end())
            plan.outline.link(consumer->second, depend.supplier, depend.link, depend.place);
        else
            context.warn(depend.place,
                         Text::tr("The successor %1 is unknown, and was left out.").arg(inQuotes(depend.consumerId)));
    }
    Project project = plan.outline.flatten(context);
    project.title = title;
    return project;
}

} // namespace daha
