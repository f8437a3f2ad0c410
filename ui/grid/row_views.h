#pragma once

#include "ui/rendering/view_options.h"

#include <QString>

namespace daha {

/// What the rows of the matrix are.
enum class RowView : std::uint8_t { OrderOfWork, Outline, Teams, FoldedByGroup, FoldedByTeam, FoldedByResource };

QString labelOf(RowView view);
/// Those that the plan allows, with any teams that the options suggest.
std::vector<RowView> rowViewsFor(const Project& project, const ViewOptions& options);
RowView rowViewOf(const ViewOptions& options);
/// A fold keeps the choice beneath it, for when it is undone.
ViewOptions withRowView(ViewOptions options, RowView view);

} // namespace daha
