#pragma once

#include <QString>

#include <string>
#include <string_view>

namespace daha {

/// Throws an Error that gives the cause, but not the path, if the file cannot be read or is past the size limit.
std::string readBytes(const QString& path);

/// Replaces the file whole or not at all. Throws an Error that names the file and the cause.
void writeAtomically(const QString& path, std::string_view bytes);

/// Tells one content of a file from another.
QByteArray fingerprintOf(std::string_view bytes);
/// Whether there is a file at `path` that holds something else than when it had that fingerprint.
bool hasChangedSince(const QString& path, const QByteArray& fingerprint);

/// Whether both paths lead to one existing file, by links of any kind too.
bool isSameFile(const QString& path, const QString& other);

/// The path as the user's system spells it, for messages.
std::string displayPath(const QString& path);

} // namespace daha
