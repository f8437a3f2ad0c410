#pragma once

#include "core/model/precedence.h"
#include "core/model/random.h"
#include "core/search/dense/swap_delta_kernels.h"
#include "core/search/run_control.h"

namespace daha {

/// Descent on the feedback weight of a dense graph.
///
/// Scanning one activity's shifts gathers its swap deltas one by one. Scanning a batch of activities at once reads one
/// vector for each position instead, and costs no more than a single scan.
template <typename Delta>
class DenseDescent
{
public:
    DenseDescent(const SwapDeltaTable<Delta>& deltas, const Precedence& precedence);

    /// Shifts activities until none gains, and returns the weight of feedback, in swap deltas and less a constant. It
    /// gives up, and returns nothing, if stopped or once that is unlikely to fall below `ceiling`.
    std::optional<double> descend(Order& order, double ceiling, Random& random, WorkMeter& meter);

    [[nodiscard]] double workPerScan() const;

private:
    /// These return the gain.
    std::int64_t improveBatch(int batchIndex, Order& order, WorkMeter& meter);
    std::int64_t shiftToBest(Index mover, Range targets, Order& order);

    const SwapDeltaTable<Delta>& m_deltas;
    SwapDeltaKernels<Delta> m_kernels = SwapDeltaKernels<Delta>::forThisProcessor();
    const Precedence& m_precedence;
    std::vector<int> m_positions;            ///< Padded to whole batches.
    std::vector<std::int64_t> m_presentSums; ///< By batch, as of its last scan.
};

} // namespace daha
