#include "ui/export/startup.h"

#include "ui/export/translation.h"
#include "ui/rendering/wording.h"

#include <QCoreApplication>

#include <clocale>
#include <csignal>

namespace daha {

#ifdef __MINGW32__
// Qt's regular expression compiler keeps a thread_local, which MinGW frees before it runs its destructor. A thread that
// had used it would crash as it ended, and the program would then never exit. Qt asks once, so this comes before
// main().
[[maybe_unused]] static const bool isJitOff = qputenv("QT_ENABLE_REGEXP_JIT", "0");
#endif

void startUp()
{
    QCoreApplication::setOrganizationName("daha-sequencer");
    QCoreApplication::setApplicationName("daha-sequencer");
    QCoreApplication::setApplicationVersion(DAHA_VERSION);
    std::setlocale(LC_NUMERIC, "C"); // Qt has just set the user's, which C libraries would then write into files
#ifdef SIGXFSZ
    std::signal(SIGXFSZ, SIG_IGN); // a write past a quota should fail with a message, not end the program
#endif

    installTranslation(QCoreApplication::applicationDirPath() + "/../share/daha-sequencer/translations");
    setDateSpeaker([](Date date) { return displayDate(date).toStdString(); });
}

} // namespace daha
