#pragma once

#include "ui/document/document.h"
#include "ui/document/worker.h"

#include <QLockFile>
#include <QTimer>

namespace daha {

/// A copy of unsaved work, held by a lock. A copy whose lock can be taken was left by a process that died.
class RecoveryFile
{
public:
    /// Those left behind in the user's data folder, newest first and now locked by this process.
    static std::vector<std::unique_ptr<RecoveryFile>> abandoned();

    /// A new one, not yet written.
    RecoveryFile();

    [[nodiscard]] const QString& path() const { return m_path; }
    /// The file that the unsaved work belongs to.
    [[nodiscard]] Origin origin() const;
    void discard() const;

private:
    explicit RecoveryFile(const QString& path);

    QString m_path;
    QLockFile m_lock;
};

/// Keeps a recovery file at most a few seconds behind the document, for as long as it has unsaved changes.
class Autosave : public QObject
{
    Q_OBJECT

public:
    explicit Autosave(Document& document);

    /// The work was saved or deliberately dropped, so its copy goes. A process that ends any other way keeps it.
    void discard();

    /// Continues in the file that the document was just recovered from.
    void takeOver(std::unique_ptr<RecoveryFile> file);

signals:
    void saved();
    void failed(const QString& message);

private:
    void schedule();
    void write();

    Document& m_document;
    std::unique_ptr<RecoveryFile> m_file = std::make_unique<RecoveryFile>();
    QTimer m_timer;
    std::unique_ptr<Worker> m_worker;
};

} // namespace daha
