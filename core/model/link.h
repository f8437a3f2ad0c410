#pragma once

#include "core/model/activity.h"
#include "core/model/dependencies.h"
#include "core/model/shared.h"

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

/// What the links of a plain matrix leave unsaid. It is held apart, so that millions of them stay small.
struct LinkDetails {
    /// Empty for an exception: a link that ties no dates, and only gives its own terms to marks that a link on a group
    /// makes.
    std::optional<LinkTiming> timing = LinkTiming{};
    std::optional<double> probability{};
    std::optional<double> impact{};
    Shared<Words> words{};
    std::string key{}; ///< What its scheduler's file calls it, where links have names of their own.

    bool operator==(const LinkDetails&) const = default;
};

/// One authored need between two tasks, either of which may be a group. Its terms are those of a Dependency, and it
/// gives them to a mark for each pair of their activities. While one end holds the other, it makes no mark.
struct Link {
    Id id = noId; ///< Until it joins a project.
    Uid consumer = noUid;
    Uid supplier = noUid;
    bool logic = false;
    bool hard = false;
    AssumptionState state = AssumptionState::Open;
    double weight = 1;
    Shared<LinkDetails> details{};

    [[nodiscard]] bool isLogic() const { return logic || hard; }
    [[nodiscard]] bool isException() const { return !details->timing; }
    /// Not for an exception.
    [[nodiscard]] const LinkTiming& timing() const { return *details->timing; }
    [[nodiscard]] bool hasEndsOf(const Link& other) const
    {
        return consumer == other.consumer && supplier == other.supplier;
    }

    [[nodiscard]] Dependency markAt(Index row, Index column) const
    {
        return {row, column, weight, hard, state, details->probability, details->impact, logic, details->words};
    }
    /// Links with the same ends make one mark, which has their largest weight, and is logic or hard if any of them is.
    void addTo(Dependency& mark) const;
    void takeTermsOf(const Dependency& mark);
    void setTiming(const std::optional<LinkTiming>& wanted);

    bool operator==(const Link&) const = default;
};

class Matrix;
struct Project;

/// A plan's links, with the matrix that follows from them. It cannot be changed, only replaced, so the two always
/// agree.
class Links
{
public:
    Links() = default;
    /// Throws an Error for a link to a task that `plan` lacks, and past the limit on dependencies.
    Links(const Project& plan, SharedList<Link> list);

    [[nodiscard]] const SharedList<Link>& list() const { return m_list; }
    [[nodiscard]] auto begin() const { return m_list.begin(); }
    [[nodiscard]] auto end() const { return m_list.end(); }
    [[nodiscard]] int size() const { return countOf(m_list); }
    [[nodiscard]] bool empty() const { return m_list.empty(); }
    const Link& operator[](int place) const { return m_list[place]; }

    [[nodiscard]] const Matrix& matrix() const;

    bool operator==(const Links& other) const { return m_list == other.m_list; }

private:
    SharedList<Link> m_list;
    std::shared_ptr<const Matrix> m_matrix;
};

} // namespace daha
