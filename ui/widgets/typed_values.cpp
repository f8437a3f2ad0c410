#include "ui/widgets/typed_values.h"

#include "core/io/text/predecessors.h"
#include "core/io/text/qt_text.h"
#include "core/model/limits.h"
#include "ui/export/typed_dates.h"

namespace daha {
namespace {

std::optional<Estimate> estimateIn(const QString& text,
                                   const std::function<std::optional<double>(std::string_view)>& readValue)
{
    const std::string typed = text.trimmed().toStdString();
    const auto estimate = typedEstimate(typed, readValue);
    if (!estimate && !typed.empty())
        throw Error(Text::tr("%1 cannot be read. Give one number, or best, likely and worst, as in 4, 5, 8.")
                        .arg(inQuotes(typed)));
    return estimate;
}

std::chrono::minutes timeOf(BareDate bare)
{
    return std::chrono::minutes(bare == BareDate::Morning ? 0 : minutesInDay - 1);
}

} // namespace

QString textOf(std::optional<double> number)
{
    return number ? toQt(formatNumber(*number)) : QString();
}

std::optional<double> numberIn(const QString& text)
{
    const std::string typed = text.trimmed().toStdString();
    const auto number = typedShare(typed);
    if (!number && !typed.empty())
        throw Error(Text::tr("%1 is not a number.").arg(inQuotes(typed)));
    return number;
}

double weightIn(const QString& text)
{
    const double weight = numberIn(text).value_or(0);
    if (weight == 0)
        throw Error(Text::tr("A weight must be above 0. To remove the dependency, clear its mark in the matrix."));
    return weight;
}

QString textOf(const std::optional<Estimate>& cost)
{
    return cost ? toQt(formatEstimate(*cost)) : QString();
}

std::optional<Estimate> costIn(const QString& text)
{
    return estimateIn(text, [](std::string_view part) { return typedNumber(withoutCurrency(part)); });
}

QString durationText(const Activity& activity, double hoursPerDay)
{
    if (!activity.duration)
        return {};
    const auto [best, likely, worst] = *activity.duration;
    QStringList parts;
    for (const double days : activity.duration->isExact() ? std::vector{likely} : std::vector{best, likely, worst})
        parts << toQt(formatTime({days, activity.unit}, hoursPerDay)).chopped(activity.unit == TimeUnit{} ? 1 : 0);
    return parts.join(", ");
}

void setDuration(Activity& activity, const QString& text, double hoursPerDay)
{
    TimeUnit unit;
    activity.duration = estimateIn(text, [&](std::string_view part) {
        const auto time = typedTime(part, {}, hoursPerDay);
        unit = time ? time->unit : unit;
        return time ? std::optional(time->days) : std::nullopt;
    });
    activity.unit = unit;
}

QString textOf(const std::vector<LinkTiming>& timings, double hoursPerDay)
{
    QStringList entries;
    for (const LinkTiming& timing : timings)
        entries << toQt(timing == LinkTiming{} ? codeOf(timing.type) : formatLink(timing, hoursPerDay));
    return entries.join("; ");
}

std::vector<LinkTiming> timingsIn(const QString& text, double hoursPerDay)
{
    std::vector<LinkTiming> timings;
    for (const QString& entry : text.split(u';', Qt::SkipEmptyParts)) {
        const auto timing = parseLink(entry.trimmed().toStdString(), hoursPerDay);
        if (!timing)
            throw Error(Text::tr("%1 is not a link. Give FS, SS, FF or SF and any lag, as in SS+2d; separate several "
                                 "with semicolons.")
                            .arg(inQuotes(entry.toStdString())));
        timings.push_back(*timing);
    }
    return timings.empty() ? std::vector{LinkTiming{}} : timings;
}

QString textOf(std::optional<Moment> moment, BareDate bare)
{
    if (!moment)
        return {};
    return toQt(formatDate(dateOf(*moment))
                + (*moment == dateOf(*moment) + timeOf(bare) ? "" : " " + formatTimeOfDay(*moment)));
}

std::optional<Moment> momentIn(const QString& text, BareDate bare)
{
    const std::string typed = withIsoDate(text).simplified().toStdString();
    if (typed.empty())
        return std::nullopt;
    const auto moment = parseMoment(typed);
    if (!moment)
        throw Error(
            Text::tr("%1 is not a date from %2 to %3. Give it as 7 Jan 2030 or 2030-01-07, with a time if you wish.")
                .arg(inQuotes(typed), limits::firstYear, limits::lastYear));
    return text.contains(u':') ? *moment : *moment + timeOf(bare);
}

} // namespace daha
