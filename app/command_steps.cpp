#include "app/command_steps.h"

#include "app/console.h"
#include "app/results.h"
#include "core/io/file_access.h"
#include "core/io/read_context.h"

namespace daha {

ExportFormats besidePlanFormats(const ExportFormats& own, const Project& project)
{
    ExportFormats named = projectFormats(project, {});
    std::erase_if(named, [](const ExportFormat& format) { return format.stem.isEmpty(); });
    return own + named;
}

void conclude(Invocation& call, const ExportFormats& formats, const std::function<QJsonObject()>& json,
              const std::function<std::string()>& text)
{
    std::exception_ptr failure;
    try {
        call.write(formats);
    } catch (const Error&) {
        failure = std::current_exception();
    }
    if (call.wantsJson()) {
        const QJsonArray warnings = sentencesJson(call.warnings());
        QJsonObject object = json();
        if (!call.dateCheck().summary().empty())
            object["date_check"] = dateCheckJson(call.dateCheck());
        object["warnings"] = warnings;
        if (!call.questions().empty())
            object["questions"] = sentencesJson(call.questions());
        print(object);
    } else {
        print(text());
    }
    if (failure)
        std::rethrow_exception(failure);
}

void aboutFile(const Invocation& call, const std::function<void()>& work)
{
    checkAt(displayPath(call.file()), work);
}

} // namespace daha
