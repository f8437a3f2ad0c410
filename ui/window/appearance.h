#pragma once

#include <QIcon>

namespace daha {

enum class Appearance : std::uint8_t { System, Light, Dark };

/// Sets the whole application's palette, and remembers the choice.
void setAppearance(Appearance appearance);
Appearance rememberedAppearance();

/// One of resources/icons, drawn in the present text colour at whatever size and resolution is asked for.
QIcon lineIcon(const QString& name);

} // namespace daha
