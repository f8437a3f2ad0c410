#pragma once

#include "core/model/outline.h"

namespace daha {

/// Brings the matrix into line with the group links. A mark that stays keeps what the user has set on it, and a new
/// one is logic. Throws an Error past the limit on dependencies.
void deriveMatrix(Project& project);

/// Makes logic of every dependency that lies on no loop, and information of the rest, as befits a scheduler's links.
void classifyAsLinks(Project& project);

/// The marks that a group link stands for.
std::vector<const Dependency*> marksOf(const Project& project, const Outline& outline, const GroupLink& link);
/// The places of the group links that stand for this mark among others.
std::vector<int> groupLinksBehind(const Project& project, const Outline& outline, Index consumer, Index supplier);
/// Puts a link of its own on each of those marks, in place of the group link.
void splitGroupLinks(Project& project, std::vector<int> places);

/// Calls `visit` for each link between two activities, those that they inherit from groups included.
void forEachLink(const Project& project, const Outline& outline,
                 const std::function<void(const Dependency&, const LinkTiming&)>& visit);

/// A link as it was authored, seen from its consumer.
struct Predecessor {
    Uid supplier = noUid;
    LinkTiming link{};

    bool operator==(const Predecessor&) const = default;
};

std::vector<Predecessor> predecessorsOf(const Project& project, const Outline& outline, int row);
/// Replaces the links that each row has of its own. New ones are logic, unless they close a loop. Throws an Error for a
/// link within the row's own group.
void setPredecessors(Project& project, const Outline& outline,
                     const std::vector<std::pair<int, std::vector<Predecessor>>>& rows);

/// Throws an Error that names the loop if work would wait for itself through one of `changed`.
void refuseLogicLoops(const Project& project, std::span<const Dependency> changed);

/// The places of the group links that stand for some of these marks, but for others too.
std::vector<int> groupLinksCutBy(const Project& project, std::span<const Dependency> marks);
/// Removes the marks, and each group link that stands for any of them. Unless `wholeLinks`, the other marks of such a
/// link stay, with links of their own.
void removeMarks(Project& project, std::span<const Dependency> marks, bool wholeLinks);

} // namespace daha
