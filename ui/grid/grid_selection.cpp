#include "ui/grid/grid_selection.h"

#include "ui/rendering/matrix_scene.h"

namespace daha {
namespace {

/// Where the activities of `run` lie now; empty unless all of them are there, with no other between.
std::optional<Range> followRun(Range run, const MatrixScene& before, const MatrixScene& now)
{
    Range span{now.size(), -1};
    for (int position = run.first; position <= run.last; ++position) {
        const auto moved = now.follow(before, position);
        if (!moved)
            return std::nullopt;
        span = {std::min(span.first, *moved), std::max(span.last, *moved)};
    }
    return span.size() == run.size() ? std::optional(span) : std::nullopt;
}

/// The anchor and the cursor along one axis.
std::optional<std::pair<int, int>> followAxis(int anchor, int cursor, const MatrixScene& before, const MatrixScene& now)
{
    if (const auto run = followRun({std::min(anchor, cursor), std::max(anchor, cursor)}, before, now))
        return anchor <= cursor ? std::pair(run->first, run->last) : std::pair(run->last, run->first);
    const auto moved = now.follow(before, cursor);
    return moved ? std::optional(std::pair(*moved, *moved)) : std::nullopt;
}

} // namespace

std::optional<GridSelection> GridSelection::followed(const MatrixScene& before, const MatrixScene& now) const
{
    const auto down = followAxis(anchor.y(), cursor.y(), before, now);
    const auto across =
        isActivities() ? std::pair(nameColumn, nameColumn) : followAxis(anchor.x(), cursor.x(), before, now);
    if (!down || !across)
        return std::nullopt;
    const GridSelection moved{{across->first, down->first}, {across->second, down->second}};
    const bool mirrored = !isActivities() && before.options.feedbackBelow != now.options.feedbackBelow;
    return mirrored ? GridSelection{moved.anchor.transposed(), moved.cursor.transposed()} : moved;
}

} // namespace daha
