#pragma once

#include "core/io/import.h"
#include "core/schedule/date_check.h"

namespace daha {

/// An import with all that the readers cannot do done too: its order is kept as the one loaded, a list keeps its typed
/// starts, and finished work has dates. Only the functions below make one, so whoever asks for this type cannot be
/// given half a plan.
class Opened : public Import
{
public:
    /// As importFile() and importBytes().
    static Opened file(const QString& path, ReadContext& context);
    static Opened bytes(std::string bytes, ReadContext& context);
    /// Text that the user means as a plan, even if it is only a column of words.
    static Opened pasted(std::string text, ReadContext& context);

    /// Our dates against those that the file stored.
    [[nodiscard]] const DateCheck& dateCheck() const { return m_dateCheck; }
    /// How many of a list's typed starts became earliest dates.
    [[nodiscard]] int keptStarts() const { return m_keptStarts; }

private:
    explicit Opened(Import import);

    DateCheck m_dateCheck;
    int m_keptStarts = 0;
};

} // namespace daha
