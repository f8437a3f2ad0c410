#pragma once

#include "core/analysis/modularity.h"
#include "core/search/clusters/cluster_search.h"
#include "ui/export/exports.h"

namespace daha {

/// Teams with their figures, and what there is to say about them.
struct TeamReport {
    /// Throws an Error if the plan's marks are too many to list.
    static TeamReport of(const Project& project, Clustering found, std::optional<int> largest);

    /// Whether they are clusters to speak of.
    [[nodiscard]] bool standOut() const;
    [[nodiscard]] QString headline() const;
    /// How they score, beside the plan's own groups and teams.
    [[nodiscard]] QStringList scores() const;
    /// Whether they are proven the best; empty where there is nothing to choose.
    [[nodiscard]] QString proof() const;
    /// "Layout (Team 1) needs Costing (Team 3)". `labels` are those of labelsOf().
    [[nodiscard]] QString describeCrossing(const QStringList& labels, const Arc& crossing) const;
    /// Empty for an activity that is in none.
    [[nodiscard]] std::string teamNameOf(Index activity) const;

    /// Each activity's team, the crossings, and the matrix gathered into teams. The report must outlive them.
    [[nodiscard]] ExportFormats formats(ViewOptions view) const;

    Project project;
    Clustering found;
    std::optional<int> largest;
    Cohesion cohesion;
    std::vector<Arc> crossings;
    std::optional<Cohesion> ofOwnGroups;
    std::optional<Cohesion> ofOwnTeams; ///< Unless these are they.
};

} // namespace daha
