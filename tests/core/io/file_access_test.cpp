#include "core/io/file_access.h"
#include "tests/support/plans.h"

#include <QDir>
#include <QTemporaryDir>

#ifdef Q_OS_UNIX
#include <csignal>
#include <sys/resource.h>
#endif

using namespace daha;
using namespace daha::test;

class FileAccessTest : public QObject
{
    Q_OBJECT

private slots:
    void aFullDiskLeavesTheOldFileWhole()
    {
#ifdef Q_OS_UNIX
        const QTemporaryDir folder;
        const QString path = folder.filePath("plän.daha");
        writeAtomically(path, "the old file");
        for (const std::size_t size : {2'000, 2'000'000}) { // one fails only on flushing, the other on writing
            rlimit usual{};
            getrlimit(RLIMIT_FSIZE, &usual);
            const rlimit tight{1000, usual.rlim_max};
            std::signal(SIGXFSZ, SIG_IGN);
            setrlimit(RLIMIT_FSIZE, &tight);
            const QString message = errorOf([&] { writeAtomically(path, std::string(size, 'x')); });
            setrlimit(RLIMIT_FSIZE, &usual);
            VERIFY_CONTAINS(message,
                            "plän.daha: The file cannot be written: File too large. Any earlier version is unchanged.");
            QCOMPARE(readBytes(path), "the old file");
            QCOMPARE(QDir(folder.path()).entryList(QDir::Files), QStringList{"plän.daha"});
        }
#else
        QSKIP("A full disk is simulated with a POSIX limit on file size");
#endif
    }
};

DAHA_TEST(FileAccessTest)
#include "file_access_test.moc"
