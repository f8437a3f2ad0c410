#include "core/io/recognition/task_columns.h"

#include "core/io/text/predecessors.h"
#include "core/io/text/qt_text.h"
#include "core/model/limits.h"

#include <algorithm>

namespace daha {
namespace {

constexpr int sampledRecords = 150;

/// How well one column reads as citations of another.
struct Fit {
    int resolved = 0;
    int unknown = 0;
    int backward = 0; ///< Citing an earlier row, as most predecessors do.
    int selfCiting = 0;
    int emptyCells = 0;
    std::set<int> cited;
    int richCells = 0; ///< With several entries, a link type, or an id that is no plain number.

    [[nodiscard]] double share() const
    {
        return resolved == 0 ? 0 : static_cast<double>(resolved - selfCiting) / (resolved + unknown);
    }
};

Fit fitOf(const ListView& list, int column, const TaskIndex& index)
{
    Fit fit;
    const auto records = list.records();
    for (int task = 0, seen = 0;
         task < countOf(records) && seen < sampledRecords && !(fit.unknown > 25 && fit.resolved == 0); ++task) {
        const std::string_view cell = records[task].cell(column);
        const std::vector<Citation> citations =
            cell.empty() ? std::vector<Citation>() : readCitations(cell.substr(0, 400), index);
        ++(citations.empty() ? fit.emptyCells : seen);
        for (const Citation& citation : citations) {
            ++(citation.tasks.empty() ? fit.unknown : fit.resolved);
            if (citation.tasks.empty())
                continue;
            fit.cited.insert(citation.tasks.front());
            fit.backward += citation.tasks.front() < task ? 1 : 0;
            fit.selfCiting += std::ranges::binary_search(citation.tasks, task) ? 1 : 0;
            fit.richCells += citations.size() > 1 || !typedNumber(cell) ? 1 : 0;
        }
    }
    return fit;
}

/// The share of records with a value of their own in the column.
double distinctShare(const ListView& list, int column)
{
    const std::vector<std::string> values = list.values(column);
    std::set<std::string_view> distinct(values.begin(), values.end());
    distinct.erase("");
    return static_cast<double>(distinct.size()) / static_cast<double>(values.size());
}

bool mayIdentify(Heading heading)
{
    return heading == Heading::Id || heading == Heading::OutlineNumber || heading == Heading::Name
           || heading == Heading::Unknown;
}

/// The columns that links might cite, likeliest first.
std::vector<int> citableColumns(const ListView& list, const ReadContext& context)
{
    if (context.options().columns.contains(ListColumn::Id))
        return {list.chosen(ListColumn::Id, noColumn, context)};
    std::vector<int> columns;
    for (int column = 0; column < list.width() && columns.size() < 8; ++column) {
        if (mayIdentify(list.heading(column))
            && distinctShare(list, column) > (list.heading(column) == Heading::Unknown ? 0.7 : 0.3))
            columns.push_back(column);
    }
    std::ranges::stable_sort(columns, {}, [&](int column) {
        const bool isUniqueId = folded(list.title(column)).starts_with("u");
        return list.heading(column) == Heading::Id ? (isUniqueId ? 1 : 0) : 2;
    });
    columns.push_back(noColumn);
    return columns;
}

/// Higher for a likelier column of links; 0 for one that cannot be.
double linkScore(const Fit& fit, Heading heading, bool citesRowNumbers)
{
    // With an id column at hand, row numbers must do clearly better: a few ids may simply be missing.
    const double share = fit.share() * (citesRowNumbers ? 0.7 : 1);
    if (heading == Heading::Predecessors || heading == Heading::Successors)
        return share > 0 ? (heading == Heading::Predecessors ? 4 : 2) + share : 0;
    // Durations, levels and a matrix's weights are small whole numbers too, but they leave no cell empty, point
    // anywhere, or keep citing the same few rows.
    const double backward = fit.resolved == 0 ? 0 : static_cast<double>(fit.backward) / fit.resolved;
    const bool telling = fit.richCells > 0
                         || (heading == Heading::Unknown && backward > 0.7 && fit.cited.size() > 1
                             && 2 * countOf(fit.cited) > fit.resolved);
    const bool plausible =
        fit.share() >= 0.7 && fit.emptyCells > 0 && telling && heading != Heading::Other && heading != Heading::Group;
    return plausible ? share + backward / 2 : 0;
}

int likeliestName(const ListView& list, const TaskColumns& columns)
{
    int best = noColumn;
    double bestScore = 0;
    for (int column = 0; column < list.width(); ++column) {
        if (column == columns.links
            || !(mayIdentify(list.heading(column)) || list.heading(column) == Heading::SummaryFlag))
            continue;
        double letters = list.heading(column) == Heading::Name ? 1 : 0;
        for (const std::string& value : list.values(column))
            letters += static_cast<double>(
                std::min<std::ptrdiff_t>(12, std::ranges::count_if(value, [](char c) { return c < 0 || c >= 'A'; })));
        const bool described = folded(list.title(column)).starts_with("descr");
        const double heading = list.heading(column) == Heading::Name      ? (described ? 2 : 4)
                               : list.heading(column) == Heading::Unknown ? 1
                                                                          : 0.3;
        if (const double score = heading * letters * distinctShare(list, column); score > 1.5 * bestScore) {
            best = column;
            bestScore = score;
        }
    }
    return best;
}

} // namespace

std::vector<std::string> citedKeys(const ListView& list, int column)
{
    std::vector<std::string> keys = list.values(column);
    for (std::size_t i = 0; i < keys.size() && column == noColumn; ++i)
        keys[i] = std::to_string(i + 1);
    return keys;
}

std::optional<TaskColumns> findTaskColumns(const ListView& list, Evidence evidence, const ReadContext& context)
{
    const int headed = list.find(Heading::Predecessors) != noColumn ? list.find(Heading::Predecessors)
                                                                    : list.find(Heading::Successors);
    if (list.records().empty() || (evidence == Evidence::Headed && headed == noColumn))
        return std::nullopt;
    limits::checkActivities(std::ssize(list.records()) / 2);

    const std::vector<int> citable = citableColumns(list, context);
    const bool linksChosen = context.options().columns.contains(ListColumn::Predecessors);
    TaskColumns columns{noColumn, noColumn, list.chosen(ListColumn::Predecessors, headed, context), citable.front()};
    const int chosenLinks = columns.links;
    double bestScore = 0;
    for (const int cited : citable) {
        const TaskIndex index(citedKeys(list, cited));
        for (int column = 0; column < std::min(list.width(), 100); ++column) {
            if (column == cited || (linksChosen && column != chosenLinks)
                || (bestScore >= 5 && list.heading(column) != Heading::Predecessors))
                continue;
            const Heading heading = linksChosen ? Heading::Predecessors : list.heading(column);
            const Fit fit = fitOf(list, column, index);
            // An empty predecessors column is believed, unless another column plainly holds links.
            const bool mayOverrule = headed == noColumn || heading == Heading::Predecessors
                                     || heading == Heading::Successors || fit.richCells > 0;
            if (const double score = linkScore(fit, heading, cited == noColumn); score > bestScore && mayOverrule) {
                bestScore = score;
                columns.links = column;
                columns.cited = cited;
            }
        }
    }
    columns.linksAreSuccessors =
        !linksChosen && columns.links != noColumn && list.heading(columns.links) == Heading::Successors;
    columns.name = list.chosen(ListColumn::Name, likeliestName(list, columns), context);
    columns.id = columns.cited != columns.name && columns.cited != noColumn ? columns.cited : list.find(Heading::Id);
    if (columns.id == columns.links || columns.id == columns.name)
        columns.id = noColumn;

    const bool namesTasks = list.find(Heading::Name) != noColumn || context.options().layout == Layout::TaskList;
    if (columns.links == noColumn && !(evidence == Evidence::Any && namesTasks))
        return std::nullopt;
    return columns;
}

} // namespace daha
