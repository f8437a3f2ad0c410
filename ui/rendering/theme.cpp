#include "ui/rendering/theme.h"

#include <QPalette>

#include <array>
#include <cmath>

namespace daha {

const Theme& Theme::light()
{
    static const Theme theme{0xFFFFFF, 0x1D232A, 0x5D6772, 0xE2E6EA,
                             0x59636E, 0xEEF1F4, 0xE8A800, 0xC8371B,
                             0x1663B0, 0x12805C, 0x8E44AD, {0xD9DDE2, 0xA8D62E, 0x27A585, 0x33608D, 0x3B0A57}};
    return theme;
}

const Theme& Theme::dark()
{
    static const Theme theme{0x1C1F23, 0xE8EBEE, 0xA0A9B3, 0x343941,
                             0x7C8794, 0x292D33, 0xFFC933, 0xFF7A59,
                             0x5CAEFF, 0x4CD3A0, 0xD49BF0, {0x434952, 0x6259C4, 0x3FBFAE, 0x9BDC55, 0xFDF060}};
    return theme;
}

const Theme& Theme::of(const QPalette& palette)
{
    return palette.color(QPalette::Base).lightness() < 128 ? dark() : light();
}

QColor Theme::mark(bool isFeedback, double strength) const
{
    return blended(paper, isFeedback ? feedback : forward, 0.4 + 0.6 * strength);
}

QColor Theme::reached(double chance) const
{
    // The root keeps small chances apart, and the deepest shade still leaves the name readable.
    return blended(paper, feedback, 0.06 + 0.54 * std::sqrt(chance));
}

QColor Theme::group(int number)
{
    // None is near the red of feedback, and neighbours differ in lightness as well as hue.
    static constexpr std::array<QRgb, distinctGroups> colours{0x00897B, 0xB39DDB, 0xC9B100, 0x283593, 0x8BC34A,
                                                              0x8E24AA, 0x4FC3F7, 0x5D4037, 0x9E9E9E, 0x1B5E20};
    return colours.at(number % distinctGroups);
}

QColor blended(const QColor& from, const QColor& to, double share)
{
    const auto mix = [&](int a, int b) { return static_cast<int>(std::lround(std::lerp(a, b, share))); };
    return {mix(from.red(), to.red()), mix(from.green(), to.green()), mix(from.blue(), to.blue())};
}

QColor withAlpha(QColor colour, int alpha)
{
    colour.setAlpha(alpha);
    return colour;
}

QColor inkOn(const QColor& background)
{
    return qGray(background.rgb()) > 132 ? Qt::black : Qt::white;
}

} // namespace daha
