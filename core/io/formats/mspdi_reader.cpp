#include "core/io/formats/mspdi_codes.h"
#include "core/io/formats/scheduler_readers.h"
#include "core/io/plan_builder.h"
#include "core/io/text/qt_text.h"
#include "core/model/limits.h"

#include <QRegularExpression>

#include <algorithm>

namespace daha {
namespace {

using Fields = std::map<std::string, std::string>;

struct Task {
    std::string place;
    Fields fields;
    Fields custom;                                     ///< By field id.
    std::vector<std::pair<std::string, Fields>> links; ///< Each with its place.
    double id = 0;
};

bool isSet(const std::string& flag)
{
    return flag == "1" || flag == "true";
}

Task readTask(XmlReader& xml)
{
    Task task;
    task.place = xml.place();
    task.fields = xml.fields([&] {
        if (xml.name() == u"PredecessorLink") {
            std::string place = xml.place();
            task.links.emplace_back(std::move(place), xml.fields());
        } else if (xml.name() == u"ExtendedAttribute") {
            Fields attribute = xml.fields();
            task.custom[attribute["FieldID"]] = attribute["Value"];
        } else {
            static const QStringList wanted{"UID",           "ID",       "Name",           "IsNull", "OutlineLevel",
                                            "OutlineNumber", "Duration", "DurationFormat", "Cost",   "Notes",
                                            "ExternalTask",  "Active"};
            return !wanted.contains(xml.name());
        }
        return true;
    });
    task.id = numberField(task.fields["ID"], 0, "ID", task.place);
    return task;
}

class Builder
{
public:
    Builder(double minutesPerDay, Fields aliases, ReadContext& context)
        : m_minutesPerDay(minutesPerDay), m_aliases(std::move(aliases)), m_context(context)
    {
    }

    void addTask(Task& task)
    {
        Fields& fields = task.fields;
        // Some exporters number real tasks from 0, so the project's own summary is known by its level too.
        if (isSet(fields["IsNull"])
            || (fields["UID"] == "0" && task.id == 0
                && (fields["OutlineLevel"].empty() || fields["OutlineLevel"] == "0")))
            return;
        if (isSet(fields["ExternalTask"])) {
            m_context.warn(task.place,
                           Text::tr("%1 belongs to another project and was left out.").arg(inQuotes(fields["Name"])));
            return;
        }
        if (fields["Active"] == "0")
            m_context.warn(task.place, Text::tr("%1 is marked inactive, but was kept.").arg(inQuotes(fields["Name"])));
        const double depth = 1 + static_cast<double>(std::ranges::count(fields["OutlineNumber"], '.'));
        const int added = m_outline.addAtLevel(
            activityOf(task), numberField(fields["OutlineLevel"], depth, "OutlineLevel", task.place), task.place);
        if (!m_byUid.emplace(fields["UID"], added).second)
            failAt(task.place, Text::tr("Two tasks have the id %1.").arg(inQuotes(fields["UID"])));
        m_added.push_back(&task);
    }

    Project finish()
    {
        for (int consumer = 0; consumer < countOf(m_added); ++consumer) {
            for (auto& [place, fields] : m_added[consumer]->links) {
                const auto supplier = m_byUid.find(fields["PredecessorUID"]);
                if (isSet(fields["CrossProject"]) || supplier == m_byUid.end())
                    m_context.warn(place, Text::tr("%1 has a predecessor outside this project. The link was left out.")
                                              .arg(inQuotes(m_added[consumer]->fields["Name"])));
                else
                    m_outline.link(consumer, supplier->second, linkOf(fields, place), place);
            }
        }
        return m_outline.flatten(m_context);
    }

private:
    /// Elapsed time runs round the clock; its formats are the even ones.
    double days(double minutes, const std::string& format, const std::string& place)
    {
        const double code = numberField(format, mspdi::daysFormat, "Format", place);
        if (minutes == 0 || code < 4 || std::fmod(code, 2) != 0)
            return minutes / m_minutesPerDay;
        m_context.warn(place, Text::tr("Elapsed days were counted as working days."));
        return minutes / (24 * 60);
    }

    std::optional<double> duration(const std::string& text, Task& task)
    {
        static const QRegularExpression shape(
            R"(^P(?:0Y)?(?:0M)?(?:([\d.]+)D)?T?(?:([\d.]+)H)?(?:([\d.]+)M)?(?:([\d.]+)S)?$)");
        if (text.empty())
            return std::nullopt;
        const auto match = shape.match(toQt(text));
        if (!match.hasMatch()) {
            m_context.warn(
                task.place,
                Text::tr("%1 is not a duration or cost that can be read, and was left out.").arg(inQuotes(text)));
            return std::nullopt;
        }
        const auto part = [&](int group) { return match.captured(group).toDouble(); };
        return part(1) + days(60 * part(2) + part(3) + part(4) / 60, task.fields["DurationFormat"], task.place);
    }

    Activity activityOf(Task& task)
    {
        const auto custom = [&](const mspdi::CustomField& field) {
            return m_aliases[std::string(field.id)] == field.alias ? task.custom[std::string(field.id)] : "";
        };
        Activity activity = Activity::named(task.fields["Name"]);
        activity.id = custom(mspdi::sourceId).empty() ? task.fields["ID"] : custom(mspdi::sourceId);
        activity.group = custom(mspdi::group);
        activity.notes = task.fields["Notes"];
        if (const auto likely = duration(task.fields["Duration"], task)) {
            activity.duration =
                Estimate{std::min(*likely, duration(custom(mspdi::bestDuration), task).value_or(*likely)), *likely,
                         std::max(*likely, duration(custom(mspdi::worstDuration), task).value_or(*likely))};
        }
        if (const double cents = numberField(task.fields["Cost"], 0, "Cost", task.place); cents > 0)
            activity.cost = Estimate::exactly(cents / 100);
        return activity;
    }

    Link linkOf(Fields& fields, const std::string& place)
    {
        const double type = numberField(fields["Type"], 1, "Type", place);
        if (type < 0 || type >= mspdi::linkTypes.size())
            failAt(place, Text::tr("The link type %1 is not known.").arg(inQuotes(fields["Type"])));
        const std::string& format = fields["LagFormat"];
        const double lag = numberField(fields["LinkLag"], 0, "LinkLag", place);
        const bool percent = lag != 0 && (format == "19" || format == "20" || format == "51" || format == "52");
        return {mspdi::linkTypes[static_cast<std::size_t>(type)], percent ? lag : days(lag / 10, format, place),
                percent};
    }

    double m_minutesPerDay;
    Fields m_aliases;
    ReadContext& m_context;
    PlanBuilder m_outline;
    std::map<std::string, int> m_byUid;
    std::vector<Task*> m_added;
};

} // namespace

Project readMspdi(XmlReader& xml, ReadContext& context)
{
    std::vector<Task> tasks;
    Fields aliases;
    const std::string place = xml.place();
    Fields header = xml.fields([&] {
        if (xml.name() == u"Tasks") {
            xml.children(u"Task", [&] {
                tasks.push_back(readTask(xml));
                limits::checkActivities(std::ssize(tasks) / 2);
            });
        } else if (xml.name() == u"ExtendedAttributes") {
            xml.children([&] {
                Fields definition = xml.fields();
                aliases[definition["FieldID"]] = definition["Alias"];
            });
        } else {
            return xml.name() != u"Title" && xml.name() != u"MinutesPerDay";
        }
        return true;
    });
    const double minutesPerDay = numberField(header["MinutesPerDay"], 0, "MinutesPerDay", place);
    Builder builder(minutesPerDay >= 1 ? minutesPerDay : mspdi::minutesPerDay, std::move(aliases), context);
    std::ranges::stable_sort(tasks, {}, &Task::id);
    for (Task& task : tasks)
        builder.addTask(task);
    Project project = builder.finish();
    project.title = header["Title"];
    return project;
}

} // namespace daha
