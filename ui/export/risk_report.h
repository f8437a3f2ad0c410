#pragma once

#include "core/schedule/simulation.h"
#include "ui/export/exports.h"

namespace daha {

/// The simulation of a project's order, beside that of its order as loaded where the two differ.
struct RiskReport {
    SimulationParameters parameters;
    Simulation present;
    std::optional<Simulation> loaded;
    std::vector<std::string> caveats;
    QString riskiestDate; ///< The chance of the fixed date that is least likely to be kept; empty if there is none.

    static RiskReport of(const Project& project, const std::stop_token& stop,
                         const std::function<void(double)>& progress);

    [[nodiscard]] const Simulation* before() const { return loaded ? &*loaded : nullptr; }

    /// When it will finish and how sure that is, in one sentence.
    [[nodiscard]] QString headline() const;
    /// The cost, the chances of deadline and budget, and whether the new order is better.
    [[nodiscard]] QString details() const;
    [[nodiscard]] bool hasSpread() const { return present.finishVaries; }

    /// The runs as a table and the charts as a picture. The report must outlive them.
    [[nodiscard]] ExportFormats formats() const;
};

/// Whether anything could make a task take more or less than its likely duration.
bool hasVaryingDurations(const Project& project);

} // namespace daha
