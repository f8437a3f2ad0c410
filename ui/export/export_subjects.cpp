#include "ui/export/export_subjects.h"

#include "ui/rendering/wording.h"

namespace daha {

std::vector<ExportSubject> planSubjects(const ExportFormats& formats)
{
    const auto pick = [&](const QString& stem, const QStringList& endings) {
        ExportFormats picked;
        for (const QString& ending : endings)
            picked.push_back(formatFor(formats, stem + ending));
        return picked;
    };
    const QStringList pictures{".png", ".svg", ".pdf"};
    const QStringList tables{".xlsx", ".csv"};
    ExportFormats forSchedulers = pick({}, {".xml"});
    if (forSchedulers.front().writeBack)
        forSchedulers = forSchedulers + pick(stems::fresh, {".xml"});
    else if (const ExportFormats xer = pick({}, {".xer"}); xer.front().writeBack)
        forSchedulers = xer + forSchedulers;
    const QString whole = Ui::tr("As large as it needs");
    const QString slide = Ui::tr("For a slide, 16:9");
    return {
        {subjects::matrix,
         Ui::tr("Matrix"),
         Ui::tr("sequenced"),
         {{whole, pick({}, {".png", ".csv", ".xlsx", ".svg", ".pdf", ".tsv"})}, {slide, pick(stems::slide, pictures)}},
         Ui::tr("Size")},
        {subjects::tasks, Ui::tr("Task list"), Ui::tr("sequenced"), {{{}, pick(stems::tasks, tables) + forSchedulers}}},
        {subjects::assumptions, Ui::tr("Assumptions"), {}, {{{}, pick(stems::assumptions, tables)}}},
        {subjects::schedule,
         Ui::tr("Schedule"),
         {},
         {{whole, pick(stems::gantt, pictures) + pick(stems::schedule, tables)},
          {slide, pick(stems::gantt + stems::slide, pictures)}},
         Ui::tr("Size")},
        {subjects::report,
         Ui::tr("Report"),
         {},
         {{Ui::tr("About four pages"), pick(stems::report, {".pdf"})},
          {Ui::tr("With the full matrices"), pick(stems::fullReport, {".pdf"})}},
         Ui::tr("Length")}};
}

ExportSubject chartsSubject(const QString& key, const QString& label, const QString& nameEnding, ExportFormats formats)
{
    for (ExportFormat& format : formats)
        format.needsInterfaceThread = format.draws;
    return {key, label, nameEnding, {{{}, std::move(formats)}}};
}

ExportSubject findingsSubject(const QString& label, const QString& nameEnding, const ExportFormats& formats,
                              const QStringList& variantLabels)
{
    ExportSubject subject{subjects::findings, label, nameEnding, {}, Ui::tr("Table")};
    QStringList stems;
    for (const ExportFormat& format : formats) {
        if (!stems.contains(format.stem)) {
            subject.variants.push_back({variantLabels.value(stems.size()), {}});
            stems << format.stem;
        }
        subject.variants[stems.indexOf(format.stem)].formats.push_back(format);
    }
    return subject;
}

} // namespace daha
