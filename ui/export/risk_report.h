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

    static RiskReport of(const Project& project, const std::stop_token& stop,
                         const std::function<void(double)>& progress);

    [[nodiscard]] const Simulation* before() const { return loaded ? &*loaded : nullptr; }

    /// The answer in a few sentences: when, at what cost, how sure, and whether the new order is better.
    [[nodiscard]] QString verdict() const;

    /// The runs as a table and the charts as a picture. The report must outlive them.
    [[nodiscard]] ExportFormats formats() const;
};

} // namespace daha
