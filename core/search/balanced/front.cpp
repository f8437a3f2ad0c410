#include "core/search/balanced/front.h"

#include "core/search/balanced/outlook.h"

namespace daha {

void Front::offer(const Member& member)
{
    if (Member& kept = m_members[member->assumptions]; !kept || member->days <= kept->days)
        kept = member;
}

const Member& Front::nearest(int assumptions) const
{
    const auto above = m_members.lower_bound(assumptions);
    if (above == m_members.begin())
        return above->second;
    const auto below = std::prev(above);
    const bool isAboveNearer = above != m_members.end() && above->first - assumptions < assumptions - below->first;
    return (isAboveNearer ? above : below)->second;
}

const Member& Front::soonestWithin(int assumptions) const
{
    const Member* soonest = &m_members.begin()->second;
    for (auto each = m_members.begin(); each != m_members.end() && each->first <= assumptions; ++each) {
        if (each->second->days < (*soonest)->days)
            soonest = &each->second;
    }
    return *soonest;
}

std::vector<Member> Front::steps(double leastGain) const
{
    std::vector<Member> steps;
    for (const auto& [count, member] : m_members) {
        if (steps.empty() || isSooner(member->days, steps.back()->days * (1 - leastGain)))
            steps.push_back(member);
    }
    return steps;
}

} // namespace daha
