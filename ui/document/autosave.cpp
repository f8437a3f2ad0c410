#include "ui/document/autosave.h"

#include "core/io/file_access.h"
#include "core/io/formats/import_formats.h"
#include "core/io/formats/project_file.h"

#include <QDir>
#include <QJsonDocument>
#include <QJsonObject>
#include <QStandardPaths>
#include <QUuid>

namespace daha {
namespace {

QDir recoveryFolder()
{
    const QDir folder(qEnvironmentVariable(
        "DAHA_RECOVERY", QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/recovery"));
    folder.mkpath(".");
    return folder;
}

QString originNoteOf(const QString& recoveryPath)
{
    return recoveryPath + ".origin";
}

std::string toNote(const Origin& origin)
{
    return QJsonDocument(QJsonObject{{"path", origin.path}, {"fingerprint", QString(origin.fingerprint)}})
        .toJson()
        .toStdString();
}

} // namespace

RecoveryFile::RecoveryFile()
    : RecoveryFile(recoveryFolder().filePath(QUuid::createUuid().toString(QUuid::Id128) + projectFileEnding))
{
}

RecoveryFile::RecoveryFile(const QString& path) : m_path(path), m_lock(path + ".lock")
{
    m_lock.setStaleLockTime(0); // stale when its process is gone, never by age
    m_lock.tryLock();
}

std::vector<std::unique_ptr<RecoveryFile>> RecoveryFile::abandoned()
{
    std::vector<std::unique_ptr<RecoveryFile>> files;
    for (const QFileInfo& found : recoveryFolder().entryInfoList({u'*' + projectFileEnding}, QDir::Files, QDir::Time)) {
        if (std::unique_ptr<RecoveryFile> file(new RecoveryFile(found.filePath())); file->m_lock.isLocked())
            files.push_back(std::move(file));
    }
    return files;
}

Origin RecoveryFile::origin() const
{
    QFile file(originNoteOf(m_path));
    const QJsonDocument note = QJsonDocument::fromJson(file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray());
    return {note["path"].toString(), note["fingerprint"].toString().toLatin1()};
}

void RecoveryFile::discard() const
{
    QFile::remove(originNoteOf(m_path));
    QFile::remove(m_path);
}

Autosave::Autosave(Document& document) : m_document(document)
{
    m_timer.setSingleShot(true);
    connect(&m_timer, &QTimer::timeout, this, &Autosave::write);
    connect(&document.undoStack(), &QUndoStack::indexChanged, this, &Autosave::schedule);
    connect(&document.undoStack(), &QUndoStack::cleanChanged, this, &Autosave::schedule);
    connect(&document, &Document::pathChanged, this, &Autosave::schedule);
}

void Autosave::schedule()
{
    if (!m_document.isModified())
        discard();
    else if (!m_timer.isActive())
        m_timer.start(1500 + m_document.project().links.size() / 50);
}

void Autosave::write()
{
    if (m_worker && m_worker->isRunning()) {
        m_timer.start();
        return;
    }
    m_worker = std::make_unique<Worker>();
    connect(m_worker.get(), &Worker::failed, this, &Autosave::failed);
    m_worker->start(
        [project = m_document.project(), origin = m_document.origin(),
         path = m_file->path()](const Worker::Channel& channel) {
            const std::string bytes = writeProjectFile(project);
            if (channel.stop().stop_requested())
                throw Cancelled();
            writeAtomically(originNoteOf(path), toNote(origin));
            writeAtomically(path, bytes);
            return true;
        },
        [this](bool) { emit saved(); });
}

void Autosave::discard()
{
    m_timer.stop();
    m_worker.reset(); // waits, so that a write under way cannot bring the file back
    m_file->discard();
}

void Autosave::takeOver(std::unique_ptr<RecoveryFile> file)
{
    discard();
    m_file = std::move(file);
}

} // namespace daha
