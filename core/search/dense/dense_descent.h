#pragma once

#include "core/search/dense/toll_table.h"
#include "core/search/local/improver.h"

namespace daha {

/// Descent on the feedback weight of a dense graph.
///
/// Scanning one activity's shifts gathers from all over its row. Scanning a batch of activities at once reads
/// consecutive memory instead, one vector for each position, and costs no more than a single scan.
class DenseDescent
{
public:
    DenseDescent(const TollTable& tolls, const Precedence& precedence);

    /// Shifts activities until none gains, and returns the weight of feedback, in tolls and less a constant. It gives
    /// up, and returns nothing, if stopped or once that is unlikely to fall below `ceiling`.
    std::optional<double> descend(Order& order, double ceiling, Random& random, WorkMeter& meter);

    [[nodiscard]] double workPerScan() const;

    /// For each activity of a batch, sums of its tolls from the head of the order.
    struct Scan {
        TollTable::Lanes present; ///< As far as its own place.
        TollTable::Lanes least;
        TollTable::Lanes leastFrom; ///< The least is first reached within `stride` places of this one.
    };
    static constexpr int stride = 4;

private:
    /// These return the gain.
    std::int64_t improveBatch(int batchIndex, Order& order, WorkMeter& meter);
    std::int64_t shiftToBest(Index mover, Range targets, Order& order);

    const TollTable& m_tolls;
    const Precedence& m_precedence;
    std::vector<int> m_positions;            ///< Padded to whole batches.
    std::vector<std::int64_t> m_presentSums; ///< By batch, as of its last scan.
};

} // namespace daha
