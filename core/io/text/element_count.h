#pragma once

#include <cstdint>
#include <span>
#include <string_view>

namespace daha {

/// The elements and attributes of XML text, but for those within an element named in `bulky`. It only skims the tags,
/// which is many times quicker than parsing them, and stops once it is past `most`.
std::int64_t countXmlElements(std::string_view xml, std::span<const std::string_view> bulky, std::int64_t most);

} // namespace daha
