#pragma once

#include "core/io/text/qt_text.h"
#include "core/model/outline.h"

#include <QCoreApplication>
#include <QLocale>
#include <QStringList>

namespace daha {

/// The translation context of interface text outside any widget's class.
class Ui
{
    Q_DECLARE_TR_FUNCTIONS(Ui)

public:
    /// As Text::plural(), with the count in the display locale.
    template <typename Number>
    static QString plural(const char* several, const char* one, Number count)
    {
        return counted({"Ui", several, one, static_cast<double>(count)});
    }

private:
    static QString counted(const Phrase& phrase);
};

/// The user's locale; or English, on a thread that is making a file.
QLocale displayLocale();

/// While one lives, its thread words numbers and dates the same on every machine, as files must.
class FileWording
{
public:
    FileWording();
    ~FileWording();
    FileWording(const FileWording&) = delete;
    FileWording& operator=(const FileWording&) = delete;
};

/// In the display locale, with grouped digits and no more decimals than a reader wants.
QString displayNumber(double value);
QString displayPercent(double share);
/// Rounded to one decimal, as forecasts are told.
double tenths(double value);
/// For a sentence: whole from 10 up, and otherwise to two digits.
QString displayRounded(double value);
/// The same with its currency, if it has one.
QString displayCost(double cost, const std::string& currency);
/// "1 working day", "386 working days".
QString displayExactDays(double days);
/// The same, rounded as a person would say it.
QString displayDays(double days);
/// "1 activity", "44 activities".
QString displayActivities(int count);
/// "no assumptions", "1 assumption", "16 assumptions".
QString displayAssumptions(int count);
inline constexpr const char* displayDateFormat = "d MMM yyyy";
/// "7 Jan 2030". A finish at midnight belongs to the day before.
QString displayDate(Moment moment);
QString displayFinish(const Dates& dates);

/// The step for an axis's numbers: 1, 2 or 5 times a power of ten, and at least `least`.
double roundStep(double least);

/// "−12%", or empty for no change.
QString displayChange(double before, double after);

/// "44 activities · 249 dependencies".
QString displaySize(const Project& project);

/// User text with its line breaks and control characters as spaces.
QString oneLine(std::string_view text);

/// The same, cut to about that many characters.
QString shortened(std::string_view text, int most);

/// By activity: its name, and where others share that, its group and id too.
QStringList labelsOf(const Project& project, const Outline& outline);

/// Without the space around it. Throws an Error if nothing is left.
std::string typedName(const QString& text);

QString outOfMemory();

/// A tooltip guesses whether its text is markup. This one shows `text` as it is, whatever it holds.
QString plainTooltip(const QString& text);

} // namespace daha
