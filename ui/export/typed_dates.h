#pragma once

#include <QString>

namespace daha {

/// A date as the app shows it, or in any other form that can mean only one day, as "2020-09-11" with any time that it
/// had. Other text stays as it is.
QString withIsoDate(const QString& typed);

} // namespace daha
