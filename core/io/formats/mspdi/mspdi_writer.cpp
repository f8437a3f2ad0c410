#include "core/io/formats/mspdi/mspdi_writer.h"

#include "core/io/formats/mspdi/mspdi_codes.h"
#include "core/io/formats/mspdi/mspdi_resource_writer.h"
#include "core/io/formats/mspdi/mspdi_values.h"
#include "core/io/formats/mspdi/xml_writer.h"
#include "core/io/formats/project_sheets.h"
#include "core/io/text/qt_text.h"
#include "core/model/costs.h"
#include "core/model/links.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace daha {
namespace {

std::string timeOfDay(int minutes)
{
    return formatTimeOfDay(Moment(std::chrono::minutes(minutes))) + ":00";
}

class MspdiWriter
{
public:
    MspdiWriter(const Project& project, const std::vector<WrittenDates>& dates, QByteArray& bytes)
        : m_project(project), m_awaited(withoutSkippedMarks(project)), m_dates(dates), m_outline(project),
          m_workflow(project.matrix(), project.order), m_spareUid(project.unusedUid()), m_resources(project),
          m_out(bytes)
    {
    }

    void write()
    {
        m_out.document("Project", "http://schemas.microsoft.com/project", [&] {
            writeHeader();
            m_out.element("Calendars", [&] {
                for (int number = 0; number < std::max(1, countOf(m_project.timing.calendars)); ++number)
                    m_out.element("Calendar", [&] { writeCalendar(number); });
            });
            m_out.element("Tasks", [&] {
                if (m_project.overhead > 0)
                    m_out.element("Task", [&] { writeProjectSummary(); });
                for (int row = 0; row < m_outline.size(); ++row)
                    m_out.element("Task", [&] { writeTask(row); });
            });
            m_resources.write(m_out, m_outline, m_dates, [&](Uid uid) { return writtenUid(uid); });
        });
    }

private:
    void moment(const char* name, std::optional<Moment> value) { m_out.text(name, value ? formatMoment(*value) : ""); }

    /// Project keeps UID 0 for the project's own summary.
    [[nodiscard]] Uid writtenUid(Uid uid) const { return uid == 0 ? m_spareUid : uid; }

    [[nodiscard]] bool isSplit(Index activity) const { return !m_dates.empty() && !m_dates[activity].gaps.empty(); }

    /// Project has no progress without actual dates, so a bare percentage takes the scheduled ones.
    [[nodiscard]] Actuals actualsOf(Index activity) const
    {
        Actuals actuals = m_project.activities[activity].actuals;
        if (m_dates.empty() || actuals.start || actuals.finish || actuals.share == 0)
            return actuals;
        actuals.start = m_dates[activity].dates.start;
        actuals.finish = actuals.share >= 1 ? std::optional(m_dates[activity].dates.finish) : std::nullopt;
        actuals.remaining.reset();
        return actuals;
    }

    [[nodiscard]] double hoursOf(double days, TimeUnit unit, int calendar) const
    {
        return days * (unit.elapsed ? 24 : m_project.timing.calendar(calendar).hoursPerDay);
    }

    void writeHeader()
    {
        const Calendar& calendar = m_project.timing.calendar(0);
        m_out.whole("SaveVersion", 14);
        if (m_project.timing.inactiveTasksPassLinks)
            m_out.text("BuildNumber", std::to_string(mspdi::firstBuildToBridge) + ".0.0.0");
        m_out.text("Title", mspdi::clipped(m_project.title));
        m_out.flag("ScheduleFromStart", true);
        moment("StartDate", m_project.timing.start);
        if (!m_dates.empty())
            moment("FinishDate", datesOf(m_outline.leaves()).finish);
        if (const double days = m_project.timing.slack.criticalUpTo; days >= 1)
            m_out.whole("CriticalSlackLimit", std::floor(days));
        if (constexpr std::size_t longestSymbol = 20; m_project.currency.size() <= longestSymbol)
            m_out.text("CurrencySymbol", m_project.currency);
        m_out.text("CurrencyCode", "XXX"); // required; this is ISO 4217 for "no currency"
        m_out.whole("CalendarUID", 1);
        m_out.whole("MinutesPerDay", 60 * calendar.hoursPerDay);
        m_out.whole("MinutesPerWeek", 5 * 60 * calendar.hoursPerDay);
        m_out.flag("SplitsInProgressTasks",
                   m_project.timing.startedWorkWaits && m_project.timing.finishedWorkEndsChains);
        if (m_project.timing.slack.openEndsAreCritical)
            m_out.flag("MultipleCriticalPaths", true);
        moment("StatusDate", m_project.timing.statusDate);
        m_out.element("ExtendedAttributes", [&] {
            for (const mspdi::CustomField& field : mspdi::customFields) {
                m_out.element("ExtendedAttribute", [&] {
                    m_out.text("FieldID", field.id);
                    m_out.text("FieldName", field.name);
                    m_out.text("Alias", field.alias);
                });
            }
        });
    }

    void writeShifts(const Shifts& shifts)
    {
        m_out.flag("DayWorking", !shifts.empty());
        if (shifts.empty())
            return;
        m_out.element("WorkingTimes", [&] {
            for (const Shift& shift : shifts) {
                m_out.element("WorkingTime", [&] {
                    m_out.text("FromTime", timeOfDay(shift.from));
                    m_out.text("ToTime", timeOfDay(shift.to));
                });
            }
        });
    }

    /// Project refuses exceptions that overlap, so each day takes the last one that names it.
    static std::vector<CalendarException> apart(const std::vector<CalendarException>& exceptions)
    {
        std::map<Date, const CalendarException*> byDay;
        for (const CalendarException& exception : exceptions) {
            for (Date day = exception.first; day <= exception.last; day += std::chrono::days(1))
                byDay[day] = &exception;
        }
        std::vector<CalendarException> runs;
        for (const CalendarException* previous = nullptr; const auto& [day, exception] : byDay) {
            if (exception != std::exchange(previous, exception))
                runs.push_back({day, day, exception->shifts, exception->name});
            runs.back().last = day;
        }
        return runs;
    }

    void writeCalendar(int number)
    {
        const Calendar& calendar = m_project.timing.calendar(number);
        m_out.whole("UID", number + 1);
        m_out.text("Name", mspdi::clipped(calendar.name));
        m_out.flag("IsBaseCalendar", true);
        m_out.whole("BaseCalendarUID", -1);
        m_out.element("WeekDays", [&] {
            for (int type = 1; const Shifts& shifts : calendar.week) {
                m_out.element("WeekDay", [&] {
                    m_out.whole("DayType", type++);
                    writeShifts(shifts);
                });
            }
        });
        if (calendar.exceptions.empty())
            return;
        m_out.element("Exceptions", [&] {
            for (const CalendarException& exception : apart(calendar.exceptions)) {
                m_out.element("Exception", [&] {
                    m_out.flag("EnteredByOccurrences", false);
                    m_out.element("TimePeriod", [&] {
                        moment("FromDate", exception.first);
                        moment("ToDate", exception.last + std::chrono::minutes(minutesInDay - 1));
                    });
                    m_out.whole("Occurrences", 1);
                    m_out.text("Name", mspdi::clipped(exception.name));
                    m_out.whole("Type", 1);
                    writeShifts(exception.shifts);
                });
            }
        });
    }

    void writeProjectSummary()
    {
        m_out.whole("UID", 0);
        m_out.whole("ID", 0);
        m_out.text("Name", mspdi::clipped(m_project.title));
        m_out.whole("OutlineLevel", 0);
        m_out.flag("Summary", true);
        m_out.decimal("FixedCost", mspdi::cents * m_project.overhead);
    }

    [[nodiscard]] Dates datesOf(std::span<const Index> leaves) const
    {
        std::optional<Dates> span;
        for (const Index leaf : leaves) {
            const Dates own = m_dates[leaf].dates;
            if (m_project.activities[leaf].mode != Mode::Inactive)
                span = span ? Dates{std::min(span->start, own.start), std::max(span->finish, own.finish)} : own;
        }
        return span.value_or(m_dates[leaves.front()].dates);
    }

    /// The schema fixes the order of the elements.
    void writeTask(int row)
    {
        const Task& task = m_outline.taskAt(m_project, row);
        const Index index = m_outline[row].activity;
        const Activity* activity = m_outline[row].isGroup() ? nullptr : &m_project.activities[index];
        m_out.whole("UID", writtenUid(task.uid));
        m_out.whole("ID", row + 1);
        m_out.text("Name", mspdi::clipped(task.name));
        m_out.flag("Active", !activity || !activity->drivesNothing());
        m_out.flag("Manual", activity ? activity->mode == Mode::Manual : startWinsAgainstLinks(task));
        // Project counts the gaps of a split task into a fixed duration.
        m_out.whole("Type", activity && isSplit(index) ? mspdi::fixedUnitsType : mspdi::fixedDurationType);
        m_out.text("OutlineNumber", m_outline.numberOf(row));
        m_out.whole("OutlineLevel", m_outline[row].level + 1);
        if (!m_dates.empty()) {
            const Dates dates = datesOf(m_outline.leavesOf(row));
            moment("Start", dates.start);
            moment("Finish", dates.finish);
        }
        if (activity)
            writeWork(index);
        else
            writeSummary(task);
        writeFixedDates(task, activity);

        std::string notes =
            activity
                ? notesWithAssumptions(m_project, index, m_workflow,
                                       [&](Index other) { return std::to_string(m_outline.rowOfActivity(other) + 1); })
                : task.notes;
        if (mspdi::clipped(task.name) != task.name)
            notes = task.name + (notes.empty() ? "" : "\n") + notes;
        m_out.text("Notes", notes);
        writeLinks(row);
        writeCustomFields(task, index);
    }

    void writeSummary(const Task& group)
    {
        m_out.flag("Summary", true);
        if (group.cost)
            m_out.decimal("FixedCost", mspdi::cents * group.cost->likely);
    }

    void writeWork(Index index)
    {
        const Activity& activity = m_project.activities[index];
        const Actuals actuals = actualsOf(index);
        const double days = activity.duration.value_or(Estimate{}).likely;
        const double left = actuals.finish  ? 0
                            : actuals.start ? actuals.remaining.value_or(days * (1 - actuals.share))
                                            : days;
        const auto time = [&](const char* name, double amount) {
            m_out.text(name,
                       activity.duration ? mspdi::formatSpan(hoursOf(amount, activity.unit, activity.calendar)) : "");
        };
        time("Duration", std::max(days, left));
        if (activity.duration)
            m_out.whole("DurationFormat", mspdi::formatOf(activity.unit));
        moment("Resume", m_dates.empty() ? actuals.resume : m_dates[index].resume);
        m_out.flag("Milestone", activity.isMilestone());
        m_out.flag("Summary", false);
        m_out.flag("Critical", !m_dates.empty() && m_dates[index].critical);
        if (const double unpriced = m_resources.unpricedCostOf(activity); activity.cost || unpriced != 0)
            m_out.decimal("FixedCost", mspdi::cents * (activity.cost.value_or(Estimate{}).likely + unpriced));
        m_out.whole("PercentComplete", 100 * actuals.share);
        if (const auto cost = fullCostOf(m_project, activity))
            m_out.decimal("Cost", mspdi::cents * cost->likely);
        moment("ActualStart", actuals.start);
        moment("ActualFinish", actuals.finish);
        if (actuals.start || actuals.finish)
            time("ActualDuration", std::max(0.0, days - left));
        time("RemainingDuration", left); // Project works the duration out again from this
    }

    void writeFixedDates(const Task& task, const Activity* activity)
    {
        const auto [type, date, deadline] = mspdi::fixedDatesOf(task, activity);
        m_out.whole("ConstraintType", type);
        m_out.whole("CalendarUID", activity && activity->calendar > 0 ? activity->calendar + 1 : -1);
        moment("ConstraintDate", date);
        moment("Deadline", deadline);
        if (activity && activity->calendar > 0)
            m_out.flag("IgnoreResourceCalendar", true);
    }

    void writeLink(int row, Uid supplier, const LinkTiming& link)
    {
        const int calendar =
            m_project.lagCalendarOf(m_outline.leafAt(row), m_outline.leafAt(m_outline.rowOf(supplier)));
        m_out.element("PredecessorLink", [&] {
            m_out.whole("PredecessorUID", writtenUid(supplier));
            for (const auto& [name, value] : mspdi::fieldsOf(link, m_project.timing.calendar(calendar).hoursPerDay))
                m_out.whole(name, value);
        });
    }

    void writeLinks(int row)
    {
        for (const auto& [supplier, timing] : predecessorsOf(m_awaited, m_outline[row].uid))
            writeLink(row, supplier, timing);
    }

    void writeCustomFields(const Task& task, Index index)
    {
        const auto custom = [&](const mspdi::CustomField& field, std::string_view value) {
            if (value.empty())
                return;
            m_out.element("ExtendedAttribute", [&] {
                m_out.text("FieldID", field.id);
                m_out.text("Value", mspdi::clipped(std::string(value)));
                if (field.name.starts_with("Duration"))
                    m_out.whole("DurationFormat", mspdi::daysFormat);
            });
        };
        custom(mspdi::sourceId, task.id);
        if (index == Outline::none)
            return;
        const Activity& activity = m_project.activities[index];
        custom(mspdi::group, m_outline.groupNameOf(m_project, index));
        const auto mode =
            std::ranges::find(mspdi::foreignModes, activity.mode, &std::pair<Mode, std::string_view>::first);
        custom(mspdi::kind, mode != mspdi::foreignModes.end() ? mode->second
                            : activity.isStartMilestone       ? mspdi::startMilestone
                                                              : "");
        if (activity.duration && !activity.duration->isExact()) {
            custom(mspdi::bestDuration,
                   mspdi::formatSpan(hoursOf(activity.duration->best, activity.unit, activity.calendar)));
            custom(mspdi::worstDuration,
                   mspdi::formatSpan(hoursOf(activity.duration->worst, activity.unit, activity.calendar)));
        }
    }

    const Project& m_project;
    const Project m_awaited;
    const std::vector<WrittenDates>& m_dates;
    Outline m_outline;
    Workflow m_workflow;
    Uid m_spareUid;
    MspdiResourceWriter m_resources;
    XmlWriter m_out;
};

} // namespace

std::string writeMspdi(const Project& project, const std::vector<WrittenDates>& dates)
{
    QByteArray bytes;
    MspdiWriter(project, dates, bytes).write();
    return bytes.toStdString();
}

} // namespace daha
