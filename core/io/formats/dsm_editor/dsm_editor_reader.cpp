#include "core/io/formats/scheduler_readers.h"
#include "core/model/limits.h"
#include "core/model/outline_edits.h"

#include <algorithm>

namespace daha {
namespace {

struct Item {
    std::string place;
    std::string uid;
    std::map<std::string, std::string> fields;
};

/// Names by uid.
using Groups = std::map<std::string, std::string>;

void readElements(XmlReader& xml, std::vector<Item>& elements)
{
    xml.children([&] {
        Item element{xml.place(), xml.attribute(u"uid"), {}};
        element.fields = xml.fields();
        elements.push_back(std::move(element));
        limits::checkDependencies(std::ssize(elements));
    });
}

/// Groups and domains nest differently from version to version, so any element with a uid and a name counts.
void readGroups(XmlReader& xml, Groups& groups)
{
    auto fields = xml.fields([&] {
        if (xml.name() == u"uid" || xml.name() == u"name")
            return false;
        readGroups(xml, groups);
        return true;
    });
    if (fields.contains("uid") && fields["name"] != "(none)" && fields["name"] != "default")
        groups.emplace(fields["uid"], fields["name"]);
}

} // namespace

Project readDsmEditor(XmlReader& xml, ReadContext& context)
{
    std::map<std::string, std::string> info;
    std::vector<Item> rows;
    std::vector<Item> columns;
    std::vector<Item> connections;
    Groups groups;
    xml.children([&] {
        if (xml.name() == u"info")
            info = xml.fields();
        else if (xml.name() == u"rows" || xml.name() == u"columns" || xml.name() == u"connections")
            readElements(xml, xml.name() == u"rows" ? rows : xml.name() == u"columns" ? columns : connections);
        else if (xml.name() == u"groupings" || xml.name() == u"domains")
            readGroups(xml, groups);
    });
    if (info["type"] == "asymmetric" || rows.size() != columns.size()) {
        throw Error(Text::tr("The matrix is not square: its %1 and %2 stand for different things, so it "
                             "cannot be sequenced.")
                        .arg(Text::plural("%n rows", "%n row", rows.size()),
                             Text::plural("%n columns", "%n column", columns.size())));
    }
    if (rows.empty())
        throw Error(Text::tr("The file holds no tasks."));

    std::ranges::stable_sort(rows, {}, [](const Item& row) {
        const auto index = row.fields.find("sort_index");
        return index == row.fields.end() ? 0 : numberField(index->second, 0, "sort_index", row.place);
    });
    std::vector<Activity> activities;
    std::vector<std::string> groupNames;
    std::map<std::string, Index> byUid;
    for (Item& row : rows) {
        byUid[row.uid] = countOf(activities);
        if (!row.fields["alias"].empty())
            byUid[row.fields["alias"]] = countOf(activities);
        activities.push_back(Activity::named(
            row.fields["name"].empty() ? Text::tr("Activity %1").arg(activities.size() + 1) : row.fields["name"]));
        groupNames.push_back(groups[row.fields["group1"]]);
    }
    for (Item& column : columns) {
        if (const auto row = byUid.find(column.fields["alias"]); row != byUid.end())
            byUid.emplace(column.uid, row->second);
    }

    std::vector<Dependency> dependencies;
    for (Item& connection : connections) {
        const auto row = byUid.find(connection.fields["row_uid"]);
        const auto column = byUid.find(connection.fields["col_uid"]);
        const double weight = numberField(connection.fields["weight"], 1, "weight", connection.place);
        if (weight < 0)
            failAt(connection.place, Text::tr("The weight %1 is negative. Weights are 0 or more.").arg(weight));
        if (row == byUid.end() || column == byUid.end() || weight == 0)
            context.warn(connection.place,
                         Text::tr("This connection has weight 0 or cites an unknown row or column, and was left out."));
        else
            dependencies.push_back({row->second, column->second, weight});
    }
    Project project = Project::of(std::move(activities), std::move(dependencies));
    project.title = info["title"];
    groupByName(project, groupNames);
    return project;
}

} // namespace daha
