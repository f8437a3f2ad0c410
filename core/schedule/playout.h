#pragma once

#include "core/schedule/rework_model.h"

#include <optional>

namespace daha {

struct Totals {
    double duration = 0;
    double cost = 0;
};

/// Plays one order out, run after run, by Browning and Eppinger's model of rework. One instance serves one thread.
class Playout
{
public:
    Playout(const ReworkModel& model, const Order& order);

    /// Empty if the rework shows no sign of dying out.
    std::optional<Totals> run(const Draw& draw);

    /// For each of the model's risks, the days of work and the cost that it has caused in all runs so far. Knock-on
    /// rework counts towards the feedback that set it off.
    [[nodiscard]] const std::vector<Totals>& blame() const { return m_blame; }

    /// The place among the model's risks of the feedback that struck most often in the last run.
    [[nodiscard]] int busiestFeedback() const;

private:
    struct Consumer {
        int position;
        int risk;
    };
    struct Slot {
        double duration = 0;
        double cost = 0;
        double remaining = 1;
        int waitingFor = 0; ///< Unfinished earlier suppliers.
        int laterFrom = 0;  ///< Its consumers are sorted by position, and the later ones start here.
        bool started = false;
    };

    [[nodiscard]] std::span<const Consumer> earlierConsumers(int position) const;
    [[nodiscard]] std::span<const Consumer> laterConsumers(int position) const;
    void setUnfinished(int position, bool unfinished);
    void findActive();
    bool strikes(const Consumer& consumer, int blamed);

    const ReworkModel& m_model;
    Order m_order;
    std::vector<Slot> m_slots; ///< By position, as is everything below.
    std::vector<Consumer> m_consumers;
    std::vector<int> m_consumerStarts;
    std::vector<std::uint64_t> m_unfinished;
    std::vector<std::uint64_t> m_waiting;
    std::vector<int> m_active;
    std::vector<std::uint32_t> m_tosses; ///< By risk: how often its coin has been tossed in this run.
    std::vector<Totals> m_blame;
    std::uint64_t m_seed = 0;
};

} // namespace daha
