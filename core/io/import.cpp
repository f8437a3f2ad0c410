#include "core/io/import.h"

#include "core/io/file_access.h"
#include "core/io/file_limits.h"
#include "core/io/formats/project_file.h"
#include "core/io/formats/scheduler_readers.h"
#include "core/io/recognition/headings.h"
#include "core/io/recognition/marks.h"
#include "core/io/tables/delimited.h"
#include "core/io/tables/workbook.h"
#include "core/io/text/element_count.h"
#include "core/io/text/encoding.h"
#include "core/io/text/qt_text.h"
#include "core/model/limits.h"

#include <QFileInfo>
#include <QRegularExpression>

#include <algorithm>
#include <array>
#include <set>

namespace daha {
namespace {

using namespace std::string_view_literals;

/// Old Office files and encrypted new ones share one container, and differ in the names of their streams.
void refuseOfficeContainer(std::string_view bytes)
{
    if (!bytes.starts_with("\xD0\xCF\x11\xE0"))
        return;
    const auto hasStream = [&](std::string_view name) {
        std::string utf16;
        for (const char letter : name)
            utf16.append({letter, '\0'});
        return bytes.find(utf16) != std::string_view::npos;
    };
    const std::string project =
        Text::tr("An .mpp file cannot be read: in Microsoft Project, choose File > Save As > XML Format (.xml).");
    const std::string excel =
        Text::tr("An .xls file cannot be read: in Excel, choose File > Save As > Excel Workbook (.xlsx) or CSV.");
    if (hasStream("EncryptedPackage"))
        throw Error(Text::tr("The workbook is protected by a password. Save a copy without one."));
    if (bytes.find("MSProject") != std::string_view::npos)
        throw Error(project);
    throw Error(hasStream("Workbook") || hasStream("Book")
                    ? excel
                    : Text::tr("This is an old Office file, or one with a password. %1 %2").arg(project, excel));
}

bool startsLike(std::string_view text, const QRegularExpression& opening)
{
    return opening.match(QString::fromUtf8(text.data(), std::min<qsizetype>(std::ssize(text), 2000))).hasMatch();
}

/// Every task has its name as an attribute, and holds nothing that GanttProject does not write.
bool looksLikeGanttProject(const Element& holder)
{
    static const QRegularExpression otherLinks("predec|success|depend.|link",
                                               QRegularExpression::CaseInsensitiveOption);
    return std::ranges::all_of(holder.all("task"), [](const Element* task) {
        const auto isForeign = [](const Element& child) {
            return child.name != "webLink" && otherLinks.match(toQt(child.name)).hasMatch();
        };
        return task->has("name") && !task->has("work") && std::ranges::none_of(task->children, isForeign)
               && looksLikeGanttProject(*task);
    });
}

/// Refuses a list of far too many tasks or resources before the rest of it is read. PlanBuilder counts exactly.
void checkLongList(const Element& list)
{
    const bool isOwnProject = list.name == "Project" && !list.flag("external") && list["Exported"] != "N";
    const bool isOutline = list.name == "Tasks" || list.name == "tasks" || list.name == "task";
    const auto isTask = [&](const Element& child) {
        return isOutline ? (child.name == "Task" || child.name == "task") && !child.flag("IsNull")
                               && !child.flag("ExternalTask")
                         : isOwnProject && child.name == "Activity";
    };
    limits::checkActivities(std::ranges::count_if(list.children, isTask) - limits::groups - 1);
    const auto isResource = [](const Element& child) { return child.name == "Resource" && !child.flag("IsNull"); };
    if (list.name == "Resources")
        limits::checkResources(std::ranges::count_if(list.children, isResource) - 1);
}

Element readWhole(std::string_view text, XmlReader& xml)
{
    static constexpr std::array bulky{"TimephasedData"sv, "Baseline"sv, "BaselineProject"sv, "Spread"sv};
    if (countXmlElements(text, bulky, limits::xmlElements) > limits::xmlElements)
        throw Error(Text::tr("The XML holds more elements than the limit of 12,000,000."));
    return Element::read(xml, bulky, checkLongList);
}

/// A root's name says little, since many tools call theirs "project". What it holds must bear it out.
void readXml(std::string_view text, Import& import, ReadContext& context)
{
    XmlReader xml(text, context);
    if (xml.name() == u"dsm") {
        import.format = "DSMEditor";
        import.project = readDsmEditor(xml, context);
        return;
    }
    const bool mayBeKnown =
        xml.name() == u"Project" || xml.name() == u"project" || xml.name().endsWith(u"BusinessObjects");
    const Element root = mayBeKnown ? readWhole(text, xml) : Element{xml.name().toString().toStdString()};
    const auto allTasksHave = [&](const char* list, const char* task, const char* field) {
        return root.has(list) && std::ranges::all_of(root.child(list).children, [&](const Element& child) {
                   return child.name != task || child.has(field);
               });
    };
    const auto read = [&](const char* format, Project (*reader)(const Element&, ReadContext&)) {
        import.format = format;
        import.project = reader(root, context);
    };
    if (root.name == "Project" && allTasksHave("Tasks", "Task", "UID"))
        read("Microsoft Project XML", readMspdi);
    else if (root.name == "project" && (root.has("mrproject-version") || root.has("project-start"))
             && allTasksHave("tasks", "task", "id"))
        read("Planner", readPlanner);
    else if (root.name == "project" && allTasksHave("tasks", "task", "id")
             && looksLikeGanttProject(root.child("tasks")))
        read("GanttProject", readGanttProject);
    else if (root.name.ends_with("BusinessObjects"))
        read("Primavera XML", readPrimavera);
    else
        throw Error(Text::tr("This XML starts with %1, but is not from Microsoft Project, Primavera, GanttProject, "
                             "Planner or DSMEditor. "
                             "Save the plan as CSV, xlsx or XER.")
                        .arg(inQuotes(root.name)));
}

/// ProjectLibre keeps the plan as Project XML too, after its own binary form.
void unwrapProjectLibre(std::string& bytes)
{
    constexpr std::string_view marker = "@@@@@@@@@@ProjectLibreSeparator_MSXML@@@@@@@@@@";
    const bool isJavaObject = bytes.starts_with("\xAC\xED");
    const std::size_t place = bytes.find(marker);
    if (place != std::string::npos
        && (isJavaObject || std::string_view(bytes).substr(place + marker.size()).starts_with("<?xml")))
        bytes.erase(0, place + marker.size());
    else if (isJavaObject)
        throw Error(
            Text::tr("This ProjectLibre or OpenProj file is too old to be read: choose File > Save As > XML there."));
}

/// Leaves either the project or the tables in `import`.
void parse(std::string bytes, Import& import, ReadContext& context)
{
    refuseOfficeContainer(bytes);
    if (bytes.starts_with("PK\x03\x04"sv) || bytes.starts_with("PK\x05\x06"sv)) {
        Archive archive(bytes);
        const bool isOds = archive.has("content.xml");
        if (!isOds && !archive.has("_rels/.rels"))
            throw Error(Text::tr(
                "This is a zip archive, but not an xlsx or ods workbook. Unpack it and open the plan inside."));
        import.format = isOds ? "ods" : "xlsx";
        import.tables = isOds ? readOds(archive, context) : readXlsx(archive, context);
        if (import.tables.empty())
            throw Error(Text::tr("The workbook has no sheets."));
        return;
    }

    unwrapProjectLibre(bytes);
    import.encoding = context.options().encoding;
    constexpr std::size_t markAndSpaces = 2000;
    if (std::string_view(bytes).substr(0, markAndSpaces).find('{') != std::string_view::npos) // decoding uses them up
        import.fingerprint = fingerprintOf(bytes);
    const DecodedText text = decodeText(std::move(bytes), context);
    import.encoding = text.encoding;
    static const QRegularExpression json(R"(^[ \r\n]*\{\s*("\w+"\s*:|"\w*"?\s*$|\}?\s*$))");
    static const QRegularExpression xml(
        R"(^[ \r\n]*<(\?xml|!DOCTYPE|!--|[\w:]+\s+[\w:-]+=|(Project|project|dsm|html|\w*BusinessObjects)>))");
    static const QRegularExpression xer(R"(^[ \r\n]*(ERMHDR|%T)\t)");
    static const QRegularExpression mpx(R"(^MPX([,;\t])[^\n]*\1\d[.,]\d)");
    if (trimmed(text.utf8).empty())
        throw Error(Text::tr("The file is empty."));
    if (startsLike(text.utf8, json)) {
        import.format = "DaHA Sequencer";
        import.isProjectFile = true;
        import.project = readProjectFile(text.utf8);
    } else if (startsLike(text.utf8, xml)) {
        readXml(text.utf8, import, context);
    } else if (startsLike(text.utf8, xer)) {
        import.format = "Primavera XER";
        import.project = readPrimavera(parseXer(text.utf8, context), context);
    } else if (startsLike(text.utf8, mpx)) {
        throw Error(
            Text::tr("An MPX file cannot be read: open it in Microsoft Project or ProjectLibre, and save it as XML."));
    } else {
        import.tables.push_back(readDelimited(text.utf8, context));
        import.format = import.tables.front().separator == '\t' ? "TSV" : "CSV";
    }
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

QString importPatterns()
{
    return "*.daha *.csv *.tsv *.txt *.xlsx *.xlsm *.ods *.xml *.xer *.gan *.planner *.pod *.dsm";
}

std::string sampleSentence(const Project& project)
{
    // A one-way dependency near the diagonal is the one that a user can judge at a glance.
    const std::vector<int> positions = positionsOf(project.order);
    const Dependency* best = nullptr;
    const auto doubt = [&](const Dependency& d) {
        return std::pair(project.dependencies.find(d.supplier, d.consumer) != nullptr,
                         std::max(positions[d.consumer], positions[d.supplier]));
    };
    int seen = 0;
    for (auto next = project.dependencies.begin(); next != project.dependencies.end() && seen++ < 10'000; ++next) {
        if (!best || doubt(*next) < doubt(*best))
            best = &*next;
    }
    return best ? describe(project, *best) : "";
}

} // namespace daha
