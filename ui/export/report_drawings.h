#pragma once

#include "ui/export/pdf_report.h"
#include "ui/export/report_pages.h"
#include "ui/rendering/gantt.h"

namespace daha {

void addMatrices(ReportPages& pages, const Project& project, ViewOptions options, ReportLength length);
void addGantt(ReportPages& pages, Gantt gantt, ReportLength length);

} // namespace daha
