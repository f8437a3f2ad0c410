#include "ui/pages/register_table.h"

#include "core/model/costs.h"
#include "core/model/limits.h"
#include "core/model/mark_edits.h"
#include "ui/export/register_wording.h"
#include "ui/rendering/wording.h"

#include <QHeaderView>

#include <algorithm>

namespace daha {

RegisterTable::RegisterTable(Document& document)
    : RecordTable(tr("Assumptions"), makeColumns(this), &document), m_document(document)
{
    constexpr int widestFitted = 44; // in digits, so that one long owner leaves the rest their room
    setSelectionMode(ExtendedSelection);
    horizontalHeader()->setMaximumSectionSize(widestFitted * fontMetrics().horizontalAdvance(u'0'));
}

RecordModel::Column RegisterTable::columnFor(RegisterTable* table, RegisterField field, RecordModel::Width width,
                                             const QString& help)
{
    const auto text = [table, field](int row) {
        const Dependency& mark = table->m_entries[row].mark;
        return field == RegisterField::State ? displayState(mark.state) : toQt(textOf(table->m_shown, mark, field));
    };
    RecordModel::Column made{toQt(Text::tr(labelOf(field))), width, text, {}, help};
    made.editTogether = [table, field](Project& edited, const RecordModel::Cells& cells) {
        std::vector<Dependency> marks;
        for (const auto& [row, typed] : cells) {
            const auto [consumer, supplier] = table->m_entries[row].mark.cell();
            setField(edited, marks.emplace_back(*edited.matrix().find(consumer, supplier)), field, typed.toStdString());
        }
        setMarks(edited, std::move(marks));
    };
    if (field == RegisterField::State)
        std::ranges::transform(assumptionStates, std::back_inserter(made.choices), displayState);
    return made;
}

std::vector<RecordModel::Column> RegisterTable::makeColumns(RegisterTable* table)
{
    using Width = RecordModel::Width;
    const auto of = [table](auto text) { return [table, text](int row) { return text(table->m_entries[row]); }; };
    const auto name = [table](Index activity) { return table->m_labels[activity]; };
    return {
        {tr("Activity"), Width::Text, of([name](const RegisterEntry& entry) { return name(entry.mark.consumer); })},
        {tr("Assumes"),
         Width::Text,
         of([name](const RegisterEntry& entry) { return name(entry.mark.supplier); }),
         {},
         tr("The later activity whose result it must assume.")},
        columnFor(table, RegisterField::Subject, Width::Text,
                  tr("The information that is needed, such as “battery mass”.")),
        columnFor(table, RegisterField::Value, Width::Text, tr("What work goes ahead with, such as “4 kg”.")),
        columnFor(table, RegisterField::Owner, Width::Fitted,
                  tr("Who follows it up. Until you name someone, it is the supplier's group or resource.")),
        columnFor(table, RegisterField::State, Width::Fitted, {}),
        {tr("Weight"), Width::Number, of([](const RegisterEntry& entry) { return displayNumber(entry.mark.weight); })},
        {tr("To do"), Width::Fitted,
         [table](int row) { return table->m_duties.empty() ? QString() : displayDuty(table->m_duties[row]); }},
        {tr("Needed"),
         Width::Number,
         of([](const RegisterEntry& entry) { return displayWhen(entry.needed); }),
         {},
         tr("When the activity starts in the schedule, and so needs the guess.")},
        {tr("Known"),
         Width::Number,
         of([](const RegisterEntry& entry) { return displayWhen(entry.known); }),
         {},
         tr("When the later activity finishes in the schedule, and so gives the truth.")},
        {tr("Days at\nstake"),
         Width::Number,
         of([](const RegisterEntry& entry) { return entry.stake ? displayTenths(entry.stake->duration) : "…"; }),
         {},
         tr("What it adds to the forecast, and so what confirming it takes off.")},
        {tr("Cost at\nstake"),
         Width::Number,
         of([table](const RegisterEntry& entry) {
             return entry.stake ? displayCost(entry.stake->cost, table->m_shown.currency) : "…";
         }),
         {},
         tr("What it adds to the mean cost, and so what confirming it takes off.")}};
}

RecordModel::Key RegisterTable::keyOf(const Dependency& mark) const
{
    return RecordModel::Key{m_shown.activities[mark.consumer].uid} * limits::idsEnd
           + m_shown.activities[mark.supplier].uid;
}

void RegisterTable::rank(std::vector<RegisterEntry>& entries, const Stakes* stakes)
{
    if (stakes)
        addStakes(entries, *stakes);
    sortRiskiestFirst(entries);
    if (stakes) {
        m_ranks.clear();
        for (int place = 0; const RegisterEntry& entry : entries)
            m_ranks[keyOf(entry.mark)] = place++;
    } else if (canForecast(m_shown)) {
        std::ranges::stable_sort(entries, {}, [&](const RegisterEntry& entry) {
            const auto known = m_ranks.find(keyOf(entry.mark));
            return known == m_ranks.end() ? countOf(m_ranks) : known->second;
        });
    }
}

void RegisterTable::setEntries(std::vector<RegisterEntry> entries, const Stakes* stakes, std::optional<int> weeksAhead)
{
    m_shown = m_document.project();
    const Project& plan = m_shown;
    m_labels = labelsOf(plan, Outline(plan));
    rank(entries, stakes);
    m_duties = weeksAhead ? lookAhead(plan, entries, *weeksAhead) : std::vector<Duty>();
    m_entries.clear();
    for (const Duty& duty : m_duties)
        m_entries.push_back(entries[duty.entry]);
    if (!weeksAhead)
        m_entries = std::move(entries);

    std::vector<RecordModel::Key> keys;
    keys.reserve(m_entries.size());
    for (const RegisterEntry& entry : m_entries)
        keys.push_back(keyOf(entry.mark));
    setRows(std::move(keys));

    const bool hasDays = canForecast(plan);
    const bool hasCosts =
        plan.simulationSettings->defaultCost > 0 || std::ranges::any_of(plan.activities, [&](const Activity& activity) {
            return fullCostOf(plan, activity).has_value();
        });
    setColumnHidden(Weight, hasDays || std::ranges::all_of(m_entries, [](const RegisterEntry& entry) {
                                return entry.mark.weight == 1;
                            }));
    setColumnHidden(ToDo, !weeksAhead);
    setColumnHidden(Needed, !hasDays || weeksAhead);
    setColumnHidden(Known, !hasDays || weeksAhead);
    setColumnHidden(Days, !hasDays);
    setColumnHidden(Cost, !hasDays || !hasCosts);
}

/// On a small screen the names need the room, and the side panel has the words.
void RegisterTable::resizeEvent(QResizeEvent* event)
{
    constexpr int leastDigitsForWords = 110;
    for (const Place words : {Subject, Value})
        setColumnHidden(words, width() < leastDigitsForWords * fontMetrics().horizontalAdvance(u'0'));
    RecordTable::resizeEvent(event);
}

void RegisterTable::clear()
{
    setRows({});
    m_entries.clear();
    m_duties.clear();
}

std::optional<Dependency> RegisterTable::currentMark() const
{
    return currentIndex().isValid() && currentIndex().row() < rowCount()
               ? std::optional(m_entries[currentIndex().row()].mark)
               : std::nullopt;
}

std::vector<Dependency> RegisterTable::selectedMarks() const
{
    std::vector<Dependency> marks;
    for (const QItemSelectionRange& range : selectionModel()->selection()) {
        for (int row = range.top(); row <= range.bottom(); ++row)
            marks.push_back(m_entries[row].mark);
    }
    if (const auto current = currentMark(); current && marks.empty())
        marks.push_back(*current);
    return marks;
}

bool RegisterTable::goTo(int row, const std::function<bool(const Dependency&)>& isWanted)
{
    for (int step = 0; step < rowCount(); ++step) {
        if (const int next = (row + step) % rowCount(); isWanted(m_entries[next].mark)) {
            // With the keys of the shortcut still down, the view's own way would extend the selection.
            selectionModel()->setCurrentIndex(model()->index(next, isColumnHidden(Subject) ? Consumer : Subject),
                                              QItemSelectionModel::ClearAndSelect | QItemSelectionModel::Rows);
            return true;
        }
    }
    return false;
}

} // namespace daha
