#pragma once

#include <QColor>

#include <array>

class QPalette;

namespace daha {

/// The colours of every drawing. The red leans to orange so that it differs from the blue under each common form of
/// colour blindness; shapes tell the two apart with no colour at all.
struct Theme {
    QColor paper;
    QColor ink;
    QColor faintInk;
    QColor line;
    QColor diagonal;
    QColor band;
    QColor selection;
    QColor feedback;
    QColor forward;
    QColor needed;
    QColor needing;
    static constexpr int stepCount = 5;
    /// Each is further in lightness from the paper than the one before, so that no two need their hue to be told apart.
    std::array<QRgb, stepCount> steps;

    static const Theme& light();
    static const Theme& dark();
    static const Theme& of(const QPalette& palette);

    /// `strength` runs from 0 for the lightest weight to 1 for the heaviest.
    [[nodiscard]] QColor mark(bool isFeedback, double strength) const;
    /// Behind the name of an activity that a change reaches with that chance.
    [[nodiscard]] QColor reached(double chance) const;
    /// The colours repeat after this many.
    static constexpr int distinctGroups = 10;
    static QColor group(int number);
};

QColor blended(const QColor& from, const QColor& to, double share);
QColor withAlpha(QColor colour, int alpha);

/// Black or white, whichever reads better on `background`.
QColor inkOn(const QColor& background);

} // namespace daha
