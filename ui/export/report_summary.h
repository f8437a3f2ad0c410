#pragma once

#include "ui/export/report_pages.h"
#include "ui/export/risk_report.h"
#include "ui/rendering/gantt.h"

namespace daha {

/// What the report knows beyond the plan itself. Each part is missing if the plan has no data for it.
struct ReportFacts {
    std::optional<Gantt> gantt;
    std::optional<RiskReport> risk; ///< Only if something varies.
    QString obstacle;               ///< Why a plan with durations has no schedule or forecast.

    static ReportFacts of(const Project& project, const std::stop_token& stop);
};

/// The first page: when it finishes, what changed, the assumptions to agree and what to watch, beside one picture.
void addSummaryPage(ReportPages& pages, const Project& project, const ReportFacts& facts);

} // namespace daha
