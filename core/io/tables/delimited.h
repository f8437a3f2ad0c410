#pragma once

#include "core/io/read_context.h"
#include "core/io/tables/table.h"

namespace daha {

/// Reads CSV and its relatives, with whichever separator yields the most regular table.
Table readDelimited(std::string_view text, ReadContext& context);

/// Reads with a known separator; a space stands for any run of spaces.
Table readDelimited(std::string_view text, char separator, ReadContext& context);

/// `text` as one field: quoted where needed, and behind an apostrophe if a spreadsheet would run it as a formula.
/// readDelimited takes that apostrophe off again.
std::string delimitedField(std::string_view text);

} // namespace daha
