#pragma once

#include "core/model/matrix.h"

namespace daha {

/// What an order means for the work: which dependencies it waits for, and which it takes on assumption.
///
/// Work waits for logic wherever it is listed, and for information that is listed earlier. Where those waits would
/// go round in a circle, the logic wins and the information is assumed.
class Workflow
{
public:
    Workflow(const Matrix& matrix, const Order& listed);

    /// The listed order, with each activity held back until all that it waits for has come.
    [[nodiscard]] const Order& order() const { return m_order; }
    [[nodiscard]] const std::vector<int>& ranks() const { return m_ranks; }

    /// Whether work goes ahead without waiting for it.
    [[nodiscard]] bool skips(const Dependency& dependency) const
    {
        const bool comesLater = m_ranks[dependency.supplier] > m_ranks[dependency.consumer];
        return comesLater
               || (!dependency.isLogic() && m_positions[dependency.supplier] > m_positions[dependency.consumer]);
    }

private:
    std::vector<int> m_positions;
    Order m_order;
    std::vector<int> m_ranks;
};

/// The logic links that an order can obey all at once: those that lie on no loop of logic alone. It has no junctions,
/// so it needs every mark.
Graph soundLogicOf(const Project& project);

/// The result of finished work is known, wherever that is listed.
inline bool isAssumption(const Project& project, const Workflow& workflow, const Dependency& mark)
{
    return workflow.skips(mark) && !project.activities[mark.supplier].isFinished();
}

/// The inputs that must be assumed, by row and then column.
std::vector<Arc> assumptionsOf(const Project& project, const Order& order);
int countAssumptions(const Project& project, const Order& order);
/// The plan with only those links that its work waits for. A link on a group is split if it stands for any other.
Project withoutSkippedMarks(Project project);

/// Whether the supplier of any logic is listed after its consumer.
bool listsLogicLate(const Project& project, const Order& order);
/// The marks that point back but are no assumptions, since work waits for them.
std::int64_t countLateLogic(const Project& project, const Order& order);

} // namespace daha
