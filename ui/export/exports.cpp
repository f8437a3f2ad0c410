#include "ui/export/exports.h"

#include "core/io/file_access.h"
#include "core/io/formats/import_formats.h"
#include "core/io/formats/project_file.h"
#include "core/io/formats/project_sheets.h"
#include "core/io/import.h"
#include "core/io/source_file.h"
#include "core/model/limits.h"
#include "ui/export/own_file.h"
#include "ui/export/pdf_report.h"
#include "ui/export/project_xml.h"
#include "ui/export/read_back.h"
#include "ui/export/register_sheet.h"
#include "ui/export/tables.h"
#include "ui/rendering/gantt_painter.h"
#include "ui/rendering/missing_letters.h"
#include "ui/rendering/wording.h"

namespace daha {
namespace {

QString loopsNotice(const Project& project)
{
    const int marks = countAssumptions(project, project.order);
    return marks == 0 ? ""
                      : Ui::tr("Schedulers refuse loops, so the feedback marks (%L1) are written as notes on their "
                               "tasks, not as links.")
                            .arg(marks);
}

/// For files that a scheduler may open.
ExportFormats holdingPlan(ExportFormats formats, const Project& project)
{
    const QString notice = loopsNotice(project);
    for (ExportFormat& format : formats) {
        format.notice = notice;
        format.readsBackAs = &project;
    }
    return formats;
}

ExportFormats schedulersFormats(const Project& project)
{
    const auto fresh = [&project](const auto&) { return projectXml(project, today()); };
    const auto noXer = [](const auto&) -> std::string {
        throw Error(Text::tr("Only a plan that came from an XER, and has kept it, can be written as one. Primavera "
                             "opens Project XML too."));
    };
    ExportFormats formats{{"", ".xml", Ui::tr("Microsoft Project XML"), fresh},
                          {"", ".xer", Ui::tr("Your Primavera XER, with the changes"), noXer},
                          {stems::fresh, ".xml", Ui::tr("Microsoft Project XML, written afresh"), fresh}};
    const auto ownFile = [&project] { return writeBack(project); };
    if (keepsSource(project, Source::Kept::ProjectXml)) {
        formats[0].label = Ui::tr("Your Project XML, with the changes");
        formats[0].writeBack = ownFile;
    } else if (keepsSource(project, Source::Kept::Xer)) {
        formats[1].writeBack = ownFile;
    }
    for (ExportFormat& format : formats) {
        format.sourcePath = toQt(project.source->path);
        if (format.writeBack)
            format.bytes = [ownFile](const auto&) { return ownFile().bytes; };
    }
    return holdingPlan(std::move(formats), project);
}

/// The same sheet, which gives up at the next row once `stop` is requested.
Sheet stoppable(Sheet sheet, const std::stop_token& stop)
{
    sheet.row = [stop, row = std::move(sheet.row)](int number) {
        if (stop.stop_requested())
            throw Cancelled();
        return row(number);
    };
    return sheet;
}

ExportFormats matrixFormats(const Project& project)
{
    ExportFormats formats =
        sheetFormats("", Ui::tr("Matrix"), [&project](const auto&) { return matrixSheet(project); });
    formats.push_back({"", ".tsv", Ui::tr("Matrix, tab-separated text"), [&project](const std::stop_token& stop) {
                           return toCsv(stoppable(matrixSheet(project), stop), '\t');
                       }});
    for (ExportFormat& format : formats)
        format.content = ExportFormat::Content::Matrix;
    return formats;
}

ExportFormats reportFormats(const Project& project, const ViewOptions& options, const Finishes* finishes)
{
    const auto formatOf = [&](const QString& stem, const QString& label, ReportLength length) {
        ExportFormat format{stem, ".pdf", label,
                            [&project, options, length, finishes](const auto& stop) {
                                return pdfReport(project, options, length, finishes, stop);
                            },
                            true};
        format.picture = [&project, finishes](const auto& stop) { return firstPageOfReport(project, finishes, stop); };
        return format;
    };
    return {formatOf(stems::report, Ui::tr("Report, PDF"), ReportLength::Short),
            formatOf(stems::fullReport, Ui::tr("Report with the full matrices, PDF"), ReportLength::Full)};
}

/// A project file that we could not open again must not replace one that we can.
std::string openableProjectFile(const Project& project)
{
    std::string bytes = writeProjectFile(project);
    limits::checkBytes(std::ssize(bytes));
    return bytes;
}

Project withoutSource(Project project)
{
    project.source = {};
    return project;
}

} // namespace

ExportFormats operator+(ExportFormats first, const ExportFormats& second)
{
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

ExportFormats sheetFormats(const QString& stem, const QString& label,
                           const std::function<Sheet(const std::stop_token&)>& make)
{
    ExportFormats formats{{stem, ".csv", Ui::tr("%1, CSV").arg(label), {}},
                          {stem, ".xlsx", Ui::tr("%1, Excel workbook").arg(label),
                           [make](const auto& stop) { return toXlsx(stoppable(make(stop), stop)); }}};
    for (ExportFormat& format : formats) {
        format.sheet = make;
        format = withOptions(format, {});
    }
    return formats;
}

ExportFormats pictureFormats(const QString& stem, const QString& label, const std::function<Picture(bool)>& make)
{
    ExportFormats formats{
        {stem, ".png", Ui::tr("%1, PNG picture").arg(label), {}, true},
        {stem, ".svg", Ui::tr("%1, SVG drawing").arg(label), [make](const auto&) { return toSvg(make(false)); }, true},
        {stem, ".pdf", Ui::tr("%1, PDF").arg(label), [make](const auto&) { return toPdf(make(false)); }, true}};
    for (ExportFormat& format : formats) {
        format.picture = [make](const auto&) { return make(true); };
        format = withOptions(format, {});
    }
    return formats;
}

ExportFormat withOptions(ExportFormat format, const FileOptions& options)
{
    if (format.ending == ".csv")
        format.bytes = [make = format.sheet, options](const auto& stop) {
            return toCsv(stoppable(make(stop), stop), options.separator);
        };
    else if (format.ending == ".png")
        format.bytes = [make = format.picture, options](const auto& stop) {
            return toPng(make(stop), options.pixelWidth);
        };
    return format;
}

ExportFormats owning(ExportFormats formats, const std::shared_ptr<const void>& source)
{
    for (ExportFormat& format : formats)
        format.source = source;
    return formats;
}

ExportFormats matrixPictureFormats(const Project& project, const ViewOptions& options)
{
    ExportFormats pictures = pictureFormats("", Ui::tr("Matrix"), [&project, options](bool forPixels) {
        return matrixPicture(project, project.order, options, forPixels);
    });
    if (!options.foldBy
        && !namesFitPixels(!options.focus.empty() ? countOf(options.focus)
                           : options.outline      ? countOf(visibleRows(Outline(project), options.folded))
                                                  : project.size()))
        pictures.front().notice =
            Ui::tr("A PNG has no room for this many names, so it shows the marks alone. SVG and PDF keep the names.");
    return pictures;
}

ExportFormats projectFormats(const Project& project, const ViewOptions& options, const Finishes* finishes)
{
    return matrixFormats(project) + matrixPictureFormats(project, options) + reportFormats(project, options, finishes)
           + holdingPlan(
               sheetFormats(stems::tasks, Ui::tr("Task list"), [&project](const auto&) { return taskSheet(project); }),
               project)
           + schedulersFormats(project)
           + sheetFormats(stems::assumptions, Ui::tr("Register of assumptions"),
                          [&project](const auto& stop) { return registerSheet(project, stop); })
           + pictureFormats(stems::slide, Ui::tr("Matrix for a slide"),
                            [&project, options](bool) { return matrixSlide(project, options); })
           + pictureFormats(stems::gantt, Ui::tr("Schedule"),
                            [&project, options](bool) { return ganttPicture(project, options); })
           + pictureFormats(stems::gantt + stems::slide, Ui::tr("Schedule for a slide"),
                            [&project, options](bool) { return ganttSlide(project, options); })
           + sheetFormats(stems::schedule, Ui::tr("Schedule"),
                          [&project](const auto&) { return scheduleSheet(project); })
           + ExportFormats{{"",
                            projectFileEnding,
                            Ui::tr("DaHA Sequencer project"),
                            [&project](const auto&) { return openableProjectFile(project); },
                            false,
                            {},
                            ExportFormat::Content::Project},
                           {stems::shared, projectFileEnding, Ui::tr("DaHA Sequencer project, without its source file"),
                            [&project](const auto&) { return openableProjectFile(withoutSource(project)); }}};
}

QString suffixesOf(const ExportFormats& formats)
{
    QStringList suffixes;
    for (const ExportFormat& format : formats)
        suffixes << format.suffix();
    return suffixes.join(", ");
}

const ExportFormat& formatFor(const ExportFormats& formats, const QString& path)
{
    const ExportFormat* found = nullptr;
    for (const ExportFormat& format : formats) {
        if (path.endsWith(format.suffix(), Qt::CaseInsensitive)
            && (!found || format.suffix().size() > found->suffix().size()))
            found = &format;
    }
    if (!found)
        throw UsageError(
            Text::tr("%1: The name must end in one of %2.").arg(displayPath(path), suffixesOf(formats).toStdString()));
    return *found;
}

void refuseToLose(const QString& input, const QString& output, ExportFormat::Content content)
{
    if (!isSameFile(input, output))
        return;
    if (content != ExportFormat::Content::Other) {
        ReadContext context;
        const Import import = importFile(input, context);
        if (content == ExportFormat::Content::Project ? import.isProjectFile : isBareMatrix(import))
            return;
    }
    throw UsageError(
        Text::tr("%1: This file is an input, and some of what it holds would be lost. Choose another name.")
            .arg(displayPath(output)));
}

ExportFormat withWrittenBack(ExportFormat format, WrittenBack written)
{
    QStringList notices{format.notice};
    for (const std::string& caveat : written.caveats)
        notices << toQt(caveat);
    format.notice = notices.join(u' ').trimmed();
    format.bytes = [bytes = std::move(written.bytes)](const auto&) { return bytes; };
    return format;
}

WrittenFile writeExport(const ExportFormat& format, const QString& path, const std::stop_token& stop)
{
    if (isSourceFile(format.sourcePath, path))
        throw Error(
            Text::tr("%1: This is the file that the plan came from, which is never written over. Choose another name.")
                .arg(displayPath(path)));
    const MissingLetters missing;
    std::string bytes;
    try {
        const FileWording sameEverywhere;
        bytes = format.bytes(stop);
    } catch (const Error& error) {
        throw Error(
            Text::tr("%1: %2 Any earlier version of the file is unchanged.").arg(displayPath(path), error.what()));
    }
    if (stop.stop_requested())
        throw Cancelled();
    writeAtomically(path, bytes);
    // An SVG keeps its text, for the fonts of whoever opens it.
    QStringList notices{format.notice, format.ending == ".svg" ? QString() : missing.warning()};
    notices.removeAll(QString());
    const QByteArray fingerprint = fingerprintOf(bytes);
    if (const QStringList differences =
            format.readsBackAs ? differencesOnReadingBack(*format.readsBackAs, std::move(bytes)) : QStringList();
        !differences.isEmpty())
        notices << differences.join(u' ');
    return {fingerprint, notices};
}

} // namespace daha
