#include "core/opening/opening.h"

#include "core/opening/finished_work.h"
#include "core/schedule/date_check.h"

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
