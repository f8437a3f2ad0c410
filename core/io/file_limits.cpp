#include "core/io/file_limits.h"

#include "core/model/error.h"
#include "core/model/limits.h"
#include "core/model/text.h"

namespace daha::limits {
namespace {

/// `key` names a list at the root of a project file.
void checkList(std::string_view key, std::int64_t entries)
{
    if (key == "activities" || key == "order")
        checkActivities(entries);
    else if (key == "groups")
        checkGroups(entries);
    else if (key == "calendars")
        checkCalendars(entries);
    else if (key == "resources")
        checkResources(entries);
    else if (key == "links" || key == "dependencies" || key == "group_links")
        checkDependencies(entries);
}

} // namespace

void checkRecords(std::int64_t count)
{
    if (count > records)
        throw Error(Text::tr("The file has more rows than the limit of 2,020,000. A plan holds up to 20,000 activities "
                             "and 2,000,000 dependencies."));
}

void checkWorkbook(std::int64_t sheetCount, std::int64_t partCount)
{
    if (sheetCount > sheets)
        throw Error(Text::tr("The workbook has more sheets than the limit of 100,000."));
    if (partCount > workbookParts)
        throw Error(Text::tr("The workbook has more rows and merged cells than the limit of 12,000,000."));
}

void checkProjectFile(std::string_view json)
{
    constexpr int insideRootList = 2;
    int depth = 0;
    std::string_view key;
    std::int64_t entries = 0;
    std::int64_t containers = 0;
    std::int64_t values = 0;
    for (std::size_t at = 0; at < json.size(); ++at) {
        const char character = json[at];
        if (character == '"') {
            const std::size_t start = at + 1;
            for (at = start; at < json.size() && json[at] != '"';)
                at += json[at] == '\\' ? 2 : 1;
            if (depth < insideRootList) {
                key = json.substr(start, at - start);
                entries = 1;
            }
        } else if (character == '{' || character == '[') {
            ++depth;
            if (++containers > jsonContainers)
                throw Error(Text::tr("The project file has more objects and lists than the limit of 12,000,000."));
        } else if (character == '}' || character == ']') {
            --depth;
        } else if (character == ',') {
            if (depth == insideRootList)
                checkList(key, ++entries);
            if (++values > jsonValues)
                throw Error(Text::tr("The project file has more values than the limit of 60,000,000."));
        }
    }
}

} // namespace daha::limits
