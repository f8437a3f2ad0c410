#pragma once

#include <QSet>
#include <QStringList>

/// Sets today's command against what tests/data records of a release.
namespace daha::test {

/// Makes each call in the calls.json of `release`, where IN/ stands for that folder and OUT/ for `output`. Gives a line
/// for each exit status that has changed, and for each JSON key that is gone or has another type.
QStringList brokenCalls(const QString& release, const QString& output);

/// The first `columns` cells of each row.
QStringList cellsOf(const QString& path, int columns);

/// The paths of the elements, and the custom fields, that the XML file `recorded` has and `written` lacks.
QStringList lostElements(const QString& recorded, const QString& written);

/// Whether `stem` with .png, .pdf and .svg names a file of each format.
bool hasPictures(const QString& stem);

} // namespace daha::test
