#include "core/io/formats/mspdi/mspdi_tasks.h"

#include "core/io/formats/mspdi/mspdi_splits.h"
#include "core/io/formats/mspdi/mspdi_values.h"
#include "core/model/limits.h"

#include <algorithm>
#include <cmath>

namespace daha {
namespace {

/// ProjectLibre can write days as elapsed per cent, which no duration is. A hundred minutes then stand for a day.
bool hasDaysAsPercent(const Element& task)
{
    const mspdi::Format format = mspdi::formatIn(task, "DurationFormat");
    return format.isPercent && format.unit.elapsed;
}

TimeUnit unitOf(const Element& task)
{
    return hasDaysAsPercent(task) ? TimeUnit{} : mspdi::formatIn(task, "DurationFormat").unit;
}

double withoutSeconds(double days, double daysInAMinute)
{
    constexpr double rounding = 1e-3;
    const double minutes = days / daysInAMinute;
    return minutes - std::floor(minutes + rounding) < rounding ? days : std::floor(minutes) * daysInAMinute;
}

bool mayStandIdle(const Element* assignment)
{
    return assignment->code("WorkContour", 0) == mspdi::editedContour || assignment->number("Delay").value_or(0) > 0
           || assignment->number("LevelingDelay").value_or(0) > 0;
}

} // namespace

MspdiTaskReader::MspdiTaskReader(const Element& project, ReadContext& context, double hoursPerDay)
    : m_context(context), m_hoursPerDay(hoursPerDay)
{
    for (const Element& definition : project.child("ExtendedAttributes").children)
        m_aliases[definition["FieldID"]] = definition["Alias"];
}

bool MspdiTaskReader::isOurs(const mspdi::CustomField& field) const
{
    const auto alias = m_aliases.find(field.id);
    return alias != m_aliases.end() && alias->second == field.alias;
}

std::string MspdiTaskReader::custom(const Element& task, const mspdi::CustomField& field) const
{
    if (!isOurs(field))
        return {};
    for (const Element* attribute : task.all("ExtendedAttribute")) {
        if ((*attribute)["FieldID"] == field.id)
            return (*attribute)["Value"];
    }
    return {};
}

std::optional<double> MspdiTaskReader::duration(const std::string& text, const Element& task) const
{
    constexpr double percentInAnHour = 60;
    if (text.empty())
        return std::nullopt;
    const auto span = mspdi::parseSpan(text);
    if (!span) {
        m_context.warn(
            task.place(),
            Text::tr("%1 is not a duration or cost that can be read, and was left out.").arg(inQuotes(text)));
        return std::nullopt;
    }
    return span->days
           + (hasDaysAsPercent(task) ? span->hours * percentInAnHour / 100 : daysOf(span->hours, unitOf(task)));
}

Activity MspdiTaskReader::read(const Element& task) const
{
    Activity activity = Activity::named(task["Name"]);
    activity.id = custom(task, mspdi::sourceId).empty() ? task["ID"] : custom(task, mspdi::sourceId);
    activity.notes = task["Notes"];
    activity.unit = unitOf(task);
    if (const auto likely = duration(task["Duration"], task)) {
        activity.duration =
            Estimate{std::min(*likely, duration(custom(task, mspdi::bestDuration), task).value_or(*likely)), *likely,
                     std::max(*likely, duration(custom(task, mspdi::worstDuration), task).value_or(*likely))};
    } else if (task.flag("Milestone")) {
        activity.duration = Estimate{};
    }
    readFixedDates(task, activity);
    readProgress(task, activity);
    readLevellingDelay(task, activity);

    const std::string kind = custom(task, mspdi::kind);
    activity.isStartMilestone = kind == mspdi::startMilestone;
    if (task["Active"] == "0" || task["Active"] == "false")
        activity.mode = Mode::Inactive;
    for (const auto& [mode, name] : mspdi::foreignModes)
        activity.mode = kind == name ? mode : activity.mode;
    return activity;
}

void MspdiTaskReader::readFixedDates(const Element& task, Activity& activity) const
{
    activity.deadline = mspdi::dateIn(task, "Deadline");
    const int type = task.code("ConstraintType", 0);
    const int place = type - mspdi::firstDatedConstraint;
    if (type == mspdi::asLateAsPossible)
        activity.mode = Mode::AsLateAsPossible;
    const bool isDated = place >= 0 && place < std::ssize(mspdi::constraints);
    if (const auto date = isDated ? mspdi::dateIn(task, "ConstraintDate") : std::nullopt) {
        const auto [edge, bound] = mspdi::constraints.at(place);
        activity.limits.push_back({edge, bound, *date, bound != DateLimit::Bound::NoEarlier});
    }
    if (!task.flag("Manual"))
        return;
    const auto start = mspdi::dateIn(task, task["Start"].empty() ? "ManualStart" : "Start");
    const auto finish = mspdi::dateIn(task, task["Finish"].empty() ? "ManualFinish" : "Finish");
    if (start && finish) {
        activity.mode = Mode::Manual;
        activity.manual = Dates{*start, std::max(*start, *finish)};
    } else if (start) {
        activity.limits = {{DateLimit::Edge::Start, DateLimit::Bound::On, *start, true}};
    }
}

void MspdiTaskReader::readProgress(const Element& task, Activity& activity) const
{
    Actuals& actuals = activity.actuals;
    actuals.share = std::clamp(task.number("PercentComplete").value_or(0) / 100, 0.0, 1.0);
    actuals.start = mspdi::dateIn(task, "ActualStart");
    actuals.finish = mspdi::dateIn(task, "ActualFinish");
    if (actuals.start && !actuals.finish) {
        actuals.remaining = duration(task["RemainingDuration"], task);
        actuals.resume = mspdi::dateIn(task, "Resume");
        // Our dates have no seconds, and those of the work left would tip its finish into the next shift.
        if (const double minute = daysOf(1.0 / 60, activity.unit); actuals.resume && actuals.remaining)
            actuals.remaining = withoutSeconds(*actuals.remaining, minute);
    }
}

/// Project adds the delay to an earliest date too. Here such a date means what it says, so it takes the delay in.
void MspdiTaskReader::readLevellingDelay(const Element& task, Activity& activity) const
{
    const double hours = task.number("LevelingDelay").value_or(0) / mspdi::lagUnitsPerHour;
    if (hours <= 0 || activity.hasProgress() || activity.manual)
        return;
    activity.levellingDelay = daysOf(hours, {TimeUnit::Size::Days, true});
    const Moment last = makeDate(limits::lastYear, 12, 31).value();
    for (DateLimit& limit : activity.limits) {
        if (limit.bound == DateLimit::Bound::NoEarlier)
            limit.date = std::min(last, momentOf(minutesOf(limit.date) + 60 * hours));
    }
}

void MspdiTaskReader::readWorkingTime(const Element& task, const std::vector<const Element*>& assignments,
                                      const WorkClock& clock, Activity& activity) const
{
    const double minutesPerDay = 60 / daysOf(1, activity.unit);
    const auto start = parseMoment(task["Start"]);
    const auto finish = parseMoment(task["Finish"]);
    const auto spanned = start && finish && *start <= *finish
                             ? std::optional(clock.workBetween(*start, *finish) / minutesPerDay)
                             : std::nullopt;
    if (task["Duration"].empty() && !activity.duration && spanned)
        activity.duration = Estimate::exactly(*spanned);
    if (!activity.duration || activity.manual || activity.actuals.finish
        || std::ranges::none_of(assignments, mayStandIdle))
        return;

    // A fixed duration has its gaps within it, as has any that fills the time between the task's dates.
    const double days = activity.duration->likely;
    const bool holdsItsGaps = task.code("Type", mspdi::fixedUnitsType) == mspdi::fixedDurationType
                              || (spanned && *spanned < days + 1 / minutesPerDay);
    const auto listed = holdsItsGaps ? std::nullopt : gapsIn(assignments, clock);
    for (const auto& [after, length] : listed.value_or(std::vector<Gap>()))
        activity.gaps.push_back({after / minutesPerDay, length / minutesPerDay});
    if (!listed && !holdsItsGaps && spanned && !activity.actuals.start) {
        activity.gaps = {{days / 2, *spanned - days}};
        m_context.warn(
            task.place(),
            Text::tr("%1 is split or waits for its people, but the file does not say when. That gap was put halfway.")
                .arg(inQuotes(activity.name)));
    }
}

void MspdiTaskReader::noteWhatIsLeftOut(const Element& task) const
{
    static constexpr int usualPriority = 500;
    const auto isForeign = [&](const Element* attribute) {
        const auto own = std::ranges::find(mspdi::customFields, (*attribute)["FieldID"], &mspdi::CustomField::id);
        return own == mspdi::customFields.end() || !isOurs(*own);
    };
    if (task.has("Baseline"))
        m_context.leaveOut(Text::tr("baselines"));
    if (task.has("OutlineCode") || std::ranges::any_of(task.all("ExtendedAttribute"), isForeign))
        m_context.leaveOut(Text::tr("custom fields"));
    if (!task["HyperlinkAddress"].empty())
        m_context.leaveOut(Text::tr("hyperlinks"));
    if (task.code("Priority", usualPriority) != usualPriority)
        m_context.leaveOut(Text::tr("priorities"));
    if (task.flag("Recurring"))
        m_context.leaveOut(Text::tr("the patterns of recurring tasks"));
    if (task.flag("IsSubproject") && !task.has("Project"))
        m_context.leaveOut(Text::tr("links to subprojects in other files"));
}

} // namespace daha
