#pragma once

#include "core/update/update.h"

namespace daha {

/// The three states of a plan that an update brings together. A task has one uid in all of them.
struct ThreeWays {
    Project ours;
    Project base; ///< As the older file had it.
    Project theirs;
};

/// Decides one thing after another, and keeps the names of those that the file has changed.
class FieldMerge
{
public:
    /// `base` is null for something that both sides have added. Returns whether the file's value was taken.
    template <typename Value>
    bool take(Value& ours, const std::type_identity_t<Value>* base, const Value& theirs, const std::string& name)
    {
        if (ours == theirs || (base && *base == theirs))
            return false;
        if (!name.empty())
            changed.push_back(name);
        if (!name.empty() && (!base || *base != ours))
            conflicts.push_back(name);
        ours = theirs;
        return true;
    }

    /// Adds a change of that kind if anything has changed, and a conflict if there is one.
    void report(UpdateChange change, std::vector<UpdateChange>& changes) const;

    std::vector<std::string> changed;
    std::vector<std::string> conflicts;
};

/// Gives `merged` its dates, rules, calendars and resources, and has the activities of all three cite those.
void mergeSetting(ThreeWays& plans, Project& merged, std::vector<UpdateChange>& changes);
/// Gives it its activities and groups.
void mergeTasks(const ThreeWays& plans, Project& merged, std::vector<UpdateChange>& changes);
/// Gives it its links. It must have its tasks and an order.
void mergeLinks(const ThreeWays& plans, Project& merged, std::vector<UpdateChange>& changes);

} // namespace daha
