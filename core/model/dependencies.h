#pragma once

#include "core/model/order.h"

#include <cstdint>
#include <optional>
#include <string_view>

namespace daha {

enum class LinkType : std::uint8_t { FinishStart, StartStart, FinishFinish, StartFinish };

/// "FS", "SS", "FF" or "SF".
std::string_view codeOf(LinkType type);
std::optional<LinkType> linkTypeOf(std::string_view code);

/// How a scheduler ties a consumer's dates to its supplier's.
struct Link {
    LinkType type = LinkType::FinishStart;
    double lag = 0; ///< Working days, or a percentage of the supplier's duration.
    bool lagIsPercent = false;

    bool operator==(const Link&) const = default;
};

/// One mark of the matrix: `consumer` (the row) needs `supplier` (the column).
struct Dependency {
    Index consumer = 0;
    Index supplier = 0;
    double weight = 1;
    bool hard = false;                   ///< The supplier must come first in every order.
    bool torn = false;                   ///< Agreed as an assumption: it still scores, but holds no block together.
    std::optional<double> probability{}; ///< The chance that a change in the supplier reworks the consumer.
    std::optional<double> impact{};      ///< The share of the consumer's work that is then redone.
    std::vector<Link> links{};           ///< Empty for the usual case: one finish-to-start link with no lag.

    [[nodiscard]] std::span<const Link> effectiveLinks() const;
    bool operator==(const Dependency&) const = default;
};

/// A sparse matrix of dependencies, sorted by consumer and then supplier. The diagonal is never stored.
class Dependencies
{
public:
    Dependencies() = default;

    /// A pair listed more than once keeps its largest weight and all its links. Throws past the limit.
    explicit Dependencies(std::vector<Dependency> list);

    [[nodiscard]] const Dependency* find(Index consumer, Index supplier) const;
    [[nodiscard]] std::span<const Dependency> row(Index consumer) const;

    /// Stores each change, where a weight of 0 clears the cell, and returns the changes that would undo them.
    std::vector<Dependency> apply(std::vector<Dependency> changes);

    [[nodiscard]] auto begin() const { return m_list.begin(); }
    [[nodiscard]] auto end() const { return m_list.end(); }
    [[nodiscard]] int size() const { return countOf(m_list); }
    bool operator==(const Dependencies&) const = default;

private:
    std::vector<Dependency> m_list;
};

} // namespace daha
