#include "core/io/formats/project_file.h"
#include "core/io/read_context.h"
#include "core/model/limits.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

#include <algorithm>

namespace daha {
namespace {

[[noreturn]] void damaged(const std::string& cause)
{
    throw Error(Text::tr("The project file is damaged: %1").arg(cause));
}

/// A JSON object whose members must be of the right type. A key that nobody asks for is a fault too, since
/// skipping a misspelt one would lose its value.
class Record
{
public:
    explicit Record(const QJsonValue& value) : m_object(value.toObject())
    {
        if (!value.isObject())
            damaged(Text::tr("an object was expected."));
    }

    /// Undefined if the key is absent and not required.
    QJsonValue take(const char* key, QJsonValue::Type type, bool required = false)
    {
        const QJsonValue value = m_object.value(QLatin1String(key));
        if (value.type() != type && (required || !value.isUndefined()))
            damaged(Text::tr("%1 is missing or of the wrong type.").arg(inQuotes(key)));
        if (!value.isUndefined())
            m_taken.emplace_back(key);
        return value;
    }

    std::string text(const char* key, bool required = false)
    {
        return take(key, QJsonValue::String, required).toString().toStdString();
    }
    bool flag(const char* key) { return take(key, QJsonValue::Bool).toBool(); }

    std::optional<double> number(const char* key)
    {
        const QJsonValue value = take(key, QJsonValue::Double);
        return value.isUndefined() ? std::nullopt : std::optional(value.toDouble());
    }

    int index(const char* key, int end, bool required = true)
    {
        const QJsonValue value = take(key, QJsonValue::Double, required);
        const int index = value.isUndefined() ? 0 : value.toInt(-1);
        if (index < 0 || index >= end)
            damaged(Text::tr("%1 must be a whole number from 0 to %2.").arg(inQuotes(key), end - 1));
        return index;
    }

    template <typename Read>
    auto list(const char* key, bool required, Read read)
    {
        std::vector<std::invoke_result_t<Read, Record&>> items;
        const QJsonArray array = take(key, QJsonValue::Array, required).toArray();
        items.reserve(array.size());
        try {
            for (const QJsonValue value : array) {
                Record record(value);
                auto item = read(record);
                record.finish();
                items.push_back(std::move(item));
            }
        } catch (const Error& error) {
            failAt(Text::tr("Entry %1 of %2").arg(items.size() + 1, inQuotes(key)), error.what());
        }
        return items;
    }

    void finish() const
    {
        for (auto member = m_object.begin(); m_object.size() > std::ssize(m_taken) && member != m_object.end();
             ++member) {
            if (std::ranges::find(m_taken, member.key()) == m_taken.end())
                damaged(Text::tr("%1 is not a known key.").arg(inQuotes(member.key().toStdString())));
        }
    }

private:
    QJsonObject m_object;
    std::vector<QLatin1String> m_taken;
};

std::optional<Estimate> readEstimate(Record& record, const char* key)
{
    const QJsonValue value = record.take(key, QJsonValue::Array);
    if (value.isUndefined())
        return std::nullopt;
    if (value.toArray().size() != 3 || !value[0].isDouble() || !value[1].isDouble() || !value[2].isDouble())
        damaged(Text::tr("%1 must hold three numbers.").arg(inQuotes(key)));
    return Estimate{value[0].toDouble(), value[1].toDouble(), value[2].toDouble()};
}

Order readOrder(Record& record, int size)
{
    Order order;
    for (const QJsonValue value : record.take("order", QJsonValue::Array, true).toArray())
        order.push_back(value.toInt(-1));
    if (!isOrderOf(order, size))
        damaged(Text::tr("\"order\" must list each activity exactly once."));
    return order;
}

Settings readSettings(Record& record, const char* key)
{
    const QJsonObject object = record.take(key, QJsonValue::Object).toObject();
    Settings settings;
    for (auto member = object.begin(); member != object.end(); ++member) {
        if (!member->isString())
            damaged(Text::tr("%1 is missing or of the wrong type.").arg(inQuotes(member.key().toStdString())));
        settings[member.key().toStdString()] = member->toString().toStdString();
    }
    return settings;
}

Activity readActivity(Record& record)
{
    Activity activity{record.text("name", true),
                      record.text("id"),
                      record.text("group"),
                      record.text("notes"),
                      readEstimate(record, "duration"),
                      readEstimate(record, "cost"),
                      record.number("learning")};
    if (const std::string keep = record.text("keep"); keep == "first" || keep == "last")
        activity.pin = keep == "first" ? Pin::First : Pin::Last;
    else if (!keep.empty())
        damaged(Text::tr("\"keep\" must be \"first\" or \"last\"."));
    if (const auto uid = record.number("uid"))
        activity.uid = static_cast<Uid>(*uid);
    validate(activity);
    return activity;
}

Link readLink(Record& record)
{
    const auto type = linkTypeOf(record.text("type", true));
    if (!type)
        damaged(Text::tr("\"type\" must be FS, SS, FF or SF."));
    const auto percent = record.number("lag_percent");
    return {*type, percent ? *percent : record.number("lag").value_or(0), percent.has_value()};
}

Dependency readDependency(Record& record, const Project& project)
{
    Dependency dependency{record.index("to", project.size()),
                          record.index("from", project.size()),
                          record.number("weight").value_or(1),
                          record.flag("hard"),
                          record.flag("torn"),
                          record.number("probability"),
                          record.number("impact"),
                          record.list("links", false, readLink)};
    if (dependency.consumer == dependency.supplier || dependency.weight == 0)
        damaged(Text::tr("a dependency must join two activities and have a weight above 0."));
    validate(project, dependency);
    return dependency;
}

/// Parsed JSON takes ten times the memory of its text, so the root's lists are counted first.
void refuseOverlongLists(std::string_view text)
{
    constexpr int insideRootList = 2;
    int depth = 0;
    std::string_view key;
    std::int64_t entries = 0;
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (text[at] == '"') {
            const std::size_t start = at + 1;
            for (at = start; at < text.size() && text[at] != '"';)
                at += text[at] == '\\' ? 2 : 1;
            if (depth < insideRootList) {
                key = text.substr(start, at - start);
                entries = 1;
            }
        } else if (text[at] == '{' || text[at] == '[') {
            ++depth;
        } else if (text[at] == '}' || text[at] == ']') {
            --depth;
        } else if (text[at] == ',' && depth == insideRootList) {
            (key == "activities" ? limits::checkActivities : limits::checkDependencies)(++entries);
        }
    }
}

QJsonObject parseRoot(std::string_view text)
{
    refuseOverlongLists(text);
    QJsonParseError error{};
    const QJsonDocument document =
        QJsonDocument::fromJson(QByteArray::fromRawData(text.data(), std::ssize(text)), &error);
    if (error.error != QJsonParseError::NoError) {
        checkAt(Text::tr("Line %1").arg(std::ranges::count(text.substr(0, error.offset), '\n') + 1),
                [&] { damaged(error.errorString().toStdString() + "."); });
    }
    if (document["format"] != "daha")
        throw Error(Text::tr("This is JSON, but not a DaHA Sequencer project file."));
    if (const double version = document["version"].toDouble(); version > projectFileVersion) {
        throw Error(Text::tr("The file has format version %1, so it comes from a newer DaHA Sequencer; this one reads "
                             "up to version %2. Update to open it.")
                        .arg(version, projectFileVersion));
    }
    return document.object();
}

} // namespace

Project readProjectFile(std::string_view text)
{
    Record root(parseRoot(text));
    root.text("format");
    if (root.take("version", QJsonValue::Double, true).toInt() < 1)
        damaged(Text::tr("%1 is missing or of the wrong type.").arg(inQuotes("version")));
    Project project = Project::of(root.list("activities", true, readActivity), {});
    if (project.size() == 0)
        damaged(Text::tr("it holds no activities."));
    project.title = root.text("title");
    project.order = readOrder(root, project.size());
    project.started = root.index("started", project.size() + 1, false);
    project.searchSettings = readSettings(root, "search");
    project.simulationSettings = readSettings(root, "simulation");
    project.dependencies =
        Dependencies(root.list("dependencies", true, [&](Record& record) { return readDependency(record, project); }));
    project.snapshots = root.list("snapshots", false, [&](Record& record) {
        return Snapshot{record.text("name", true), readOrder(record, project.size()), readSettings(record, "settings")};
    });
    root.finish();
    return project;
}

} // namespace daha
