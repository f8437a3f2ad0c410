#pragma once

#include <QString>

#include <string>
#include <string_view>

namespace daha::mpp {

/// By Windows' number for the code page. If that is unknown, all but ASCII comes out as replacement characters.
QString fromCodePage(std::string_view bytes, int codePage);

/// The words and line breaks of RTF, in UTF-8, without its pictures and objects. Faulty RTF gives what it can.
std::string plainTextOf(std::string_view rtf);

} // namespace daha::mpp
