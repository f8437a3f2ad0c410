#pragma once

#include "core/io/tables/sheet.h"
#include "core/io/write_back/write_back.h"
#include "ui/rendering/picture.h"

#include <stop_token>

namespace daha {

class Finishes;

/// One kind of file that can be written. A new row in projectFormats() reaches the window and the command.
struct ExportFormat {
    /// What the file holds, where that could stand in for the file that the plan came from.
    enum class Content : std::uint8_t { Other, Matrix, Project };

    QString stem;   ///< Says what the file shows, such as ".tasks". Empty where the ending alone is to do.
    QString ending; ///< Such as ".csv".
    QString label;
    std::function<std::string(const std::stop_token&)> bytes; ///< May throw Cancelled.
    bool draws = false; ///< It needs fonts, and so a graphical application object.
    QString notice{};   ///< What the user should know about the file.
    Content content = Content::Other;
    /// What the bytes are made from, if it is a table or a picture. For the report, the picture is its first page.
    std::function<Sheet(const std::stop_token&)> sheet{};
    std::function<Picture(const std::stop_token&)> picture{};
    bool needsInterfaceThread = false;    ///< As charts do.
    std::shared_ptr<const void> source{}; ///< Keeps what the makers refer to alive, where nothing else does.
    /// For a file that holds the plan: it is opened again, and compared with this.
    const Project* readsBackAs = nullptr;
    /// For the plan's own source file with its changes, in place of `bytes`.
    std::function<WrittenBack()> writeBack{};
    QString sourcePath{}; ///< Of a file that must not be written over.

    [[nodiscard]] QString suffix() const { return stem + ending; }
};

/// The stems that are asked for by name.
namespace stems {
inline const QString assumptions = ".assumptions";
inline const QString gantt = ".gantt";
inline const QString report = ".report";
inline const QString fullReport = ".full.report";
inline const QString slide = ".slide";
inline const QString tasks = ".tasks";
inline const QString fresh = ".fresh";
inline const QString shared = ".shared";
inline const QString schedule = ".schedule";
} // namespace stems

using ExportFormats = std::vector<ExportFormat>;

/// Whatever the makers refer to must outlive the formats.
ExportFormats sheetFormats(const QString& stem, const QString& label,
                           const std::function<Sheet(const std::stop_token&)>& make);
ExportFormats pictureFormats(const QString& stem, const QString& label,
                             const std::function<Picture(bool forPixels)>& make);
ExportFormats matrixPictureFormats(const Project& project, const ViewOptions& options);
/// `finishes` are those of the last run, if they are at hand; the report otherwise works them out.
ExportFormats projectFormats(const Project& project, const ViewOptions& options, const Finishes* finishes = nullptr);
ExportFormats operator+(ExportFormats first, const ExportFormats& second);

/// What the user can set of a file's form.
struct FileOptions {
    char separator = ',';            ///< Of a CSV.
    std::optional<int> pixelWidth{}; ///< Of a PNG.
};
ExportFormat withOptions(ExportFormat format, const FileOptions& options);
/// The formats keep `source` alive.
ExportFormats owning(ExportFormats formats, const std::shared_ptr<const void>& source);

/// Such as ".csv, .tasks.csv".
QString suffixesOf(const ExportFormats& formats);

/// The format with the longest suffix that `path` ends in. Throws a UsageError that lists the suffixes.
const ExportFormat& formatFor(const ExportFormats& formats, const QString& path);

/// Throws a UsageError if `output` is the file `input`, and `content` is not all that is in it.
void refuseToLose(const QString& input, const QString& output, ExportFormat::Content content);

struct WrittenFile {
    QByteArray fingerprint;
    QStringList notices; ///< What the user should know about it.
};

/// For a format that writes back: the same, with those bytes ready, so that they can be shown before they are written.
ExportFormat withWrittenBack(ExportFormat format, WrittenBack written);

/// Throws an Error that names the file; any earlier version of it then stays as it was.
WrittenFile writeExport(const ExportFormat& format, const QString& path, const std::stop_token& stop = {});

} // namespace daha
