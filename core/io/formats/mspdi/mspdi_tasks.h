#pragma once

#include "core/io/formats/mspdi/mspdi_codes.h"
#include "core/io/text/element.h"
#include "core/model/work_clock.h"

namespace daha {

/// Reads what a Task element says of the task itself: its duration, fixed dates and progress.
class MspdiTaskReader
{
public:
    MspdiTaskReader(const Element& project, ReadContext& context, double hoursPerDay);

    [[nodiscard]] Activity read(const Element& task) const;
    /// Adds what needs its calendar: a duration that only its dates give, and the gaps in the assignments of its work.
    void readWorkingTime(const Element& task, const std::vector<const Element*>& assignments, const WorkClock& clock,
                         Activity& activity) const;
    void noteWhatIsLeftOut(const Element& task) const;

    /// Empty unless the file has that field under our alias for it.
    [[nodiscard]] std::string custom(const Element& task, const mspdi::CustomField& field) const;
    [[nodiscard]] double daysOf(double hours, TimeUnit unit) const
    {
        return hours / (unit.elapsed ? 24 : m_hoursPerDay);
    }

private:
    [[nodiscard]] bool isOurs(const mspdi::CustomField& field) const;
    [[nodiscard]] std::optional<double> duration(const std::string& text, const Element& task) const;
    void readFixedDates(const Element& task, Activity& activity) const;
    void readProgress(const Element& task, Activity& activity) const;
    void readLevellingDelay(const Element& task, Activity& activity) const;

    ReadContext& m_context;
    double m_hoursPerDay;
    std::map<std::string, std::string, std::less<>> m_aliases;
};

} // namespace daha
