#include "ui/window/update_actions.h"

#include "core/io/file_access.h"
#include "core/io/formats/import_formats.h"
#include "core/io/source_file.h"
#include "core/opening/source_plan.h"
#include "core/update/slip.h"
#include "ui/dialogs/import_dialog.h"
#include "ui/dialogs/update_dialog.h"
#include "ui/rendering/wording.h"
#include "ui/widgets/prompts.h"

#include <QFileInfo>

#include <algorithm>
#include <utility>

namespace daha {
namespace {

/// A scheduler writes its file in several steps.
constexpr std::chrono::milliseconds timeToSettle(700);

/// Only a table in doubt needs the preview, since the update shows all else.
std::optional<Opened> readNewer(QWidget& window, const QString& path)
{
    const ImportDialog::Reader reader = [path](ReadContext& context) { return Opened::file(path, context); };
    std::optional<Opened> read = ImportDialog::read(&window, reader, {});
    if (!read || (read->error.empty() && read->questions.empty()))
        return read;
    if (read->tables.empty()) {
        showError(&window, toQt(read->error));
        return std::nullopt;
    }
    ImportDialog dialog(QFileInfo(path).fileName(), reader, std::move(*read), &window);
    return dialog.exec() == QDialog::Accepted ? std::optional(dialog.take()) : std::nullopt;
}

} // namespace

UpdateActions::UpdateActions(Document& document, NoticeBar& notices, QWidget& window)
    : m_document(document), m_notices(notices), m_window(window)
{
    m_settling.setSingleShot(true);
    m_settling.setInterval(timeToSettle);
    connect(&m_settling, &QTimer::timeout, this, &UpdateActions::lookAtSource);
    connect(&m_watcher, &QFileSystemWatcher::fileChanged, &m_settling, qOverload<>(&QTimer::start));
    connect(&m_watcher, &QFileSystemWatcher::directoryChanged, &m_settling, qOverload<>(&QTimer::start));
    document.watch(this, [this](const Document::Change& change) {
        if (change.replaced)
            m_watched = {};
        watchSource();
    });
}

void UpdateActions::askForFile()
{
    const QString path =
        askFileToOpen(&m_window, tr("Update From"), tr("Plans and matrices (%1)").arg(importPatterns()));
    if (!path.isEmpty())
        updateFrom(path);
}

void UpdateActions::updateFrom(const QString& path)
{
    const std::optional<Opened> newer = readNewer(m_window, path);
    if (!newer)
        return;
    m_document.adoptPreview();
    const Project before = m_document.project();
    const int revision = m_document.revision();
    const auto workOut = [&](const std::set<TaskPair>& denied) {
        return runWithProgress(
            &m_window, tr("Comparing…"),
            [before, file = newer->project, denied](const Worker::Channel&) { return updateOf(before, file, denied); });
    };
    std::optional<Update> update = workOut({});
    if (!update)
        return;
    std::vector<std::string> remarks = newer->warnings;
    std::ranges::copy(newer->dateCheck().allDifferences(), std::back_inserter(remarks));
    UpdateDialog dialog(&m_window, QFileInfo(path).fileName(), std::move(*update), remarks, workOut);
    if (dialog.exec() != QDialog::Accepted)
        return;
    if (m_document.revision() != revision) // a search has ended meanwhile
        throw Error(Text::tr("The plan has changed since the file was compared with it. Update it again."));
    m_document.edit(tr("Update"), [&](Project& project) { project = dialog.chosen().project; });
    if (!dialog.chosen().changes.empty())
        tellOfSlip(before);
}

void UpdateActions::tellOfSlip(const Project& before)
{
    const std::optional<Slip> slip =
        runWithProgress(&m_window, tr("Finding what moved the finish…"),
                        [before, after = m_document.project()](const Worker::Channel& channel) {
                            return Slip::between(before, after, channel.stop());
                        })
            .value_or(std::nullopt);
    std::vector<NoticeBar::Offer> offers;
    if (const auto causes = slip ? slip->describeCauses() : std::vector<std::string>(); !causes.empty())
        offers.push_back({tr("Why…"), [this, causes] {
                              showList(&m_window, tr("What Moved It, One Kind of Change After Another"), causes);
                          }});
    if (slip)
        offers.push_back({tr("Compare Dates"), [this] { emit comparisonRequested(); }});
    offers.push_back({tr("Close"), {}});
    m_notices.post(slip ? tr("Updated. %1").arg(toQt(slip->describeMoves())) : tr("Updated. Undo takes it all back."),
                   offers);
}

void UpdateActions::watchSource()
{
    const Source& source = *m_document.project().source;
    if (m_watched == std::pair(toQt(source.path), source.fingerprint))
        return;
    m_watched = {toQt(source.path), source.fingerprint};
    m_lookedAt = {};
    if (const QStringList paths = m_watcher.files() + m_watcher.directories(); !paths.isEmpty())
        m_watcher.removePaths(paths);
    m_settling.start();
}

void UpdateActions::lookAtSource()
{
    const Source& source = *m_document.project().source;
    const QString path = source.path.empty() ? QString() : findSourceFile(source, m_document.path());
    if (path.isEmpty())
        return;
    // Its folder too, since a file that is replaced is no longer watched.
    const QFileInfo file(path);
    m_watcher.addPaths({path, file.absolutePath()});
    if (std::exchange(m_lookedAt, file.lastModified()) == file.lastModified()
        || !hasChangedSince(path, QByteArray::fromStdString(source.fingerprint)))
        return;
    m_notices.post(
        tr("“%1” has changed since this plan was read from it.").arg(oneLine(file.fileName().toStdString())),
        {{tr("Update…"), [this, path] { attempt(&m_window, [&] { updateFrom(path); }); }}, {tr("Not Now"), {}}});
}

} // namespace daha
