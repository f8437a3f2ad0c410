#pragma once

#include "core/model/precedence.h"
#include "core/objective/objective.h"

namespace daha {

/// An order with its score.
struct Individual {
    Order order;
    double score = 0;
};

/// What a search works on. It shares nothing with the project, so the user can edit during a run.
struct Problem {
    std::shared_ptr<const Objective> objective;
    Precedence precedence;
    Order initial;

    [[nodiscard]] int size() const { return countOf(initial); }

    /// `order`, made to obey the constraints and scored.
    [[nodiscard]] Individual admit(Order order) const
    {
        precedence.repair(order);
        const double score = objective->score(order);
        return {std::move(order), score};
    }
};

} // namespace daha
