#include "core/io/recognition/sections.h"

#include <algorithm>

namespace daha {
namespace {

constexpr int noSection = -1;

/// "A" and "A1", "2" and "2.1", or "200" and "210".
bool startsCode(std::string_view code, std::string_view other)
{
    if (code.ends_with("00") && other.size() == code.size())
        return other != code && other.starts_with(code.substr(0, code.size() - 2));
    return !code.empty() && other.size() > code.size() && other.starts_with(code);
}

class SectionFinder
{
public:
    SectionFinder(const std::vector<ListedTask>& tasks, const std::vector<ListedDates>& dates, const ColumnRoles& roles)
        : m_tasks(tasks), m_dates(dates), m_id(roles[ColumnRole::Id]), m_isLinked(tasks.size())
    {
        for (int task = 0; task < countOf(tasks); ++task) {
            for (const int needed : tasks[task].needs)
                m_isLinked[task] = m_isLinked[needed] = true;
            m_plainTasks += isBare(task) ? 0 : 1;
        }
    }

    /// Rows with nothing but a name. One with an id like any other's is a task that nobody has estimated yet.
    [[nodiscard]] std::vector<int> byTitles() const
    {
        const auto isTitle = [&](int task) {
            return isBare(task) && (idOf(task).empty() || m_tasks[task].row->filled() == 1);
        };
        const auto headsCodes = [&](int task) {
            return isBare(task) && task + 1 < countOf(m_tasks) && startsCode(idOf(task), idOf(task + 1));
        };
        const bool hasTitles = isTitle(0) || m_id != noColumn;
        std::vector<int> sections(m_tasks.size(), noSection);
        for (int task = 0, open = noSection; task < countOf(m_tasks) && 2 * m_plainTasks >= countOf(m_tasks); ++task) {
            if (open != noSection && !isTitle(open) && !startsCode(idOf(open), idOf(task)))
                open = noSection;
            const bool headsTasks = task + 1 < countOf(m_tasks) && !isTitle(task + 1);
            if (headsCodes(task) || (hasTitles && isTitle(task) && headsTasks))
                open = task;
            else
                sections[task] = open;
        }
        return sections;
    }

    /// Rows whose dates run from the first start to the last finish of those below. One long task can do that by
    /// chance, so several must, from the top of the list and for most of it.
    [[nodiscard]] std::vector<int> bySpans() const
    {
        std::vector<int> sections(m_tasks.size(), noSection);
        int heads = 0;
        int covered = 0;
        for (int head = 0; head < countOf(m_tasks) && (head == 0 || heads > 0); ++head) {
            const int last = lastUnder(head);
            heads += last > head ? 1 : 0;
            covered += last - head;
            for (int task = head + 1; task <= last; ++task)
                sections[task] = head;
            head = last;
        }
        return heads >= 2 && 2 * covered > countOf(m_tasks) ? sections : std::vector(m_tasks.size(), noSection);
    }

private:
    [[nodiscard]] std::string_view idOf(int task) const { return m_tasks[task].row->cell(m_id); }

    [[nodiscard]] bool isBare(int task) const
    {
        return !m_isLinked[task] && !m_tasks[task].activity.duration && !m_dates[task].start && !m_dates[task].finish;
    }

    /// The last row that ends with `head`, of two or more that fill its dates from end to end; otherwise `head`.
    [[nodiscard]] int lastUnder(int head) const
    {
        constexpr int longestSection = 500;
        const auto& [start, finish] = m_dates[head];
        const int end = std::min(countOf(m_tasks), head + longestSection);
        bool meetsStart = false;
        int last = head;
        for (int next = head + 1; next < end && start && m_dates[next].start >= start && m_dates[next].finish <= finish;
             ++next) {
            meetsStart = meetsStart || m_dates[next].start == start;
            last = meetsStart && m_dates[next].finish == finish ? next : last;
        }
        return last > head + 1 && !m_isLinked[head] && start < finish ? last : head;
    }

    const std::vector<ListedTask>& m_tasks;
    const std::vector<ListedDates>& m_dates;
    int m_id;
    std::vector<bool> m_isLinked;
    int m_plainTasks = 0;
};

} // namespace

void addSections(const std::vector<ListedTask>& tasks, const std::vector<ListedDates>& dates, const ColumnRoles& roles,
                 std::vector<int>& parents)
{
    const auto isFlat = [](const std::vector<int>& places) {
        return std::ranges::count(places, noSection) == std::ssize(places);
    };
    const SectionFinder finder(tasks, dates, roles);
    std::vector<int> sections = finder.byTitles();
    if (isFlat(sections) && isFlat(parents))
        sections = finder.bySpans();
    for (std::size_t task = 0; task < tasks.size(); ++task) {
        // A section that stands within a summary is below the rows that it would otherwise take in.
        if (parents[task] == noSection && sections[task] != noSection && parents[sections[task]] == noSection)
            parents[task] = sections[task];
    }
}

} // namespace daha
