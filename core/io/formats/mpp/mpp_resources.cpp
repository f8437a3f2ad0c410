#include "core/io/formats/mpp/mpp_sections.h"
#include "core/io/formats/mpp/mpp_table.h"
#include "core/io/formats/mpp/mpp_values.h"
#include "core/io/formats/mspdi/mspdi_codes.h"
#include "core/model/limits.h"

#include <algorithm>
#include <cmath>

namespace daha::mpp {
namespace {

namespace resource_field {
constexpr Field id{0};
constexpr Field name{1};
constexpr Field maxUnits{4};
constexpr Field standardRate{6};
constexpr Field calendar{56};
constexpr Field rates{61};
constexpr Field availability{276};
constexpr Field isWork{298};
constexpr Field isCost{735};
} // namespace resource_field

namespace assignment_field {
constexpr Field task{1};
constexpr Field resource{2};
constexpr Field units{7};
constexpr Field start{20};
constexpr Field finish{21};
constexpr Field resume{24};
constexpr Field delay{25};
constexpr Field cost{26};
constexpr Field isContoured{40};
constexpr Field remainingWork{49};
constexpr Field actualWork{50};
constexpr Field levellingDelay{145};
constexpr Field stop{264};
} // namespace assignment_field

constexpr double fullTime = 10'000;

/// Only whether there are several matters, so a list has two bare entries at most.
Element listOfSeveral(const char* name, const char* entry, std::size_t count)
{
    return {name, {}, 0, std::vector<Element>(std::min<std::size_t>(count, 2), Element{entry})};
}

/// For each period in which the resource has any. The times in between are stored as periods too.
std::vector<double> unitsByPeriod(ByteView availability)
{
    constexpr std::size_t firstUnitsAt = 16;
    constexpr std::size_t periodSize = 20;
    std::vector<double> units;
    for (std::size_t period = 0; !availability.empty() && period < availability.u16(0); ++period) {
        if (const double stored = availability.f64(firstUnitsAt + period * periodSize); stored > 0)
            units.push_back(stored);
    }
    return units;
}

Element resourceOf(const Record& record)
{
    using namespace resource_field;
    Element resource{"Resource"};
    putInteger(resource, "UID", record.uid());
    putInteger(resource, "ID", record.required(id));
    putText(resource, "Name", record.text(name));
    putFlag(resource, "Type", record.flag(isWork));
    putFlag(resource, "IsCostResource", record.flag(isCost));
    // The units are those of the day of saving, and negative if that lay in none of the periods.
    const std::vector<double> periods = unitsByPeriod(record.bytes(availability));
    const double units = record.real(maxUnits).value_or(fullTime);
    putReal(resource, "MaxUnits", units < 0 && !periods.empty() ? periods.front() : std::max(0.0, units), fullTime);
    putReal(resource, "StandardRate", record.real(standardRate));
    putInteger(resource, "CalendarUID", record.integer(calendar));
    const ByteView rateList = record.bytes(rates);
    resource.children.push_back(listOfSeveral("Rates", "Rate", rateList.empty() ? 0 : rateList.u16(0)));
    resource.children.push_back(listOfSeveral("AvailabilityPeriods", "AvailabilityPeriod", periods.size()));
    return resource;
}

/// How a list of stretches is stored. Each gives the work and the working time from the list's start to its own end.
struct StretchList {
    Field field;
    int type; ///< As in TimephasedData.
    std::size_t firstAt;
    std::size_t stretchSize;
    std::size_t timeAt;
};
constexpr StretchList actualStretches{assignment_field::actualWork, mspdi::actualWorkType, 36, 20, 16};
constexpr StretchList remainingStretches{assignment_field::remainingWork, mspdi::remainingWorkType, 44, 28, 24};

/// False if the list makes no sense.
bool addStretches(const Record& record, const StretchList& shape, std::vector<Element>& stretches)
{
    constexpr std::size_t totalWorkAt = 16;
    constexpr std::size_t totalTimeAt = 24;
    constexpr double workPerSecond = 1000.0 / 60;
    constexpr double timePerSecond = 80.0 / 60;
    constexpr double mostWork = 1e15;

    const ByteView list = record.bytes(shape.field);
    if (list.empty())
        return true;
    if (!list.holds(0, shape.firstAt) || !list.holds(shape.firstAt, list.u16(0) * shape.stretchSize))
        return false;
    std::vector<std::pair<double, int>> ends;
    for (std::size_t done = 0; done < list.u16(0); ++done) {
        const ByteView stretch = list.from(shape.firstAt + done * shape.stretchSize);
        ends.emplace_back(stretch.f64(0), stretch.i32(shape.timeAt));
    }
    if (ends.empty()) // even work has only its totals
        ends.emplace_back(list.f64(totalWorkAt), list.i32(totalTimeAt));

    std::pair<double, int> last;
    for (const auto& end : ends) {
        const double work = std::round(end.first - last.first);
        if (!(work >= 0 && work < mostWork) || end.second < last.second)
            return false;
        if (end.second > last.second) {
            Element& stretch = stretches.emplace_back(Element{"Stretch"});
            putInteger(stretch, "Type", shape.type);
            putText(stretch, "Length", durationText(std::llround((end.second - last.second) / timePerSecond)));
            // However little the work, it must not pass for a gap.
            putText(stretch, "Value",
                    durationText(work == 0 ? 0 : std::max<std::int64_t>(1, std::llround(work / workPerSecond))));
        }
        last = end;
    }
    return true;
}

Element assignmentOf(const Record& record, ReadContext& context)
{
    using namespace assignment_field;
    constexpr std::size_t contourAt = 28;
    Element assignment{"Assignment"};
    putInteger(assignment, "UID", record.uid());
    putInteger(assignment, "TaskUID", record.required(task));
    putInteger(assignment, "ResourceUID", record.required(resource));
    putReal(assignment, "Units", record.real(units), fullTime);
    putCents(assignment, "Cost", record.real(cost));
    putMoment(assignment, "Start", record.moment(start));
    putMoment(assignment, "Finish", record.moment(finish));
    putMoment(assignment, "Stop", record.moment(stop));
    putMoment(assignment, "Resume", record.moment(resume));
    putInteger(assignment, "Delay", record.integer(delay));
    putInteger(assignment, "LevelingDelay", record.integer(levellingDelay));

    if (!record.flag(isContoured).value_or(false)) {
        const ByteView remaining = record.bytes(remainingWork);
        putInteger(assignment, "WorkContour", remaining.holds(contourAt, 2) ? remaining.u16(contourAt) : 0);
        return assignment;
    }
    putInteger(assignment, "WorkContour", mspdi::editedContour);
    std::vector<Element> stretches;
    if (addStretches(record, actualStretches, stretches) && addStretches(record, remainingStretches, stretches))
        std::ranges::move(stretches, std::back_inserter(assignment.children));
    else
        context.leaveOut(Text::tr("the gaps of split tasks whose record is damaged"));
    return assignment;
}

} // namespace

Element resourcesOf(PlanFile& file)
{
    const Table table(file, TableKind::Resources);
    limits::checkResources(std::ssize(table.records()) - 1);
    std::vector<const Record*> rows;
    for (const Record& record : table.records())
        rows.push_back(&record);
    std::ranges::stable_sort(rows, {}, [](const Record* record) { return record->required(resource_field::id); });
    Element resources{"Resources"};
    for (const Record* record : rows) {
        table.advance(resources.children.size());
        file.append(resources, resourceOf(*record));
    }
    return resources;
}

Element assignmentsOf(PlanFile& file)
{
    const Table table(file, TableKind::Assignments);
    Element assignments{"Assignments"};
    for (const Record& record : table.records()) {
        table.advance(assignments.children.size());
        file.append(assignments, assignmentOf(record, file.context()));
    }
    return assignments;
}

} // namespace daha::mpp
