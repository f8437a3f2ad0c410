#include "app/commands.h"
#include "app/console.h"
#include "ui/export/startup.h"
#include "ui/rendering/wording.h"

#include <QApplication>

#ifdef Q_OS_WIN
#include <qt_windows.h>
#endif

namespace daha {
namespace {

enum ExitStatus : std::uint8_t { Done = 0, FileFault = 1, WrongCall = 2 };

std::string overview()
{
    QString text =
        Ui::tr("Usage: daha COMMAND [FILE] [options]\n\nReorders a Design Structure Matrix to cut rework.\n");
    for (const Command& command : commands())
        text += "\n  " + command.name.leftJustified(10) + command.summary;
    return (text + "\n\n" + Ui::tr("daha COMMAND --help lists a command's options.")).toStdString();
}

void dispatch(const QStringList& arguments, const std::function<void()>& needGraphics)
{
    const QString verb = arguments.value(0);
    if (verb == "--help" || verb == "-h" || verb == "help") {
        print(overview());
    } else if (verb == "--version") {
        print("daha " + QCoreApplication::applicationVersion().toStdString());
    } else if (const auto command = std::ranges::find(commands(), verb, &Command::name); command == commands().end()) {
        throw UsageError((verb.isEmpty() ? Text::tr("Name a command.")
                                         : Text::tr("There is no command %1.").arg(inQuotes(verb.toStdString())))
                         + "\n" + overview());
    } else if (Invocation call(*command, arguments, needGraphics); call.wantsHelp()) {
        print(call.help());
    } else {
        command->run(call);
    }
    finishOutput();
}

} // namespace
} // namespace daha

int main(int argc, char* argv[])
{
    using namespace daha;
#ifdef Q_OS_WIN
    SetConsoleOutputCP(CP_UTF8);
#else
    qputenv("QT_QPA_PLATFORM",
            "offscreen"); // pictures need no display; Windows always has one, and its fonts come with it
#endif
    qInstallMessageHandler([](QtMsgType type, const QMessageLogContext& /*context*/, const QString& message) {
        if (type == QtCriticalMsg || type == QtFatalMsg) // Qt's lesser remarks concern desktops, which this has none of
            printAside("Qt", message.toStdString());
    });
    auto application = std::make_unique<QCoreApplication>(argc, argv);
    startUp();

    // Fonts and charts need a graphical application, which is slow to start, so only a picture gets one.
    int noArguments = 1;
    const auto needGraphics = [&] {
        if (qobject_cast<QApplication*>(application.get()))
            return;
        application.reset();
        application = std::make_unique<QApplication>(noArguments, argv);
        startUp();
    };
    try {
        dispatch(QCoreApplication::arguments().mid(1), needGraphics);
        return Done;
    } catch (const std::bad_alloc&) {
        printAside(Text::tr("error"), Text::tr("There is not enough memory for this."));
        return FileFault;
    } catch (const std::exception& error) {
        printAside(Text::tr("error"), error.what());
        return dynamic_cast<const UsageError*>(&error) ? WrongCall : FileFault;
    }
}
