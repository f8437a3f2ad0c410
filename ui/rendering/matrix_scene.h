#pragma once

#include "core/analysis/structure.h"
#include "ui/rendering/bundle_cells.h"
#include "ui/rendering/theme.h"
#include "ui/rendering/view_options.h"

#include <QPoint>
#include <QStringList>

namespace daha {

/// A project in one order, arranged for drawing. It keeps its own copy, so it stays whole whatever is edited.
/// Each line is a row and the column of the same number.
struct MatrixScene {
    struct Line {
        int outlineRow = 0;
        int number = 0;        ///< Its row in the outline, from 1, as in every view.
        int level = 0;         ///< Of indentation.
        int colour = -1;       ///< A place in `groups`, if any.
        bool isFolded = false; ///< A group whose cells sum what it holds. An open group's are empty.
    };
    struct Mark {
        int column = 0;
        std::uint8_t strength = 0; ///< 255 for the heaviest weight.
        bool isFeedback = false;   ///< It is, or holds, an assumption.
        std::uint8_t step = 0;     ///< By kind, risk or state; the highest of all that it stands for.
        int team = Grouping::none; ///< That of both its ends, where marks are coloured so.
    };
    struct Block {
        Range span;
        bool isGathered; ///< Whether nothing else lies between its activities.
    };

    /// The line of an activity that the focus leaves out.
    static constexpr int noLine = -1;

    /// `previous` spares it some work, if that showed the same tasks. Throws an Error for a fold that it cannot make.
    MatrixScene(const Project& shown, const Order& order, ViewOptions viewOptions,
                const MatrixScene* previous = nullptr);

    /// Whether it shows the very same tasks, in whatever order.
    [[nodiscard]] bool sharesTasksWith(const MatrixScene& other) const
    {
        return project.activities.sharesStorageWith(other.project.activities)
               && project.groups.sharesStorageWith(other.project.groups);
    }

    [[nodiscard]] int size() const { return countOf(lines); }
    [[nodiscard]] const Task& at(int line) const { return outline.taskAt(project, lines[line].outlineRow); }
    [[nodiscard]] bool isGroup(int line) const { return outline[lines[line].outlineRow].isGroup(); }
    /// Outline::none for a group.
    [[nodiscard]] Index activityAt(int line) const { return outline[lines[line].outlineRow].activity; }
    /// In the order of work, with all that their groups hold.
    [[nodiscard]] Order activitiesIn(Range range) const;
    [[nodiscard]] QString labelAt(int line) const;
    /// By activity.
    [[nodiscard]] const QStringList& labels() const { return m_labels; }

    [[nodiscard]] std::vector<Mark> marksIn(int row, Range columns) const;
    /// The cells that get a colour: the marks, or all that a change can reach if it shows the combined risk.
    [[nodiscard]] std::vector<Mark> colouredIn(int row, Range columns) const;
    /// The colour of one of those under the options' colouring.
    [[nodiscard]] QColor colourOf(const Mark& mark, const Theme& theme) const;
    /// The steps that any mark is on, each with what it means.
    [[nodiscard]] std::vector<std::pair<int, QString>> stepsInUse() const;
    /// About how many cells are filled.
    [[nodiscard]] std::int64_t filledCells() const { return std::ssize(m_marks) + m_bundleCells.count(); }
    [[nodiscard]] bool showsCombinedRisk() const { return options.findings.combinedRisk != nullptr; }
    [[nodiscard]] bool isFeedback(int row, int column) const;
    /// Of all that the cell stands for.
    [[nodiscard]] double weightAt(int row, int column) const;
    /// The dependency of a cell between two activities; its weight is 0 if the cell is empty.
    [[nodiscard]] Dependency dependencyAt(int row, int column) const;
    /// All that these cells stand for, but for the diagonal. Throws an Error past the limit on dependencies.
    [[nodiscard]] std::vector<Dependency> dependenciesIn(Range rows, Range columns) const;
    /// The links on groups that make the mark.
    [[nodiscard]] std::vector<Link> groupLinksBehind(const Dependency& mark) const;
    /// The consumer's line and the supplier's.
    [[nodiscard]] std::pair<int, int> endsOf(int row, int column) const;

    /// The line that shows a task, or the folded group that hides it; empty if there is no such task, or the focus
    /// leaves it out.
    [[nodiscard]] std::optional<int> lineOf(Uid uid) const;
    /// Where the task that `other` has at `line` is here, if it still exists.
    [[nodiscard]] std::optional<int> follow(const MatrixScene& other, int line) const
    {
        return lineOf(other.at(line).uid);
    }
    /// The column and the row.
    [[nodiscard]] QPoint cellOf(Index consumer, Index supplier) const;
    [[nodiscard]] bool shows(Index activity) const { return lineOfActivity[activity] != noLine; }
    [[nodiscard]] bool isFocused() const { return !options.focus.empty(); }

    /// "Layout needs Brief: feedback", or the task's name on the diagonal.
    [[nodiscard]] QString describeCell(int row, int column) const;

    /// "done", "started", "keep first", "keep last" or nothing.
    [[nodiscard]] QString constraintAt(int line) const;
    /// That, after the name of any team whose box begins there.
    [[nodiscard]] QString tagAt(int line) const;

    const Project project; ///< In the order that is shown; or its stand-in, if it is folded by party.
    Outline outline;
    ViewOptions options;
    std::vector<Line> lines;
    std::vector<int> lineOfActivity;
    std::vector<Block> blocks;
    std::vector<Range> bands;
    QStringList groups;           ///< Or the teams, where it shows those.
    std::vector<Range> teamBoxes; ///< By team, where they are gathered.
    /// By line, if it shades the names: the chance that the change reaches it, or the highest in a folded group.
    std::vector<double> chances;
    int assumptions = 0;
    bool isNumberedInTurn = true; ///< Otherwise a few numbers say nothing of the rows between them.
    bool isWeighted = false;
    bool hasHard = false;
    bool hasAgreed = false;
    bool hasLateLogic = false; ///< Some work waits for a row below it.

private:
    [[nodiscard]] std::span<const Mark> singlesIn(int row, Range columns) const;
    /// Turns off the options that do not go together, or with this plan. Returns the teams, if it is to show any.
    Grouping settleOptions();
    void listLines(const Grouping& teams);
    void numberLines(const Order& planOrder);
    void frameBlocks();
    void colourLines(const Grouping& grouping);
    void placeFindings();
    [[nodiscard]] QString describeMark(int row, int column) const;
    void placeMarks();
    void sumFoldedMarks(const std::vector<double>& weights);

    QStringList m_labels;
    std::vector<int> m_lineOfRow; ///< By row of the outline.
    std::vector<Mark> m_marks;    ///< Those of the singles.
    BundleCells m_bundleCells;
    double m_heaviest = 0;
    std::uint8_t m_bundleStep = 0;
    std::vector<double> m_sums; ///< By mark, in the outline only: what its singles add to its bundles.
    std::vector<int> m_rowStarts;
    std::vector<std::vector<Mark>> m_riskCells; ///< By row.
};

} // namespace daha
