#include "core/io/formats/project_migrations.h"

#include "core/io/formats/project_file.h"

#include <QJsonArray>

#include <array>

namespace daha {
namespace {

/// Activities get identities, and each name of a group becomes a group at the top of the outline.
void fromVersion1(QJsonObject& root)
{
    QJsonArray activities = root["activities"].toArray();
    QJsonArray groups;
    std::map<QString, qsizetype> uidOf;
    for (qsizetype i = 0; i < activities.size() && activities[i].isObject(); ++i) {
        QJsonObject activity = activities[i].toObject();
        activity["uid"] = i + 1;
        if (const QString name = activity.value("group").isString() ? activity.take("group").toString() : "";
            !name.isEmpty()) {
            const auto [entry, isNew] = uidOf.emplace(name, activities.size() + groups.size() + 1);
            if (isNew)
                groups.append(QJsonObject{{"uid", entry->second}, {"name", name}});
            activity["parent"] = entry->second;
        }
        activities[i] = activity;
    }
    if (!activities.isEmpty())
        root["activities"] = activities;
    root["groups"] = groups;
}

/// Its links are read as they stand, by readLinks(): there may be millions, and a fault must be named at its own place.
void fromVersion2(QJsonObject& /*root*/) {}

/// The step from each version to the next.
constexpr std::array steps{fromVersion1, fromVersion2};
static_assert(steps.size() == projectFileVersion - 1);

} // namespace

void migrateProjectFile(QJsonObject& root, int version)
{
    for (; version < projectFileVersion; ++version)
        steps.at(version - 1)(root);
}

} // namespace daha
