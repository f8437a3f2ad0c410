#include "core/model/link.h"

#include "core/model/matrix.h"

#include <algorithm>
#include <array>

namespace daha {
namespace {

constexpr std::array<std::string_view, 4> linkCodes{"FS", "SS", "FF", "SF"};

} // namespace

std::string_view codeOf(LinkType type)
{
    return linkCodes.at(static_cast<std::size_t>(type));
}

std::optional<LinkType> linkTypeOf(std::string_view code)
{
    const auto place = std::ranges::find(linkCodes, code) - linkCodes.begin();
    return place < std::ssize(linkCodes) ? std::optional(static_cast<LinkType>(place)) : std::nullopt;
}

void Link::addTo(Dependency& mark) const
{
    mark.weight = std::max(mark.weight, weight);
    mark.hard = mark.hard || hard;
    mark.logic = mark.logic || logic;
}

void Link::takeTermsOf(const Dependency& mark)
{
    logic = mark.logic;
    hard = mark.hard;
    state = mark.state;
    weight = mark.weight;
    if (details->probability != mark.probability || details->impact != mark.impact) {
        details.edit().probability = mark.probability;
        details.edit().impact = mark.impact;
    }
    if (details->words != mark.words)
        details.edit().words = mark.words;
}

void Link::setTiming(const std::optional<LinkTiming>& wanted)
{
    if (details->timing != wanted)
        details.edit().timing = wanted;
}

Links::Links(const Project& plan, SharedList<Link> list)
    : m_list(std::move(list)), m_matrix(std::make_shared<const Matrix>(plan, m_list))
{
}

const Matrix& Links::matrix() const
{
    static const Matrix ofNoPlan(Project(), {});
    return m_matrix ? *m_matrix : ofNoPlan;
}

} // namespace daha
