#pragma once

#include "core/io/recognition/recognition.h"

#include <QString>

namespace daha {

/// Bytes on their way to a project. A failed import keeps what it learnt, so that the user can correct it.
/// `Opened`, in core/opening, takes it the rest of the way.
struct Import {
    Project project;
    std::vector<std::string> warnings;
    std::vector<std::string> questions; ///< Those of the warnings that the user should settle.
    std::vector<StoredDates> storedDates;
    std::string error; ///< Empty if the project was read.

    std::string format;   ///< "CSV", "Primavera XER".
    std::string encoding; ///< Empty where the format fixes it.
    bool isProjectFile = false;
    bool mayBeTurned = false;  ///< Its format does not say which way a dependency runs.
    QByteArray fingerprint;    ///< Of a project file, which is the only kind that is saved over.
    std::vector<Table> tables; ///< Empty for a format that is no table.
    Recognition recognition;
};

/// Tells the format by content, never by name. Throws only Cancelled, or a UsageError for an unknown encoding.
Import importBytes(std::string bytes, ReadContext& context);

/// As importBytes. The error starts with the file's name, and the project has a title.
Import importFile(const QString& path, ReadContext& context);

/// The file's tables, whatever they hold. Throws an Error without the file's name.
std::vector<Table> readTablesOf(const QString& path, ReadContext& context);

/// Whether the file held nothing but names and marks, so that exporting the matrix would give all of it back.
bool isBareMatrix(const Import& import);

/// A sentence from the project's own data, such as "Layout needs Brief"; empty if it has no dependencies.
std::string sampleSentence(const Project& project);

} // namespace daha
