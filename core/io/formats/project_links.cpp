#include "core/io/formats/project_links.h"

#include "core/model/limits.h"
#include "core/model/links.h"

#include <algorithm>
#include <cmath>

namespace daha {
namespace {

constexpr int firstVersionWithOneList = 3;

LinkTiming readTiming(JsonRecord& record, bool needsType)
{
    const std::string code = record.text("type", needsType);
    const auto type = code.empty() && !needsType ? LinkType::FinishStart : linkTypeOf(code);
    if (!type)
        damaged(Text::tr("\"type\" must be FS, SS, FF or SF."));
    const auto percent = record.number("lag_percent");
    const LinkTiming timing{*type, percent ? *percent : record.number("lag").value_or(0), percent.has_value(),
                            record.unit("unit")};
    if (!(std::abs(timing.lag) <= limits::largestNumber))
        damaged(Text::tr("the lag is %1, but must be within the limit of 1e100 either way.").arg(timing.lag));
    return timing;
}

/// Versions 1 and 2 called an agreed assumption a tear.
AssumptionState readState(JsonRecord& record)
{
    const bool isTorn = record.flag("torn");
    const std::string code = record.text("state");
    if (code.empty())
        return isTorn ? AssumptionState::Agreed : AssumptionState::Open;
    const auto state = assumptionStateOf(code);
    if (!state)
        damaged(Text::tr("\"state\" must be open, agreed, confirmed or wrong."));
    return *state;
}

Dependency readTerms(JsonRecord& record)
{
    Dependency terms{.weight = record.number("weight").value_or(1),
                     .hard = record.flag("hard"),
                     .state = readState(record),
                     .probability = record.number("probability"),
                     .impact = record.number("impact"),
                     .logic = record.flag("logic")};
    if (Words words{record.text("subject"), record.text("value"), record.text("owner")}; words != Words())
        terms.words = Shared(std::move(words));
    return terms;
}

Link readEnds(JsonRecord& record, const Outline& outline)
{
    Link link{.consumer = record.index("to", limits::idsEnd), .supplier = record.index("from", limits::idsEnd)};
    if (outline.rowOf(link.consumer) == Outline::none || outline.rowOf(link.supplier) == Outline::none
        || link.consumer == link.supplier)
        damaged(Text::tr("a link must join two tasks of the plan."));
    return link;
}

std::vector<Link> readOneList(JsonRecord& root, const Project& plan, const Outline& outline)
{
    return root.list("links", true, [&](JsonRecord& record) {
        Link link = readEnds(record, outline);
        link.id = record.index("id", limits::idsEnd, noId);
        link.takeTermsOf(readTerms(record));
        link.setTiming(record.flag("exception") ? std::nullopt : std::optional(readTiming(record, false)));
        if (std::string key = record.text("key"); !key.empty())
            link.details.edit().key = std::move(key);
        validate(plan, link);
        return link;
    });
}

/// Versions 1 and 2 stored marks by the places of their activities, each with any number of timings, and links on
/// groups apart. A mark that was only there for such a link, to hold terms of its own, becomes an exception to it.
std::vector<Link> readMarksAndGroupLinks(JsonRecord& root, const Project& plan, const Outline& outline)
{
    std::vector<Link> furtherTimings;
    std::vector<Link> links = root.list("dependencies", true, [&](JsonRecord& record) {
        const std::pair cell{record.index("to", plan.size()), record.index("from", plan.size())};
        Dependency mark = readTerms(record);
        std::tie(mark.consumer, mark.supplier) = cell;
        if (mark.consumer == mark.supplier || mark.weight == 0)
            damaged(Text::tr("a dependency must join two activities and have a weight above 0."));
        Link link = linkFor(plan, mark);
        validate(plan, link);
        const auto timings = record.list("links", false, [](JsonRecord& entry) { return readTiming(entry, true); });
        if (record.flag("inherited"))
            link.setTiming(std::nullopt);
        for (std::size_t i = 0; i < timings.size(); ++i)
            (i == 0 ? link : furtherTimings.emplace_back(link)).setTiming(timings[i]);
        return link;
    });
    const std::vector<Link> onGroups = root.list("group_links", false, [&](JsonRecord& record) {
        Link link = readEnds(record, outline);
        const int consumer = outline.rowOf(link.consumer);
        const int supplier = outline.rowOf(link.supplier);
        if (outline.holds(consumer, supplier) || outline.holds(supplier, consumer))
            damaged(Text::tr("a link must join two tasks of the plan, neither of which lies within the other."));
        link.logic = true;
        link.setTiming(readTiming(record, true));
        return link;
    });
    links.insert(links.end(), furtherTimings.begin(), furtherTimings.end());
    links.insert(links.end(), onGroups.begin(), onGroups.end());
    return links;
}

} // namespace

std::vector<Link> readLinks(JsonRecord& root, int version, const Project& plan)
{
    const Outline outline(plan);
    std::vector<Link> links = version >= firstVersionWithOneList ? readOneList(root, plan, outline)
                                                                 : readMarksAndGroupLinks(root, plan, outline);
    refuseRepeatedIds(links, "links");
    return links;
}

} // namespace daha
