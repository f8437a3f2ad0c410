#pragma once

#include "core/io/text/numbers.h"

namespace daha {

/// Whether a matrix cell could hold `text`: nothing, a number, a tick or a letter or two.
bool looksLikeMark(std::string_view text);

/// Turns a matrix's cells into weights, warning once for each kind of guess.
class MarkReader
{
public:
    MarkReader(const Table& table, Range columns, ReadContext& context);

    /// 0 for no dependency. Throws an Error that names the cell if it holds neither a mark nor a valid weight.
    double weight(std::string_view text, const Row& row, int column);

private:
    NumberReader m_numbers;
    ReadContext& m_context;
    bool m_warnedOfLetters = false;
    bool m_warnedOfDenials = false;
};

} // namespace daha
