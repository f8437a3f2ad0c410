#pragma once

#include "core/model/order.h"
#include "core/model/timing.h"

#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>

namespace daha {

enum class LinkType : std::uint8_t { FinishStart, StartStart, FinishFinish, StartFinish };

/// "FS", "SS", "FF" or "SF".
std::string_view codeOf(LinkType type);
std::optional<LinkType> linkTypeOf(std::string_view code);

/// How a scheduler ties a consumer's dates to its supplier's.
struct LinkTiming {
    LinkType type = LinkType::FinishStart;
    double lag = 0; ///< Days, or a percentage of the supplier's duration.
    bool lagIsPercent = false;
    TimeUnit unit{};

    [[nodiscard]] bool isFromStart() const { return type == LinkType::StartStart || type == LinkType::StartFinish; }
    [[nodiscard]] bool isToFinish() const { return type == LinkType::FinishFinish || type == LinkType::StartFinish; }

    bool operator==(const LinkTiming&) const = default;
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
    std::vector<LinkTiming> links{};     ///< Empty for the usual case: one finish-to-start link with no lag.

    /// Work waits for a logic link wherever its supplier is listed. Any other dependency is one of information:
    /// if its supplier is listed later, work starts on an assumption and may be redone.
    bool logic = false;
    bool inherited = false; ///< It has no link of its own, and is there for a link on a group.

    [[nodiscard]] bool isLogic() const { return logic || hard; }
    /// Those that the author put between these two activities themselves.
    [[nodiscard]] std::span<const LinkTiming> ownLinks() const;
    bool operator==(const Dependency&) const = default;
};

/// A sparse matrix of dependencies, sorted by consumer and then supplier. The diagonal is never stored.
/// Copies share their storage until one of them changes, so copying a project costs nothing for its dependencies.
class Dependencies
{
public:
    Dependencies() = default;
    /// A pair listed more than once keeps its largest weight and all its links. Throws past the limit.
    explicit Dependencies(std::vector<Dependency> list);

    [[nodiscard]] const Dependency* find(Index consumer, Index supplier) const;
    [[nodiscard]] std::span<const Dependency> row(Index consumer) const;
    /// `own` is one of these, not a copy.
    [[nodiscard]] int placeOf(const Dependency& own) const { return static_cast<int>(&own - list().data()); }

    /// Stores each change, where a weight of 0 clears the cell. Changes to cells that stay filled take no time for
    /// the others.
    void apply(std::vector<Dependency> changes);
    /// The changes that would turn these into `other`.
    [[nodiscard]] std::vector<Dependency> changesTo(const Dependencies& other) const;
    /// With each activity under its new index, and without those whose new index is negative.
    [[nodiscard]] Dependencies renumbered(const std::vector<Index>& newIndex) const;

    [[nodiscard]] auto begin() const { return list().begin(); }
    [[nodiscard]] auto end() const { return list().end(); }
    [[nodiscard]] int size() const { return countOf(list()); }
    [[nodiscard]] bool sharesStorageWith(const Dependencies& other) const { return m_list == other.m_list; }

    bool operator==(const Dependencies& other) const { return sharesStorageWith(other) || list() == other.list(); }

private:
    [[nodiscard]] const std::vector<Dependency>& list() const;

    std::shared_ptr<std::vector<Dependency>> m_list;
};

} // namespace daha
