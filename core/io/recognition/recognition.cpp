#include "core/io/recognition/recognition.h"

#include "core/io/recognition/edge_list.h"
#include "core/io/recognition/matrix_reader.h"
#include "core/io/recognition/task_list.h"
#include "core/io/text/qt_text.h"

#include <algorithm>
#include <array>

namespace daha {
namespace {

/// Reads the table if it sees its layout there.
using Recogniser = std::optional<Project> (*)(const Table&, Recognition&, ReadContext&);

bool allows(const ReadContext& context, Layout layout)
{
    return context.options().layout == Layout::Automatic || context.options().layout == layout;
}

template <auto Find>
std::optional<Project> matrix(const Table& table, Recognition& recognition, ReadContext& context)
{
    const auto frame = allows(context, Layout::Matrix) ? Find(table) : std::nullopt;
    if (!frame)
        return std::nullopt;
    recognition.layout = Layout::Matrix;
    return readMatrix(table, *frame, context);
}

std::optional<MatrixFrame> squareBlock(const Table& table)
{
    return findMatrixByShape(table, true);
}

std::optional<MatrixFrame> anyBlock(const Table& table)
{
    return findMatrixByShape(table, false);
}

std::optional<Project> edges(const Table& table, Recognition& recognition, ReadContext& context)
{
    const ListView list(table);
    const auto columns = allows(context, Layout::EdgeList)
                             ? findEdgeColumns(list, context.options().layout == Layout::EdgeList, context)
                             : std::nullopt;
    if (!columns)
        return std::nullopt;
    recognition.layout = Layout::EdgeList;
    recognition.columns = *columns;

    // Where the user insists on a list without known headings, a first row whose names recur is an edge too.
    const auto recurs = [&](const Row& record) {
        return std::ranges::any_of(*columns, [&](const auto& role) {
            return record.cell(role.second) == list.title(0) || record.cell(role.second) == list.title(1);
        });
    };
    const bool headed = list.heading(0) != Heading::Unknown || context.options().layout != Layout::EdgeList
                        || std::ranges::none_of(list.records(), recurs);
    return readEdgeList(headed ? list : list.withoutHeader(), *columns, context);
}

template <Evidence Needed>
std::optional<Project> tasks(const Table& table, Recognition& recognition, ReadContext& context)
{
    if (!allows(context, Layout::TaskList))
        return std::nullopt;
    ListView list(table);
    auto columns = findTaskColumns(list, Needed, context);
    if (Needed == Evidence::Content && (!columns || headerIsTask(list, *columns))) {
        const auto headless = findTaskColumns(list.withoutHeader(), Needed, context);
        if (headless && headerIsTask(list, *headless) && headless->cited != noColumn) {
            list = list.withoutHeader();
            columns = headless;
        }
    }
    if (!columns)
        return std::nullopt;
    recognition.layout = Layout::TaskList;
    return readTaskList(list, *columns, recognition.columns, context);
}

/// Every sheet is offered to all the recognisers of one tier before any is offered to the next.
const std::array<std::vector<Recogniser>, 3> tiers{{
    {matrix<findMatrixByLabels>, edges, tasks<Evidence::Headed>},
    {matrix<squareBlock>, tasks<Evidence::Content>},
    {matrix<anyBlock>, tasks<Evidence::Any>},
}};

std::vector<int> sheetsToTry(const std::vector<Table>& tables, const std::string& wanted)
{
    std::vector<int> sheets = identityOrder(countOf(tables));
    if (!wanted.empty()) {
        std::erase_if(sheets, [&](int sheet) { return folded(tables[sheet].name) != folded(wanted); });
        std::vector<std::string> names(tables.size());
        std::ranges::transform(tables, names.begin(), [](const Table& table) { return inQuotes(table.name); });
        if (sheets.empty() && !tables.empty() && tables.front().separator != 0)
            throw Error(Text::tr("There is no sheet %1: this is a text file, not a workbook.").arg(inQuotes(wanted)));
        if (sheets.empty())
            throw Error(
                Text::tr("There is no sheet %1. The workbook has: %2.").arg(inQuotes(wanted), joined(names, ", ")));
    }
    std::erase_if(sheets, [&](int sheet) { return tables[sheet].rows.empty(); });
    std::ranges::stable_sort(sheets, {}, [&](int sheet) { return tables[sheet].hidden; });
    if (sheets.empty())
        throw Error(Text::tr("The table is empty."));
    return sheets;
}

} // namespace

Project readTables(const std::vector<Table>& tables, Recognition& recognition, ReadContext& context)
{
    const std::vector<int> sheets = sheetsToTry(tables, context.options().sheet);
    for (const std::vector<Recogniser>& tier : tiers) {
        for (const int sheet : sheets) {
            recognition.table = sheet;
            const Table& table = tables[sheet];
            std::optional<Project> project;
            checkAt(table.name.empty() ? "" : Text::tr("Sheet %1").arg(inQuotes(table.name)), [&] {
                for (auto recogniser = tier.begin(); recogniser != tier.end() && !project; ++recogniser)
                    project = (*recogniser)(table, recognition, context);
            });
            if (!project)
                continue;
            if (sheets.size() > 1)
                context.warn({}, Text::tr("The plan was read from the sheet %1. The others were left out; choose one "
                                          "to read it (--sheet).")
                                     .arg(inQuotes(table.name)));
            return std::move(*project);
        }
    }
    recognition.table = sheets.front();
    failAt(tables[sheets.front()].rows.front().place(),
           Text::tr("No plan was found from here on. Expected a square matrix, a task list with a Predecessors column, "
                    "or a list headed from,to."));
}

} // namespace daha
