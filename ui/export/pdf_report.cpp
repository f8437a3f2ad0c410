#include "ui/export/pdf_report.h"

#include "core/analysis/blocks.h"
#include "core/analysis/structure.h"
#include "core/model/register.h"
#include "core/objective/catalogue.h"
#include "ui/export/answer.h"
#include "ui/export/register_wording.h"
#include "ui/export/report_drawings.h"
#include "ui/export/report_summary.h"
#include "ui/export/shown_scores.h"
#include "ui/rendering/risk_pictures.h"
#include "ui/rendering/wording.h"

#include <QPdfWriter>

namespace daha {
namespace {

constexpr std::size_t mostListed = 500;
constexpr std::size_t mostListedInShort = 60;
constexpr std::size_t mostMilestonesInShort = 12;

/// The last are the ones that matter most, so it is the first that give way.
QString milestonesSection(const Project& project, const ReportFacts& facts, std::size_t most)
{
    std::vector<QStringList> rows;
    for (const auto& [activity, forecast] : facts.risk&& facts.risk->hasSpread()
                                                ? facts.risk->present.milestones
                                                : std::vector<std::pair<Index, Forecast>>()) {
        rows.push_back({oneLine(project.nameOf(activity)), displayPoint(forecast.p50), displayPoint(forecast.p80)});
    }
    const QString heading =
        rows.size() > most ? Ui::plural("The last %n milestones", "The last milestone", most) : Ui::tr("Milestones");
    rows.erase(rows.begin(), rows.end() - std::min(std::ssize(rows), static_cast<std::ptrdiff_t>(most)));
    return rows.empty()
               ? QString()
               : htmlTag("h2", heading)
                     + htmlTable({Ui::tr("Milestone"), Ui::tr("At least 5 in 10 by"), Ui::tr("At least 8 in 10 by")},
                                 rows);
}

QString blocksSection(const Project& project)
{
    std::vector<QStringList> rows;
    for (const Order& block : coupledBlocks(couplingGraph(project), project.order)) {
        QStringList names;
        for (const Index activity : std::span(block).first(std::min(block.size(), mostListed)))
            names << oneLine(project.nameOf(activity));
        rows.push_back({displayNumber(countOf(block)), names.join("; ") + (block.size() > mostListed ? "; …" : "")});
    }
    return rows.empty() ? QString()
                        : htmlTag("h2", Ui::tr("Coupled blocks"))
                              + htmlTable({Ui::tr("Size"), Ui::tr("Activities that all need each other")}, rows);
}

/// A column that no row has anything for is left out.
QString registerSection(const Project& project, const ReportFacts& facts, std::size_t most)
{
    constexpr int longestWords = 300;
    const std::vector<RegisterEntry>& entries = facts.assumptions;
    if (entries.empty())
        return {};
    const bool hasCosts = facts.risk && facts.risk->present.cost.greatest > 0;
    const bool isWeighted =
        std::ranges::any_of(entries, [](const RegisterEntry& entry) { return entry.mark.weight != 1; });
    QStringList headings{Ui::tr("Activity"),     Ui::tr("Assumes the result of"),
                         Ui::tr("What passes"),  Ui::tr("Value assumed"),
                         Ui::tr("Owner"),        Ui::tr("State"),
                         Ui::tr("Weight"),       Ui::tr("Needed"),
                         Ui::tr("Known"),        Ui::tr("Days at stake"),
                         Ui::tr("Cost at stake")};
    std::vector<QStringList> rows;
    for (const auto& [mark, needed, known, stake] : std::span(entries).first(std::min(entries.size(), most))) {
        rows.push_back({oneLine(project.nameOf(mark.consumer)), oneLine(project.nameOf(mark.supplier)),
                        shortened(mark.words->subject, longestWords), shortened(mark.words->value, longestWords),
                        shortened(ownerOf(project, mark), longestWords), displayState(mark.state),
                        isWeighted ? displayNumber(mark.weight) : QString(), displayWhen(needed), displayWhen(known),
                        stake ? displayTenths(stake->duration) : QString(),
                        stake && hasCosts ? displayCost(stake->cost, project.currency) : QString()});
    }
    for (int column = countOf(headings) - 1; column >= 0; --column) {
        if (std::ranges::any_of(rows, [&](const QStringList& row) { return !row[column].isEmpty(); }))
            continue;
        headings.removeAt(column);
        for (QStringList& row : rows)
            row.removeAt(column);
    }
    QStringList sentences{describeStates(entries)};
    if (entries.front().stake)
        sentences << Ui::tr("What is at stake is what each adds to the mean finish and cost until it is confirmed.")
                  << facts.stakesCaveat;
    if (entries.size() > most)
        sentences << Ui::tr("These are the first %1. Export the register for all of them.").arg(most);
    return htmlTag("h2", Ui::tr("Register of assumptions")) + htmlTag("p", sentences.join(u' ').simplified())
           + htmlTable(headings, rows);
}

QString scoresSection(const Project& project)
{
    if (!project.matrix().canListEveryMark())
        return {};
    const std::vector<double> before = ShownScores::of(project, loadedOrder(project)).values;
    const ShownScores present = ShownScores::of(project, project.order);
    const std::vector<double>& after = present.values;
    const bool compares =
        loadedOrder(project) != project.order && scoresShowGain(project, loadedOrder(project), project.order);
    std::vector<QStringList> rows;
    for (std::size_t i = 0; i < measures().size(); ++i) {
        const QStringList values = compares ? QStringList{displayNumber(before[i]), displayNumber(after[i]),
                                                          displayChange(before[i], after[i])}
                                            : QStringList{displayNumber(after[i])};
        rows.push_back(QStringList{toQt(measures()[i].label)} + values + QStringList{toQt(measures()[i].help)});
    }
    const QStringList headings =
        compares ? QStringList{Ui::tr("Before"), Ui::tr("After"), Ui::tr("Change")} : QStringList{Ui::tr("Score")};
    return htmlTag("h2", Ui::tr("Scores of the matrix (lower is better)"))
           + htmlTable(QStringList{Ui::tr("Measure")} + headings + QStringList{Ui::tr("What it measures")}, rows)
           + htmlTag("p", present.note());
}

const QPageLayout& reportLayout()
{
    static const QPageLayout layout(QPageSize(QPageSize::A4), QPageLayout::Landscape, {12, 12, 12, 10},
                                    QPageLayout::Millimeter);
    return layout;
}

constexpr int dotsPerInch = 96;

void addPages(ReportPages& pages, const Project& project, const ViewOptions& options, ReportLength length,
              const ReportFacts& facts)
{
    const bool isFull = length == ReportLength::Full;
    addSummaryPage(pages, project, facts);
    addMatrices(pages, project, options, length);
    if (facts.gantt) {
        Gantt gantt = *facts.gantt;
        if (options.gantt.rework && facts.risk)
            gantt.addRework(facts.risk->present);
        addGantt(pages, std::move(gantt), length);
    }
    QString milestones = milestonesSection(project, facts, isFull ? mostListed : mostMilestonesInShort);
    if (facts.risk && !facts.risk->present.drivers.empty()) {
        const auto tornado = [&](QPainter& painter, const QRectF& area) {
            paintTornado(painter, area, project, facts.risk->present, Theme::light());
        };
        if (const Legend none(Theme::light(), legendSize); isFull || milestones.isEmpty())
            pages.addDrawing(Ui::tr("What drives the date"), none,
                             [&](QPainter& painter) { tornado(painter, {{0, 0}, pages.roomBeside(none)}); });
        else
            pages.addSpread(std::exchange(milestones, {}), tornado);
    }
    const QString lists = milestones + registerSection(project, facts, isFull ? mostListed : mostListedInShort)
                          + (isFull ? blocksSection(project) + scoresSection(project) : QString());
    if (!lists.isEmpty())
        pages.addText(lists);
}

} // namespace

std::string pdfReport(const Project& project, const ViewOptions& options, ReportLength length, const Finishes* finishes,
                      const std::stop_token& stop)
{
    const ReportFacts facts = ReportFacts::of(project, finishes, stop);
    return written([&](QIODevice& device) {
        QPdfWriter writer(&device);
        writer.setTitle(oneLine(project.title));
        writer.setCreator("DaHA Sequencer");
        writer.setResolution(dotsPerInch);
        writer.setPageLayout(reportLayout());
        QPainter painter(&writer);
        ReportPages pages(painter, QSizeF(writer.width(), writer.height()), [&writer] { writer.newPage(); }, stop);
        addPages(pages, project, options, length, facts);
    });
}

Picture firstPageOfReport(const Project& project, const Finishes* finishes, const std::stop_token& stop)
{
    const QRect text = reportLayout().paintRectPixels(dotsPerInch);
    return {reportLayout().fullRectPixels(dotsPerInch).size(),
            [&project, text, facts = ReportFacts::of(project, finishes, stop)](QPainter& painter) {
                painter.translate(text.topLeft());
                ReportPages pages(painter, text.size(), {}, {});
                addSummaryPage(pages, project, facts);
            }};
}

} // namespace daha
