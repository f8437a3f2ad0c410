#pragma once

#include "ui/export/exports.h"

namespace daha {

/// The names by which the Export dialog remembers its choices.
namespace subjects {
inline const QString matrix = "matrix";
inline const QString tasks = "tasks";
inline const QString assumptions = "assumptions";
inline const QString schedule = "schedule";
inline const QString report = "report";
inline const QString risk = "risk";
inline const QString search = "search";
inline const QString study = "study";
inline const QString findings = "findings";
} // namespace subjects

/// Something to export, with the formats that it comes in.
struct ExportSubject {
    /// The first has every ending, and the others some of them.
    struct Variant {
        QString label;
        ExportFormats formats;
    };

    QString key;
    QString label;
    QString nameEnding; ///< Follows the plan's name in that of the file.
    std::vector<Variant> variants;
    QString variantsTitle{};
};

/// `formats` are those of projectFormats().
std::vector<ExportSubject> planSubjects(const ExportFormats& formats);
/// For charts and their figures. The formats must own their source.
ExportSubject chartsSubject(const QString& key, const QString& label, const QString& nameEnding, ExportFormats formats);
/// For what was asked about the matrix. It has a variant for each stem, under those labels in turn.
ExportSubject findingsSubject(const QString& label, const QString& nameEnding, const ExportFormats& formats,
                              const QStringList& variantLabels);

} // namespace daha
