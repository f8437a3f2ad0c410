#include "core/io/formats/mspdi/mspdi_values.h"

#include "core/io/formats/mspdi/mspdi_codes.h"
#include "core/io/text/qt_text.h"

#include <QRegularExpression>

#include <algorithm>
#include <cmath>

namespace daha::mspdi {

Format formatIn(const Element& element, std::string_view field)
{
    const int code = std::max(0, element.code(field, daysFormat)) % estimatedFormats;
    const int place = code - minutesFormat;
    if (code == percentFormat || code == percentFormat + 1)
        return {{TimeUnit::Size::Days, code != percentFormat}, true};
    if (place < 0 || code > formatOf({TimeUnit::Size::Months, true}))
        return {};
    return {{static_cast<TimeUnit::Size>(place / 2), place % 2 != 0}};
}

std::optional<Moment> dateIn(const Element& task, std::string_view field)
{
    const bool isUnset = task[field].starts_with("1970-01-01") || task[field].starts_with("1969-12-31");
    return isUnset ? std::nullopt : task.moment(field, task["Name"]);
}

std::optional<Span> parseSpan(const std::string& text)
{
    static const QRegularExpression shape(
        R"(^P(?:0Y)?(?:0M)?(?:([\d.]+)D)?T?(?:([\d.]+)H)?(?:([\d.]+)M)?(?:([\d.]+)S)?$)");
    const auto match = shape.match(toQt(text));
    if (!match.hasMatch())
        return std::nullopt;
    const auto part = [&](int group) { return match.capturedView(group).toDouble(); };
    return Span{part(1), part(2) + part(3) / 60 + part(4) / 3600};
}

std::string formatSpan(double hours)
{
    const double seconds = std::round(hours * 3600);
    const auto digits = [](double number) { return QString::number(std::floor(number), 'f', 0).toStdString(); };
    return "PT" + digits(seconds / 3600) + "H" + digits(std::fmod(seconds, 3600) / 60) + "M"
           + digits(std::fmod(seconds, 60)) + "S";
}

std::string clipped(const std::string& name)
{
    constexpr int longestName = 255;
    QString text = toQt(name);
    if (text.size() > longestName)
        text = text.first(longestName - (text[longestName - 2].isHighSurrogate() ? 2 : 1)) + u'…';
    return text.toStdString();
}

FixedDates fixedDatesOf(const Task& task, const Activity* activity)
{
    std::optional<DateLimit> kept;
    std::optional<Moment> deadline = task.deadline;
    for (DateLimit limit : task.limits) {
        const bool givesWay = limit.bound != DateLimit::Bound::NoEarlier && !limit.overridesLinks;
        if (givesWay && limit.edge == DateLimit::Edge::Finish && !deadline)
            deadline = limit.date;
        if (givesWay && limit.bound == DateLimit::Bound::NoLater)
            continue;
        limit.bound = givesWay ? DateLimit::Bound::NoEarlier : limit.bound;
        if (!kept
            || (kept->bound != DateLimit::Bound::On
                && (limit.bound == DateLimit::Bound::On || limit.date > kept->date)))
            kept = limit;
    }
    if (!kept)
        return {activity && activity->mode == Mode::AsLateAsPossible ? asLateAsPossible : 0, {}, deadline};
    const auto place = std::ranges::find(constraints, std::pair(kept->edge, kept->bound)) - constraints.begin();
    return {firstDatedConstraint + static_cast<int>(place), kept->date, deadline};
}

std::array<std::pair<const char*, double>, 4> fieldsOf(const LinkTiming& link, double hoursPerDay)
{
    const double hours = link.lag * (link.unit.elapsed ? 24 : hoursPerDay);
    return {{{"Type", static_cast<double>(std::ranges::find(linkTypes, link.type) - linkTypes.begin())},
             {"CrossProject", 0},
             {"LinkLag", link.lagIsPercent ? link.lag : hours * lagUnitsPerHour},
             {"LagFormat", link.lagIsPercent ? percentFormat + (link.unit.elapsed ? 1 : 0) : formatOf(link.unit)}}};
}

} // namespace daha::mspdi
