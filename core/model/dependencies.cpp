#include "core/model/dependencies.h"

#include <algorithm>

namespace daha {

const Dependency* Dependencies::find(Index consumer, Index supplier) const
{
    const std::pair cell(consumer, supplier);
    const auto found = std::ranges::lower_bound(m_list, cell, {}, &Dependency::cell);
    return found != end() && found->cell() == cell ? &*found : nullptr;
}

std::span<const Dependency> Dependencies::row(Index consumer) const
{
    return std::ranges::equal_range(m_list, consumer, {}, &Dependency::consumer);
}

} // namespace daha
