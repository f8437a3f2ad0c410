#include "core/io/recognition/recognition.h"

#include "core/io/recognition/edge_list.h"
#include "core/io/recognition/matrix_axes.h"
#include "core/io/recognition/matrix_reader.h"
#include "core/io/recognition/task_list.h"
#include "core/io/text/dates.h"
#include "core/io/text/qt_text.h"
#include "core/model/limits.h"

#include <algorithm>
#include <deque>

namespace daha {
namespace {

/// What a table must show to pass for a task list.
enum class Proof : std::uint8_t {
    Headed,  ///< A heading for links that the content bears out, or names with dates.
    Content, ///< A column that cites other rows, under any heading.
    Any,     ///< A column of names.
};

/// One sheet on its way through the recognisers. Each of those reads it if it sees its layout there.
class SheetRecogniser
{
public:
    SheetRecogniser(const std::vector<Table>& tables, int sheet, Recognition& recognition, ReadContext& context)
        : m_tables(tables), m_table(tables[sheet]), m_recognition(recognition), m_context(context),
          m_options(context.options())
    {
    }

    static constexpr int tiers = 3;

    /// Every sheet is offered one tier before any is offered the next.
    std::optional<Project> read(int tier)
    {
        if (tier == 1) {
            auto project = matrix([](const Table& table) { return findMatrixByShape(table, true); });
            return project ? project : tasks(Proof::Content);
        }
        if (tier == 2) {
            auto project = matrix([](const Table& table) { return findMatrixByShape(table, false); });
            return project ? project : tasks(Proof::Any);
        }
        auto project = matrix(findMatrixByLabels);
        project = project ? std::move(project) : edges();
        return project ? project : tasks(Proof::Headed);
    }

    /// The tasks of this sheet with the links of another, as Primavera exports them.
    std::optional<Project> tasksWithLinkSheet()
    {
        if (!allows(Layout::TaskList) || list().find(Heading::Name) == noColumn || list().records().empty())
            return std::nullopt;
        for (const Table& other : m_tables) {
            if (&other == &m_table)
                continue;
            const ListView links(other);
            const bool isHeaded =
                links.find(Heading::Predecessors) != noColumn || links.find(Heading::From) != noColumn;
            const auto roles =
                isHeaded && links.find(Heading::Duration) == noColumn ? findEdgeColumns(links, true, {}) : std::nullopt;
            if (!roles || !keyColumnFor(links, *roles, list()) || !taskRoles().linkColumns().empty())
                continue;
            const LinkSheet sheet{links, *roles};
            m_context.warn({}, Text::tr("The links were read from the sheet %1.").arg(inQuotes(other.name)));
            return readTaskList(list(), note(Layout::TaskList, list(), taskRoles()), &sheet, m_context);
        }
        return std::nullopt;
    }

    /// So that the user can say what the columns are, after all else has failed.
    void noteColumns()
    {
        if (!list().records().empty() && allows(Layout::TaskList))
            note(Layout::Automatic, list(), taskRoles());
    }

private:
    [[nodiscard]] bool allows(Layout layout) const
    {
        const bool speaksOfColumns = !m_options.roles.empty() || !m_options.namedRoles.empty();
        return m_options.layout == layout
               || (m_options.layout == Layout::Automatic && (layout != Layout::Matrix || !speaksOfColumns));
    }

    const ListView& list() { return m_list ? *m_list : m_list.emplace(m_table, m_options); }

    const ColumnRoles& taskRoles()
    {
        limits::checkActivities(std::ssize(list().records()) / rowsPerTask);
        return m_roles ? *m_roles : m_roles.emplace(judgeColumns(list(), m_options));
    }

    ColumnRoles note(Layout layout, const ListView& view, const ColumnRoles& roles)
    {
        m_recognition = {m_recognition.table, layout, roles, view.headerNumber(),
                         view.records().empty() ? 0 : view.records().back().number()};
        return roles;
    }

    /// Names with durations, dates or predecessors: a grid beside those is a Gantt chart or estimates, not a matrix.
    bool isPlainlyList()
    {
        const auto has = [&](Heading heading) { return list().find(heading) != noColumn; };
        return allows(Layout::TaskList) && (has(Heading::Name) || has(Heading::Id))
               && (has(Heading::Predecessors) || has(Heading::Dependency) || has(Heading::Successors)
                   || has(Heading::Start) || has(Heading::Finish) || (has(Heading::Duration) && has(Heading::Name)));
    }

    bool hasDates()
    {
        const int start = list().find(Heading::Start);
        const auto isDated = [&](const Row& row) {
            return typedDate(row.cell(start), DateOrder::DayFirst) || typedDate(row.cell(start), DateOrder::MonthFirst);
        };
        return start != noColumn && list().find(Heading::Finish) != noColumn
               && std::ranges::any_of(list().records(), isDated);
    }

    std::optional<Project> matrix(const std::function<std::optional<MatrixFrame>(const Table&)>& find)
    {
        const Table& table = m_options.headingRow || m_options.lastRow ? cropped() : m_table;
        const auto frame = allows(Layout::Matrix) && !table.rows.empty() ? find(table) : std::nullopt;
        if (!frame || (frame->columns.first > 2 && allows(Layout::TaskList) && hasDates()))
            return std::nullopt;
        m_recognition = {m_recognition.table,
                         Layout::Matrix,
                         {},
                         frame->headerRow ? table.rows[*frame->headerRow].number() : 0,
                         table.rows.back().number()};
        const std::size_t warnedBefore = m_context.warningCount();
        try {
            return readMatrix(table, *frame, m_context);
        } catch (const NotSquare&) {
            if (!isPlainlyList())
                throw;
            m_context.withdrawWarningsFrom(warnedBefore);
            return std::nullopt;
        }
    }

    const Table& cropped()
    {
        m_cropped = m_table;
        std::erase_if(m_cropped.rows, [&](const Row& row) {
            return row.number() < m_options.headingRow || row.number() > m_options.lastRow.value_or(row.number());
        });
        return m_cropped;
    }

    std::optional<Project> edges()
    {
        const bool insists = m_options.layout == Layout::EdgeList;
        const auto roles = allows(Layout::EdgeList) ? findEdgeColumns(list(), insists, m_options) : std::nullopt;
        if (!roles)
            return std::nullopt;
        // Where the user insists on a list without known headings, a first row whose names recur is an edge too.
        const auto recurs = [&](const Row& record) {
            return std::ranges::any_of(roles->used(), [&](int column) {
                return record.cell(column) == list().title(0) || record.cell(column) == list().title(1);
            });
        };
        const bool isHeaded = !insists || m_options.headingRow || list().heading(0) != Heading::Unknown
                              || std::ranges::none_of(list().records(), recurs);
        const ListView view = isHeaded ? list() : list().withoutHeader();
        return readEdgeList(view, note(Layout::EdgeList, view, *roles), m_context);
    }

    /// One column of short lines that start like titles. Pasted text needs no such look.
    [[nodiscard]] bool isColumnOfNames() const
    {
        constexpr std::size_t longestTitle = 100;
        const auto isTitle = [](const Row& row) {
            const std::string_view text = row.cell(0);
            return text.size() <= longestTitle && !text.ends_with('.') && !text.empty() && toQt(text).front().isLetter()
                   && !toQt(text).front().isLower();
        };
        return m_table.width() == 1
               && (m_options.isPasted || m_options.layout == Layout::TaskList
                   || (m_table.rows.size() > 2 && std::ranges::all_of(m_table.rows, isTitle)));
    }

    std::optional<Project> tasks(Proof proof)
    {
        if (!allows(Layout::TaskList))
            return std::nullopt;
        const auto has = [&](Heading heading) { return list().find(heading) != noColumn; };
        if (proof == Proof::Any && isColumnOfNames() && !m_options.headingRow
            && !(has(Heading::Name) && split(list().title(0), ' ').size() <= 2
                 && list().title(0).find_first_of("0123456789") == std::string_view::npos
                 && !list().records().empty())) {
            const ListView names = list().withoutHeader();
            ReadOptions asNames;
            asNames.roles[0] = ColumnRole::Name;
            return readTaskList(names, note(Layout::TaskList, names, judgeColumns(names, asNames)), nullptr, m_context);
        }
        const bool isChosen =
            m_options.layout == Layout::TaskList || !m_options.roles.empty() || !m_options.namedRoles.empty();
        const bool isHeaded = has(Heading::Predecessors) || has(Heading::Dependency) || has(Heading::Successors);
        if (list().records().empty() || (proof == Proof::Headed && !isHeaded))
            return std::nullopt;
        const bool hasLinks = !taskRoles().linkColumns().empty();
        if (proof == Proof::Content && !m_options.headingRow && !isHeaded
            && (!hasLinks || headerIsTask(list(), taskRoles()))) {
            const ListView headless = list().withoutHeader();
            ReadOptions byPlace = m_options;
            byPlace.namedRoles.clear();
            const ColumnRoles roles = judgeColumns(headless, byPlace);
            if (headerIsTask(list(), roles) && roles.facts[roles[ColumnRole::Predecessors]].links.cited != noColumn)
                return readTaskList(headless, note(Layout::TaskList, headless, roles), nullptr, m_context);
        }
        const bool namesTasks = has(Heading::Name) || isChosen || (has(Heading::SummaryFlag) && has(Heading::Id));
        if (!hasLinks && !(proof == Proof::Any && namesTasks))
            return std::nullopt;
        return readTaskList(list(), note(Layout::TaskList, list(), taskRoles()), nullptr, m_context);
    }

    static constexpr int rowsPerTask = 10; ///< At most, with summaries and a row for each link.

    const std::vector<Table>& m_tables;
    const Table& m_table;
    Recognition& m_recognition;
    ReadContext& m_context;
    const ReadOptions& m_options;
    std::optional<ListView> m_list;
    std::optional<ColumnRoles> m_roles;
    Table m_cropped;
};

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
    std::deque<SheetRecogniser> recognisers;
    for (const int sheet : sheets)
        recognisers.emplace_back(tables, sheet, recognition, context);
    const bool hasVisible = !tables[sheets.front()].hidden;
    // A pair of sheets goes before the first tier, and a hidden sheet after the last.
    for (int turn = tables.size() > 1 ? -1 : 0; turn < 2 * SheetRecogniser::tiers; ++turn) {
        for (std::size_t i = 0; i < sheets.size(); ++i) {
            const Table& table = tables[recognition.table = sheets[i]];
            if ((table.hidden && hasVisible) != (turn >= SheetRecogniser::tiers))
                continue;
            std::optional<Project> project;
            checkAt(table.name.empty() ? "" : Text::tr("Sheet %1").arg(inQuotes(table.name)), [&] {
                project =
                    turn < 0 ? recognisers[i].tasksWithLinkSheet() : recognisers[i].read(turn % SheetRecogniser::tiers);
            });
            if (!project)
                continue;
            if (countOf(sheets) > (turn < 0 ? 2 : 1))
                context.warn({}, Text::tr("The plan was read from the sheet %1. The others were left out; choose one "
                                          "to read it (--sheet).")
                                     .arg(inQuotes(table.name)));
            return std::move(*project);
        }
    }
    recognition.table = sheets.front();
    recognisers.front().noteColumns();
    failAt(tables[sheets.front()].rows.front().place(),
           Text::tr("No plan was found from here on. Expected a square matrix, a task list with a Predecessors column, "
                    "or a list headed from,to."));
}

} // namespace daha
