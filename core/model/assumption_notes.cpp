#include "core/model/assumption_notes.h"

#include "core/model/direction.h"
#include "core/model/text.h"

namespace daha {
namespace {

Text notePattern()
{
    return Text::tr("Assumes the result of task %1, %2, which comes later.");
}

} // namespace

std::string assumptionNote(const std::string& task, const std::string& supplierName)
{
    return withoutIsolation(notePattern().arg(task, supplierName));
}

std::string withoutAssumptionNotes(const std::string& notes)
{
    const Text pattern = notePattern();
    const std::string opening = pattern.substr(0, pattern.find('%'));
    if (opening.empty() || notes.find(opening) == std::string::npos)
        return notes;
    std::vector<std::string> lines;
    for (const std::string_view line : split(notes, '\n')) {
        if (!line.starts_with(opening))
            lines.emplace_back(line);
    }
    return joined(lines, "\n");
}

} // namespace daha
