#include "core/io/formats/mspdi/mspdi_splits.h"
#include "core/io/formats/project_file.h"
#include "core/io/formats/scheduler_readers.h"
#include "core/io/import.h"
#include "core/io/register_file.h"
#include "core/io/tables/cell_formats.h"
#include "core/io/text/assignments.h"
#include "core/io/text/dates.h"
#include "core/io/text/numbers.h"
#include "core/io/text/predecessors.h"
#include "core/model/random_project.h"
#include "core/schedule/schedule.h"
#include "tests/support/compound_files.h"

#include <zip.h>

#include <array>
#include <cstdlib>

using namespace daha;

namespace {

/// Whatever a reader accepts must be a project that can be saved and opened again, and scheduled or refused in time.
void requireSound(const Project& project)
{
    try {
        if (readProjectFile(writeProjectFile(project)).dependencies() != project.dependencies())
            std::abort();
    } catch (const Error& error) {
        qFatal("%s", error.what());
    }
    SimulationParameters parameters;
    parameters.level = true;
    scheduleOf(project, project.order, parameters);
}

void importAny(std::string bytes)
{
    ReadContext context;
    if (const Import import = importBytes(std::move(bytes), context); import.error.empty())
        requireSound(import.project);
}

template <Project (*Read)(const Element&, ReadContext&)>
void readXml(std::string_view text)
{
    ReadContext context;
    XmlReader xml(text, context);
    static constexpr std::array<std::string_view, 1> bulky{"TimephasedData"};
    requireSound(Read(Element::read(xml, {bulky, digestTimephasedData, [](const Element&) {}}), context));
}

/// Mutating a zip file only breaks its checksums, so the input is one part, and the archive is made round it.
std::string packed(const std::map<const char*, std::string_view>& parts)
{
    zip_source_t* memory = zip_source_buffer_create(nullptr, 0, 0, nullptr);
    zip_source_keep(memory);
    zip_t* archive = zip_open_from_source(memory, ZIP_TRUNCATE, nullptr);
    for (const auto& [name, content] : parts)
        zip_set_file_compression(
            archive, zip_file_add(archive, name, zip_source_buffer(archive, content.data(), content.size(), 0), 0),
            ZIP_CM_STORE, 0);
    zip_close(archive);
    std::string bytes(1 << 16, '\0');
    zip_source_open(memory);
    bytes.resize(zip_source_read(memory, bytes.data(), bytes.size()));
    zip_source_close(memory);
    zip_source_free(memory);
    return bytes;
}

void readSheetPart(std::string_view part)
{
    importAny(packed(
        {{"_rels/.rels", R"(<r><r Id="a" Type="/officeDocument" Target="b.xml"/></r>)"},
         {"b.xml", R"(<workbook><sheets><sheet name="S" id="s"/></sheets></workbook>)"},
         {"_rels/b.xml.rels", R"(<r><r Id="s" Target="s.xml"/><r Id="t" Type="/sharedStrings" Target="t.xml"/></r>)"},
         {"t.xml", "<sst><si><t>A</t></si><si><t>B</t></si></sst>"},
         {"s.xml", part}}));
}

void readRegister(std::string_view rows)
{
    ReadContext context;
    Project project = randomProject({4, 1});
    const std::string headings =
        "Assumption ID,Activity,Assumes the result of,What passes,Value assumed,Owner,State,Stamp\nA1-2,";
    applyChanges(project,
                 ReturnedRegister::of(project, importBytes(headings + std::string(rows), context).tables).changes);
    requireSound(project);
}

void readCell(std::string_view cell)
{
    static const TaskIndex index({"1", "2", "1.1", "A-1", "Cut, trim", "102"});
    for (const Citation& citation : readCitations(cell, index))
        unfused(citation.text, index);
    typedDate(cell, DateOrder::MonthFirst);
    std::ignore = CellFormat::ofNumberFormat(0, cell).textOf("47490.5");
    std::vector<Resource> resources;
    AssignmentReader(resources).read(cell);
    typedEstimate(cell, [](std::string_view part) { return typedDuration(withoutCurrency(part)); });
}

const std::map<std::string, void (*)(std::string_view)> targets{
    {"table", [](std::string_view bytes) { importAny(std::string(bytes)); }},
    {"citations", readCell},
    {"register", readRegister},
    {"mspdi", readXml<readMspdi>},
    {"gan", readXml<readGanttProject>},
    {"planner", readXml<readPlanner>},
    {"p6xml", readXml<readPrimavera>},
    {"dsm", [](std::string_view bytes) { importAny(std::string(bytes)); }},
    {"xer",
     [](std::string_view text) {
         ReadContext context;
         requireSound(readPrimavera(parseXer(text, context), context));
     }},
    {"mpp", [](std::string_view bytes) { importAny(std::string(bytes)); }},
    // Most changes to a whole file only break its container, so here that is made round the input.
    {"mppstreams", [](std::string_view text) { importAny(test::compoundFileOf(test::splitStreams(text))); }},
    {"project", [](std::string_view text) { requireSound(readProjectFile(text)); }},
    {"xlsx", readSheetPart},
    {"ods", [](std::string_view part) { importAny(packed({{"content.xml", part}})); }},
};

} // namespace

/// DAHA_FUZZ names the target. An Error is a parser's proper answer to bad input.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size)
{
    static const auto target = targets.at(qEnvironmentVariable("DAHA_FUZZ", "table").toStdString());
    try {
        target({reinterpret_cast<const char*>(data), size});
    } catch (const Error&) {
        return 0;
    }
    return 0;
}
