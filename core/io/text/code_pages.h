#pragma once

#include <QString>

#include <optional>
#include <string>

namespace daha {

struct Decoding {
    QString text; ///< Bytes that the encoding does not allow come out as replacement characters.
    bool isValid = true;
};

/// Empty if neither Qt nor the system knows the encoding. Qt knows few unless it is built with ICU, which on Windows
/// it seldom is.
std::optional<Decoding> decodeAs(std::string_view bytes, const std::string& encoding);

} // namespace daha
