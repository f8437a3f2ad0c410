#include "core/schedule/playout.h"

#include "core/model/random.h"

#include <algorithm>
#include <limits>
#include <numeric>

namespace daha {
namespace {

constexpr int wordBits = 64;
/// Doing everything again is taken to be a little quicker than doing it first.
constexpr double mostRework = 0.9;

void setBit(std::vector<std::uint64_t>& bits, int position, bool value)
{
    std::uint64_t& word = bits[position / wordBits];
    const int offset = position % wordBits;
    word = (word & ~(std::uint64_t{1} << offset)) | (static_cast<std::uint64_t>(value) << offset);
}

} // namespace

Playout::Playout(const ReworkModel& model, const Order& order)
    : m_model(model), m_order(order), m_slots(order.size()), m_consumers(model.risks.size()),
      m_consumerStarts(order.size() + 1), m_unfinished(order.size() / wordBits + 1), m_waiting(m_unfinished),
      m_tosses(model.risks.size()), m_blame(model.risks.size())
{
    const std::vector<int> positions = positionsOf(order);
    for (const ReworkModel::Risk& risk : model.risks)
        ++m_consumerStarts[positions[risk.supplier] + 1];
    std::partial_sum(m_consumerStarts.begin(), m_consumerStarts.end(), m_consumerStarts.begin());
    std::vector<int> next = m_consumerStarts;
    for (int risk = 0; risk < countOf(model.risks); ++risk)
        m_consumers[next[positions[model.risks[risk].supplier]]++] = {positions[model.risks[risk].consumer], risk};
    for (int position = 0; position < countOf(order); ++position) {
        const std::span own(m_consumers.begin() + m_consumerStarts[position],
                            m_consumers.begin() + m_consumerStarts[position + 1]);
        std::ranges::sort(own, {}, &Consumer::position);
        m_slots[position].laterFrom =
            m_consumerStarts[position]
            + static_cast<int>(std::ranges::lower_bound(own, position, {}, &Consumer::position) - own.begin());
    }
}

std::span<const Playout::Consumer> Playout::earlierConsumers(int position) const
{
    return {m_consumers.begin() + m_consumerStarts[position], m_consumers.begin() + m_slots[position].laterFrom};
}

std::span<const Playout::Consumer> Playout::laterConsumers(int position) const
{
    return {m_consumers.begin() + m_slots[position].laterFrom, m_consumers.begin() + m_consumerStarts[position + 1]};
}

void Playout::setUnfinished(int position, bool unfinished)
{
    setBit(m_unfinished, position, unfinished);
    for (const Consumer& later : laterConsumers(position))
        setBit(m_waiting, later.position, (m_slots[later.position].waitingFor += unfinished ? 1 : -1) > 0);
}

void Playout::findActive()
{
    m_active.clear();
    for (int word = 0; word < countOf(m_unfinished); ++word) {
        const std::uint64_t barriers = m_model.policy == WorkPolicy::InOrder ? m_unfinished[word] & m_waiting[word] : 0;
        const std::uint64_t beforeBarrier = ~barriers & (barriers - 1);
        for (std::uint64_t ready = m_unfinished[word] & ~m_waiting[word] & beforeBarrier; ready != 0;
             ready &= ready - 1)
            m_active.push_back(word * wordBits + std::countr_zero(ready));
        if (barriers != 0)
            return;
    }
}

/// Tosses the dependency's coin, and adds the rework if it comes up. Work not yet started has nothing to redo.
bool Playout::strikes(const Consumer& consumer, int blamed)
{
    const ReworkModel::Risk& risk = m_model.risks[consumer.risk];
    Slot& slot = m_slots[consumer.position];
    if (!slot.started
        || Random::toUnit(Random::mix(m_seed + (std::uint64_t{m_tosses[consumer.risk]++} << 32) + consumer.risk))
               >= risk.probability)
        return false;
    const double before = slot.remaining;
    slot.remaining = before + risk.addedWork > 1 ? std::max(before, mostRework) : before + risk.addedWork;
    if (before == 0 && slot.remaining > 0)
        setUnfinished(consumer.position, true);
    m_blame[blamed].duration += (slot.remaining - before) * slot.duration;
    m_blame[blamed].cost += (slot.remaining - before) * slot.cost;
    return true;
}

std::optional<Totals> Playout::run(const Draw& draw)
{
    const int size = countOf(m_order);
    m_seed = draw.reworkSeed;
    std::ranges::fill(m_tosses, 0);
    std::ranges::fill(m_waiting, 0);
    for (int position = 0; position < size; ++position)
        m_slots[position] = {draw.durations[m_order[position]], draw.costs[m_order[position]], 1, 0,
                             m_slots[position].laterFrom};
    for (int position = 0; position < size; ++position)
        setUnfinished(position, true);

    Totals totals;
    int finishesLeft = 50'000 + 200 * size;
    for (findActive(); !m_active.empty(); findActive()) {
        double step = std::numeric_limits<double>::infinity();
        for (const int position : m_active)
            step = std::min(step, m_slots[position].remaining * m_slots[position].duration);
        totals.duration += step;

        // Advance everything, and keep in m_active only those that finish.
        std::erase_if(m_active, [&](int position) {
            Slot& slot = m_slots[position];
            const bool finishes = slot.remaining * slot.duration <= step * (1 + 1e-12);
            const double done = finishes ? slot.remaining : step / slot.duration;
            totals.cost += done * slot.cost;
            slot.remaining -= done;
            slot.started = slot.started || done > 0;
            if (finishes)
                setUnfinished(position, false);
            return !finishes;
        });
        for (const int finished : m_active) {
            for (const Consumer& earlier : earlierConsumers(finished)) {
                if (!strikes(earlier, earlier.risk))
                    continue;
                for (const Consumer& later : laterConsumers(earlier.position))
                    strikes(later, earlier.risk);
            }
        }
        finishesLeft -= countOf(m_active);
        if (finishesLeft < 0)
            return std::nullopt;
    }
    return totals;
}

int Playout::busiestFeedback() const
{
    int busiest = 0;
    double most = -1;
    for (int position = 0; position < countOf(m_order); ++position) {
        for (const Consumer& earlier : earlierConsumers(position)) {
            if (const double struck = m_tosses[earlier.risk] * m_model.risks[earlier.risk].probability; struck > most) {
                most = struck;
                busiest = earlier.risk;
            }
        }
    }
    return busiest;
}

} // namespace daha
