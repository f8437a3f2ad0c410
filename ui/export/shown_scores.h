#pragma once

#include "core/model/graph.h"
#include "core/model/project.h"

#include <QString>

namespace daha {

/// The logic links whose supplier is listed after their consumer, and which work waits for all the same.
int countLateLogic(const Project& project, const Order& order);

/// The measures of an order, as people are shown them. A logic link that is listed late is left out: work waits for it
/// all the same, so it is no feedback, no loop and no rework.
struct ShownScores {
    /// `graph` is the project's.
    static ShownScores of(const Project& project, const Graph& graph, const Order& order);

    /// Says what was left out; empty if nothing was.
    [[nodiscard]] QString note() const;

    std::vector<double> values; ///< For each of measures().
    int linksLeftOut = 0;
};

} // namespace daha
