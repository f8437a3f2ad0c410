#include "core/io/file_limits.h"
#include "core/io/formats/json_record.h"
#include "core/io/formats/project_file.h"
#include "core/io/formats/project_file_names.h"
#include "core/io/formats/project_links.h"
#include "core/io/formats/project_migrations.h"
#include "core/io/formats/project_source.h"
#include "core/model/costs.h"
#include "core/model/limits.h"
#include "core/model/links.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QVersionNumber>

#include <algorithm>

namespace daha {
namespace {

std::optional<Estimate> readEstimate(JsonRecord& record, const char* key)
{
    const QJsonValue value = record.take(key, QJsonValue::Array);
    if (value.isUndefined())
        return std::nullopt;
    if (value.toArray().size() != 3 || !value[0].isDouble() || !value[1].isDouble() || !value[2].isDouble())
        damaged(Text::tr("%1 must hold three numbers.").arg(inQuotes(key)));
    return Estimate{value[0].toDouble(), value[1].toDouble(), value[2].toDouble()};
}

Order readOrder(JsonRecord& record, int size)
{
    Order order;
    for (const QJsonValue value : record.take("order", QJsonValue::Array, true).toArray())
        order.push_back(value.toInt(-1));
    if (!isOrderOf(order, size))
        damaged(Text::tr("\"order\" must list each activity exactly once."));
    return order;
}

template <typename Parameters>
Settings<Parameters> readSettings(JsonRecord& record, const char* key)
{
    const QJsonObject object = record.take(key, QJsonValue::Object).toObject();
    SettingTexts settings;
    for (auto member = object.begin(); member != object.end(); ++member) {
        if (!member->isString())
            damaged(Text::tr("%1 is missing or of the wrong type.").arg(inQuotes(member.key().toStdString())));
        settings[member.key().toStdString()] = member->toString().toStdString();
    }
    try {
        return Settings<Parameters>::from(std::move(settings));
    } catch (const UsageError& error) {
        damaged(error.what());
    }
}

DateLimit readLimit(JsonRecord& record)
{
    return {record.choice<DateLimit::Edge>("edge", spelling::edges),
            record.choice<DateLimit::Bound>("bound", spelling::bounds), *record.moment("date", true),
            record.flag("overrides_links")};
}

Task readTask(JsonRecord& record, std::optional<Uid> fallbackUid)
{
    return {record.index("uid", limits::idsEnd, fallbackUid),
            record.index("parent", limits::idsEnd, noUid),
            record.text("name", true),
            record.text("id"),
            record.text("notes"),
            readEstimate(record, "cost"),
            record.list("fixed_dates", false, readLimit),
            record.moment("deadline"),
            record.text("key")};
}

Group readGroup(JsonRecord& record)
{
    Group group{readTask(record, std::nullopt)};
    if (const std::string factors = record.text("uncertainty"); !factors.empty())
        group.uncertainty = Uncertainty::parse(factors);
    group.statusDate = record.moment("status_date");
    validate(group);
    return group;
}

/// A cost that does not say what it was for is for the assignment as it stands.
std::optional<Quote> readQuote(JsonRecord& record, const Resource& resource, const Activity& activity, double units)
{
    const std::optional<double> cost = record.number("cost");
    if (!cost)
        return std::nullopt;
    const Quote usual = quoteOf(*cost, resource, activity, units);
    return Quote{*cost, record.number("for_units").value_or(usual.units),
                 record.number("for_days").value_or(usual.days), record.number("at_rate").value_or(usual.rate)};
}

/// The places of a plan's calendars or resources, by their ids.
class PlacesById
{
public:
    template <typename Item>
    explicit PlacesById(const std::vector<Item>& items)
    {
        for (const Item& item : items)
            m_places.emplace(item.id, countOf(m_places));
    }

    [[nodiscard]] int of(Id id, const char* key) const
    {
        const auto found = m_places.find(id);
        if (found == m_places.end())
            damaged(Text::tr("%1 is %2, but the plan has none with that id.").arg(inQuotes(key), id));
        return found->second;
    }

private:
    std::unordered_map<Id, int> m_places;
};

/// One without an id has its place for one, by which versions 1 and 2 cited it.
template <typename Read>
auto readIdentified(JsonRecord& root, const char* key, Read read)
{
    Id place = 0;
    auto items = root.list(key, false, [&](JsonRecord& record) {
        auto item = read(record);
        item.id = record.index("id", limits::idsEnd, place++);
        item.key = record.text("key");
        return item;
    });
    refuseRepeatedIds(items, key);
    return items;
}

Activity readActivity(JsonRecord& record, const Project& project, const PlacesById& calendars,
                      const PlacesById& resources)
{
    Activity activity;
    static_cast<Task&>(activity) = readTask(record, noUid);
    activity.duration = readEstimate(record, "duration");
    activity.unit = record.unit("unit");
    activity.learning = record.number("learning");
    activity.team = record.text("team");
    activity.pin = record.choice<Pin>("keep", spelling::pins);
    activity.mode = record.choice<Mode>("mode", spelling::modes);
    const Id calendar = record.index("calendar", limits::idsEnd, noId);
    const bool isPlansOwn = calendar == noId || (calendar == 0 && project.timing.calendars.empty());
    activity.calendar = isPlansOwn ? 0 : calendars.of(calendar, "calendar");
    activity.isStartMilestone = record.flag("start_milestone");
    if (const auto start = record.moment("manual_start"))
        activity.manual = Dates{*start, *record.moment("manual_finish", true)};
    activity.actuals = {record.moment("actual_start"), record.moment("actual_finish"), record.moment("resume"),
                        record.number("remaining"), record.number("complete").value_or(0)};
    activity.levellingDelay = record.number("levelling_delay").value_or(0);
    activity.gaps = record.list("gaps", false, [](JsonRecord& entry) {
        return Gap{entry.number("after").value_or(0), entry.number("length").value_or(0)};
    });
    activity.assignments = record.list("assignments", false, [&](JsonRecord& entry) {
        const int resource = resources.of(entry.index("resource", limits::idsEnd), "resource");
        const double units = entry.number("units").value_or(1);
        return Assignment{resource, units, readQuote(entry, project.resources[resource], activity, units),
                          entry.text("key")};
    });
    validate(activity);
    return activity;
}

Calendar readCalendar(JsonRecord& record)
{
    Calendar calendar{record.text("name", true)};
    calendar.hoursPerDay = record.number("hours_per_day").value_or(usualHoursPerDay);
    if (!(calendar.hoursPerDay >= 1.0 / 60 && calendar.hoursPerDay <= 24))
        validate(calendar);
    const QJsonArray week = record.take("week", QJsonValue::Array, true).toArray();
    if (week.size() != std::ssize(calendar.week) || !std::ranges::all_of(week.toVariantList(), [](const QVariant& day) {
            return day.typeId() == QMetaType::QString;
        }))
        damaged(Text::tr("\"week\" must hold the shifts of seven days."));
    for (qsizetype day = 0; day < week.size(); ++day)
        calendar.week.at(day) = parseShifts(week[day].toString().toStdString());
    calendar.exceptions = record.list("exceptions", false, [](JsonRecord& entry) {
        return CalendarException{dateOf(*entry.moment("first", true)), dateOf(*entry.moment("last", true)),
                                 parseShifts(entry.text("shifts")), entry.text("name")};
    });
    return calendar;
}

Resource readResource(JsonRecord& record)
{
    Resource resource{record.text("name", true), record.number("capacity"), record.number("rate").value_or(0)};
    validate(resource);
    return resource;
}

Timing readTiming(JsonRecord& root)
{
    Timing timing{root.moment("start"), root.moment("status_date"), readIdentified(root, "calendars", readCalendar),
                  root.choice<Timing::LagCalendar>("lag_calendar", spelling::lagCalendars)};
    limits::checkCalendars(std::ssize(timing.calendars));
    for (const auto& [key, rule] : spelling::timingRules)
        timing.*rule = root.flag(key);
    for (const auto& [key, rule] : spelling::slackRules)
        timing.slack.*rule = root.flag(key);
    timing.slack.finishBy = root.moment("finish_by");
    timing.slack.criticalUpTo = root.number("critical_up_to").value_or(0);
    return timing;
}

/// All but the tasks, their links and their orders.
Project readSetting(JsonRecord& root)
{
    Project project;
    project.title = root.text("title");
    project.currency = root.text("currency");
    project.timing = readTiming(root);
    project.resources = readIdentified(root, "resources", readResource);
    limits::checkResources(std::ssize(project.resources));
    project.lastIds = {root.index("last_uid", limits::idsEnd, 0), root.index("last_link_id", limits::idsEnd, 0),
                       root.index("last_resource_id", limits::idsEnd, 0),
                       root.index("last_calendar_id", limits::idsEnd, 0)};
    project.overhead = root.number("overhead").value_or(0);
    if (!(project.overhead >= 0 && project.overhead <= limits::largestNumber))
        damaged(Text::tr("\"overhead\" must be from 0 to the limit of 1e100."));
    project.searchSettings = readSettings<SearchParameters>(root, "search");
    project.simulationSettings = readSettings<SimulationParameters>(root, "simulation");
    return project;
}

/// With its version.
std::pair<QJsonObject, int> parseRoot(std::string_view text)
{
    limits::checkProjectFile(text);
    QJsonParseError error{};
    const QJsonDocument document =
        QJsonDocument::fromJson(QByteArray::fromRawData(text.data(), std::ssize(text)), &error);
    if (error.error != QJsonParseError::NoError) {
        checkAt(Text::tr("Line %1").arg(std::ranges::count(text.substr(0, error.offset), '\n') + 1),
                [&] { damaged(error.errorString().toStdString() + "."); });
    }
    if (document["format"] != "daha")
        throw Error(Text::tr("This is JSON, but not a DaHA Sequencer project file."));
    // A later release may spell its version another way.
    const QVariant version = document["version"].toVariant();
    if (QVersionNumber::fromString(version.toString()) > QVersionNumber(projectFileVersion)
        || version.toDouble() > projectFileVersion) {
        throw Error(Text::tr("The file has format version %1, so it comes from a newer DaHA Sequencer; this one reads "
                             "up to version %2. Update to open it.")
                        .arg(version.toString().left(20).toStdString(), projectFileVersion));
    }
    QJsonObject root = document.object();
    const int known = root.take("version").toInt();
    if (known < 1)
        damaged(Text::tr("%1 is missing or of the wrong type.").arg(inQuotes("version")));
    root.remove("format");
    migrateProjectFile(root, known);
    return {root, known};
}

} // namespace

Project readProjectFile(std::string_view text)
{
    const auto [object, version] = parseRoot(text);
    JsonRecord root(object);
    Project project = readSetting(root);
    project.groups.edit() = root.list("groups", false, readGroup);
    const PlacesById calendars(project.timing.calendars);
    const PlacesById resources(project.resources);
    project.activities.edit() = root.list(
        "activities", true, [&](JsonRecord& record) { return readActivity(record, project, calendars, resources); });
    if (project.size() == 0)
        damaged(Text::tr("it holds no activities."));
    limits::checkActivities(project.size());
    for (Uid next = project.unusedUid(); Activity & activity : project.activities)
        activity.uid = activity.uid == noUid ? next++ : activity.uid;
    validateOutline(project);
    project.order = readOrder(root, project.size());
    project.started = root.index("started", project.size() + 1, 0);
    setLinks(project, readLinks(root, version, project));
    project.snapshots = root.list("snapshots", false, [&](JsonRecord& record) {
        return Snapshot{record.text("name", true), readOrder(record, project.size()),
                        readSettings<SearchParameters>(record, "settings")};
    });
    project.source = Shared(readSource(root));
    project.baseline = Shared(readBaseline(root));
    root.finish();
    keepIds(project);
    return project;
}

} // namespace daha
