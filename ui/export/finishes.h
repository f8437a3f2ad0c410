#pragma once

#include "core/search/sequence.h"
#include "ui/export/answer.h"

namespace daha {

/// What a run has shown of the finish, for each order that it played out. All are set against the order as loaded, as
/// on the Risk tab, whichever order the run began with.
class Finishes
{
public:
    /// From the outlook of a run on `project`. If that began with another order, the one as loaded is played out too.
    static Finishes ofRun(const Project& project, const SearchParameters& parameters, Outlook outlook,
                          const std::stop_token& stop);

    /// For a project whose last run is no longer at hand. If that sought the choices, it is repeated at the usual
    /// effort. Nothing if the order is as loaded, or has no finish to compare. May throw an Error.
    static std::optional<Finishes> ofProject(const Project& project, const std::stop_token& stop);

    [[nodiscard]] const std::vector<RatedOrder>& choices() const { return m_outlook.choices; }
    [[nodiscard]] const RatedOrder& loaded() const { return m_outlook.before; }
    [[nodiscard]] bool inSteps() const { return m_outlook.inSteps; }
    [[nodiscard]] const std::optional<FewestAssumptions>& fewest() const { return m_outlook.fewest; }

    /// As fewest(), but only for an order that has so few. For another, the choices show it better than words.
    [[nodiscard]] std::optional<FewestAssumptions> fewestIfReachedBy(const Order& order) const;

    /// Null if the order was not played out.
    [[nodiscard]] const RatedOrder* find(const Order& order) const;
    /// The order to offer in place of one that is later than the order as loaded, or null.
    [[nodiscard]] const RatedOrder* betterThan(const Order& order) const;

    /// Makes the answer for `order` lead with its finish. Returns false, and leaves it alone, if that is not known.
    bool lead(Answer& answer, const Order& order) const;

    /// Takes the means of `order` and of the order as loaded from their simulations, which may have made more runs.
    void agreeWith(const Order& order, const Simulation& ofOrder, const Simulation& ofLoaded);

private:
    explicit Finishes(Outlook outlook) : m_outlook(std::move(outlook)) {}

    [[nodiscard]] QString caveatForAnother() const;

    Outlook m_outlook;
    std::vector<RatedOrder> m_others; ///< Played out, though neither a choice nor the result.
};

} // namespace daha
