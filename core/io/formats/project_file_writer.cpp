#include "core/io/formats/project_file.h"
#include "core/io/formats/project_file_names.h"
#include "core/io/formats/project_source.h"
#include "core/io/text/qt_text.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

namespace daha {
namespace {

std::string compact(const QJsonValue& value)
{
    const QByteArray wrapped = QJsonDocument(QJsonArray{value}).toJson(QJsonDocument::Compact);
    return wrapped.sliced(1, wrapped.size() - 2).toStdString();
}

QJsonArray toJson(const Order& order)
{
    QJsonArray array;
    for (const Index activity : order)
        array.append(activity);
    return array;
}

QJsonObject toJson(const SettingTexts& settings)
{
    QJsonObject object;
    for (const auto& [name, value] : settings)
        object[toQt(name)] = toQt(value);
    return object;
}

/// An object that leaves out every value which its absence would mean.
struct Sparse {
    QJsonObject object;

    void put(const char* key, const std::string& text) { putIf(!text.empty(), key, toQt(text)); }
    void put(const char* key, bool flag) { putIf(flag, key, true); }
    void put(const char* key, std::optional<double> number) { putIf(number.has_value(), key, number.value_or(0)); }
    void put(const char* key, double number, double usual) { putIf(number != usual, key, number); }
    void put(const char* key, std::optional<Moment> moment)
    {
        put(key, moment ? formatMoment(*moment) : std::string());
    }
    void put(const char* key, TimeUnit unit) { put(key, unit == TimeUnit{} ? std::string() : unit.code()); }

    void put(const char* key, const std::optional<Estimate>& estimate)
    {
        if (estimate)
            object[QLatin1String(key)] = QJsonArray{estimate->best, estimate->likely, estimate->worst};
    }

    template <typename Enum>
    void put(const char* key, Enum value, std::span<const std::string_view> names)
    {
        putIf(value != Enum{}, key, toQt(names[static_cast<std::size_t>(value)]));
    }

    template <typename Item>
    void put(const char* key, const std::vector<Item>& items,
             const std::function<QJsonObject(const std::type_identity_t<Item>&)>& write)
    {
        QJsonArray array;
        for (const Item& item : items)
            array.append(write(item));
        putIf(!array.isEmpty(), key, array);
    }

    void putIf(bool isWanted, const char* key, const QJsonValue& value)
    {
        if (isWanted)
            object[QLatin1String(key)] = value;
    }
};

QJsonObject toJson(const DateLimit& limit)
{
    Sparse out{{{"edge", toQt(spelling::edges.at(static_cast<std::size_t>(limit.edge)))},
                {"bound", toQt(spelling::bounds.at(static_cast<std::size_t>(limit.bound)))}}};
    out.put("date", limit.date);
    out.put("overrides_links", limit.overridesLinks);
    return out.object;
}

QJsonObject toJson(const Task& task)
{
    Sparse out{{{"uid", task.uid}, {"name", toQt(task.name)}}};
    out.put("parent", task.parent, noUid);
    out.put("id", task.id);
    out.put("key", task.key);
    out.put("notes", task.notes);
    out.put("cost", task.cost);
    out.put("fixed_dates", task.limits, [](const DateLimit& limit) { return toJson(limit); });
    out.put("deadline", task.deadline);
    return out.object;
}

QJsonObject toJson(const Group& group)
{
    Sparse out{toJson(static_cast<const Task&>(group))};
    out.put("uncertainty", group.uncertainty ? group.uncertainty->format() : std::string());
    out.put("status_date", group.statusDate);
    return out.object;
}

QJsonObject toJson(const Assignment& assignment, const Project& project)
{
    Sparse out{{{"resource", project.resources[assignment.resource].id}}};
    out.put("key", assignment.key);
    out.put("units", assignment.units, 1);
    if (const std::optional<Quote>& quote = assignment.quote) {
        out.object["cost"] = quote->cost;
        out.object["for_units"] = quote->units;
        out.object["for_days"] = quote->days;
        out.object["at_rate"] = quote->rate;
    }
    return out.object;
}

QJsonObject toJson(const Activity& activity, const Project& project)
{
    Sparse out{toJson(static_cast<const Task&>(activity))};
    out.put("duration", activity.duration);
    out.put("unit", activity.unit);
    out.put("learning", activity.learning);
    out.put("team", activity.team);
    out.put("keep", activity.pin, spelling::pins);
    out.put("mode", activity.mode, spelling::modes);
    out.putIf(activity.calendar > 0, "calendar", project.timing.calendar(activity.calendar).id);
    out.put("start_milestone", activity.isStartMilestone);
    if (activity.manual) {
        out.put("manual_start", activity.manual->start);
        out.put("manual_finish", activity.manual->finish);
    }
    out.put("actual_start", activity.actuals.start);
    out.put("actual_finish", activity.actuals.finish);
    out.put("resume", activity.actuals.resume);
    out.put("remaining", activity.actuals.remaining);
    out.put("complete", activity.actuals.share, 0);
    out.put("levelling_delay", activity.levellingDelay, 0);
    out.put("gaps", activity.gaps,
            [](const Gap& gap) { return QJsonObject{{"after", gap.after}, {"length", gap.length}}; });
    out.put("assignments", activity.assignments, [&](const Assignment& each) { return toJson(each, project); });
    return out.object;
}

QJsonObject toJson(const Link& link)
{
    Sparse out{{{"id", link.id}, {"from", link.supplier}, {"to", link.consumer}}};
    out.put("weight", link.weight, 1);
    out.put("logic", link.logic);
    out.put("hard", link.hard);
    out.putIf(link.state != AssumptionState::Open, "state", toQt(codeOf(link.state)));
    out.put("subject", link.details->words->subject);
    out.put("value", link.details->words->value);
    out.put("owner", link.details->words->owner);
    out.put("probability", link.details->probability);
    out.put("impact", link.details->impact);
    out.put("key", link.details->key);
    out.put("exception", link.isException());
    const LinkTiming timing = link.details->timing.value_or(LinkTiming{});
    out.putIf(timing.type != LinkType::FinishStart, "type", toQt(codeOf(timing.type)));
    out.putIf(timing.lag != 0 || timing.lagIsPercent, timing.lagIsPercent ? "lag_percent" : "lag", timing.lag);
    out.put("unit", timing.unit);
    return out.object;
}

QJsonObject toJson(const CalendarException& exception)
{
    Sparse out{{{"first", toQt(formatDate(exception.first))}, {"last", toQt(formatDate(exception.last))}}};
    out.put("shifts", formatShifts(exception.shifts));
    out.put("name", exception.name);
    return out.object;
}

QJsonObject toJson(const Calendar& calendar)
{
    QJsonArray week;
    for (const Shifts& shifts : calendar.week)
        week.append(toQt(formatShifts(shifts)));
    Sparse out{
        {{"id", calendar.id}, {"name", toQt(calendar.name)}, {"week", week}, {"hours_per_day", calendar.hoursPerDay}}};
    out.put("exceptions", calendar.exceptions, [](const CalendarException& each) { return toJson(each); });
    out.put("key", calendar.key);
    return out.object;
}

QJsonObject toJson(const Resource& resource)
{
    Sparse out{{{"id", resource.id}, {"name", toQt(resource.name)}}};
    out.put("key", resource.key);
    out.put("capacity", resource.capacity);
    out.put("rate", resource.rate, 0);
    return out.object;
}

QJsonObject toJson(const Snapshot& snapshot)
{
    return {{"name", toQt(snapshot.name)},
            {"order", toJson(snapshot.order)},
            {"settings", toJson(snapshot.settings.given())}};
}

QJsonObject toJson(const Baseline::Span& span)
{
    return spanJson(span);
}

/// One record to a line keeps memory low and suits version control.
template <typename Records, typename... Context>
void appendList(std::string& text, std::string_view key, const Records& records, const Context&... context)
{
    text.append(",\n  \"").append(key).append("\": [");
    const char* separator = "\n    ";
    for (const auto& record : records) {
        text.append(separator).append(compact(toJson(record, context...)));
        separator = ",\n    ";
    }
    text += "\n  ]";
}

} // namespace

std::string writeProjectFile(Project project)
{
    keepIds(project);
    std::string text = "{\n  \"format\": \"daha\"";
    const auto append = [&](std::string_view key, const QJsonValue& value) {
        text.append(",\n  \"").append(key).append("\": ").append(compact(value));
    };
    append("version", projectFileVersion);
    append("title", toQt(project.title));
    append("order", toJson(project.order));
    append("started", project.started);
    append("last_uid", project.lastIds.task);
    append("last_link_id", project.lastIds.link);
    append("last_resource_id", project.lastIds.resource);
    append("last_calendar_id", project.lastIds.calendar);
    append("search", toJson(project.searchSettings.given()));
    append("simulation", toJson(project.simulationSettings.given()));
    Sparse rules;
    rules.put("start", project.timing.start);
    rules.put("status_date", project.timing.statusDate);
    rules.put("lag_calendar", project.timing.lagCalendar, spelling::lagCalendars);
    for (const auto& [key, rule] : spelling::timingRules)
        rules.put(key, project.timing.*rule);
    for (const auto& [key, rule] : spelling::slackRules)
        rules.put(key, project.timing.slack.*rule);
    rules.put("finish_by", project.timing.slack.finishBy);
    rules.put("critical_up_to", project.timing.slack.criticalUpTo, 0);
    rules.put("currency", project.currency);
    rules.put("overhead", project.overhead, 0);
    for (const QString& key : rules.object.keys())
        append(key.toStdString(), rules.object[key]);
    appendList(text, "calendars", project.timing.calendars);
    appendList(text, "resources", project.resources);
    appendList(text, "groups", project.groups);
    appendList(text, "activities", project.activities, project);
    appendList(text, "links", project.links);
    appendList(text, "snapshots", project.snapshots);
    if (!project.baseline->spans.empty())
        appendList(text, "baseline", project.baseline->spans);
    if (!project.source->path.empty())
        append("source", sourceJson(*project.source));
    return text + "\n}\n";
}

} // namespace daha
