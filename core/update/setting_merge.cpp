#include "core/model/text.h"
#include "core/update/three_ways.h"

#include <algorithm>
#include <map>

namespace daha {
namespace {

constexpr int unmatched = -1;

/// For each of `items`, the place of the same calendar or resource among `others`.
template <typename Item>
std::vector<int> placesAmong(const std::vector<Item>& items, const std::vector<Item>& others)
{
    using Trait = std::string (*)(const Item&);
    std::vector<int> places(items.size(), unmatched);
    std::vector<bool> isTaken(others.size());
    for (const Trait trait :
         {Trait([](const Item& item) { return item.key + '\0' + item.name; }),
          Trait([](const Item& item) { return item.name; }), Trait([](const Item& item) { return item.key; })}) {
        std::multimap<std::string, int> free;
        for (int place = 0; place < countOf(others); ++place) {
            if (!isTaken[place])
                free.emplace(trait(others[place]), place);
        }
        free.erase("");
        for (std::size_t item = 0; item < items.size(); ++item) {
            const auto found = free.lower_bound(trait(items[item]));
            if (places[item] != unmatched || found == free.end() || found->first != trait(items[item]))
                continue;
            isTaken[places[item] = found->second] = true;
            free.erase(found);
        }
    }
    return places;
}

void mergeItem(Resource& ours, const Resource* base, const Resource& theirs, FieldMerge& fields)
{
    fields.take(ours.name, base ? &base->name : nullptr, theirs.name, Text::tr("name"));
    fields.take(ours.capacity, base ? &base->capacity : nullptr, theirs.capacity, Text::tr("capacity"));
    fields.take(ours.rate, base ? &base->rate : nullptr, theirs.rate, Text::tr("rate"));
}

void mergeItem(Calendar& ours, const Calendar* base, const Calendar& theirs, FieldMerge& fields)
{
    fields.take(ours.name, base ? &base->name : nullptr, theirs.name, Text::tr("name"));
    fields.take(ours.week, base ? &base->week : nullptr, theirs.week, Text::tr("working week"));
    fields.take(ours.exceptions, base ? &base->exceptions : nullptr, theirs.exceptions, Text::tr("holidays"));
    fields.take(ours.hoursPerDay, base ? &base->hoursPerDay : nullptr, theirs.hoursPerDay, Text::tr("hours in a day"));
}

/// The file's come first and keep their places. Then come the others of the plan, which its tasks may still need.
template <typename Item>
struct MergedList {
    std::vector<Item> items;
    std::vector<int> ofOurs; ///< The new place of each, as for the base.
    std::vector<int> ofBase;

    MergedList(const std::vector<Item>& ours, const std::vector<Item>& base, const std::vector<Item>& theirs,
               std::vector<UpdateChange>& changes)
        : items(theirs), ofOurs(placesAmong(ours, theirs)), ofBase(placesAmong(base, theirs))
    {
        for (Item& item : items)
            item.id = noId;
        const std::vector<int> inBase = placesAmong(ours, base);
        for (std::size_t own = 0; own < ours.size(); ++own) {
            const Item* was = inBase[own] == unmatched ? nullptr : &base[inBase[own]];
            int& place = ofOurs[own];
            if (place == unmatched && was && ofBase[inBase[own]] != unmatched && items[ofBase[inBase[own]]].id == noId)
                place = ofBase[inBase[own]]; // the user has renamed it
            if (place == unmatched) {
                place = countOf(items);
                items.push_back(ours[own]);
            } else {
                FieldMerge fields;
                mergeItem(items[place] = ours[own], was, theirs[place], fields);
                items[place].key = theirs[place].key;
                fields.report({.kind = UpdateChange::Kind::Plan, .subject = theirs[place].name}, changes);
            }
            if (was)
                ofBase[inBase[own]] = place;
        }
    }
};

void cite(Project& project, const std::vector<int>& calendars, const std::vector<int>& resources)
{
    for (Activity& activity : project.activities) {
        activity.calendar = calendars.empty() ? 0 : calendars[activity.calendar];
        for (Assignment& assignment : activity.assignments)
            assignment.resource = resources[assignment.resource];
    }
}

/// All but its dates, its calendars and its rules for slack.
Timing rulesOf(Timing timing)
{
    timing.start = timing.statusDate = std::nullopt;
    timing.calendars.clear();
    timing.slack = {};
    return timing;
}

std::string nameWithDate(const Text& name, std::optional<Moment> date)
{
    return name.arg(date ? spokenDate(dateOf(*date)) : std::string(Text::tr("none")));
}

} // namespace

void FieldMerge::report(UpdateChange change, std::vector<UpdateChange>& changes) const
{
    change.detail = joined(changed, ", ");
    if (!changed.empty())
        changes.push_back(change);
    change.kind = UpdateChange::Kind::Conflict;
    change.detail = joined(conflicts, ", ");
    if (!conflicts.empty())
        changes.push_back(std::move(change));
}

void mergeSetting(ThreeWays& plans, Project& merged, std::vector<UpdateChange>& changes)
{
    auto& [ours, base, theirs] = plans;
    FieldMerge fields;
    Timing timing = rulesOf(ours.timing);
    const Timing baseRules = rulesOf(base.timing);
    fields.take(timing, &baseRules, rulesOf(theirs.timing), Text::tr("rules of scheduling"));
    timing.start = ours.timing.start;
    timing.statusDate = ours.timing.statusDate;
    timing.slack = ours.timing.slack;
    fields.take(timing.start, &base.timing.start, theirs.timing.start,
                nameWithDate(Text::tr("start, now %1"), theirs.timing.start));
    fields.take(timing.statusDate, &base.timing.statusDate, theirs.timing.statusDate,
                nameWithDate(Text::tr("status date, now %1"), theirs.timing.statusDate));
    fields.take(timing.slack, &base.timing.slack, theirs.timing.slack, Text::tr("rules for slack"));
    fields.take(merged.currency, &base.currency, theirs.currency, Text::tr("currency"));
    fields.take(merged.overhead, &base.overhead, theirs.overhead, Text::tr("its own cost"));
    fields.report({.kind = UpdateChange::Kind::Plan, .subject = Text::tr("The plan")}, changes);

    MergedList calendars(ours.timing.calendars, base.timing.calendars, theirs.timing.calendars, changes);
    MergedList resources(ours.resources, base.resources, theirs.resources, changes);
    cite(ours, calendars.ofOurs, resources.ofOurs);
    cite(base, calendars.ofBase, resources.ofBase);
    merged.timing = std::move(timing);
    merged.timing.calendars = std::move(calendars.items);
    merged.resources = std::move(resources.items);
}

} // namespace daha
