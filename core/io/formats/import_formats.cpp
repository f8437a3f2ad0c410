#include "core/io/formats/import_formats.h"

#include "core/io/formats/project_file.h"
#include "core/io/formats/scheduler_readers.h"
#include "core/io/tables/delimited.h"
#include "core/io/tables/workbook.h"
#include "core/io/text/qt_text.h"

#include <QRegularExpression>

#include <algorithm>

namespace daha {
namespace {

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

/// A root's name says little, since many tools call theirs "project". What it holds must bear it out.
bool allTasksHave(const Element& root, const char* list, const char* task, const char* field)
{
    return root.has(list) && std::ranges::all_of(root.child(list).children, [&](const Element& child) {
               return child.name != task || child.has(field);
           });
}

bool isOds(FileContent& content)
{
    return content.archive() && content.archive()->has("content.xml");
}

bool isXlsx(FileContent& content)
{
    return content.archive() && content.archive()->has("_rels/.rels");
}

bool isMpp(FileContent& content)
{
    return content.compoundFile() && isFromMicrosoftProject(*content.compoundFile());
}

bool isJson(FileContent& content)
{
    static const QRegularExpression opening(R"(^[ \r\n]*\{\s*("\w+"\s*:|"\w*"?\s*$|\}?\s*$))");
    return content.startsLike(opening);
}

bool isMspdi(FileContent& content)
{
    return content.rootName() == "Project" && allTasksHave(content.root(), "Tasks", "Task", "UID");
}

bool isPlanner(FileContent& content)
{
    return content.rootName() == "project"
           && (content.root().has("mrproject-version") || content.root().has("project-start"))
           && allTasksHave(content.root(), "tasks", "task", "id");
}

bool isGanttProject(FileContent& content)
{
    return content.rootName() == "project" && allTasksHave(content.root(), "tasks", "task", "id")
           && looksLikeGanttProject(content.root().child("tasks"));
}

bool isXer(FileContent& content)
{
    static const QRegularExpression opening(R"(^[ \r\n]*(ERMHDR|%T)\t)");
    return content.startsLike(opening);
}

bool isMpx(FileContent& content)
{
    static const QRegularExpression opening(R"(^MPX([,;\t])[^\n]*\1\d[.,]\d)");
    return content.startsLike(opening);
}

template <std::vector<Table> (*Read)(Archive&, ReadContext&)>
void importWorkbook(FileContent& content, Import& import, ReadContext& context)
{
    import.tables = Read(*content.archive(), context);
    if (import.tables.empty())
        throw Error(Text::tr("The workbook has no sheets."));
}

template <Project (*Read)(const Element&, ReadContext&)>
void importXml(FileContent& content, Import& import, ReadContext& context)
{
    import.project = Read(content.root(), context);
}

void importProjectFile(FileContent& content, Import& import, ReadContext& /*context*/)
{
    import.fingerprint = content.fingerprint();
    import.project = readProjectFile(content.text());
}

void importDsmEditor(FileContent& content, Import& import, ReadContext& context)
{
    import.project = readDsmEditor(content.xml(), context);
}

void importXer(FileContent& content, Import& import, ReadContext& context)
{
    import.project = readPrimavera(parseXer(content.text(), context), context);
}

void importMpp(FileContent& content, Import& import, ReadContext& context)
{
    import.project = readMspdi(parseMpp(*content.compoundFile(), context), context);
}

void importDelimited(FileContent& content, Import& import, ReadContext& context)
{
    import.tables.push_back(readDelimited(content.text(), context));
    if (import.tables.front().separator == '\t')
        import.format = "TSV";
}

void refuseArchive(FileContent& /*content*/, Import& /*import*/, ReadContext& /*context*/)
{
    throw Error(
        Text::tr("This is a zip archive, but not an xlsx or ods workbook. Unpack it and open the plan inside."));
}

/// Old Office files and encrypted new ones share one container, and differ in the names of their streams.
void refuseOfficeFile(FileContent& content, Import& /*import*/, ReadContext& /*context*/)
{
    const CompoundFile& container = *content.compoundFile();
    if (container.has("EncryptedPackage"))
        throw Error(Text::tr("The workbook is protected by a password. Save a copy without one."));
    if (container.has("Workbook") || container.has("Book"))
        throw Error(
            Text::tr("An .xls file cannot be read: in Excel, choose File > Save As > Excel Workbook (.xlsx) or CSV."));
    throw Error(Text::tr("This is an old Office file, but neither a Microsoft Project plan nor a workbook. Save the "
                         "plan as CSV, xlsx or XML."));
}

void refuseXml(FileContent& content, Import& /*import*/, ReadContext& /*context*/)
{
    throw Error(Text::tr("This XML starts with %1, but is not from Microsoft Project, Primavera, GanttProject, "
                         "Planner or DSMEditor. Save the plan as CSV, xlsx or XER.")
                    .arg(inQuotes(content.rootName())));
}

void refuseMpx(FileContent& /*content*/, Import& /*import*/, ReadContext& /*context*/)
{
    throw Error(
        Text::tr("An MPX file cannot be read: open it in Microsoft Project or ProjectLibre, and save it as XML."));
}

} // namespace

const std::vector<ImportFormat>& importFormats()
{
    using Holds = ImportFormat::Holds;
    const auto isArchive = [](FileContent& content) { return content.archive() != nullptr; };
    const auto isOfficeFile = [](FileContent& content) { return content.compoundFile() != nullptr; };
    const auto isPrimaveraXml = [](FileContent& content) { return content.rootName().ends_with("BusinessObjects"); };
    const auto isDsmEditor = [](FileContent& content) { return content.rootName() == "dsm"; };
    const auto isXml = [](FileContent& content) { return !content.rootName().empty(); };
    const auto isAnything = [](FileContent& /*content*/) { return true; };
    static const std::vector<ImportFormat> all{
        {"DaHA Sequencer", {projectFileEnding}, Holds::Project, isJson, importProjectFile},
        {"ods", {".ods"}, Holds::Tables, isOds, importWorkbook<readOds>},
        {"xlsx", {".xlsx", ".xlsm"}, Holds::Tables, isXlsx, importWorkbook<readXlsx>},
        {"zip", {}, Holds::NothingReadable, isArchive, refuseArchive},
        {"Microsoft Project", {".mpp"}, Holds::Plan, isMpp, importMpp},
        {"Office", {}, Holds::NothingReadable, isOfficeFile, refuseOfficeFile},
        {"Microsoft Project XML", {".xml", ".pod"}, Holds::Plan, isMspdi, importXml<readMspdi>},
        {"Planner", {".planner"}, Holds::Plan, isPlanner, importXml<readPlanner>},
        {"GanttProject", {".gan"}, Holds::Plan, isGanttProject, importXml<readGanttProject>},
        {"Primavera XML", {".xml"}, Holds::Plan, isPrimaveraXml, importXml<readPrimavera>},
        {"DSMEditor", {".dsm"}, Holds::Matrix, isDsmEditor, importDsmEditor},
        {"XML", {}, Holds::NothingReadable, isXml, refuseXml},
        {"Primavera XER", {".xer"}, Holds::Plan, isXer, importXer},
        {"MPX", {}, Holds::NothingReadable, isMpx, refuseMpx},
        {"CSV", {".csv", ".tsv", ".txt"}, Holds::Tables, isAnything, importDelimited},
    };
    return all;
}

QString importPatterns(std::optional<ImportFormat::Holds> only)
{
    QStringList patterns;
    for (const ImportFormat& format : importFormats()) {
        if (only && format.holds != *only)
            continue;
        for (const QString& ending : format.endings)
            patterns << u'*' + ending;
    }
    patterns.removeDuplicates();
    return patterns.join(u' ');
}

} // namespace daha
