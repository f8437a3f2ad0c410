#pragma once

#include "core/io/recognition/list_view.h"

namespace daha {

struct TaskColumns {
    int id = noColumn;
    int name = noColumn;
    int links = noColumn;
    int cited = noColumn; ///< The column whose values the links cite; noColumn for row numbers.
    bool linksAreSuccessors = false;
};

/// How much a table must show to pass for a task list.
enum class Evidence : std::uint8_t {
    Headed,  ///< A predecessors heading that the content bears out.
    Content, ///< A column that cites other rows, under any heading.
    Any,     ///< A column of names.
};

std::optional<TaskColumns> findTaskColumns(const ListView& list, Evidence evidence, const ReadContext& context);

/// The key by which each record is cited.
std::vector<std::string> citedKeys(const ListView& list, int column);

} // namespace daha
