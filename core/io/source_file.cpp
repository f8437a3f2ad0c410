#include "core/io/source_file.h"

#include "core/io/file_access.h"
#include "core/io/formats/project_file.h"
#include "core/io/tables/archive.h"
#include "core/io/text/qt_text.h"

#include <QDir>

#include <algorithm>

namespace daha {
namespace {

const std::string sourcePartName = "source";
/// Keeping the plan as read would double the time and the room that a larger matrix takes to save.
constexpr int mostLinksKept = 200'000;

/// A project file may come from anyone, and must not make us call on such a path unasked.
bool liesOnAnotherMachine(QString path)
{
    return path.replace(u'\\', u'/').startsWith("//");
}

Source::Kept keptOf(const Import& import, std::string_view bytes)
{
    if (import.format == "Primavera XER")
        return Source::Kept::Xer;
    // ProjectLibre reads only the binary head of its file, and the tasks of an inserted project lie in a nest of their
    // own.
    const bool isWrapped = bytes.substr(0, 4).find_first_of("<\xEF\xFE\xFF \r\n") == std::string_view::npos;
    const auto isInserted = [](const Activity& activity) { return activity.key.find('/') != std::string::npos; };
    return import.format == "Microsoft Project XML" && !isWrapped
                   && std::ranges::none_of(import.project.activities, isInserted)
               ? Source::Kept::ProjectXml
               : Source::Kept::PlanAsRead;
}

} // namespace

Source sourceOf(const Import& import, const QString& path, const QDateTime& readAt)
{
    if (path.startsWith(u':') || !QFileInfo(path).isFile())
        return {};
    std::string bytes;
    try {
        bytes = readBytes(path); // again, so that a file which is refused is never held twice
    } catch (const Error&) {
        return {};
    }
    const QFileInfo file(path);
    if (file.lastModified() != readAt)
        return {};
    Source source{file.absoluteFilePath().toStdString(), import.encoding, fingerprintOf(bytes).toStdString(),
                  keptOf(import, bytes)};
    if (source.kept != Source::Kept::PlanAsRead)
        source.packed = zipped({{sourcePartName, std::move(bytes)}});
    else if (import.project.links.size() <= mostLinksKept)
        source.planAsRead = std::make_shared<const Project>(import.project);
    return source;
}

std::string packedSource(const Source& source)
{
    return source.planAsRead ? zipped({{sourcePartName, writeProjectFile(*source.planAsRead)}}) : source.packed;
}

std::optional<std::string> unpackedSource(const Source& source)
{
    try {
        return source.packed.empty() ? std::nullopt : std::optional(Archive(source.packed).read(sourcePartName));
    } catch (const Error&) {
        return std::nullopt;
    }
}

bool isSourceFile(const QString& sourcePath, const QString& path)
{
    const bool mayLook = !liesOnAnotherMachine(sourcePath) || liesOnAnotherMachine(path);
    return !sourcePath.isEmpty() && mayLook && isSameFile(sourcePath, path);
}

QString findSourceFile(const Source& source, const QString& projectPath)
{
    QString path = toQt(source.path);
    if (!liesOnAnotherMachine(path) && QFileInfo(path).isFile())
        return path;
    const QString name = path.replace(u'\\', u'/').section(u'/', -1);
    const QFileInfo beside(QFileInfo(projectPath).dir(), name);
    return !name.isEmpty() && !projectPath.isEmpty() && beside.isFile() ? beside.absoluteFilePath() : QString();
}

} // namespace daha
