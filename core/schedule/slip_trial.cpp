#include "core/schedule/slip_trial.h"

#include "core/schedule/planning.h"

#include <algorithm>
#include <cmath>

namespace daha {
namespace {

/// Half an hour of a day of eight.
constexpr double finestStep = 1.0 / 16;

/// In days. Where all times are whole numbers of some unit, a slip can change who goes first only at those numbers, so
/// steps of half a unit meet every case. Other plans are tried in the finest steps.
double stepFor(const Timetable& times)
{
    const Network& network = times.network();
    double unit = 1;
    const auto fit = [&](double days) {
        while (unit > 2 * finestStep && std::abs(std::remainder(days, unit)) > 1e-6)
            unit /= 2;
    };
    for (Index activity = 0; activity < network.size(); ++activity) {
        const Network::Node& node = network.nodes[activity];
        for (const double time : {times[activity].start, times[activity].finish, node.start.earliest,
                                  node.finish.earliest, node.startDue, node.finishDue})
            fit(std::isfinite(time) ? network.daysAt(time) : 0);
    }
    for (const Network::TimedLink& link : network.timedLinks)
        fit(link.lagIsShare ? finestStep : link.lag / link.workPerDay);
    return network.hasOneCalendar ? unit / 2 : finestStep;
}

class SlipOfOne
{
public:
    SlipOfOne(const Timetable& early, std::span<const double> durations, Index activity)
        : m_early(early), m_network(early.network()), m_node(m_network.nodes[activity]), m_activity(activity),
          m_likely(durations[activity]), m_durations(durations.begin(), durations.end()), m_times(early)
    {
    }

    bool isHarmless(double work)
    {
        play(work, 0);
        if (!keepsFinishAndDates() || m_node.isPinned())
            return keepsFinishAndDates();
        play(0, work);
        return keepsFinishAndDates();
    }

    bool delaysFinish(double longer)
    {
        play(longer, 0);
        return m_times.finish() > m_early.finish() + m_network.tolerance;
    }

    [[nodiscard]] int trials() const { return m_trials; }

private:
    void play(double longer, double later)
    {
        ++m_trials;
        m_durations[m_activity] = m_likely + longer / m_node.workPerDay / m_node.shareLeft;
        m_times.release(m_activity,
                        later > 0 ? m_node.clock->startAt(m_early[m_activity].stint + later) : -Network::never);
        placeEarly(m_times, m_durations);
    }

    [[nodiscard]] bool keepsFinishAndDates() const
    {
        return std::abs(m_times.finish() - m_early.finish()) <= m_network.tolerance
               && std::ranges::none_of(m_times.workflow().order(),
                                       [&](Index activity) { return missesDate(activity); });
    }

    /// One that it kept before, or one that it missed by less.
    [[nodiscard]] bool missesDate(Index activity) const
    {
        const Network::Node& node = m_network.nodes[activity];
        const Timetable::Slot& now = m_times[activity];
        const Timetable::Slot& was = m_early[activity];
        const auto isLate = [&](double due, double work, double workBefore) {
            return due < Network::never && work > std::max(workBefore, node.clock->workAt(due)) + m_network.tolerance;
        };
        return (now.isForced && !was.isForced) || now.overlap > was.overlap + m_network.tolerance
               || isLate(node.startDue, now.stint, was.stint)
               || isLate(node.finishDue, now.stint + now.left, was.stint + was.left);
    }

    const Timetable& m_early;
    const Network& m_network;
    const Network::Node& m_node;
    Index m_activity;
    double m_likely;
    std::vector<double> m_durations;
    Timetable m_times;
    int m_trials = 0;
};

} // namespace

SlipTrials::SlipTrials(const Timetable& early, std::span<const double> durations)
    : m_early(early), m_durations(durations), m_stepInDays(stepFor(early))
{
}

int SlipTrials::narrow(SlackBounds& bounds, int mostTrials) const
{
    const Network& network = m_early.network();
    const Network::Node& node = network.nodes[bounds.activity];
    // Work with nothing left has no duration to lengthen, and only the user can move a manual task.
    if (node.shareLeft == 0 || node.role == Network::Role::Manual)
        bounds.most = bounds.sure;
    if (node.shareLeft == 0)
        return 0;

    const double step = m_stepInDays * node.workPerDay;
    SlipOfOne slip(m_early, m_durations, bounds.activity);
    for (bool isFirst = true; !bounds.isSettled() && slip.trials() < mostTrials; isFirst = false) {
        // Under limits a small slip can do harm that a larger one does not, so every step is tried. Otherwise halving
        // will do.
        const double aim = network.levels ? bounds.sure : isFirst ? bounds.most : (bounds.sure + bounds.most) / 2;
        const double work = std::min(bounds.most, (std::floor((aim + network.tolerance) / step) + 1) * step);
        if (slip.isHarmless(work))
            bounds.sure = work;
        else
            bounds.most = std::max(bounds.sure, (std::ceil((work - network.tolerance) / step) - 1) * step);
    }
    bounds.isCritical = bounds.most == 0 && slip.delaysFinish(step) && slip.delaysFinish(node.workPerDay);
    return slip.trials();
}

} // namespace daha
