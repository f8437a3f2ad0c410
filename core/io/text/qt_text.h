#pragma once

#include <QString>

#include <string>
#include <string_view>

namespace daha {

inline QString toQt(std::string_view text)
{
    return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
}

/// The form in which labels are compared: letter case, Unicode composition and spacing make no difference.
inline std::string folded(std::string_view text)
{
    return toQt(text).normalized(QString::NormalizationForm_KC).toCaseFolded().simplified().toStdString();
}

} // namespace daha
