#pragma once

#include "core/model/matrix.h"

namespace daha {

// The user edits marks, but only links are stored. These turn the one kind of change into the other.

/// Gives each cell these terms, where a weight of 0 clears it. A link on a group takes the terms itself if all its
/// marks do; otherwise those that differ become exceptions to it.
void setMarks(Project& project, std::vector<Dependency> changes);

/// The places of the links on groups that stand for some of these marks, but for others too.
std::vector<int> groupLinksCutBy(const Project& project, std::span<const Dependency> marks);

/// What becomes of such a link.
enum class CutLinks : bool { Split, Remove };
void removeMarks(Project& project, std::span<const Dependency> marks, CutLinks cutLinks);

/// Puts a link of its own on each mark of the links at `places`, in place of them. Throws past the limit.
void splitGroupLinks(Project& project, const std::vector<int>& places);

/// `links` starts with the project's own. Those at `places` go, and so do the exceptions that only they made marks for.
std::vector<Link> withoutLinks(const Project& project, std::vector<Link> links, const std::vector<int>& places);

} // namespace daha
