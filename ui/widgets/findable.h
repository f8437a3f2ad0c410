#pragma once

#include <QString>

namespace daha {

/// A view whose rows the find bar can search.
class Findable
{
public:
    virtual ~Findable() = default;

    [[nodiscard]] virtual int findableRows() const = 0;
    [[nodiscard]] virtual QString findableText(int row) const = 0;
    /// -1 if there is none.
    [[nodiscard]] virtual int foundRow() const = 0;
    /// Selects the row, and brings it to the middle of the view.
    virtual void showFound(int row) = 0;
};

} // namespace daha
