#pragma once

#include "core/model/project.h"

#include <unordered_map>

namespace daha {

/// A project's groups and activities as an indented list. Siblings come in the order of work, a group where its
/// first activity does.
class Outline
{
public:
    static constexpr int none = -1;

    struct Row {
        Uid uid = noUid;
        Index activity = none; ///< For a leaf.
        int group = none;      ///< Otherwise, a place in Project::groups.
        int parent = none;     ///< A row.
        int level = 0;         ///< From 0 at the top.
        int number = 1;        ///< Among its siblings.
        int end = 0;           ///< The row after all that it holds.
        Range leaves{};        ///< Places in leaves().

        [[nodiscard]] bool isGroup() const { return group != none; }
    };

    Outline(const Project& project, const Order& order);
    explicit Outline(const Project& project) : Outline(project, project.order) {}

    [[nodiscard]] const std::vector<Row>& rows() const { return m_rows; }
    [[nodiscard]] const Row& operator[](int row) const { return m_rows[row]; }
    [[nodiscard]] int size() const { return countOf(m_rows); }

    /// The activities from top to bottom.
    [[nodiscard]] const Order& leaves() const { return m_leaves; }
    [[nodiscard]] std::span<const Index> leavesOf(int row) const;
    /// `none` if there is no such task.
    [[nodiscard]] int rowOf(Uid uid) const;
    [[nodiscard]] int rowOfActivity(Index activity) const { return m_activityRows[activity]; }
    /// Empty for a group.
    [[nodiscard]] std::optional<Index> leafAt(int row) const
    {
        return m_rows[row].isGroup() ? std::nullopt : std::optional(m_rows[row].activity);
    }
    /// A row holds itself too.
    [[nodiscard]] bool holds(int row, int other) const { return row <= other && other < m_rows[row].end; }

    [[nodiscard]] const Task& taskAt(const Project& project, int row) const;
    /// "2.1.3".
    [[nodiscard]] std::string numberOf(int row) const;
    /// The names of the groups above the row, from the top.
    [[nodiscard]] std::vector<std::string> pathOf(const Project& project, int row) const;
    /// The nearest of them; empty at the top level.
    [[nodiscard]] std::string groupNameOf(const Project& project, Index activity) const;

private:
    std::vector<Row> m_rows;
    Order m_leaves;
    std::vector<int> m_activityRows;
    std::unordered_map<Uid, int> m_rowOf;
};

/// Throws an Error that names a task if two share an identity, or the outline is too deep or contradicts itself.
void validateOutline(const Project& project);

} // namespace daha
