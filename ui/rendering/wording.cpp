#include "ui/rendering/wording.h"

#include "core/model/costs.h"
#include "core/model/direction.h"
#include "core/model/matrix.h"

#include <QDate>

#include <cmath>

namespace daha {
namespace {

thread_local int fileWordings = 0;

QString blanked(std::string_view text)
{
    QString line = toQt(text);
    for (QChar& character : line) {
        if (character.category() == QChar::Other_Control || character.isNonCharacter()
            || character == QChar::LineSeparator || character == QChar::ParagraphSeparator)
            character = u' ';
    }
    return line;
}

} // namespace

QString Ui::counted(const Phrase& phrase)
{
    return toQt(translated(phrase)).replace("%n", displayNumber(*phrase.count));
}

FileWording::FileWording()
{
    ++fileWordings;
}

FileWording::~FileWording()
{
    --fileWordings;
}

QLocale displayLocale()
{
    return fileWordings > 0 ? QLocale(QLocale::English, QLocale::UnitedKingdom) : QLocale();
}

QString displayNumber(double value)
{
    const double size = std::abs(value);
    if (size >= 1e15 || (size > 0 && size < 1e-4))
        return displayLocale().toString(value, 'g', 4);
    const double scale = size >= 10'000 ? 1 : size >= 100 ? 10 : size >= 1 ? 100 : 10'000;
    return displayLocale().toString(std::round(value * scale) / scale + 0.0, 'f', QLocale::FloatingPointShortest);
}

QString displayPercent(double share)
{
    // Rounding must not turn a real chance into none, or into certainty.
    if (share > 0 && share < 0.005)
        return Ui::tr("under 1%");
    if (share < 1 && share >= 0.995)
        return Ui::tr("over 99%");
    return Ui::tr("%1%").arg(displayNumber(std::round(100 * share)));
}

double roundStep(double least)
{
    const double decade = std::pow(10, std::floor(std::log10(least)));
    return decade * (least <= decade ? 1 : least <= 2 * decade ? 2 : least <= 5 * decade ? 5 : 10);
}

QString displayChange(double before, double after)
{
    if (before == after || before == 0)
        return {};
    const double percent = 100 * std::abs(after - before) / before;
    const double rounded = percent < 0.1 ? percent : percent < 10 ? tenths(percent) : std::round(percent);
    return (after < before ? Ui::tr("−%1%") : Ui::tr("+%1%")).arg(displayNumber(rounded));
}

QString displaySize(const Project& project)
{
    return displayActivities(project.size()) + " · "
           + Ui::plural("%n dependencies", "%n dependency", project.matrix().markCount());
}

QString oneLine(std::string_view text)
{
    return blanked(isolated(text));
}

std::string typedName(const QString& text)
{
    std::string name(trimmed(text.toStdString()));
    if (name.empty())
        throw Error(Text::tr("An activity needs a name."));
    return name;
}

QString outOfMemory()
{
    return Ui::tr("There is not enough memory for this. Your plan is as it was.");
}

QString plainTooltip(const QString& text)
{
    return text.isEmpty() ? text : "<qt>" + text.toHtmlEscaped().replace(u'\n', "<br>") + "</qt>";
}

double tenths(double value)
{
    return std::round(10 * value) / 10;
}

QString displayRounded(double value)
{
    return displayNumber(roundedToTell(value));
}

QString displayCost(double cost, const std::string& currency)
{
    return oneLine(withCurrency(displayRounded(cost).toStdString(), currency));
}

QString displayExactDays(double days)
{
    return Ui::plural("%n working days", "%n working day", days);
}

QString displayDays(double days)
{
    return displayExactDays(roundedToTell(days));
}

QString displayActivities(int count)
{
    return Ui::plural("%n activities", "%n activity", count);
}

QString displayAssumptions(int count)
{
    return count == 0 ? Ui::tr("no assumptions") : Ui::plural("%n assumptions", "%n assumption", count);
}

QString displayDate(Moment moment)
{
    return displayLocale().toString(QDate(1970, 1, 1).addDays(dateOf(moment).time_since_epoch().count()),
                                    displayDateFormat);
}

QString displayFinish(const Dates& dates)
{
    return displayDate(std::max(dates.start, dates.finish - std::chrono::minutes(1)));
}

QString shortened(std::string_view text, int most)
{
    QString line = blanked(text);
    if (line.size() > most)
        line = line.first(line[most - 1].isHighSurrogate() ? most - 1 : most).trimmed() + u'…';
    return oneLine(line.toStdString());
}

QStringList labelsOf(const Project& project, const Outline& outline)
{
    constexpr int longestHint = 24;
    std::unordered_map<std::string_view, int> uses(project.activities.size());
    for (const Activity& activity : project.activities)
        ++uses[activity.name];
    const bool namesRepeat = uses.size() < project.activities.size();
    QStringList labels;
    for (const Activity& activity : project.activities) {
        QString label = oneLine(activity.name);
        if (namesRepeat && uses[activity.name] > 1) {
            QStringList hints{shortened(outline.groupNameOf(project, countOf(labels)), longestHint),
                              shortened(activity.id, longestHint)};
            hints.removeAll(QString());
            if (!hints.isEmpty())
                label += " (" + hints.join(", ") + ")";
        }
        labels << std::move(label);
    }
    return labels;
}

} // namespace daha
