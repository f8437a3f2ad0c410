#include "core/search/dense/swap_delta_kernels.h"

#include <bit>
#include <tuple>

// Highway compiles the kernels once for each instruction set, by including this file again.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/search/dense/swap_delta_kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace daha::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

template <typename Delta>
using Tag = hn::CappedTag<Delta, Lanes<Delta>::count>;

template <typename Delta>
BatchScan<Delta> scanBatch(const SwapDeltaTable<Delta>& deltas, int batch, const Order& order,
                           const Lanes<Delta>& positions)
{
    constexpr int stride = BatchScan<Delta>::stride;
    const Tag<Delta> tag;
    const int size = countOf(order);
    BatchScan<Delta> scan;
    for (std::size_t lane = 0; lane < Lanes<Delta>::count; lane += hn::Lanes(tag)) {
        const auto deltaAt = [&](int position) {
            return hn::Load(tag, deltas.toPass(order[position])[batch].of.data() + lane);
        };
        const auto own = hn::Load(tag, positions.of.data() + lane);
        const auto isInSecondPair = hn::TestBit(own, hn::Set(tag, 2));
        auto here = hn::Zero(tag);
        auto total = hn::Zero(tag);
        auto present = hn::Zero(tag);
        auto least = hn::Zero(tag);
        auto leastFrom = hn::Zero(tag);
        int position = 0;
        for (; position + stride <= size; position += stride) {
            const auto one = deltaAt(position);
            const auto two = hn::Add(one, deltaAt(position + 1));
            const auto three = hn::Add(two, deltaAt(position + 2));
            const auto four = hn::Add(three, deltaAt(position + 3));
            const auto lowest = hn::Add(total, hn::Min(hn::Min(one, two), hn::Min(three, four)));
            leastFrom = hn::IfThenElse(hn::Lt(lowest, least), here, leastFrom);
            least = hn::Min(least, lowest);
            // Passing oneself is free, so one sum serves both places of a pair.
            present =
                hn::IfThenElse(hn::Lt(own, here), present, hn::Add(total, hn::IfThenElse(isInSecondPair, three, one)));
            total = hn::Add(total, four);
            here = hn::Add(here, hn::Set(tag, stride));
        }
        for (; position < size; ++position) {
            present = hn::IfThenElse(hn::Lt(own, here), present, total);
            total = hn::Add(total, deltaAt(position));
            leastFrom = hn::IfThenElse(hn::Lt(total, least), here, leastFrom);
            least = hn::Min(least, total);
            here = hn::Add(here, hn::Set(tag, 1));
        }
        hn::Store(present, tag, scan.present.of.data() + lane);
        hn::Store(least, tag, scan.least.of.data() + lane);
        hn::Store(leastFrom, tag, scan.leastFrom.of.data() + lane);
    }
    return scan;
}

template <typename Delta>
void addDeltas(std::span<const Lanes<Delta>> deltas, std::span<Lanes<Delta>> sums)
{
    const Tag<Delta> tag;
    for (std::size_t batch = 0; batch < deltas.size(); ++batch) {
        for (std::size_t lane = 0; lane < Lanes<Delta>::count; lane += hn::Lanes(tag)) {
            Delta* sum = sums[batch].of.data() + lane;
            hn::Store(hn::Add(hn::Load(tag, sum), hn::Load(tag, deltas[batch].of.data() + lane)), tag, sum);
        }
    }
}

template <typename Delta>
Index moveToDonor(std::span<const Lanes<Delta>> toPassMover, Index mover, Transfer<Delta>& transfer)
{
    constexpr int bitsDropped = std::countr_zero(unsigned{Transfer<Delta>::deltasPerGain});
    const Tag<Delta> tag;
    const auto from = hn::Set(tag, laneOf(transfer.places, mover));
    const auto to = hn::Set(tag, laneOf(transfer.donorPlaces, mover));
    laneOf(transfer.places, mover) = laneOf(transfer.donorPlaces, mover);
    laneOf(transfer.gains, mover) = 0;
    auto greatest = hn::Zero(tag);
    for (std::size_t batch = 0; batch < toPassMover.size(); ++batch) {
        for (std::size_t lane = 0; lane < Lanes<Delta>::count; lane += hn::Lanes(tag)) {
            const auto delta = hn::ShiftRight<bitsDropped>(hn::Load(tag, toPassMover[batch].of.data() + lane));
            // An activity pays the swap delta wherever it stands after the mover.
            const auto riseAt = [&](const Lanes<Delta>& places) {
                const auto place = hn::Load(tag, places.of.data() + lane);
                return hn::Sub(hn::IfThenElseZero(hn::Lt(to, place), delta),
                               hn::IfThenElseZero(hn::Lt(from, place), delta));
            };
            Delta* gains = transfer.gains[batch].of.data() + lane;
            const auto gain = hn::Add(hn::Load(tag, gains),
                                      hn::Sub(riseAt(transfer.places[batch]), riseAt(transfer.donorPlaces[batch])));
            hn::Store(gain, tag, gains);
            greatest = hn::Max(greatest, gain);
        }
    }
    greatest = hn::MaxOfLanes(tag, greatest);
    for (Index first = 0;; first += static_cast<int>(hn::Lanes(tag))) { // at worst, the mover's own 0 is found
        if (const auto lane = hn::FindFirstTrue(tag, hn::Eq(hn::Load(tag, &laneOf(transfer.gains, first)), greatest));
            lane >= 0)
            return first + static_cast<int>(lane);
    }
}

template <typename Delta>
constexpr SwapDeltaKernels<Delta> kernels{scanBatch<Delta>, addDeltas<Delta>, moveToDonor<Delta>};

std::tuple<SwapDeltaKernels<NarrowDelta>, SwapDeltaKernels<WideDelta>> kernelsOfEachWidth()
{
    return {kernels<NarrowDelta>, kernels<WideDelta>};
}

} // namespace daha::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace daha {

HWY_EXPORT(kernelsOfEachWidth);

template <typename Delta>
SwapDeltaKernels<Delta> SwapDeltaKernels<Delta>::forThisProcessor()
{
    return std::get<SwapDeltaKernels>(HWY_DYNAMIC_DISPATCH(kernelsOfEachWidth)());
}

template struct SwapDeltaKernels<NarrowDelta>;
template struct SwapDeltaKernels<WideDelta>;

} // namespace daha
#endif
