#include "core/io/recognition/matrix_reader.h"

#include "core/io/recognition/headings.h"
#include "core/io/recognition/marks.h"
#include "core/io/recognition/matrix_axes.h"
#include "core/model/limits.h"
#include "core/model/outline_edits.h"

#include <algorithm>
#include <set>
#include <utility>

namespace daha {
namespace {

/// What each label column holds, judged by its heading and then by its content.
struct LabelColumns {
    int name = noColumn;
    int id = noColumn;
    int group = noColumn;
};

LabelColumns sortLabelColumns(const Table& table, const MatrixFrame& frame, const MatrixAxes& axes,
                              ReadContext& context)
{
    struct Profile {
        int column;
        Heading heading;
        bool namesEachRow;
        std::size_t letters;
    };
    std::vector<Profile> profiles;
    for (int column = std::max(0, frame.columns.first - 12); column < frame.columns.first && frame.keyColumn;
         ++column) {
        std::set<std::string_view> distinct;
        int filled = 0;
        std::size_t letters = 0;
        for (const Row* row : axes.rows) {
            const std::string_view label = row->cell(column);
            filled += label.empty() ? 0 : 1;
            distinct.insert(label);
            letters += typedNumber(label) ? 0 : label.size();
        }
        const Heading heading =
            frame.headerRow ? headingOf(table.rows[*frame.headerRow].cell(column)) : Heading::Unknown;
        const bool namesEachRow =
            column == frame.keyColumn
            || (filled == countOf(axes.rows) && 4 * countOf(distinct) > 3 * filled && heading != Heading::Group);
        if (filled > 0)
            profiles.push_back({column, heading, namesEachRow, letters});
    }
    std::ranges::stable_sort(profiles, std::greater(), [](const Profile& p) {
        return std::tuple(p.namesEachRow, p.heading != Heading::Notes && p.heading != Heading::Other, p.letters);
    });

    LabelColumns columns;
    for (const Profile& profile : profiles) {
        const bool isMeasure = profile.heading == Heading::Duration || profile.heading == Heading::Cost;
        int& role = !profile.namesEachRow ? columns.group : columns.name == noColumn ? columns.name : columns.id;
        if (role == noColumn && (!isMeasure || profile.column == frame.keyColumn))
            role = profile.column;
        else
            context.warn(axes.rows.front()->place(profile.column), Text::tr("This column of labels was left out."));
    }
    return columns;
}

/// Merged cells name a group only in its first row.
std::vector<std::string> groupNamesOf(const MatrixAxes& axes, int column)
{
    std::vector<std::string> names;
    for (std::size_t i = 0; i < axes.rows.size() && column != noColumn; ++i) {
        const std::string_view name = axes.rows[i]->cell(column);
        names.emplace_back(name.empty() && i > 0 ? names.back() : std::string(name));
    }
    return names;
}

std::vector<Activity> activitiesOf(const Table& table, const MatrixFrame& frame, const MatrixAxes& axes,
                                   const LabelColumns& columns)
{
    std::vector<Activity> activities(axes.rows.size());
    for (std::size_t i = 0; i < activities.size() && frame.keyColumn; ++i) {
        const Row& row = *axes.rows[i];
        activities[i].name = row.cell(columns.name);
        activities[i].id = row.cell(columns.id);
    }
    const std::vector<std::string_view> header = labelsOver(table, frame);
    const bool onlyNumbered =
        std::ranges::all_of(activities, [](const Activity& a) { return a.name.empty() || typedNumber(a.name); });
    for (int i = 0; i < countOf(activities); ++i) {
        Activity& activity = activities[axes.activityOfColumn[i]];
        const std::string_view label = frame.headerRow ? header[i] : "";
        if (!label.empty() && onlyNumbered && (activity.name.empty() || !typedNumber(label)))
            activity.id = std::exchange(activity.name, label);
        if (activity.name.empty())
            activity.name =
                activity.id.empty() ? Text::tr("Activity %1").arg(axes.activityOfColumn[i] + 1) : activity.id;
    }
    return activities;
}

/// The diagonal may hold ids, a filler or durations. Only the last are worth keeping.
void takeDurations(const std::vector<std::string>& diagonal, std::vector<Activity>& activities,
                   const std::string& place, ReadContext& context)
{
    std::vector<std::optional<double>> days;
    std::set<double> distinct;
    int labels = 0;
    for (int i = 0; i < countOf(diagonal); ++i) {
        const std::string key = labelKey(diagonal[i]);
        labels +=
            key == labelKey(activities[i].id) || key == labelKey(activities[i].name) || key == std::to_string(i + 1)
                ? 1
                : 0;
        days.push_back(typedDuration(diagonal[i]));
        const double value = days.back().value_or(0);
        if (!(value >= 0 && value <= limits::largestNumber))
            return;
        distinct.insert(value);
    }
    if (labels == countOf(diagonal) || distinct.size() < 2 || *distinct.rbegin() <= 1
        || 2 * std::ranges::count(days, std::optional<double>()) > std::ssize(days))
        return;
    for (int i = 0; i < countOf(diagonal); ++i) {
        if (const auto value = days[i])
            activities[i].duration = Estimate::exactly(*value);
    }
    context.warn(place, Text::tr("The numbers on the diagonal were taken as durations in days."));
}

} // namespace

Project readMatrix(const Table& table, const MatrixFrame& frame, ReadContext& context)
{
    const MatrixAxes axes = matchAxes(table, frame, context);
    const int size = countOf(axes.rows);
    const LabelColumns labels = sortLabelColumns(table, frame, axes, context);
    std::vector<Activity> activities = activitiesOf(table, frame, axes, labels);

    std::size_t filled = 0;
    for (const Row* row : axes.rows)
        filled += row ? row->filled() : 0;
    std::vector<Dependency> dependencies;
    dependencies.reserve(std::min<std::size_t>(filled, limits::dependencies + size));
    std::vector<std::string> diagonal(size);
    MarkReader marks(table, {axes.firstColumn, axes.firstColumn + size - 1}, context);
    std::int64_t blanks = 0;
    std::int64_t zeros = 0;
    std::string firstZero;
    for (Index consumer = 0; consumer < size; ++consumer) {
        const Row* row = axes.rows[consumer];
        if (!row)
            continue;
        const auto cells = row->cells(axes.firstColumn + size);
        for (int i = 0; i < size; ++i) {
            const int column = axes.firstColumn + i;
            if (axes.activityOfColumn[i] == consumer)
                diagonal[consumer] = cells[column];
            else if (cells[column].empty())
                ++blanks;
            else if (const double weight = marks.weight(cells[column], *row, column); weight > 0)
                dependencies.push_back({consumer, axes.activityOfColumn[i], weight});
            else if (cells[column].front() == '0' && zeros++ == 0)
                firstZero = row->place(column);
        }
        limits::checkDependencies(std::ssize(dependencies));
        context.advance(ReadContext::Pass::Interpret, consumer, size);
    }
    // Where blanks say "none", a 0 says something else: in PSM32 it is the strongest mark.
    if (zeros > 0 && zeros <= blanks && !context.options().numbersOnly)
        context.warn(firstZero, Text::tr("This 0 stands among blank cells, and was read as no dependency. If it is a "
                                         "mark, give it a weight above 0. Zeros left out in all: %1.")
                                    .arg(zeros));
    takeDurations(diagonal, activities, table.rows[frame.firstRow].place(), context);
    Project project = Project::of(std::move(activities), std::move(dependencies));
    groupByName(project, groupNamesOf(axes, labels.group));
    return project;
}

} // namespace daha
