#include "ui/export/opening.h"

#include "core/schedule/date_check.h"
#include "ui/export/finished_work.h"

namespace daha {

void finishImport(Import& import)
{
    if (!import.error.empty())
        return;
    keepLoadedOrder(import.project);
    if (DateCheck check = DateCheck::of(import.project, import.storedDates); check.compared > 0) {
        import.dateCheck = check.summary();
        import.dateDifferences = std::move(check.differences);
    }
    dateFinishedWork(import.project);
}

} // namespace daha
