#include "tests/support/command.h"

#include "tests/support/plans.h"

#include <QJsonDocument>

namespace daha::test {

QJsonObject Call::json() const
{
    return QJsonDocument::fromJson(out.toUtf8()).object();
}

void launch(QProcess& process, const QStringList& arguments, const QStringList& variables)
{
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    for (const char* name : {"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"})
        environment.remove(name);
    environment.insert("LC_ALL", "C.UTF-8");
    for (const QString& variable : variables)
        environment.insert(variable.section(u'=', 0, 0), variable.section(u'=', 1));
    process.setProcessEnvironment(environment);
    process.start(commandPath(), arguments);
}

Call finish(QProcess& process)
{
    process.waitForFinished(-1);
    return {process.exitStatus() == QProcess::NormalExit ? process.exitCode() : -1,
            process.readAllStandardOutput().replace("\r\n", "\n"),
            process.readAllStandardError().replace("\r\n", "\n")};
}

Call call(const QStringList& arguments, const QStringList& variables)
{
    QProcess process;
    launch(process, arguments, variables);
    return finish(process);
}

QString missingKeys(const QJsonObject& object, QStringList keys)
{
    keys.removeIf([&](const QString& key) { return object.contains(key); });
    return keys.join(u' ');
}

} // namespace daha::test
