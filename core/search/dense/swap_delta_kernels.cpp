#include "core/search/dense/swap_delta_kernels.h"

#include <tuple>

// Highway compiles the kernels once for each instruction set, by including this file again.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/search/dense/swap_delta_kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace daha::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

template <typename Toll>
using Tag = hn::CappedTag<Toll, Lanes<Toll>::count>;

template <typename Toll>
BatchScan<Toll> scanBatch(const TollTable<Toll>& tolls, int batch, const Order& order, const Lanes<Toll>& positions)
{
    constexpr int stride = BatchScan<Toll>::stride;
    const Tag<Toll> tag;
    const int size = countOf(order);
    BatchScan<Toll> scan;
    for (std::size_t lane = 0; lane < Lanes<Toll>::count; lane += hn::Lanes(tag)) {
        const auto tollAt = [&](int position) {
            return hn::Load(tag, tolls.toPass(order[position])[batch].of.data() + lane);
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
            const auto one = tollAt(position);
            const auto two = hn::Add(one, tollAt(position + 1));
            const auto three = hn::Add(two, tollAt(position + 2));
            const auto four = hn::Add(three, tollAt(position + 3));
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
            total = hn::Add(total, tollAt(position));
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

template <typename Toll>
void addTolls(std::span<const Lanes<Toll>> tolls, std::span<Lanes<Toll>> sums)
{
    const Tag<Toll> tag;
    for (std::size_t batch = 0; batch < tolls.size(); ++batch) {
        for (std::size_t lane = 0; lane < Lanes<Toll>::count; lane += hn::Lanes(tag)) {
            Toll* sum = sums[batch].of.data() + lane;
            hn::Store(hn::Add(hn::Load(tag, sum), hn::Load(tag, tolls[batch].of.data() + lane)), tag, sum);
        }
    }
}

template <typename Toll>
Index moveToDonor(std::span<const Lanes<Toll>> toPassMover, Index mover, Graft<Toll>& graft)
{
    static_assert(Graft<Toll>::tollsPerPull == 2);
    const Tag<Toll> tag;
    const auto from = hn::Set(tag, laneOf(graft.places, mover));
    const auto to = hn::Set(tag, laneOf(graft.donorPlaces, mover));
    laneOf(graft.places, mover) = laneOf(graft.donorPlaces, mover);
    laneOf(graft.pulls, mover) = 0;
    auto hardest = hn::Zero(tag);
    for (std::size_t batch = 0; batch < toPassMover.size(); ++batch) {
        for (std::size_t lane = 0; lane < Lanes<Toll>::count; lane += hn::Lanes(tag)) {
            const auto toll = hn::ShiftRight<1>(hn::Load(tag, toPassMover[batch].of.data() + lane));
            // An activity pays the toll wherever it stands after the mover.
            const auto riseAt = [&](const Lanes<Toll>& places) {
                const auto place = hn::Load(tag, places.of.data() + lane);
                return hn::Sub(hn::IfThenElseZero(hn::Lt(to, place), toll),
                               hn::IfThenElseZero(hn::Lt(from, place), toll));
            };
            Toll* pulls = graft.pulls[batch].of.data() + lane;
            const auto pull =
                hn::Add(hn::Load(tag, pulls), hn::Sub(riseAt(graft.places[batch]), riseAt(graft.donorPlaces[batch])));
            hn::Store(pull, tag, pulls);
            hardest = hn::Max(hardest, pull);
        }
    }
    hardest = hn::MaxOfLanes(tag, hardest);
    for (Index first = 0;; first += static_cast<int>(hn::Lanes(tag))) { // at worst, the mover's own 0 is found
        if (const auto lane = hn::FindFirstTrue(tag, hn::Eq(hn::Load(tag, &laneOf(graft.pulls, first)), hardest));
            lane >= 0)
            return first + static_cast<int>(lane);
    }
}

template <typename Toll>
constexpr TollKernels<Toll> kernels{scanBatch<Toll>, addTolls<Toll>, moveToDonor<Toll>};

std::tuple<TollKernels<NarrowToll>, TollKernels<WideToll>> kernelsOfEachWidth()
{
    return {kernels<NarrowToll>, kernels<WideToll>};
}

} // namespace daha::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace daha {

HWY_EXPORT(kernelsOfEachWidth);

template <typename Toll>
TollKernels<Toll> TollKernels<Toll>::forThisProcessor()
{
    return std::get<TollKernels>(HWY_DYNAMIC_DISPATCH(kernelsOfEachWidth)());
}

template struct TollKernels<NarrowToll>;
template struct TollKernels<WideToll>;

} // namespace daha
#endif
