#include "core/search/dense/toll_kernels.h"

#include <tuple>

// Highway compiles the kernels once for each instruction set, by including this file again.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/search/dense/toll_kernels.cpp"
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
constexpr TollKernels<Toll> kernels{scanBatch<Toll>, addTolls<Toll>};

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
