#include "core/opening/opening.h"

#include "core/io/source_file.h"
#include "core/opening/finished_work.h"
#include "core/opening/typed_starts.h"

#include <QFileInfo>

namespace daha {

Opened::Opened(Import import) : Import(std::move(import))
{
    if (!error.empty())
        return;
    keepLoadedOrder(project);
    const bool isList = !tables.empty() && recognition.layout == Layout::TaskList;
    m_keptStarts = isList ? keepTypedStarts(project, storedDates) : 0;
    if (m_keptStarts > 0)
        warnings.push_back(Text::tr("Typed starts kept as earliest dates, since the links alone would start those "
                                    "tasks sooner (--release-starts): %1.")
                               .arg(m_keptStarts));
    m_dateCheck = DateCheck::of(project, storedDates);
    if (isList && 2 * m_dateCheck.matched() < m_dateCheck.compared) {
        questions.push_back(
            Text::plural(
                "Are the durations and links read rightly? They give other dates than the sheet's for %1 of %n tasks.",
                "Are the durations and links read rightly? They give other dates than the sheet's for %1 of %n task.",
                m_dateCheck.compared)
                .arg(m_dateCheck.differences.size()));
        warnings.insert(warnings.begin() + std::ssize(questions) - 1, questions.back());
    }
    dateFinishedWork(project);
}

Opened Opened::file(const QString& path, ReadContext& context)
{
    const QDateTime readAt = QFileInfo(path).lastModified();
    Opened opened(importFile(path, context));
    if (opened.error.empty() && !opened.isProjectFile)
        opened.project.source = Shared(sourceOf(opened, path, readAt));
    return opened;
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
