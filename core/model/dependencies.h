#pragma once

#include "core/model/assumption.h"
#include "core/model/order.h"
#include "core/model/shared.h"

#include <optional>
#include <utility>

namespace daha {

/// One mark of the matrix: `consumer` (the row) needs `supplier` (the column). The rest are its terms.
struct Dependency {
    Index consumer = 0;
    Index supplier = 0;
    double weight = 1;
    bool hard = false; ///< The supplier must come first in every order.
    AssumptionState state = AssumptionState::Open;
    std::optional<double> probability{}; ///< The chance that a change in the supplier reworks the consumer.
    std::optional<double> impact{};      ///< The share of the consumer's work that is then redone.

    /// Work waits for a logic link wherever its supplier is listed. Any other dependency is one of information:
    /// if its supplier is listed later, work starts on an assumption and may be redone.
    bool logic = false;
    Shared<Words> words{};

    [[nodiscard]] bool isLogic() const { return logic || hard; }
    /// Whether people have done anything about it as an assumption.
    [[nodiscard]] bool isFollowedUp() const
    {
        return state != AssumptionState::Open || !words->value.empty() || !words->owner.empty();
    }
    [[nodiscard]] std::pair<Index, Index> cell() const { return {consumer, supplier}; }
    bool operator==(const Dependency&) const = default;
};

/// Marks, sorted by consumer and then supplier, with none on the diagonal and no cell twice.
class Dependencies
{
public:
    Dependencies() = default;
    explicit Dependencies(std::vector<Dependency> sorted) : m_list(std::move(sorted)) {}

    [[nodiscard]] const Dependency* find(Index consumer, Index supplier) const;
    [[nodiscard]] std::span<const Dependency> row(Index consumer) const;
    /// `own` is one of these, not a copy.
    [[nodiscard]] int placeOf(const Dependency& own) const { return static_cast<int>(&own - m_list.data()); }

    [[nodiscard]] const std::vector<Dependency>& list() const { return m_list; }
    [[nodiscard]] auto begin() const { return m_list.begin(); }
    [[nodiscard]] auto end() const { return m_list.end(); }
    [[nodiscard]] int size() const { return countOf(m_list); }

    bool operator==(const Dependencies&) const = default;

private:
    std::vector<Dependency> m_list;
};

} // namespace daha
