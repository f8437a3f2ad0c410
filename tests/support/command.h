#pragma once

#include <QJsonObject>
#include <QProcess>

namespace daha::test {

/// What one call of the `daha` command gave.
struct Call {
    int status;
    QString out;
    QString errors;

    [[nodiscard]] QJsonObject json() const;
};

/// Starts the command with no display, in a plain UTF-8 locale unless `variables` (each NAME=VALUE) say otherwise.
void launch(QProcess& process, const QStringList& arguments, const QStringList& variables = {});
Call finish(QProcess& process);
Call call(const QStringList& arguments, const QStringList& variables = {});

/// Those of `keys` that `object` lacks, with spaces between.
QString missingKeys(const QJsonObject& object, QStringList keys);

} // namespace daha::test
