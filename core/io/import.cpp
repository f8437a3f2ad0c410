#include "core/io/import.h"

#include "core/io/file_access.h"
#include "core/io/formats/project_file.h"
#include "core/io/formats/scheduler_readers.h"
#include "core/io/recognition/headings.h"
#include "core/io/recognition/marks.h"
#include "core/io/tables/delimited.h"
#include "core/io/tables/workbook.h"
#include "core/io/text/encoding.h"

#include <QFileInfo>
#include <QRegularExpression>

#include <algorithm>
#include <array>
#include <set>

namespace daha {
namespace {

using namespace std::string_view_literals;

struct XmlFormat {
    QStringView root;
    const char* name;
    Project (*read)(XmlReader&, ReadContext&);
};

constexpr std::array xmlFormats{
    XmlFormat{u"Project", "Microsoft Project XML", readMspdi},
    XmlFormat{u"project", "GanttProject", readGanttProject},
    XmlFormat{u"dsm", "DSMEditor", readDsmEditor},
};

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

void readXml(std::string_view text, Import& import, ReadContext& context)
{
    XmlReader xml(text, context);
    const auto format = std::ranges::find(xmlFormats, xml.name(), &XmlFormat::root);
    if (format == xmlFormats.end()) {
        throw Error(Text::tr("This XML starts with %1, so it is not from Microsoft Project, GanttProject or DSMEditor. "
                             "Save the plan as CSV, xlsx or XER.")
                        .arg(inQuotes(xml.name().toString().toStdString())));
    }
    import.format = format->name;
    import.project = format->read(xml, context);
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

    import.encoding = context.options().encoding;
    constexpr std::size_t markAndSpaces = 2000;
    if (std::string_view(bytes).substr(0, markAndSpaces).find('{') != std::string_view::npos) // decoding uses them up
        import.fingerprint = fingerprintOf(bytes);
    const DecodedText text = decodeText(std::move(bytes), context);
    import.encoding = text.encoding;
    static const QRegularExpression json(R"(^[ \r\n]*\{\s*("\w+"\s*:|"\w*"?\s*$|\}?\s*$))");
    static const QRegularExpression xml(
        R"(^[ \r\n]*<(\?xml|!DOCTYPE|!--|[\w:]+\s+[\w:]+=|(Project|project|dsm|html)>))");
    static const QRegularExpression xer(R"(^[ \r\n]*(ERMHDR|%T)\t)");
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
        import.project = readXer(text.utf8, context);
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
        if (activity.duration || !activity.group.empty() || !(activity.id.empty() || activity.id == activity.name))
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
    return "*.daha *.csv *.tsv *.txt *.xlsx *.xlsm *.ods *.xml *.xer *.gan *.dsm";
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
