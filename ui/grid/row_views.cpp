#include "ui/grid/row_views.h"

#include "ui/rendering/wording.h"

#include <array>

namespace daha {
namespace {

constexpr std::array foldedViews{std::pair(RowView::FoldedByGroup, Party::Group),
                                 std::pair(RowView::FoldedByTeam, Party::Team),
                                 std::pair(RowView::FoldedByResource, Party::Resource)};

} // namespace

QString labelOf(RowView view)
{
    const std::array labels{Ui::tr("Order of work"),   Ui::tr("Outline"),        Ui::tr("Teams"),
                            Ui::tr("Folded by group"), Ui::tr("Folded by team"), Ui::tr("Folded by resource")};
    return labels.at(static_cast<std::size_t>(view));
}

std::vector<RowView> rowViewsFor(const Project& project, const ViewOptions& options)
{
    const bool hasSuggestion = options.findings.teams && options.findings.teams->size() > 0;
    std::vector<RowView> views;
    if (!hasSuggestion)
        views.push_back(RowView::OrderOfWork);
    if (!hasSuggestion && !project.groups.empty())
        views.push_back(RowView::Outline);
    if (hasSuggestion || hasTeams(project))
        views.push_back(RowView::Teams);
    for (const auto& [view, party] : foldedViews) {
        if (hasParties(project, party) || (hasSuggestion && party == Party::Team))
            views.push_back(view);
    }
    return views;
}

RowView rowViewOf(const ViewOptions& options)
{
    for (const auto& [view, party] : foldedViews) {
        if (options.foldBy == party)
            return view;
    }
    return options.byTeam ? RowView::Teams : options.outline ? RowView::Outline : RowView::OrderOfWork;
}

ViewOptions withRowView(ViewOptions options, RowView view)
{
    for (const auto& [folded, party] : foldedViews) {
        if (view == folded) {
            options.foldBy = party;
            return options;
        }
    }
    options.foldBy.reset();
    options.byTeam = view == RowView::Teams;
    options.outline = view == RowView::Outline;
    return options;
}

} // namespace daha
