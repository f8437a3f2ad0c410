#include "core/io/recognition/recognition.h"

#include "core/io/recognition/edge_list.h"
#include "core/io/recognition/list_extent.h"
#include "core/io/recognition/matrix_axes.h"
#include "core/io/recognition/matrix_reader.h"
#include "core/io/recognition/task_list.h"
#include "core/io/text/qt_text.h"
#include "core/model/limits.h"

#include <algorithm>
#include <deque>

namespace daha {
namespace {

/// What a table must show to pass for a task list.
enum class Proof : std::uint8_t {
    Headed,  ///< A heading for links that the content bears out.
    Content, ///< A column that cites other rows, under any heading.
    Dates,   ///< Names with a start and a finish.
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

    std::optional<Project> labelledMatrix() { return matrix(findMatrixByLabels); }
    std::optional<Project> squareOfMarks() { return matrixByShape(true); }
    std::optional<Project> blockOfMarks() { return matrixByShape(false); }
    std::optional<Project> headedLinks() { return tasks(Proof::Headed); }
    std::optional<Project> citingColumn() { return tasks(Proof::Content); }
    std::optional<Project> datedTasks() { return hasDates() ? tasks(Proof::Dates) : std::nullopt; }
    std::optional<Project> namedTasks() { return tasks(Proof::Any); }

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

    /// The tasks of this sheet with the links of another, as Primavera exports them.
    std::optional<Project> tasksWithLinkSheet()
    {
        if (m_tables.size() < 2 || !allows(Layout::TaskList) || list().find(Heading::Name) == noColumn
            || list().records().empty())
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

    ColumnRoles& note(Layout layout, const ListView& view, const ColumnRoles& roles)
    {
        m_recognition = {m_recognition.table, layout, roles, view.headerNumber(),
                         view.records().empty() ? 0 : view.records().back().number()};
        return m_recognition.roles;
    }

    /// Names with durations, dates or predecessors: a grid beside those is a Gantt chart or estimates, not a matrix.
    bool isPlainlyList()
    {
        const auto has = [&](Heading heading) { return list().find(heading) != noColumn; };
        return allows(Layout::TaskList) && (has(Heading::Name) || has(Heading::Id))
               && (has(Heading::Predecessors) || has(Heading::Dependency) || has(Heading::Successors)
                   || has(Heading::Start) || has(Heading::Finish) || (has(Heading::Duration) && has(Heading::Name))
                   || listsEstimates());
    }

    /// Names with a best and a worst case.
    bool listsEstimates()
    {
        constexpr int widestEstimates = 30;
        return allows(Layout::TaskList) && m_table.width() <= widestEstimates && list().find(Heading::Name) != noColumn
               && !list().records().empty() && taskRoles()[ColumnRole::BestDuration] != noColumn
               && taskRoles()[ColumnRole::WorstDuration] != noColumn;
    }

    std::optional<Project> matrixByShape(bool squareOnly)
    {
        return listsEstimates() ? std::nullopt
                                : matrix([=](const Table& table) { return findMatrixByShape(table, squareOnly); });
    }

    bool hasDates()
    {
        const auto records = list().records();
        return allows(Layout::TaskList)
               && std::ranges::any_of(records.first(std::min(countOf(records), mostTitleRows)), isDatedRecord);
    }

    /// Days along the top and tasks down the side.
    [[nodiscard]] bool isCalendarGrid(const Table& table, const MatrixFrame& frame) const
    {
        const auto labels = labelsOver(table, frame);
        return allows(Layout::TaskList) && frame.keyColumn && !labels.empty() && parseMoment(labels.back())
               && (*frame.keyColumn > 0 || !parseMoment(table.rows[frame.firstRow].cell(0)));
    }

    std::optional<Project> matrix(const std::function<std::optional<MatrixFrame>(const Table&)>& find)
    {
        const Table& table = m_options.headingRow || m_options.lastRow ? cropped() : m_table;
        const auto frame = allows(Layout::Matrix) && !table.rows.empty() ? find(table) : std::nullopt;
        if (!frame || (frame->columns.first > 2 && hasDates()) || isCalendarGrid(table, *frame))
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
        const bool hasStarts = taskRoles()[ColumnRole::Name] != noColumn && taskRoles()[ColumnRole::Start] != noColumn;
        const bool hasSpans = hasStarts && taskRoles()[ColumnRole::Finish] != noColumn;
        if (!hasLinks && !(proof == Proof::Any && (namesTasks || hasStarts)) && !(proof == Proof::Dates && hasSpans))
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

/// How sure a reading is, where it applies at all.
enum class Evidence : std::uint8_t { Weak, Content, Headings, TwoSheets };

struct NamedReading {
    Evidence evidence;
    std::optional<Project> (SheetRecogniser::*read)();
};

/// On one sheet, the first of equal evidence wins.
constexpr std::array namedReadings{
    NamedReading{Evidence::TwoSheets, &SheetRecogniser::tasksWithLinkSheet},
    NamedReading{Evidence::Headings, &SheetRecogniser::labelledMatrix},
    NamedReading{Evidence::Headings, &SheetRecogniser::edges},
    NamedReading{Evidence::Headings, &SheetRecogniser::headedLinks},
    NamedReading{Evidence::Content, &SheetRecogniser::squareOfMarks},
    NamedReading{Evidence::Content, &SheetRecogniser::citingColumn},
    NamedReading{Evidence::Content, &SheetRecogniser::datedTasks},
    NamedReading{Evidence::Weak, &SheetRecogniser::blockOfMarks},
    NamedReading{Evidence::Weak, &SheetRecogniser::namedTasks},
};

/// One reading of one sheet.
struct ReadingTrial {
    std::size_t place; ///< Among the sheets to try.
    const NamedReading* reading;
};

/// The best first: a visible sheet before any hidden one, then by evidence, then in the workbook's order.
std::vector<ReadingTrial> rankedTrials(const std::vector<Table>& tables, const std::vector<int>& sheets)
{
    std::vector<ReadingTrial> trials;
    for (std::size_t place = 0; place < sheets.size(); ++place) {
        for (const NamedReading& reading : namedReadings)
            trials.push_back({place, &reading});
    }
    std::ranges::stable_sort(trials, std::greater(), [&](const ReadingTrial& trial) {
        return std::pair(!tables[sheets[trial.place]].hidden, trial.reading->evidence);
    });
    return trials;
}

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
    for (const ReadingTrial& trial : rankedTrials(tables, sheets)) {
        const Table& table = tables[recognition.table = sheets[trial.place]];
        std::optional<Project> project;
        checkAt(table.name.empty() ? "" : Text::tr("Sheet %1").arg(inQuotes(table.name)),
                [&] { project = (recognisers[trial.place].*trial.reading->read)(); });
        if (!project)
            continue;
        if (countOf(sheets) > (trial.reading->evidence == Evidence::TwoSheets ? 2 : 1))
            context.warn({}, Text::tr("The plan was read from the sheet %1. The others were left out; choose one "
                                      "to read it (--sheet).")
                                 .arg(inQuotes(table.name)));
        return std::move(*project);
    }
    recognition.table = sheets.front();
    recognisers.front().noteColumns();
    failAt(tables[sheets.front()].rows.front().place(),
           Text::tr("No plan was found from here on. Expected a square matrix, a task list with predecessors or dates, "
                    "or a list headed from,to."));
}

} // namespace daha
