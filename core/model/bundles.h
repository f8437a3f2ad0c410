#pragma once

#include "core/model/outline.h"

namespace daha {

/// A link between two large groups, whose marks are not listed. It is logic, passes no rework on and lies on no loop,
/// so that no order makes an assumption of any of them.
struct Bundle {
    int link = 0;      ///< A place among the links.
    Order consumers{}; ///< By index, as are the suppliers.
    Order suppliers{};
    double weight = 1;
    bool hard = false;
    bool isRepeat = false; ///< Another bundle makes all its marks too. Those that are no repeats share no cell.
};

/// Those of a plan's links that can stay whole.
class Bundles
{
public:
    Bundles() = default;
    /// The links must join tasks of the outline.
    Bundles(const Outline& outline, const std::vector<Link>& links);

    [[nodiscard]] const std::vector<Bundle>& list() const { return m_list; }
    [[nodiscard]] bool includes(int link) const { return !m_isBundled.empty() && m_isBundled[link]; }
    /// The one that makes the mark, if any.
    [[nodiscard]] const Bundle* at(Index consumer, Index supplier) const;
    /// Those that make the marks of a row.
    [[nodiscard]] std::span<const int> into(Index consumer) const
    {
        return m_into.empty() ? std::span<const int>() : m_into[consumer];
    }

private:
    std::vector<Bundle> m_list;
    std::vector<bool> m_isBundled;        ///< By link.
    std::vector<std::vector<int>> m_into; ///< By activity, without the repeats.
};

} // namespace daha
