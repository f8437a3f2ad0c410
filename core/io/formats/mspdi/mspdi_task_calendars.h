#pragma once

#include "core/io/formats/mspdi/mspdi_calendars.h"
#include "core/io/plan_builder.h"
#include "core/model/work_clock.h"

#include <set>

namespace daha {

/// Gives the tasks of one Project element their calendars, and adds each to the plan when it is first needed.
class MspdiTaskCalendars
{
public:
    MspdiTaskCalendars(const Element& project, PlanBuilder& plan, double hoursPerDay, std::string keyPrefix);

    /// A task runs when its own calendar works and any of its workers does, who are given by their calendars' UIDs.
    /// With neither, it has the project's.
    int of(const Element& task, const std::set<std::string>& workers = {});
    const WorkClock& clockOf(const Activity& activity);

private:
    [[nodiscard]] TwoDayHolidays judgeHolidays(const std::string& uid) const;
    const std::optional<Calendar>& timesOf(const std::string& uid);
    std::optional<int> placeOf(const std::string& uid);
    int join(std::optional<int> own, const std::set<std::string>& workers);

    const Element& m_project;
    PlanBuilder& m_plan;
    double m_hoursPerDay;
    std::string m_keyPrefix;
    TwoDayHolidays m_holidays = TwoDayHolidays::AsWritten;
    int m_projectsOwn = 0;
    std::map<std::string, std::optional<Calendar>> m_times;
    std::map<std::string, int> m_places;
    std::map<std::pair<std::optional<int>, std::set<std::string>>, int> m_joined;
    std::map<int, WorkClock> m_clocks;
};

} // namespace daha
