#include "ui/widgets/measures_table.h"

#include "core/model/matrix.h"
#include "core/objective/catalogue.h"
#include "ui/export/answer.h"
#include "ui/export/shown_scores.h"
#include "ui/rendering/wording.h"

namespace daha {
namespace {

constexpr double noScore = -1;

QString inFull(double value)
{
    return value == noScore ? QString() : displayNumber(value);
}

/// Scott's scores run to a dozen digits, of which a reader wants the first few.
QString brief(double value)
{
    if (value < 1e6 || value >= 1e15)
        return inFull(value);
    return value < 1e9 ? Ui::tr("%1M").arg(displayNumber(value / 1e6)) : Ui::tr("%1G").arg(displayNumber(value / 1e9));
}

} // namespace

MeasuresTable::MeasuresTable(const QString& firstTitle, const QString& secondTitle)
    : RecordTable(tr("Measures"),
                  {{tr("Lower is better"),
                    RecordModel::Width::Text,
                    [](int row) { return toQt(measures()[row].label); },
                    {},
                    {},
                    [](int row) { return toQt(measures()[row].help); }},
                   {firstTitle,
                    RecordModel::Width::Number,
                    [this](int row) { return brief(scores().first[row]); },
                    {},
                    {},
                    [this](int row) { return (inFull(scores().first[row]) + "\n" + scores().firstNote).trimmed(); }},
                   {secondTitle,
                    RecordModel::Width::Number,
                    [this](int row) { return brief(scores().second[row]); },
                    {},
                    {},
                    [this](int row) { return (inFull(scores().second[row]) + "\n" + scores().secondNote).trimmed(); }},
                   {tr("Change"), RecordModel::Width::Number, [this](int row) {
                        if (scores().first[row] == noScore && !scores().firstNote.isEmpty())
                            return tr("too many marks");
                        return scores().showsGain ? displayChange(scores().first[row], scores().second[row])
                                                  : QString();
                    }}})
{
    setRowCount(countOf(measures()));
    setShowGrid(false);

    fitHeight();
}

const MeasuresTable::Scores& MeasuresTable::scores()
{
    if (!m_scores) {
        m_scores = m_workOut ? m_workOut() : Scores{};
        m_scores->first.resize(measures().size(), noScore);
        m_scores->second.resize(measures().size(), noScore);
    }
    return *m_scores;
}

void MeasuresTable::compare(const Document& document, const Order& first, const Order& second)
{
    m_workOut = [&document, revision = document.revision(), first, second] {
        if (document.revision() != revision) // the orders may no longer fit
            return Scores{};
        if (!document.project().matrix().canListEveryMark())
            return Scores{{}, {}, false, whyNoScores(document.project()), whyNoScores(document.project())};
        const ShownScores left = ShownScores::of(document.project(), first);
        const ShownScores right = first == second ? left : ShownScores::of(document.project(), second);
        return Scores{left.values, right.values, scoresShowGain(document.project(), first, second), left.note(),
                      right.note()};
    };
    m_scores.reset();
    if (isVisible()) // even a hidden view reads the cells that it is told of
        setRowCount(countOf(measures()));
}

void MeasuresTable::showEvent(QShowEvent* event)
{
    setRowCount(countOf(measures()));
    RecordTable::showEvent(event);
}

} // namespace daha
