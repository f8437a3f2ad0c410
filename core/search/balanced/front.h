#pragma once

#include "core/model/order.h"

#include <cstdint>
#include <map>
#include <memory>

namespace daha {

/// More assumptions buy nothing unless they take at least this share off the finish.
constexpr double leastWorthwhileGain = 0.001;

/// An order, as it did on the draws that a search tunes on.
struct Candidate {
    Order order;
    int assumptions = 0;
    double days = 0; ///< The mean, or steps. Infinite if its rework never dies out.
    std::vector<float> daysByDraw{};
    std::uint64_t key = 0; ///< The same for orders that play out the same.
};

using Member = std::shared_ptr<const Candidate>;

/// The soonest order found for each count of assumptions. It also keeps those that a smaller count beats, since they
/// lead on to others.
class Front
{
public:
    /// Takes it unless one with its count is sooner. A tie goes to the newcomer, so that a search can drift.
    void offer(const Member& member);

    [[nodiscard]] const std::map<int, Member>& members() const { return m_members; }
    /// These need a member.
    [[nodiscard]] int fewest() const { return m_members.begin()->first; }
    [[nodiscard]] const Member& nearest(int assumptions) const;
    /// The soonest with at most that many, or else the one with the fewest.
    [[nodiscard]] const Member& soonestWithin(int assumptions) const;
    /// The fewest assumptions first, and each sooner than the one before by more than that share.
    [[nodiscard]] std::vector<Member> steps(double leastGain) const;

private:
    std::map<int, Member> m_members;
};

} // namespace daha
