#include "tests/support/registry.h"
#include "ui/window/application.h"

#include <QTest>

#include <iostream>

int main(int argc, char* argv[])
{
    const daha::Application application(argc, argv);
    const QStringList arguments = QApplication::arguments().mid(1);
    const auto& classes = daha::test::registry();
    if (const auto found = classes.find(arguments.value(0)); found != classes.end())
        return QTest::qExec(found->second().get(), arguments);

    std::cerr << "Name a test class:";
    for (const auto& [name, make] : classes)
        std::cerr << ' ' << name.toStdString();
    std::cerr << '\n';
    return 2;
}
