#include "core/model/mark_edits.h"

#include "core/model/limits.h"
#include "core/model/links.h"

#include <algorithm>
#include <map>

namespace daha {
namespace {

/// In the order of the matrix, with each cell once and none on the diagonal.
std::vector<Dependency> byCell(std::vector<Dependency> marks)
{
    std::erase_if(marks, [](const Dependency& mark) { return mark.consumer == mark.supplier; });
    if (!std::ranges::is_sorted(marks, {}, &Dependency::cell))
        std::ranges::stable_sort(marks, {}, &Dependency::cell);
    marks.erase(std::ranges::unique(marks, {}, &Dependency::cell).begin(), marks.end());
    return marks;
}

bool haveSameTerms(Dependency first, const Dependency& second)
{
    std::tie(first.consumer, first.supplier) = second.cell();
    return first == second;
}

class MarkSetter
{
public:
    explicit MarkSetter(const Project& project)
        : m_project(project), m_matrix(project.matrix()), m_links(*project.links.list())
    {
    }

    std::vector<Link> set(const std::vector<Dependency>& changes) &&
    {
        std::map<int, std::vector<const Dependency*>> byGroupLink;
        std::vector<const Dependency*> others;
        for (const Dependency& change : changes) {
            const std::vector<int> behind = m_matrix.linksBehind(change.consumer, change.supplier);
            const bool followsGroupLink = !behind.empty() && m_matrix.isOnGroup(m_links[behind.front()])
                                          && m_matrix.find(change.consumer, change.supplier);
            (followsGroupLink ? byGroupLink[behind.front()] : others).push_back(&change);
        }
        for (const auto& [place, marks] : byGroupLink) {
            if (areAllOf(place, marks))
                setTwins(place, *marks.front());
            else
                others.insert(others.end(), marks.begin(), marks.end());
        }
        for (const Dependency* change : others)
            setCell(*change);
        return withoutLinks(m_project, std::move(m_links), m_needless);
    }

private:
    /// Whether they are alike, and no other mark has its terms from the link.
    [[nodiscard]] bool areAllOf(int place, const std::vector<const Dependency*>& marks) const
    {
        if (!std::ranges::all_of(marks, [&](const Dependency* mark) { return haveSameTerms(*mark, *marks.front()); }))
            return false;
        std::size_t followers = 0;
        for (const Index consumer : m_matrix.activitiesOf(m_links[place].consumer)) {
            for (const Index supplier : m_matrix.activitiesOf(m_links[place].supplier)) {
                followers += m_matrix.linksBehind(consumer, supplier).front() == place ? 1 : 0;
                if (followers > marks.size())
                    return false;
            }
        }
        return true;
    }

    void setTwins(int place, const Dependency& terms)
    {
        for (const int twin : m_matrix.linksInto(m_links[place].consumer)) {
            if (m_links[twin].hasEndsOf(m_links[place]))
                m_links[twin].takeTermsOf(terms);
        }
    }

    void setCell(const Dependency& change)
    {
        const bool isMarked = m_matrix.find(change.consumer, change.supplier).has_value();
        const std::vector<int> behind = m_matrix.linksBehind(change.consumer, change.supplier);
        const auto wider = std::ranges::find_if(behind, [&](int place) { return m_matrix.isOnGroup(m_links[place]); });
        const bool goesWithoutSaying =
            isMarked && wider != behind.end() && haveSameTerms(m_links[*wider].markAt(0, 0), change);
        if (wider == behind.begin() && !goesWithoutSaying)
            m_links.emplace_back(linkFor(m_project, change))
                .setTiming(isMarked ? std::nullopt : std::optional(LinkTiming{}));
        for (const int place : std::span(behind.begin(), wider)) {
            Link& own = m_links[place];
            own.takeTermsOf(change);
            if (!isMarked)
                own.setTiming(LinkTiming{});
            else if (own.isException() && goesWithoutSaying)
                m_needless.push_back(place);
        }
    }

    const Project& m_project;
    const Matrix& m_matrix;
    std::vector<Link> m_links;
    std::vector<int> m_needless;
};

/// For each link that reaches any of the marks, how many.
std::map<int, std::int64_t> linksReaching(const Project& project, std::span<const Dependency> marks)
{
    std::map<int, std::int64_t> counts;
    for (const Dependency& mark : byCell({marks.begin(), marks.end()})) {
        for (const int place : project.matrix().linksBehind(mark.consumer, mark.supplier))
            ++counts[place];
    }
    return counts;
}

} // namespace

void setMarks(Project& project, std::vector<Dependency> changes)
{
    deriveMatrix(project);
    changes = byCell(std::move(changes));
    std::vector<Dependency> cleared;
    std::ranges::copy_if(changes, std::back_inserter(cleared), [&](const Dependency& change) {
        return change.weight == 0 && project.matrix().find(change.consumer, change.supplier);
    });
    if (!cleared.empty())
        removeMarks(project, cleared, CutLinks::Split);
    std::erase_if(changes, [](const Dependency& change) { return change.weight == 0; });
    const auto standsAlready = [&](const Dependency& change) {
        return project.matrix().find(change.consumer, change.supplier) == change;
    };
    if (!std::ranges::all_of(changes, standsAlready))
        setLinks(project, MarkSetter(project).set(changes));
}

std::vector<int> groupLinksCutBy(const Project& project, std::span<const Dependency> marks)
{
    std::vector<int> places;
    for (const auto& [place, count] :
         project.groups.empty() ? std::map<int, std::int64_t>() : linksReaching(project, marks)) {
        if (const Link& link = project.links[place]; !link.isException() && count < project.matrix().areaOf(link))
            places.push_back(place);
    }
    return places;
}

void removeMarks(Project& project, std::span<const Dependency> marks, CutLinks cutLinks)
{
    if (cutLinks == CutLinks::Split)
        splitGroupLinks(project, groupLinksCutBy(project, marks));
    std::vector<int> places;
    for (const auto& [place, count] : linksReaching(project, marks)) {
        if (const Link& link = project.links[place]; !link.isException() || count == project.matrix().areaOf(link))
            places.push_back(place);
    }
    setLinks(project, withoutLinks(project, *project.links.list(), places));
}

void splitGroupLinks(Project& project, const std::vector<int>& places)
{
    if (places.empty())
        return;
    const Matrix& matrix = project.matrix();
    std::int64_t count = project.links.size();
    std::vector<Dependency> marks;
    std::vector<bool> isSplit(project.links.size());
    for (const int place : places) {
        const Link& link = project.links[place];
        limits::checkDependencies(count += matrix.areaOf(link) - 1);
        isSplit[place] = true;
        for (const Index consumer : matrix.activitiesOf(link.consumer)) {
            for (const Index supplier : matrix.activitiesOf(link.supplier)) {
                // A link between a group and its own task makes no mark.
                if (const auto mark = matrix.find(consumer, supplier))
                    marks.push_back(*mark);
            }
        }
    }

    std::vector<Link> links = *project.links.list();
    std::vector<int> own; // the links between the two activities themselves
    for (const Dependency& mark : byCell(std::move(marks))) {
        own.clear();
        for (const int place : matrix.linksBehind(mark.consumer, mark.supplier)) {
            const std::optional<LinkTiming> timing = links[place].details->timing;
            const auto serves = [&](int other) {
                return links[other].isException() || links[other].timing() == timing;
            };
            if (!matrix.isOnGroup(links[place]) && !isSplit[place]) {
                own.push_back(place);
            } else if (const auto old = std::ranges::find_if(own, serves); isSplit[place] && old != own.end()) {
                links[*old].setTiming(timing);
            } else if (isSplit[place]) {
                own.push_back(countOf(links));
                links.emplace_back(linkFor(project, mark)).setTiming(timing);
            }
        }
    }
    setLinks(project, withoutLinks(project, std::move(links), places));
}

std::vector<Link> withoutLinks(const Project& project, std::vector<Link> links, const std::vector<int>& places)
{
    if (places.empty())
        return links;
    std::vector<bool> goes(links.size());
    for (const int place : places)
        goes[place] = true;
    const auto stillMakesMarks = [&](int place) { return !goes[place] && !links[place].isException(); };
    for (int place = 0; place < project.links.size(); ++place) {
        const Link& link = links[place];
        if (link.isException() && !project.matrix().isIdle(link))
            goes[place] = goes[place] || std::ranges::none_of(project.matrix().linksHolding(link), stillMakesMarks);
    }
    std::erase_if(links, [&](const Link& link) { return goes[&link - links.data()]; });
    return links;
}

} // namespace daha
