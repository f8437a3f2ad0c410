#include "core/io/file_access.h"

#include "core/model/error.h"
#include "core/model/limits.h"
#include "core/model/text.h"

#include <QCryptographicHash>
#include <QDir>
#include <QOperatingSystemVersion>
#include <QSaveFile>

#include <cerrno>
#include <filesystem>

namespace daha {
namespace {

std::string withoutFullStop(const QString& cause)
{
    return (cause.endsWith(u'.') ? cause.chopped(1) : cause).toStdString();
}

} // namespace

std::string displayPath(const QString& path)
{
    return QDir::toNativeSeparators(path).toStdString();
}

std::string readBytes(const QString& path)
{
    if (QFileInfo(path).isDir())
        throw Error(Text::tr("This is a folder, not a file."));
    QFile file(path);
    const auto failure = [&] {
        return Error(Text::tr("The file cannot be read: %1.").arg(withoutFullStop(file.errorString())));
    };
    if (!file.open(QIODevice::ReadOnly))
        throw failure();
    limits::checkBytes(file.size());

    // A pipe does not know its size, so read until nothing comes.
    std::string bytes;
    bytes.reserve(file.size());
    std::string block(1 << 16, '\0');
    while (const qint64 count = file.read(block.data(), std::ssize(block))) {
        if (count < 0)
            throw failure();
        bytes.append(block.data(), count);
        limits::checkBytes(std::ssize(bytes));
    }
    return bytes;
}

void writeAtomically(const QString& path, std::string_view bytes)
{
    // commit() alone reports success on a full disk and installs the cut-off file, so every step is checked.
    QSaveFile file(path);
    errno = 0;
    const bool opened = file.open(QIODevice::WriteOnly);
    const bool written = opened && file.write(bytes.data(), std::ssize(bytes)) == std::ssize(bytes) && file.flush();
    // After a write that only got part of the way, Qt has no cause to give, but the system has.
    const QString cause = opened && !written && errno != 0 ? qt_error_string(errno) : QString();
    if (!written || !file.commit()) {
        // Windows will not replace a file that another program holds open.
        const bool mayBeHeld =
            QOperatingSystemVersion::currentType() == QOperatingSystemVersion::Windows && QFile::exists(path);
        const std::string advice =
            mayBeHeld ? Text::tr(" If it is open in Excel or another program, close it there first.") : std::string();
        throw Error(Text::tr("%1: The file cannot be written: %2. Any earlier version is unchanged.%3")
                        .arg(displayPath(path), withoutFullStop(cause.isEmpty() ? file.errorString() : cause), advice));
    }
}

QByteArray fingerprintOf(std::string_view bytes)
{
    return QCryptographicHash::hash(QByteArrayView(bytes.data(), std::ssize(bytes)), QCryptographicHash::Sha1).toHex();
}

bool hasChangedSince(const QString& path, const QByteArray& fingerprint)
{
    try {
        return QFileInfo::exists(path) && fingerprintOf(readBytes(path)) != fingerprint;
    } catch (const Error&) {
        return true; // it could be read then
    }
}

bool isSameFile(const QString& path, const QString& other)
{
    std::error_code absent;
    return std::filesystem::equivalent(QFileInfo(path).filesystemFilePath(), QFileInfo(other).filesystemFilePath(),
                                       absent);
}

} // namespace daha
