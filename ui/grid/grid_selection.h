#pragma once

#include "core/model/order.h"

#include <QPoint>

#include <algorithm>
#include <optional>

namespace daha {

struct MatrixScene;

/// A rectangle of cells, or a run of activities when the cursor is among the names. Points are (column, row).
struct GridSelection {
    static constexpr int nameColumn = -1;

    QPoint anchor{nameColumn, 0};
    QPoint cursor{nameColumn, 0};

    static GridSelection ofActivities(Range rows) { return {{nameColumn, rows.last}, {nameColumn, rows.first}}; }

    [[nodiscard]] bool isActivities() const { return cursor.x() == nameColumn; }
    [[nodiscard]] bool isSingle() const { return anchor == cursor; }
    [[nodiscard]] Range rows() const { return {std::min(anchor.y(), cursor.y()), std::max(anchor.y(), cursor.y())}; }
    [[nodiscard]] Range columns() const
    {
        return {std::max(0, std::min(anchor.x(), cursor.x())), std::max(anchor.x(), cursor.x())};
    }
    /// Among the names, or on an activity's own cell of the diagonal.
    [[nodiscard]] bool isOnName() const { return isActivities() || (isSingle() && cursor.x() == cursor.y()); }

    /// The same activities where they lie in `now`. If they no longer lie together only the cursor's stay selected,
    /// and if those are gone, nothing.
    [[nodiscard]] std::optional<GridSelection> followed(const MatrixScene& before, const MatrixScene& now) const;

    bool operator==(const GridSelection&) const = default;
};

} // namespace daha
