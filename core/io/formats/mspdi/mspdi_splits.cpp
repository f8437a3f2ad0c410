#include "core/io/formats/mspdi/mspdi_splits.h"

#include "core/io/formats/mspdi/mspdi_codes.h"
#include "core/io/formats/mspdi/mspdi_values.h"

#include <algorithm>

namespace daha {
namespace {

double minutesOfWorkIn(const std::string& text)
{
    return 60 * mspdi::parseSpan(text).value_or(mspdi::Span{}).hours;
}

/// From and to, on the clock.
using Busy = std::vector<std::pair<double, double>>;

/// The XML gives each stretch its dates. An .mpp gives their lengths, from the assignment's start, and for
/// the work that remains from when that goes on.
void addBusyTimes(Busy& busy, const Element& assignment, const WorkClock& clock)
{
    for (const Element* data : assignment.all("TimephasedData")) {
        const auto start = parseMoment((*data)["Start"]);
        const auto finish = parseMoment((*data)["Finish"]);
        if (start && finish && minutesOfWorkIn((*data)["Value"]) > 0)
            busy.emplace_back(clock.workAt(minutesOf(*start)), clock.workAt(minutesOf(*finish)));
    }
    const auto start = parseMoment(assignment["Start"]);
    double work = start ? clock.workAt(minutesOf(*start)) : 0;
    const auto resume = parseMoment(assignment["Resume"]);
    for (const Element* stretch : assignment.all("Stretch")) {
        if (resume && stretch->code("Type", 0) == mspdi::remainingWorkType)
            work = std::max(work, clock.workAt(minutesOf(*resume)));
        const double length = minutesOfWorkIn((*stretch)["Length"]);
        if (start && minutesOfWorkIn((*stretch)["Value"]) > 0)
            busy.emplace_back(work, work + length);
        work += length;
    }
}

} // namespace

void digestTimephasedData(XmlReader& xml, const Element& parent, Element& data)
{
    constexpr std::size_t mostFields = 200; // the list of data comes after them
    const std::span<const Element> fields(parent.children.data(), std::min(parent.children.size(), mostFields));
    const auto contour = std::ranges::find(fields, "WorkContour", &Element::name);
    if (data.name != "TimephasedData" || contour == fields.end() || parseNumber(contour->text) != mspdi::editedContour)
        return;
    auto values = xml.fields();
    const double type = parseNumber(values["Type"]).value_or(0);
    const bool isWork = type == mspdi::remainingWorkType || type == mspdi::actualWorkType;
    if (isWork && parseMoment(values["Start"]) && parseMoment(values["Finish"]) && minutesOfWorkIn(values["Value"]) > 0)
        data.children = {{"Start", values["Start"]}, {"Finish", values["Finish"]}, {"Value", values["Value"]}};
}

std::optional<std::vector<Gap>> gapsIn(const std::vector<const Element*>& assignments, const WorkClock& clock)
{
    Busy busy;
    for (const Element* assignment : assignments) {
        const std::size_t before = busy.size();
        addBusyTimes(busy, *assignment, clock);
        if (busy.size() == before)
            return std::nullopt;
    }
    std::ranges::sort(busy);
    std::vector<Gap> gaps;
    double worked = 0;
    for (double reached = busy.empty() ? 0 : busy.front().first; const auto& [from, to] : busy) {
        if (from >= reached + 1)
            gaps.push_back({worked, from - reached});
        worked += std::max(0.0, to - std::max(from, reached));
        reached = std::max(reached, to);
    }
    return gaps;
}

} // namespace daha
