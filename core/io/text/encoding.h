#pragma once

#include "core/io/read_context.h"

namespace daha {

struct DecodedText {
    std::string utf8;
    std::string encoding;
};

/// Takes the user's word for the encoding, else a byte-order mark, else an XML declaration, else strict UTF-8,
/// else a guess with a warning. Throws an Error if the bytes are not text.
DecodedText decodeText(std::string bytes, ReadContext& context);

/// Encodings worth offering in a list, as far as this system can decode them.
std::vector<std::string> commonEncodings();

} // namespace daha
