#include "tests/support/system.h"

#include "core/io/file_access.h"
#include "core/io/text/qt_text.h"

#include <QDir>
#include <QTest>

#ifdef Q_OS_WIN
#include <qt_windows.h>
#else
#include <csignal>
#endif

namespace daha::test {

#ifdef Q_OS_WIN

Call callAndInterrupt(const QStringList& arguments)
{
    // Nothing shows whether its handler is in place, so a command that the key killed gets longer the next time.
    constexpr int longestWait = 20'000;
    for (int wait = 1000;; wait *= 2) {
        SetConsoleCtrlHandler(nullptr, FALSE); // a child inherits the ignoring of Ctrl-C
        QProcess process;
        process.setCreateProcessArgumentsModifier(
            [](QProcess::CreateProcessArguments* creation) { creation->flags |= CREATE_NO_WINDOW; });
        launch(process, arguments);
        process.waitForFinished(wait);
        FreeConsole();
        if (!AttachConsole(static_cast<DWORD>(process.processId())))
            return {-1, {}, qt_error_string()};
        SetConsoleCtrlHandler(nullptr, TRUE);
        GenerateConsoleCtrlEvent(CTRL_C_EVENT, 0);
        const Call result = finish(process);
        FreeConsole();
        if (!result.out.isEmpty() || wait > longestWait)
            return result;
    }
}

std::shared_ptr<void> holdOpen(const QString& path)
{
    return {CreateFileW(QDir::toNativeSeparators(path).toStdWString().c_str(), GENERIC_READ | GENERIC_WRITE,
                        FILE_SHARE_READ, nullptr, OPEN_EXISTING, 0, nullptr),
            CloseHandle};
}

#else

Call callAndInterrupt(const QStringList& arguments)
{
    QProcess process;
    launch(process, arguments);
    process.waitForStarted();
    const auto catchesInterrupts = [&] {
        const QString status = toQt(readBytes(QString("/proc/%1/status").arg(process.processId())));
        return (status.section("SigCgt:", 1).section(u'\n', 0, 0).trimmed().toULongLong(nullptr, 16) >> (SIGINT - 1)
                & 1)
               != 0;
    };
    while (!catchesInterrupts())
        QTest::qWait(5);
    kill(static_cast<pid_t>(process.processId()), SIGINT);
    return finish(process);
}

std::shared_ptr<void> holdOpen(const QString& /*path*/)
{
    return nullptr;
}

#endif

} // namespace daha::test
