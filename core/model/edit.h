#pragma once

#include "core/model/patch.h"

namespace daha {

/// The one step by which an open plan changes. It makes the change on a copy, brings what is derived into line, refuses
/// a result that is not a whole plan, and keeps what it takes to go back and forth.
class Edit
{
public:
    /// Throws an Error that names the fault. `before` is never changed.
    Edit(const Project& before, const std::function<void(Project&)>& change);

    [[nodiscard]] const Touched& touched() const { return m_forward.touched(); }

    /// `before` must be the plan that the edit was made on, and `after` what it gave.
    [[nodiscard]] Project done(const Project& before);
    [[nodiscard]] Project undone(const Project& after) const { return m_backward.appliedTo(after); }

private:
    std::optional<Project> m_firstResult; ///< So that doing it the first time cannot fail.
    Patch m_forward;
    Patch m_backward;
};

} // namespace daha
