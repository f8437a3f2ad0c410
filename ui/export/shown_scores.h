#pragma once

#include "core/model/graph.h"
#include "core/model/project.h"

#include <QString>

namespace daha {

/// Each of measures(), over every mark as it stands. Empty if the marks are too many to list.
std::vector<double> plainScoresOf(const Project& project, const Order& order);
QString whyNoScores(const Project& project);

/// The measures of an order, as people are shown them. A logic link that is listed late is left out: work waits for it
/// all the same, so it is no feedback, no loop and no rework.
struct ShownScores {
    /// `graph` is the project's.
    static ShownScores of(const Project& project, const Order& order);

    /// Says what was left out; empty if nothing was.
    [[nodiscard]] QString note() const;

    std::vector<double> values; ///< For each of measures().
    int linksLeftOut = 0;
};

} // namespace daha
