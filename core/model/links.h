#pragma once

#include "core/model/matrix.h"

namespace daha {

/// Puts these in place of the plan's links, and gives an id to each that has none. Throws an Error past the limit on
/// dependencies.
void setLinks(Project& project, std::vector<Link> links);
/// As setLinks(), for a list that may name a link twice, as files do. The repeats give way to the first, which takes
/// their largest weight. A link from a task to itself, or of weight 0, is left out.
void setListedLinks(Project& project, std::vector<Link> links);
/// Derives the matrix again, if the tasks or their outline have changed.
void deriveMatrix(Project& project);

/// A link between the mark's two activities, on its terms.
Link linkFor(const Project& project, const Dependency& mark);

/// Turns every link round.
void transpose(Project& project);

/// A link as it was authored, seen from its consumer.
struct Predecessor {
    Uid supplier = noUid;
    LinkTiming timing{};

    bool operator==(const Predecessor&) const = default;
};

std::vector<Predecessor> predecessorsOf(const Project& project, Uid task);
/// Replaces the links that each task has of its own. One that keeps its supplier keeps its id and terms. New ones are
/// logic, unless they close a loop. Throws an Error for a link within the task's own group.
void setPredecessors(Project& project, const std::vector<std::pair<Uid, std::vector<Predecessor>>>& tasks);

/// Makes logic of every dependency that lies on no loop, and information of the rest, as befits a scheduler's links.
void classifyAsLinks(Project& project);

} // namespace daha
