#pragma once

#include "core/schedule/follow_up.h"
#include "ui/export/finishes.h"
#include "ui/export/report_pages.h"
#include "ui/export/risk_report.h"
#include "ui/rendering/gantt.h"

namespace daha {

/// What the report knows beyond the plan itself. Each part is missing if the plan has no data for it.
struct ReportFacts {
    std::optional<Gantt> gantt;
    std::optional<RiskReport> risk;         ///< Only if something varies.
    QString obstacle;                       ///< Why a plan with durations has no schedule or forecast.
    std::optional<Finishes> finishes;       ///< Only if they hold that of the project's order.
    std::vector<RegisterEntry> assumptions; ///< The riskiest first.
    QString stakesCaveat;

    /// `known` may be null.
    static ReportFacts of(const Project& project, const Finishes* known, const std::stop_token& stop);
};

/// The text of the first page, as HTML: what the order does to the finish, when that will be, the assumptions to agree
/// and what to watch.
QString summaryHtml(const Project& project, const ReportFacts& facts);

/// That text, beside a picture of the plan and the choices that its order was taken from.
void addSummaryPage(ReportPages& pages, const Project& project, const ReportFacts& facts);

} // namespace daha
