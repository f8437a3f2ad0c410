#include "core/model/matrix.h"

#include "core/model/limits.h"

#include <algorithm>
#include <numeric>

namespace daha {
namespace {

std::vector<std::pair<Uid, Uid>> shapeOf(const Project& plan)
{
    std::vector<std::pair<Uid, Uid>> shape;
    shape.reserve(plan.activities.size() + plan.groups.size());
    for (const Activity& activity : plan.activities)
        shape.emplace_back(activity.uid, activity.parent);
    for (const Group& group : plan.groups)
        shape.emplace_back(group.uid, group.parent);
    return shape;
}

} // namespace

Matrix::Matrix(const Project& plan, SharedList<Link> links)
    : m_links(std::move(links)), m_outline(plan, identityOrder(plan.size())), m_shape(shapeOf(plan))
{
    limits::checkDependencies(std::ssize(m_links));
    indexLinks();
    m_bundles = Bundles(m_outline, *m_links);
    refusePastLimit(plan);
    std::vector<Dependency> marks;
    marks.reserve(m_links.size());
    for (Index consumer = 0; consumer < plan.size(); ++consumer) {
        deriveRow(consumer, marks);
        limits::checkDependencies(std::ssize(marks));
    }
    m_singles = Dependencies(std::move(marks));
    countMarks(plan);
}

bool Matrix::fits(const Project& plan) const
{
    return plan.size() == countOf(m_outline.leaves()) && shapeOf(plan) == m_shape;
}

bool Matrix::isWithinOwnGroup(Ends ends) const
{
    return m_outline.holds(ends.consumer, ends.supplier) || m_outline.holds(ends.supplier, ends.consumer);
}

void Matrix::indexLinks()
{
    std::vector<int> consumerRows;
    consumerRows.reserve(m_links.size());
    m_supplierRows.reserve(m_links.size());
    m_firstLinkInto.resize(m_outline.size() + 1);
    for (const Link& link : m_links) {
        const Ends ends = endsOf(link);
        if (ends.consumer == Outline::none || ends.supplier == Outline::none || ends.consumer == ends.supplier)
            throw Error(Text::tr("A link must join two tasks of the plan."));
        consumerRows.push_back(isWithinOwnGroup(ends) ? Outline::none : ends.consumer);
        m_supplierRows.push_back(ends.supplier);
        m_firstLinkInto[ends.consumer + 1] += consumerRows.back() == Outline::none ? 0 : 1;
    }
    std::partial_sum(m_firstLinkInto.begin(), m_firstLinkInto.end(), m_firstLinkInto.begin());
    m_linksByConsumer.resize(m_firstLinkInto.back());
    std::vector<int> next = m_firstLinkInto;
    for (int place = 0; place < countOf(m_links); ++place) {
        if (consumerRows[place] != Outline::none)
            m_linksByConsumer[next[consumerRows[place]]++] = place;
    }

    const auto rankOf = [this](int place) { return supplierRankOf(place); };
    for (int row = 0; row < m_outline.size(); ++row) {
        const std::span own(m_linksByConsumer.begin() + m_firstLinkInto[row], linksIntoRow(row).size());
        if (!std::ranges::is_sorted(own, {}, rankOf))
            std::ranges::stable_sort(own, {}, rankOf);
    }
}

int Matrix::supplierRankOf(int place) const
{
    return m_outline.leafAt(m_supplierRows[place]).value_or(rankOfGroups);
}

void Matrix::refusePastLimit(const Project& plan) const
{
    std::int64_t cells = 0;
    for (int row = 0; row < m_outline.size(); ++row) {
        for (const int place : linksIntoRow(row)) {
            const Link& link = m_links[place];
            if (!link.isException() && !m_bundles.includes(place)
                && (m_outline[row].isGroup() || m_outline[m_supplierRows[place]].isGroup()))
                cells += std::int64_t{m_outline[row].leaves.size()} * m_outline[m_supplierRows[place]].leaves.size();
            if (cells > limits::dependencies)
                throw Error(
                    Text::tr("With the link from %1 to %2, the links on groups stand for more dependencies "
                             "than the limit of 2,000,000. Only a link of logic that lies on no loop and passes no "
                             "rework on can stand for more.")
                        .arg(inQuotes(plan.find(link.supplier)->name), inQuotes(plan.find(link.consumer)->name)));
        }
    }
}

void Matrix::deriveRow(Index consumer, std::vector<Dependency>& marks) const
{
    struct Cover {
        Index supplier;
        int link;
    };
    std::vector<Cover> covers;
    for (int row = m_outline.rowOfActivity(consumer); row != Outline::none; row = m_outline[row].parent) {
        for (const int place : linksIntoRow(row)) {
            for (const Index supplier :
                 m_bundles.includes(place) ? std::span<const Index>() : m_outline.leavesOf(m_supplierRows[place]))
                covers.push_back({supplier, place});
        }
    }
    const auto comesFirst = [this](const Cover& first, const Cover& second) {
        return first.supplier != second.supplier ? first.supplier < second.supplier
                                                 : isNarrower(first.link, second.link);
    };
    if (!std::ranges::is_sorted(covers, comesFirst))
        std::ranges::sort(covers, comesFirst);

    std::vector<int> links;
    for (auto next = covers.begin(); next != covers.end();) {
        const Index supplier = next->supplier;
        for (links.clear(); next != covers.end() && next->supplier == supplier; ++next)
            links.push_back(next->link);
        if (m_bundles.at(consumer, supplier))
            links = linksBehind(consumer, supplier);
        if (!std::ranges::all_of(links, [&](int place) { return m_links[place].isException(); }))
            marks.push_back(markOf(links, consumer, supplier));
    }
}

/// `links` reach the cell, the narrowest first.
Dependency Matrix::markOf(std::span<const int> links, Index consumer, Index supplier) const
{
    const Link& narrowest = m_links[links.front()];
    Dependency mark = narrowest.markAt(consumer, supplier);
    for (const int place : links.subspan(1)) {
        if (m_links[place].hasEndsOf(narrowest))
            m_links[place].addTo(mark);
    }
    return mark;
}

void Matrix::countMarks(const Project& plan)
{
    m_markCount = std::ranges::count_if(
        m_singles, [&](const Dependency& mark) { return m_bundles.at(mark.consumer, mark.supplier) == nullptr; });
    for (const Bundle& bundle : m_bundles.list())
        m_markCount += bundle.isRepeat ? 0 : areaOf(m_links[bundle.link]);
    if (m_markCount <= limits::dependencies)
        return;
    const Link& widest = m_links[m_bundles.list().front().link];
    m_obstacle = Text::tr("This needs every mark of the matrix. With the link from %1 to %2 there are more than the "
                          "limit of 2,000,000.")
                     .arg(inQuotes(plan.find(widest.supplier)->name), inQuotes(plan.find(widest.consumer)->name));
}

bool Matrix::isNarrower(int first, int second) const
{
    const auto widthOf = [this](int place) {
        const Link& link = m_links[place];
        const auto [consumer, supplier] = endsOf(link);
        return std::tuple(areaOf(link), -m_outline[consumer].level - m_outline[supplier].level, link.consumer, place);
    };
    return widthOf(first) < widthOf(second);
}

std::optional<Dependency> Matrix::find(Index consumer, Index supplier) const
{
    if (const Dependency* mark = m_singles.find(consumer, supplier))
        return *mark;
    const Bundle* bundle = m_bundles.at(consumer, supplier);
    return bundle ? std::optional(m_links[bundle->link].markAt(consumer, supplier)) : std::nullopt;
}

std::vector<Dependency> Matrix::row(Index consumer) const
{
    const std::span<const Dependency> singles = m_singles.row(consumer);
    std::vector<Dependency> marks(singles.begin(), singles.end());
    for (const int place : m_bundles.into(consumer)) {
        const Bundle& bundle = m_bundles.list()[place];
        for (const Index supplier : bundle.suppliers) {
            if (!std::ranges::binary_search(singles, supplier, {}, &Dependency::supplier))
                marks.push_back(m_links[bundle.link].markAt(consumer, supplier));
        }
    }
    if (!std::ranges::is_sorted(marks, {}, &Dependency::supplier))
        std::ranges::sort(marks, {}, &Dependency::supplier);
    return marks;
}

Graph Matrix::graphOf(const std::function<bool(const Dependency&)>& keep) const
{
    std::vector<Arc> arcs;
    for (const Dependency& mark : m_singles) {
        if (keep(mark))
            arcs.push_back({mark.consumer, mark.supplier, mark.weight});
    }
    Index junction = countOf(m_outline.leaves());
    for (const Bundle& bundle : m_bundles.list()) {
        for (const Index consumer : bundle.consumers)
            arcs.push_back({consumer, junction});
        for (const Index supplier : bundle.suppliers)
            arcs.push_back({junction, supplier});
        ++junction;
    }
    return {junction, std::move(arcs), countOf(m_bundles.list())};
}

const Graph& Matrix::graph() const
{
    return m_graph.get([this] {
        Graph graph = graphOf([](const Dependency&) { return true; });
        graph.rememberBlockNumbers();
        return graph;
    });
}

void Matrix::refuseUnlessListable() const
{
    if (!canListEveryMark())
        throw Error(m_obstacle);
}

const Dependencies& Matrix::everyMark() const
{
    if (m_bundles.list().empty())
        return m_singles;
    refuseUnlessListable();
    return m_everyMark.get([this] {
        std::vector<Dependency> marks;
        marks.reserve(m_markCount);
        for (Index consumer = 0; consumer < countOf(m_outline.leaves()); ++consumer)
            std::ranges::copy(row(consumer), std::back_inserter(marks));
        return Dependencies(std::move(marks));
    });
}

const Graph& Matrix::graphOfEveryMark() const
{
    if (m_bundles.list().empty())
        return graph();
    refuseUnlessListable();
    return m_graphOfEveryMark.get([this] {
        std::vector<Arc> arcs;
        arcs.reserve(m_markCount);
        for (Index consumer = 0; consumer < countOf(m_outline.leaves()); ++consumer) {
            for (const Dependency& mark : row(consumer))
                arcs.push_back({consumer, mark.supplier, mark.weight});
        }
        return Graph(countOf(m_outline.leaves()), std::move(arcs));
    });
}

bool Matrix::isOnGroup(const Link& link) const
{
    const auto [consumer, supplier] = endsOf(link);
    return m_outline[consumer].isGroup() || m_outline[supplier].isGroup();
}

std::int64_t Matrix::areaOf(const Link& link) const
{
    return std::ssize(activitiesOf(link.consumer)) * std::ssize(activitiesOf(link.supplier));
}

bool Matrix::isIdle(const Link& link) const
{
    if (isWithinOwnGroup(endsOf(link)))
        return true;
    return link.isException()
           && std::ranges::all_of(linksHolding(endsOf(link)), [&](int place) { return m_links[place].isException(); });
}

std::span<const int> Matrix::linksIntoRow(int row) const
{
    return {m_linksByConsumer.begin() + m_firstLinkInto[row], m_linksByConsumer.begin() + m_firstLinkInto[row + 1]};
}

std::span<const int> Matrix::linksInto(Uid consumer) const
{
    const int row = m_outline.rowOf(consumer);
    return row == Outline::none ? std::span<const int>() : linksIntoRow(row);
}

std::vector<int> Matrix::linksHolding(Ends ends) const
{
    const auto rankOf = [this](int place) { return supplierRankOf(place); };
    std::vector<int> places;
    for (int row = ends.consumer; row != Outline::none; row = m_outline[row].parent) {
        const std::span<const int> all = linksIntoRow(row);
        if (const std::optional<Index> supplier = m_outline.leafAt(ends.supplier))
            std::ranges::copy(std::ranges::equal_range(all, *supplier, {}, rankOf), std::back_inserter(places));
        std::ranges::copy_if(std::ranges::equal_range(all, rankOfGroups, {}, rankOf), std::back_inserter(places),
                             [&](int place) { return m_outline.holds(m_supplierRows[place], ends.supplier); });
    }
    return places;
}

std::vector<int> Matrix::linksBehind(Index consumer, Index supplier) const
{
    std::vector<int> places = linksHolding(Ends{m_outline.rowOfActivity(consumer), m_outline.rowOfActivity(supplier)});
    std::ranges::sort(places, [this](int first, int second) { return isNarrower(first, second); });
    return places;
}

} // namespace daha
