#include "core/io/formats/project_file.h"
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

QJsonObject toJson(const Settings& settings)
{
    QJsonObject object;
    for (const auto& [name, value] : settings)
        object[toQt(name)] = toQt(value);
    return object;
}

QJsonObject toJson(const Activity& activity)
{
    QJsonObject object{{"uid", activity.uid}, {"name", toQt(activity.name)}};
    for (const auto& [key, text] :
         {std::pair("id", &activity.id), {"group", &activity.group}, {"notes", &activity.notes}}) {
        if (!text->empty())
            object[key] = toQt(*text);
    }
    for (const auto& [key, estimate] : {std::pair("duration", activity.duration), {"cost", activity.cost}}) {
        if (estimate)
            object[key] = QJsonArray{estimate->best, estimate->likely, estimate->worst};
    }
    if (activity.learning)
        object["learning"] = *activity.learning;
    if (activity.pin != Pin::None)
        object["keep"] = activity.pin == Pin::First ? "first" : "last";
    return object;
}

QJsonObject toJson(const Dependency& dependency)
{
    QJsonObject object{{"from", dependency.supplier}, {"to", dependency.consumer}};
    if (dependency.weight != 1)
        object["weight"] = dependency.weight;
    if (dependency.hard)
        object["hard"] = true;
    if (dependency.torn)
        object["torn"] = true;
    if (dependency.probability)
        object["probability"] = *dependency.probability;
    if (dependency.impact)
        object["impact"] = *dependency.impact;
    QJsonArray links;
    for (const Link& link : dependency.links)
        links.append(
            QJsonObject{{"type", toQt(codeOf(link.type))}, {link.lagIsPercent ? "lag_percent" : "lag", link.lag}});
    if (!links.isEmpty())
        object["links"] = links;
    return object;
}

QJsonObject toJson(const Snapshot& snapshot)
{
    return {{"name", toQt(snapshot.name)}, {"order", toJson(snapshot.order)}, {"settings", toJson(snapshot.settings)}};
}

/// One record to a line keeps memory low and suits version control.
template <typename Records>
void appendList(std::string& text, std::string_view key, const Records& records)
{
    text.append(",\n  \"").append(key).append("\": [");
    const char* separator = "\n    ";
    for (const auto& record : records) {
        text.append(separator).append(compact(toJson(record)));
        separator = ",\n    ";
    }
    text += "\n  ]";
}

} // namespace

std::string writeProjectFile(const Project& project)
{
    std::string text = "{\n  \"format\": \"daha\"";
    const auto append = [&](std::string_view key, const QJsonValue& value) {
        text.append(",\n  \"").append(key).append("\": ").append(compact(value));
    };
    append("version", projectFileVersion);
    append("title", toQt(project.title));
    append("order", toJson(project.order));
    append("started", project.started);
    append("search", toJson(project.searchSettings));
    append("simulation", toJson(project.simulationSettings));
    appendList(text, "activities", project.activities);
    appendList(text, "dependencies", project.dependencies);
    appendList(text, "snapshots", project.snapshots);
    return text + "\n}\n";
}

} // namespace daha
