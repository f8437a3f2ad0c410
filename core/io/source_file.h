#pragma once

#include "core/io/import.h"

#include <QDateTime>

namespace daha {

/// What a plan keeps of the file that it has just been read from. It keeps nothing of a pipe, or of a file
/// that has been written to since `readAt`, its time of change before the reading.
Source sourceOf(const Import& import, const QString& path, const QDateTime& readAt);

/// What is to be saved as Source::packed.
std::string packedSource(const Source& source);
/// Empty if it is left out or damaged.
std::optional<std::string> unpackedSource(const Source& source);

/// Whether `path` leads to the file at `sourcePath`.
bool isSourceFile(const QString& sourcePath, const QString& path);

/// Where the source is now: where it was, or else under its name beside the project file. Empty if it is
/// in neither place.
QString findSourceFile(const Source& source, const QString& projectPath);

} // namespace daha
