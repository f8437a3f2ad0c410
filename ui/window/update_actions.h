#pragma once

#include "ui/document/document.h"
#include "ui/widgets/notice_bar.h"

#include <QDateTime>
#include <QFileSystemWatcher>
#include <QTimer>

namespace daha {

/// Updates the open plan from a newer file, and offers that when its source changes on disk.
class UpdateActions : public QObject
{
    Q_OBJECT

public:
    UpdateActions(Document& document, NoticeBar& notices, QWidget& window);

    void askForFile();
    void updateFrom(const QString& path);

signals:
    void comparisonRequested();

private:
    void tellOfSlip(const Project& before);
    void watchSource();
    void lookAtSource();

    Document& m_document;
    NoticeBar& m_notices;
    QWidget& m_window;
    QFileSystemWatcher m_watcher;
    QTimer m_settling;
    std::pair<QString, std::string> m_watched; ///< The source's path and fingerprint.
    QDateTime m_lookedAt;                      ///< Its time of change at the last look.
};

} // namespace daha
