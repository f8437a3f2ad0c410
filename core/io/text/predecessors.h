#pragma once

#include "core/model/link.h"

#include <string>
#include <unordered_map>

namespace daha {

/// Finds tasks by the text that cites them: an id or a name, whatever its letter case.
class TaskIndex
{
public:
    /// One key for each task; an empty one cannot be cited.
    explicit TaskIndex(const std::vector<std::string>& keys);

    /// Every task with that key.
    [[nodiscard]] std::span<const int> find(std::string_view key) const;

    /// That task alone, as find() would give it.
    [[nodiscard]] std::span<const int> only(int task) const { return std::span(m_all).subspan(task, 1); }
    [[nodiscard]] bool hasOneLetterKeys() const { return m_hasOneLetterKeys; }

private:
    std::vector<int> m_all;
    bool m_hasOneLetterKeys = true;
    std::unordered_map<std::string, std::vector<int>> m_exact;
    std::unordered_map<std::string, std::vector<int>> m_loose;
};

/// One entry of a predecessors cell.
struct Citation {
    std::string text;
    std::span<const int> tasks; ///< Empty if it cites nothing known; more than one if the key repeats.
    LinkTiming link;
};

/// Reads `ID[FS|SS|FF|SF][±lag]` entries, GanttProject's `12-SS` and `12-FS=P2D`, `(SS)A`, `FS3`, ranges such as `1 -
/// 3`, and `BC` where every id is one letter.
std::vector<Citation> readCitations(std::string_view cell, const TaskIndex& index,
                                    double hoursPerDay = usualHoursPerDay);

/// Known ids that Excel may have run together into `text`, as "102,103"; empty if there are none.
std::string unfused(std::string_view text, const TaskIndex& index);

/// A link's part of such an entry: "" for the usual link, or such as "SS+2d".
std::string formatLink(const LinkTiming& link, double hoursPerDay = usualHoursPerDay);
std::optional<LinkTiming> parseLink(std::string_view text, double hoursPerDay = usualHoursPerDay);

} // namespace daha
