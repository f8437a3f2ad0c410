#include "core/model/graph.h"
#include "core/model/links.h"
#include "core/model/text.h"
#include "core/model/workflow.h"
#include "core/update/three_ways.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace daha {
namespace {

using Kind = UpdateChange::Kind;

/// All the links from one task to another. There is mostly one.
using Twins = std::vector<Link>;

struct LinksOfPair {
    Twins ours;
    Twins base;
    Twins theirs;
};

bool isTimedAlike(const Link& one, const Link& other)
{
    constexpr double rounding = 1e-3;
    if (one.isException() || other.isException())
        return one.isException() == other.isException();
    const LinkTiming& first = one.timing();
    const LinkTiming& second = other.timing();
    return first.type == second.type && std::abs(first.lag - second.lag) < rounding
           && first.lagIsPercent == second.lagIsPercent && first.unit.elapsed == second.unit.elapsed;
}

bool areTimedAlike(const Twins& one, const Twins& other)
{
    return std::ranges::is_permutation(one, other, isTimedAlike);
}

/// Whether the user has made more of a file's link than it was.
bool hasOwnTerms(const Link& ours, const Link& base)
{
    return ours.markAt(0, 0) != base.markAt(0, 0);
}

std::string spelt(const Twins& links)
{
    std::vector<std::string> parts;
    for (const Link& link : links) {
        const LinkTiming timing = link.details->timing.value_or(LinkTiming{});
        const std::string lag = (timing.lag > 0 ? "+" : "") + formatNumber(std::round(100 * timing.lag) / 100)
                                + (timing.lagIsPercent   ? "%"
                                   : timing.unit.elapsed ? "ed"
                                                         : "d");
        parts.push_back(std::string(codeOf(timing.type)) + (timing.lag == 0 ? "" : lag));
    }
    return joined(parts, ", ");
}

class LinkMerger
{
public:
    LinkMerger(const ThreeWays& plans, const Project& merged, std::vector<UpdateChange>& changes)
        : m_plans(plans), m_merged(merged), m_outline(merged), m_oursOutline(plans.ours),
          m_workflow(plans.ours.matrix(), plans.ours.order), m_changes(changes)
    {
    }

    std::vector<Link> merge()
    {
        std::map<TaskPair, LinksOfPair> pairs;
        for (const auto& [plan, side] : {std::pair(&m_plans.ours, &LinksOfPair::ours),
                                         {&m_plans.base, &LinksOfPair::base},
                                         {&m_plans.theirs, &LinksOfPair::theirs}}) {
            for (const Link& link : plan->links)
                (pairs[{link.consumer, link.supplier}].*side).push_back(link);
        }
        std::vector<Link> links;
        for (auto& [ends, pair] : pairs) {
            m_ends = ends;
            const bool hasEnds =
                m_outline.rowOf(ends.first) != Outline::none && m_outline.rowOf(ends.second) != Outline::none;
            if (hasEnds)
                std::ranges::move(mergePair(pair), std::back_inserter(links));
            else if (!pair.ours.empty())
                reportLostEnd(pair);
        }
        // Those that stay keep their places, and new ones come last.
        std::unordered_map<Id, int> places;
        for (const Link& link : m_plans.ours.links)
            places.emplace(link.id, countOf(places));
        std::ranges::stable_sort(
            links, {}, [&](const Link& link) { return link.id == noId ? countOf(places) : places.at(link.id); });
        return links;
    }

    /// The user's own, and those of the file's that the user has made firmer.
    std::set<TaskPair> usersLogic;

private:
    [[nodiscard]] const std::string& nameOf(Uid uid) const
    {
        const int row = m_outline.rowOf(uid);
        return row == Outline::none ? m_oursOutline.taskAt(m_plans.ours, m_oursOutline.rowOf(uid)).name
                                    : m_outline.taskAt(m_merged, row).name;
    }

    void report(Kind kind, std::string detail)
    {
        m_changes.push_back(
            {kind, m_ends.first, m_ends.second,
             Text::tr("%1 needs %2").arg(inQuotes(nameOf(m_ends.first)), inQuotes(nameOf(m_ends.second))),
             std::move(detail)});
    }

    void reportLostEnd(const LinksOfPair& pair)
    {
        const Uid gone = m_outline.rowOf(m_ends.first) == Outline::none ? m_ends.first : m_ends.second;
        if (!pair.base.empty())
            report(Kind::LinkRemoved, spelt(pair.ours));
        if (pair.base.empty() || hasOwnTerms(pair.ours.front(), pair.base.front()))
            report(Kind::Orphaned, Text::tr("%1 is removed").arg(inQuotes(nameOf(gone))));
    }

    [[nodiscard]] bool wasAssumed() const
    {
        const auto consumer = m_oursOutline.leafAt(m_oursOutline.rowOf(m_ends.first));
        const auto supplier = m_oursOutline.leafAt(m_oursOutline.rowOf(m_ends.second));
        const auto mark = consumer && supplier ? m_plans.ours.matrix().find(*consumer, *supplier) : std::nullopt;
        return mark && m_workflow.skips(*mark);
    }

    Twins mergePair(LinksOfPair& pair)
    {
        auto& [ours, base, theirs] = pair;
        if (!ours.empty() && ours.front().isLogic() && (theirs.empty() || !theirs.front().logic))
            usersLogic.insert(m_ends);
        const bool fileHasChanged = !areTimedAlike(base, theirs);
        if (ours.empty())
            return fileHasChanged ? added(std::move(theirs), !base.empty()) : Twins();
        if (theirs.empty())
            return base.empty() ? std::move(ours) : removed(pair);

        Dependency terms = mergedTerms(pair);
        if (fileHasChanged && !areTimedAlike(ours, theirs)) {
            const std::string detail = Text::tr("from %1 to %2").arg(spelt(ours), spelt(theirs));
            report(Kind::LinkChanged, detail);
            if (!areTimedAlike(ours, base))
                report(Kind::Conflict, detail);
            for (std::size_t place = 0; place < theirs.size(); ++place)
                theirs[place].id = place < ours.size() ? ours[place].id : noId;
            ours = theirs;
        }
        for (Link& link : ours) {
            link.takeTermsOf(terms);
            const auto same =
                std::ranges::find_if(theirs, [&](const Link& other) { return isTimedAlike(link, other); });
            if (same != theirs.end() && same->details->key != link.details->key)
                link.details.edit().key = same->details->key;
        }
        return std::move(ours);
    }

    Dependency mergedTerms(const LinksOfPair& pair)
    {
        Dependency terms = pair.ours.front().markAt(0, 0);
        const Dependency theirs = pair.theirs.front().markAt(0, 0);
        FieldMerge fields;
        if (!pair.base.empty()) {
            const Dependency base = pair.base.front().markAt(0, 0);
            fields.take(terms.weight, &base.weight, theirs.weight, Text::tr("weight"));
            fields.take(terms.probability, &base.probability, theirs.probability, Text::tr("probability"));
            fields.take(terms.impact, &base.impact, theirs.impact, Text::tr("impact"));
            fields.take(terms.logic, &base.logic, theirs.logic, Text::tr("kind"));
        } else if (theirs.logic && wasAssumed()) { // one that was waited for may only have come back from an export
            fields.take(terms.logic, nullptr, true, Text::tr("assumed here, but a link in the file"));
        }
        for (const auto& [kind, names] :
             {std::pair(Kind::LinkChanged, &fields.changed), {Kind::Conflict, &fields.conflicts}}) {
            if (!names->empty())
                report(kind, joined(*names, ", "));
        }
        return terms;
    }

    Twins added(Twins links, bool wasRemovedHere)
    {
        for (Link& link : links)
            link.id = noId;
        if (!links.empty() && !links.front().isException())
            report(Kind::LinkAdded, spelt(links));
        if (!links.empty() && wasRemovedHere)
            report(Kind::Conflict, Text::tr("removed here, but changed in the file"));
        return links;
    }

    /// An export leaves assumptions out, so a need for information that the user has made their own stays.
    Twins removed(LinksOfPair& pair)
    {
        const Link& ours = pair.ours.front();
        const bool isUsers = hasOwnTerms(ours, pair.base.front());
        if (!ours.isLogic() && isUsers)
            return std::move(pair.ours);
        if (!ours.isException())
            report(Kind::LinkRemoved, spelt(pair.ours));
        if (isUsers || !areTimedAlike(pair.ours, pair.base))
            report(Kind::Lost, Text::tr("your changes to a link that the file no longer has"));
        return {};
    }

    const ThreeWays& m_plans;
    const Project& m_merged;
    Outline m_outline;
    Outline m_oursOutline;
    Workflow m_workflow;
    std::vector<UpdateChange>& m_changes;
    TaskPair m_ends; ///< The consumer and the supplier of the pair in hand.
};

/// Work cannot wait for itself. Those links on such a loop for which `mayYield` holds become information.
void breakLogicLoops(Project& project, const std::function<bool(const Link&)>& mayYield,
                     std::vector<UpdateChange>& changes)
{
    const Matrix& matrix = project.matrix();
    const std::vector<int> blockOf = matrix.graphOf(&Dependency::isLogic).blockNumbers();
    std::vector<Link> links = *project.links.list();
    for (const Dependency& mark : matrix.singles()) {
        if (!mark.isLogic() || blockOf[mark.consumer] != blockOf[mark.supplier])
            continue;
        for (const int place : matrix.linksBehind(mark.consumer, mark.supplier)) {
            if (Link& link = links[place]; link.isLogic() && mayYield(link)) {
                link.logic = link.hard = false;
                changes.push_back({Kind::Conflict, link.consumer, link.supplier, describe(project, mark),
                                   Text::tr("it would close a loop, so it becomes a need for information")});
            }
        }
    }
    if (links != *project.links.list())
        setLinks(project, std::move(links));
}

} // namespace

void mergeLinks(const ThreeWays& plans, Project& merged, std::vector<UpdateChange>& changes)
{
    LinkMerger merger(plans, merged, changes);
    setLinks(merged, merger.merge());
    breakLogicLoops(
        merged, [&](const Link& link) { return merger.usersLogic.contains({link.consumer, link.supplier}); }, changes);
    breakLogicLoops(merged, [](const Link&) { return true; }, changes);

    std::set<Id> counted;
    for (const Link& link : plans.ours.links) {
        if (!link.logic && !plans.ours.matrix().isIdle(link))
            counted.insert(link.id);
    }
    for (const Link& link : merged.links) {
        if (counted.contains(link.id) && merged.matrix().isIdle(link))
            changes.push_back(
                {Kind::Lost, link.consumer, link.supplier,
                 Text::tr("%1 needs %2")
                     .arg(inQuotes(merged.find(link.consumer)->name), inQuotes(merged.find(link.supplier)->name)),
                 Text::tr("it has no effect in the new outline and links")});
    }
}

} // namespace daha
