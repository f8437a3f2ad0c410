#pragma once

#include "core/schedule/engine.h"

#include <map>
#include <stop_token>

namespace daha {

/// What each assumption adds to the mean finish and the mean cost, and so what confirming it would take off them.
///
/// Each run in which an assumption causes rework is played again on the same draw with that one confirmed. The runs
/// are those that simulate() makes, so the figures are what the forecast then falls by.
class Stakes
{
public:
    /// For the project's own order and settings. Throws Cancelled if stopped, and an Error as simulate() does.
    static Stakes of(const Project& project, const std::stop_token& stop = {});

    /// Empty for one that the work did not reach, since very many others cause more rework.
    [[nodiscard]] std::optional<Totals> at(Index consumer, Index supplier) const;
    /// Fewer than the settings ask, where those would take too long.
    [[nodiscard]] int runs() const { return m_runs; }

private:
    std::map<std::pair<Index, Index>, std::optional<Totals>> m_byCell; ///< Of those that ever cause rework.
    int m_runs = 0;
};

} // namespace daha
