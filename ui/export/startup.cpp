#include "ui/export/startup.h"

#include "core/model/text.h"
#include "ui/rendering/wording.h"

#include <QCoreApplication>
#include <QLibraryInfo>
#include <QLocale>
#include <QTranslator>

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

    // Qt's own buttons are translated only along with ours, so that no dialog mixes two languages.
    const auto install = [](const QString& name, const QString& folder) {
        auto* translator = new QTranslator(QCoreApplication::instance());
        return translator->load(QLocale(), name, "_", folder) && QCoreApplication::installTranslator(translator);
    };
    if (install("daha", QCoreApplication::applicationDirPath() + "/../share/daha-sequencer/translations"))
        install("qtbase", QLibraryInfo::path(QLibraryInfo::TranslationsPath));
    Text::setTranslator([](const char* source) {
        // lupdate loses the namespace in some files, and puts their text under the bare class name.
        const QString text = QCoreApplication::translate("daha::Text", source);
        return (text == QString::fromUtf8(source) ? QCoreApplication::translate("Text", source) : text).toStdString();
    });
    setDateSpeaker([](Date date) { return displayDate(date).toStdString(); });
}

} // namespace daha
