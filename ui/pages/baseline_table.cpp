#include "ui/pages/baseline_table.h"

#include "core/update/slip.h"
#include "ui/rendering/wording.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/prompts.h"
#include "ui/widgets/record_table.h"

#include <QLabel>

#include <algorithm>
#include <cmath>

namespace daha {
namespace {

QString startOfSpan(const Baseline::Span& span)
{
    return span.dates ? displayDate(span.dates->start) : displayNumber(span.start);
}

QString finishOfSpan(const Baseline::Span& span)
{
    return span.dates ? displayFinish(*span.dates) : displayNumber(span.finish);
}

/// In calendar days where there are dates. A finish at midnight belongs to the day before.
double finishDayOf(const Baseline::Span& span)
{
    return span.dates
               ? static_cast<double>(dateOf(std::max(span.dates->start, span.dates->finish - std::chrono::minutes(1)))
                                         .time_since_epoch()
                                         .count())
               : span.finish;
}

} // namespace

BaselineTable::BaselineTable()
    : m_heading(headingLabel()),
      m_table(new RecordTable(
          tr("Moved dates"),
          {{tr("Activity"), RecordModel::Width::Text, [this](int row) { return m_moves[row].name; }},
           {tr("Start before"), RecordModel::Width::Fitted,
            [this](int row) { return startOfSpan(m_moves[row].before); }},
           {tr("Start now"), RecordModel::Width::Fitted, [this](int row) { return startOfSpan(m_moves[row].now); }},
           {tr("Finish before"), RecordModel::Width::Fitted,
            [this](int row) { return finishOfSpan(m_moves[row].before); }},
           {tr("Finish now"), RecordModel::Width::Fitted, [this](int row) { return finishOfSpan(m_moves[row].now); }},
           {tr("Days later"), RecordModel::Width::Number,
            [this](int row) { return displayNumber(m_moves[row].days); }}}))
{
    m_heading->setObjectName("baseline heading");
    setLayout(column({m_heading, {m_table, 1}}));
    layout()->setContentsMargins({});
}

bool BaselineTable::compare(const Project& project)
{
    m_table->setRowCount(0);
    m_moves.clear();
    const std::vector<Baseline::Span>& before = project.baseline->spans;
    const std::vector<Baseline::Span> now = before.empty() ? before : baselineOf(project).spans;
    if (now.empty() || now.front().dates.has_value() != before.front().dates.has_value())
        return false;
    const Outline outline(project);
    const QStringList labels = labelsOf(project, outline);
    std::unordered_map<Uid, const Baseline::Span*> earlier;
    for (const Baseline::Span& span : before)
        earlier[span.task] = &span;
    for (const Baseline::Span& span : now) {
        const auto was = earlier.find(span.task);
        if (was != earlier.end()
            && (startOfSpan(*was->second) != startOfSpan(span) || finishOfSpan(*was->second) != finishOfSpan(span)))
            m_moves.push_back({labels[outline[outline.rowOf(span.task)].activity], *was->second, span,
                               finishDayOf(span) - finishDayOf(*was->second)});
    }
    std::ranges::stable_sort(m_moves, std::greater(), [](const Move& move) { return std::abs(move.days); });
    const Baseline::Span lastBefore = std::ranges::max(before, {}, finishDayOf);
    const QString endBefore = now.front().dates ? finishOfSpan(lastBefore) : displayExactDays(lastBefore.finish);
    m_heading->setText((now.front().dates
                            ? tr("Before the last update it finished on %1, and now on %2. Activities that moved: %L3.")
                            : tr("Before the last update it took %1, and now %2. Activities that moved: %L3."))
                           .arg(endBefore, finishOfSpan(std::ranges::max(now, {}, finishDayOf)))
                           .arg(m_moves.size()));
    m_table->setRowCount(countOf(m_moves));
    return true;
}

} // namespace daha
