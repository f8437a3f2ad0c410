#include "core/opening/opening.h"

#include "core/opening/finished_work.h"

namespace daha {

Opened::Opened(Import import) : Import(std::move(import))
{
    if (!error.empty())
        return;
    keepLoadedOrder(project);
    m_dateCheck = DateCheck::of(project, storedDates);
    dateFinishedWork(project);
}

Opened Opened::file(const QString& path, ReadContext& context)
{
    return Opened(importFile(path, context));
}

Opened Opened::bytes(std::string bytes, ReadContext& context)
{
    return Opened(importBytes(std::move(bytes), context));
}

Opened Opened::pasted(std::string text, ReadContext& context)
{
    context.notePasted();
    Opened opened = bytes(std::move(text), context);
    opened.project.title = Text::tr("Pasted plan");
    return opened;
}

} // namespace daha
