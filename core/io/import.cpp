#include "core/io/import.h"

#include "core/io/file_access.h"
#include "core/io/formats/import_formats.h"
#include "core/io/recognition/headings.h"
#include "core/io/recognition/marks.h"
#include "core/model/links.h"
#include "core/model/matrix.h"

#include <QFileInfo>

#include <algorithm>
#include <set>

namespace daha {
namespace {

/// Leaves either the project or the tables in `import`.
void parse(std::string bytes, Import& import, ReadContext& context)
{
    import.encoding = context.options().encoding; // which stands if the text cannot be decoded
    FileContent content(std::move(bytes), context);
    import.encoding = content.encoding();
    const ImportFormat& format =
        *std::ranges::find_if(importFormats(), [&](const ImportFormat& each) { return each.recognises(content); });
    import.format = format.name;
    import.isProjectFile = format.holds == ImportFormat::Holds::Project;
    import.mayBeTurned = format.holds == ImportFormat::Holds::Matrix || format.holds == ImportFormat::Holds::Tables;
    format.read(content, import, context);
}

} // namespace

Import importBytes(std::string bytes, ReadContext& context)
{
    Import import;
    try {
        parse(std::move(bytes), import, context);
        if (!import.tables.empty())
            import.project = readTables(import.tables, import.recognition, context);
        if (context.options().transpose)
            transpose(import.project);
    } catch (const UsageError&) {
        throw;
    } catch (const Error& error) {
        import.error = error.what();
    }
    import.warnings = context.warnings();
    import.questions = context.questions;
    import.storedDates = context.storedDates;
    return import;
}

Import importFile(const QString& path, ReadContext& context)
{
    Import import;
    try {
        import = importBytes(readBytes(path), context);
    } catch (const UsageError&) {
        throw;
    } catch (const Error& error) {
        import.error = error.what();
    }
    if (!import.error.empty())
        import.error = Text::tr("%1: %2").arg(displayPath(path), import.error);
    if (import.project.title.empty() && !import.isProjectFile)
        import.project.title = QFileInfo(path).completeBaseName().toStdString();
    return import;
}

std::vector<Table> readTablesOf(const QString& path, ReadContext& context)
{
    Import import;
    parse(readBytes(path), import, context);
    if (import.tables.empty())
        throw Error(Text::tr("A table in CSV, xlsx or ods form was expected."));
    return std::move(import.tables);
}

bool isBareMatrix(const Import& import)
{
    const Project& project = import.project;
    const bool isOneCleanMatrix = import.error.empty() && import.warnings.empty() && import.tables.size() == 1
                                  && import.recognition.layout == Layout::Matrix;
    if (!isOneCleanMatrix)
        return false;
    const Table& table = import.tables.front();
    const int withLabels = project.size() + 1;
    if (table.holdsMoreThanValues || countOf(table.rows) > withLabels || table.width() > withLabels + 1)
        return false;

    std::set<std::string_view> names;
    for (const Activity& activity : project.activities) {
        if (activity.duration || activity.parent != noUid || !(activity.id.empty() || activity.id == activity.name))
            return false;
        names.insert(activity.name);
    }
    const std::string_view corner = table.rows.front().cell(0);
    const auto comesBack = [&](std::string_view cell) {
        return looksLikeMark(cell) || names.contains(cell) || (cell == corner && headingOf(cell) != Heading::Unknown);
    };
    return std::ranges::all_of(table.rows, [&](const Row& row) {
        return row.cell(withLabels).empty() && std::ranges::all_of(row.cells(), comesBack);
    });
}

std::string sampleSentence(const Project& project)
{
    // A one-way dependency near the diagonal is the one that a user can judge at a glance.
    const std::vector<int> positions = positionsOf(project.order);
    const Dependency* best = nullptr;
    const auto doubt = [&](const Dependency& d) {
        return std::pair(project.matrix().singles().find(d.supplier, d.consumer) != nullptr,
                         std::max(positions[d.consumer], positions[d.supplier]));
    };
    int seen = 0;
    for (auto next = project.matrix().singles().begin(); next != project.matrix().singles().end() && seen++ < 10'000;
         ++next) {
        if (!best || doubt(*next) < doubt(*best))
            best = &*next;
    }
    return best ? describe(project, *best) : "";
}

} // namespace daha
