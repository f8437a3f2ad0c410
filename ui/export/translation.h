#pragma once

#include <QString>

class QTranslator;

namespace daha {

/// Words the program in the user's language, if `folder` holds a translation into it.
void installTranslation(const QString& folder);

/// Has the core's messages and every count worded by `translator`, which must outlive their use.
void translateBy(const QTranslator& translator);

} // namespace daha
