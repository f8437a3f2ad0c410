#pragma once

#include "core/model/order.h"

#include <boost/container/small_vector.hpp>

namespace daha {

/// Working space for code that runs for every child: it is not cleared, and allocates only for large plans.
/// A thread_local vector will not do, since MinGW frees it before it runs its destructor.
template <typename Value, std::size_t OnStack = 2048>
class Scratch
{
public:
    explicit Scratch(std::size_t size) : m_values(size, boost::container::default_init) {}

    [[nodiscard]] std::span<Value> values() { return {m_values.data(), m_values.size()}; }

private:
    boost::container::small_vector<Value, OnStack> m_values;
};

/// As positionsOf(), within `scratch`, which is as long as the order.
inline std::span<const int> positionsIn(Scratch<int>& scratch, const Order& order)
{
    writePositions(order, scratch.values());
    return scratch.values();
}

} // namespace daha
