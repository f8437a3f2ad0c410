#include "core/schedule/date_check.h"

#include "core/model/work_clock.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace daha {
namespace {

/// In days. Schedulers round to the minute in different places, which can add up along a chain.
constexpr double sameSlack = 0.02;

class StartComparer
{
public:
    explicit StartComparer(const Project& project) : m_project(project) {}

    /// A start that is stored on a day off stands for the next working morning.
    bool isSame(Index activity, Moment stored, Moment ours)
    {
        if (dateOf(stored) == dateOf(ours))
            return true;
        const Activity& own = m_project.activities[activity];
        if (own.unit.elapsed || stored > ours)
            return false;
        const WorkClock& clock =
            m_clocks.try_emplace(own.calendar, m_project.timing.calendar(own.calendar)).first->second;
        return clock.workBetween(dateOf(stored), dateOf(ours)) == 0;
    }

private:
    const Project& m_project;
    std::map<int, WorkClock> m_clocks;
};

} // namespace

DateCheck DateCheck::of(const Project& project, const std::vector<StoredDates>& stored)
{
    DateCheck check;
    if (stored.empty() || !project.timing.start)
        return check;
    const bool hasSlack = std::ranges::any_of(stored, [](const StoredDates& task) { return task.slack.has_value(); });
    Schedule schedule;
    try {
        schedule = scheduleOf(project, project.order, {}, hasSlack ? WithSlack::Yes : WithSlack::No);
    } catch (const Error&) { // the schedule itself says why, to whoever asks for it
        return check;
    }
    const Outline outline(project);
    StartComparer starts(project);
    const auto day = [](Moment moment) { return spokenDate(dateOf(moment)); };
    const auto rounded = [](double days) { return std::round(100 * days) / 100 + 0.0; };
    for (const auto& [uid, start, finish, slack] : stored) {
        const Index activity = outline[outline.rowOf(uid)].activity;
        const ScheduledTask& task = schedule.activities[activity];
        const Dates ours = *task.dates;
        const std::string name = inQuotes(project.nameOf(activity));
        check.compared += start || finish ? 1 : 0;
        if (start && !starts.isSame(activity, *start, ours.start))
            check.differences.push_back(
                Text::tr("%1 starts on %2 here, and on %3 in the file.").arg(name, day(ours.start), day(*start)));
        else if (finish && dateOf(*finish) != dateOf(ours.finish))
            check.differences.push_back(
                Text::tr("%1 finishes on %2 here, and on %3 in the file.").arg(name, day(ours.finish), day(*finish)));
        check.slackCompared += slack ? 1 : 0;
        if (slack && std::abs(*slack - task.slack) > sameSlack)
            check.slackDifferences.push_back(Text::tr("The slack of %1 in days is %2 here, and %3 in the file.")
                                                 .arg(name, rounded(task.slack), rounded(*slack)));
    }
    return check;
}

std::vector<std::string> DateCheck::allDifferences() const
{
    std::vector<std::string> all = differences;
    all.insert(all.end(), slackDifferences.begin(), slackDifferences.end());
    return all;
}

std::string DateCheck::summary() const
{
    std::vector<std::string> sentences;
    if (compared > 0)
        sentences.push_back(Text::plural("Our dates match the file's for %1 of %n tasks.",
                                         "Our dates match the file's for %1 of %n task.", compared)
                                .arg(matched()));
    if (slackCompared > 0)
        sentences.push_back(Text::tr("Our slack matches for %1 of %2.").arg(slackMatched(), slackCompared));
    return joined(sentences, " ");
}

} // namespace daha
