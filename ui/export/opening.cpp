#include "ui/export/opening.h"

#include "core/io/file_access.h"
#include "core/model/search_settings.h"
#include "core/schedule/date_check.h"
#include "ui/export/finished_work.h"

namespace daha {

void finishImport(Import& import, const QString& source)
{
    if (!import.error.empty())
        return;
    try {
        SearchParameters::from(import.project.searchSettings);
        std::ignore = SimulationParameters::table().parse(import.project.simulationSettings);
        keepLoadedOrder(import.project);
        if (DateCheck check = DateCheck::of(import.project, import.storedDates); check.compared > 0) {
            import.dateCheck = check.summary();
            import.dateDifferences = std::move(check.differences);
        }
        dateFinishedWork(import.project);
    } catch (const UsageError& error) {
        import.error =
            Text::tr("%1: %2").arg(displayPath(source), Text::tr("The project file is damaged: %1").arg(error.what()));
    }
}

} // namespace daha
