#include "ui/export/typed_dates.h"

#include "core/io/text/dates.h"
#include "ui/rendering/wording.h"

#include <QDate>
#include <QRegularExpression>

namespace daha {
namespace {

std::optional<Date> onlyDateIn(const QString& text)
{
    if (const QDate shown = displayLocale().toDate(text, displayDateFormat); shown.isValid())
        return makeDate(shown.year(), shown.month(), shown.day());
    const auto dayFirst = typedDate(text.toStdString(), DateOrder::DayFirst);
    const auto monthFirst = typedDate(text.toStdString(), DateOrder::MonthFirst);
    if (dayFirst && monthFirst && dayFirst != monthFirst)
        return std::nullopt;
    return dayFirst ? dayFirst : monthFirst;
}

} // namespace

QString withIsoDate(const QString& typed)
{
    static const QRegularExpression dateAndTime(R"(^([^:]+?)(?:,? (\d{1,2}:\d\d))?$)");
    const auto parts = dateAndTime.match(typed.simplified());
    const auto date = parts.hasMatch() ? onlyDateIn(parts.captured(1)) : std::nullopt;
    if (!date)
        return typed;
    const QString time = parts.captured(2);
    return toQt(formatDate(*date))
           + (time.isEmpty() ? time : u' ' + time.rightJustified(QString("08:00").size(), u'0'));
}

} // namespace daha
