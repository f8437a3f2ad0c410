#pragma once

#include "core/io/text/numbers.h"
#include "core/model/link.h"

#include <QString>

namespace daha {

// Values as the user types them. Empty text clears a value, and anything else that cannot be read throws an Error.

QString textOf(std::optional<double> number);
/// A percentage counts as its share.
std::optional<double> numberIn(const QString& text);

/// Of a dependency, and so above 0.
double weightIn(const QString& text);

QString textOf(const std::optional<Estimate>& cost);
std::optional<Estimate> costIn(const QString& text);

/// Days are bare numbers; other units are named.
QString durationText(const Activity& activity, double hoursPerDay);
void setDuration(Activity& activity, const QString& text, double hoursPerDay);

/// "FS; SS+2d". Empty text is one plain link.
QString textOf(const std::vector<LinkTiming>& timings, double hoursPerDay);
std::vector<LinkTiming> timingsIn(const QString& text, double hoursPerDay);

/// What a date without a time stands for.
enum class BareDate : bool { Morning, Evening };
QString textOf(std::optional<Moment> moment, BareDate bare);
std::optional<Moment> momentIn(const QString& text, BareDate bare);

} // namespace daha
