#include "core/schedule/player.h"

#include <utility>

namespace daha {
namespace {

/// In nanoseconds, as measured.
struct Pace {
    double perActivity;
    double perDependency;
    double perRework;
};

constexpr Pace quickPace{30, 2, 60};
constexpr Pace quickPaceOfLargePlans{50, 3, 90};
constexpr int largestSmallPlan = 64;
constexpr Pace generalPace{130, 25, 300};
constexpr double slownessOfCalendarsOrLimits = 3;
constexpr double runsPerSetUp = 2;

double slownessOf(const Network& network)
{
    return network.levels || !network.hasOneClock() ? slownessOfCalendarsOrLimits : 1;
}

double workWithoutRework(const Network& network, const Pace& pace)
{
    return slownessOf(network) * (pace.perActivity * network.size() + pace.perDependency * network.dependencies.size());
}

} // namespace

double workOfRun(const Network& network, int reworks)
{
    return workWithoutRework(network, generalPace) + slownessOf(network) * generalPace.perRework * reworks;
}

Player::Player(const Network& network, bool isPlain) : m_network(network)
{
    const Pace pace = !isPlain ? generalPace : network.size() > largestSmallPlan ? quickPaceOfLargePlans : quickPace;
    m_workPerRun = workWithoutRework(network, pace);
    m_workPerRework = slownessOf(network) * pace.perRework;
    if (isPlain)
        m_quick.emplace(network);
}

void Player::setOrder(const Order& order, const Workflow& workflow)
{
    if (m_quick)
        m_quick->setOrder(workflow);
    else
        m_general.emplace(m_network, order);
    m_work += runsPerSetUp * m_workPerRun;
}

std::optional<Totals> Player::run(const Draw& draw)
{
    const std::optional<Totals> totals = m_quick ? m_quick->run(draw) : m_general->run(draw);
    m_work += m_workPerRun + m_workPerRework * (m_quick ? m_quick->strikes() : countOf(m_general->reworks()));
    return totals;
}

double Player::takeWork()
{
    return std::exchange(m_work, 0);
}

} // namespace daha
