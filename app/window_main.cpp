#include "ui/export/startup.h"
#include "ui/window/application.h"
#include "ui/window/main_window.h"

#include <QCommandLineParser>

int main(int argc, char* argv[])
{
    const daha::Application application(argc, argv);
    daha::startUp();
    QApplication::setApplicationDisplayName("DaHA Sequencer");
    QApplication::setDesktopFileName("daha-sequencer");

    QCommandLineParser parser;
    parser.setApplicationDescription(
        QApplication::translate("main", "Reorders a Design Structure Matrix to cut rework."));
    parser.addHelpOption();
    parser.addVersionOption();
    parser.addPositionalArgument("FILE", QApplication::translate("main", "A plan or matrix to open."), "[FILE]");
    parser.process(application);

    daha::MainWindow window;
    window.show();
    QTimer::singleShot(0, &window, [&] { window.launch(parser.positionalArguments().value(0)); });
    return QApplication::exec();
}
