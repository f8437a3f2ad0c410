#pragma once

#include "core/analysis/structure.h"

#include <QPoint>
#include <QStringList>

namespace daha {

struct ViewOptions {
    bool feedbackBelow = false; ///< The column needs the row.
    bool blocks = true;
    bool bands = false;
};

/// A project in one order, arranged for drawing. It keeps its own copy, so it stays whole whatever is edited.
struct MatrixScene {
    struct Mark {
        int column;
        std::uint8_t strength; ///< 255 for the heaviest weight.
    };
    struct Block {
        Range span;
        bool isGathered; ///< Whether nothing else lies between its activities.
    };

    MatrixScene(Project shown, const Graph& graph, Order shownOrder, ViewOptions viewOptions);

    [[nodiscard]] int size() const { return countOf(order); }
    [[nodiscard]] const Activity& at(int position) const { return project.activities[order[position]]; }
    [[nodiscard]] std::span<const Mark> marksIn(int row, Range columns) const;
    [[nodiscard]] bool isFeedback(int row, int column) const { return (column > row) != options.feedbackBelow; }

    /// The dependency of a cell; its weight is 0 if the cell is empty.
    [[nodiscard]] Dependency dependencyAt(int row, int column) const;

    /// Where the activity that `other` has at `position` is here, if it still exists.
    [[nodiscard]] std::optional<int> follow(const MatrixScene& other, int position) const;
    /// The column and the row.
    [[nodiscard]] QPoint cellOf(Index consumer, Index supplier) const;

    /// "Layout needs Brief: feedback", or the activity's name on the diagonal.
    [[nodiscard]] QString describeCell(int row, int column) const;

    /// "started", "keep first", "keep last" or nothing.
    [[nodiscard]] QString constraintAt(int position) const;

    Project project;
    Order order;
    std::vector<int> positions;
    ViewOptions options;
    std::vector<Block> blocks;
    std::vector<Range> bands;
    std::vector<int> groupOf; ///< By activity, a place in `groups` or -1.
    QStringList groups;
    int feedbackMarks = 0;
    bool isWeighted = false;
    bool hasHard = false;
    bool hasTorn = false;

private:
    std::vector<Mark> m_marks;
    std::vector<int> m_rowStarts;
};

} // namespace daha
