#include "core/io/recognition/task_list.h"

#include "core/io/plan_builder.h"
#include "core/io/recognition/detail_reader.h"
#include "core/io/text/predecessors.h"
#include "core/io/text/qt_text.h"

#include <QRegularExpression>

#include <algorithm>

namespace daha {
namespace {

bool isYes(std::string_view text)
{
    static const QRegularExpression yes("^(y|yes|true|1|x|ja|wahr|oui|s[ií]|sim|да|是)$");
    return yes.match(toQt(folded(text))).hasMatch();
}

double indentOf(std::string_view text)
{
    return trimmed(text).empty() ? 0 : static_cast<double>(text.find(trimmed(text)));
}

/// Places each record in the outline by its level, else its outline number, else a summary flag.
class Hierarchy
{
public:
    Hierarchy(const ListView& list, const TaskColumns& columns, std::set<int>& taken)
        : m_level(list.find(Heading::OutlineLevel)), m_number(list.find(Heading::OutlineNumber)),
          m_flag(list.find(Heading::SummaryFlag)), m_name(columns.name)
    {
        const auto isLevel = [&](const Row& record) { return typedNumber(record.cell(m_level)).has_value(); };
        if (taken.contains(m_level) || 2 * std::ranges::count_if(list.records(), isLevel) <= countOf(list.records()))
            m_level = noColumn;
        if (taken.contains(m_flag))
            m_flag = noColumn;
        if (m_number == noColumn && m_flag == noColumn)
            m_number = columns.id; // ids such as 1, 1.1 and 1.2 are outline numbers
        m_indented = std::ranges::any_of(list.records(),
                                         [&](const Row& record) { return indentOf(record.untrimmed(m_name)) > 0; });
        taken.insert({m_level, m_number, m_flag});
    }

    void add(PlanBuilder& outline, const Row& record, Activity activity)
    {
        if (m_level != noColumn) {
            m_lastLevel = typedNumber(record.cell(m_level)).value_or(m_lastLevel);
            outline.addAtLevel(std::move(activity), m_lastLevel, record.place());
        } else if (m_number != noColumn) {
            std::string number(record.cell(m_number));
            if (number.ends_with('.') || number.ends_with(".0"))
                number.erase(number.rfind('.'));
            const auto parent = number.find('.') == std::string::npos
                                    ? m_byNumber.end()
                                    : m_byNumber.find(number.substr(0, number.rfind('.')));
            m_byNumber[number] =
                outline.add(std::move(activity), parent == m_byNumber.end() ? PlanBuilder::noParent : parent->second,
                            record.place());
        } else {
            const bool isSummary = isYes(record.cell(m_flag));
            const double indent = m_indented ? indentOf(record.untrimmed(m_name)) : isSummary ? 0 : 1;
            // Only a flagged task can hold others, however the names are indented.
            outline.addAtLevel(std::move(activity), indent, record.place(), isSummary);
        }
    }

private:
    int m_level;
    int m_number;
    int m_flag;
    int m_name;
    bool m_indented = false;
    double m_lastLevel = 1;
    std::map<std::string, int> m_byNumber;
};

void warnOfGuesses(const ListView& list, const TaskColumns& columns, ReadContext& context)
{
    if (columns.links == noColumn) {
        context.warn(list.headerPlace(),
                     Text::tr("No column of predecessors was found, so the tasks have no dependencies."));
        return;
    }
    const Heading heading = list.heading(columns.links);
    if (heading != Heading::Predecessors && heading != Heading::Successors
        && !context.options().columns.contains(ListColumn::Predecessors))
        context.warn(list.headerPlace(), Text::tr("Column %1 cites other tasks, so it was read as their predecessors.")
                                             .arg(columnLetters(columns.links)));
    if (columns.cited == noColumn && !list.isEmpty(columns.links))
        context.warn(list.headerPlace(), Text::tr("Predecessors were read as row numbers, with the first task as 1."));
}

void addLinks(const ListView& list, const TaskColumns& columns, const std::vector<int>& taskOf, PlanBuilder& outline,
              ReadContext& context)
{
    const TaskIndex index(citedKeys(list, columns.cited));
    for (int i = 0; i < countOf(taskOf); ++i) {
        context.advance(ReadContext::Pass::Interpret, i, taskOf.size());
        if (taskOf[i] == PlanBuilder::noParent)
            continue;
        const Row& record = list.records()[i];
        for (const Citation& citation : readCitations(record.cell(columns.links), index)) {
            // Of several tasks with one name, the nearest above is the likeliest.
            const auto above = std::ranges::lower_bound(citation.tasks, i);
            const int cited = citation.tasks.empty()            ? PlanBuilder::noParent
                              : above == citation.tasks.begin() ? *above
                                                                : *(above - 1);
            if (cited == PlanBuilder::noParent || taskOf[cited] == PlanBuilder::noParent) {
                const std::string ids = unfused(citation.text, index);
                const std::string hint =
                    ids.empty() ? ""
                                : Text::tr(" It may be %1, which a spreadsheet has turned into one number.").arg(ids);
                context.warn(
                    record.place(),
                    Text::tr("The predecessor %1 is unknown, and was left out.%2").arg(inQuotes(citation.text), hint));
                continue;
            }
            if (citation.tasks.size() > 1)
                context.warn(record.place(), Text::tr("More than one task is called %1. The one in row %2 was taken.")
                                                 .arg(inQuotes(citation.text), list.records()[cited].number()));
            outline.link(taskOf[columns.linksAreSuccessors ? cited : i], taskOf[columns.linksAreSuccessors ? i : cited],
                         citation.link, record.place());
        }
    }
}

/// A row with no id among rows that have one is a section title or a note; an id alone is a scheduler's blank line.
bool isTask(const ListView& list, const TaskColumns& columns, const Row& record)
{
    const std::string_view id = record.cell(columns.id);
    const std::string_view name = record.cell(columns.name);
    const bool repeatsHeader = headingOf(record.cell(columns.links)) == Heading::Predecessors
                               && headingOf(name) == Heading::Name && headingOf(id) == Heading::Id;
    if (!id.empty() && !name.empty())
        return !repeatsHeader;
    const std::string_view label = id.empty() ? name : id;
    const bool isTotal = &record == &list.records().back() && headingOf(label) == Heading::Total;
    if (label.empty() || isTotal)
        return columns.id == noColumn && columns.name == noColumn;
    return columns.id == noColumn || columns.name == noColumn || record.filled() > 1;
}

} // namespace

bool headerIsTask(const ListView& list, const TaskColumns& columns)
{
    if (columns.links == noColumn || list.heading(columns.links) != Heading::Unknown)
        return false;
    if (list.title(columns.links).empty() || list.title(columns.links) == "-")
        return true;
    return typedNumber(list.title(columns.cited)).has_value();
}

Project readTaskList(const ListView& list, const TaskColumns& columns, ListColumns& used, ReadContext& context)
{
    const int sourceIds = list.find(Heading::SourceId);
    std::set<int> taken{columns.id, columns.name, columns.links, columns.cited, sourceIds};
    Hierarchy hierarchy(list, columns, taken);
    DetailReader details(list, taken, context);
    used = {{ListColumn::Id, columns.id},
            {ListColumn::Name, columns.name},
            {ListColumn::Predecessors, columns.links},
            {ListColumn::Duration, details.durationColumn()},
            {ListColumn::Group, details.groupColumn()}};
    warnOfGuesses(list, columns, context);
    list.warnOfUnused(taken, context);

    PlanBuilder outline;
    std::vector<int> taskOf;
    for (const Row& record : list.records()) {
        list.refuseOverlong(record);
        taskOf.push_back(isTask(list, columns, record) ? outline.size() : PlanBuilder::noParent);
        if (taskOf.back() == PlanBuilder::noParent) {
            context.warn(record.place(), Text::tr("This row is not a task and was left out."));
            continue;
        }
        Activity activity;
        activity.id = record.cell(sourceIds != noColumn ? sourceIds : columns.id);
        activity.name = record.cell(columns.name != noColumn ? columns.name : columns.id);
        details.read(record, activity);
        hierarchy.add(outline, record, std::move(activity));
    }
    addLinks(list, columns, taskOf, outline, context);
    return outline.flatten(context);
}

} // namespace daha
