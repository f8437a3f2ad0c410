#pragma once

#include <QRegularExpression>
#include <QString>

#include <string>
#include <string_view>

namespace daha {

inline QString toQt(std::string_view text)
{
    return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
}

/// `text` with each character that `unsafe` matches replaced by its code, as the printf `format` spells it.
inline QString withEscapes(const QString& text, const QRegularExpression& unsafe, const char* format)
{
    QString safe;
    qsizetype copied = 0;
    for (const auto& match : unsafe.globalMatch(text)) {
        safe += text.mid(copied, match.capturedStart() - copied)
                + QString::asprintf(format, match.captured().front().unicode());
        copied = match.capturedEnd();
    }
    return safe + text.mid(copied);
}

/// The form in which labels are compared: letter case, Unicode composition and spacing make no difference.
inline std::string folded(std::string_view text)
{
    return toQt(text).normalized(QString::NormalizationForm_KC).toCaseFolded().simplified().toStdString();
}

} // namespace daha
