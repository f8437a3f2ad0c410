#include "ui/widgets/measures_table.h"

#include "core/objective/catalogue.h"
#include "core/search/parameters.h"
#include "ui/export/answer.h"
#include "ui/rendering/wording.h"

namespace daha {
namespace {

/// Scott's scores run to a dozen digits, of which a reader wants the first few.
QString brief(double value)
{
    if (value < 1e6 || value >= 1e15)
        return displayNumber(value);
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
                    [this](int row) { return brief(m_first[row]); },
                    {},
                    {},
                    [this](int row) { return displayNumber(m_first[row]); }},
                   {secondTitle,
                    RecordModel::Width::Number,
                    [this](int row) { return brief(m_second[row]); },
                    {},
                    {},
                    [this](int row) { return displayNumber(m_second[row]); }},
                   {tr("Change"), RecordModel::Width::Number,
                    [this](int row) { return m_showsGain ? displayChange(m_first[row], m_second[row]) : QString(); }}}),
      m_first(measures().size()), m_second(measures().size())
{
    setRowCount(countOf(measures()));
    setShowGrid(false);

    fitHeight();
}

void MeasuresTable::compare(const Document& document, const Order& first, const Order& second)
{
    const SearchParameters goal = SearchParameters::from(document.project().searchSettings);
    m_showsGain = scoresShowGain(document.project(), first, second);
    m_first = scoreAll(document.graph(), first, goal.objective, goal.weights);
    m_second = first == second ? m_first : scoreAll(document.graph(), second, goal.objective, goal.weights);
    setRowCount(countOf(measures()));
}

} // namespace daha
