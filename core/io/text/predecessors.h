#pragma once

#include "core/model/dependencies.h"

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

private:
    std::unordered_map<std::string, std::vector<int>> m_exact;
    std::unordered_map<std::string, std::vector<int>> m_loose;
};

/// One entry of a predecessors cell.
struct Citation {
    std::string text;
    std::span<const int> tasks; ///< Empty if it cites nothing known; more than one if the key repeats.
    Link link;
};

/// Reads `ID[FS|SS|FF|SF][±lag]` entries, and GanttProject's `12-SS` and `12-FS=P2D`.
std::vector<Citation> readCitations(std::string_view cell, const TaskIndex& index);

/// Known ids that Excel may have run together into `text`, as "102,103"; empty if there are none.
std::string unfused(std::string_view text, const TaskIndex& index);

/// A link's part of such an entry: "" for the usual link, or such as "SS+2d".
std::string formatLink(const Link& link);
std::optional<Link> parseLink(std::string_view text);

} // namespace daha
