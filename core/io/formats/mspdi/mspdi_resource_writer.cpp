#include "core/io/formats/mspdi/mspdi_resource_writer.h"

#include "core/io/formats/mspdi/mspdi_codes.h"
#include "core/io/formats/mspdi/mspdi_values.h"
#include "core/model/costs.h"
#include "core/model/work_clock.h"

#include <algorithm>
#include <cmath>

namespace daha {

MspdiResourceWriter::MspdiResourceWriter(const Project& project)
    : m_project(project), m_prices(project.resources.size())
{
    for (const Activity& activity : project.activities) {
        for (const auto& [resource, units, cost] : usesOf(activity)) {
            if (isMaterial(resource) && units > 0)
                m_prices[resource] = std::min(m_prices[resource].value_or(cost / units), cost / units);
        }
    }
}

std::vector<MspdiResourceWriter::Use> MspdiResourceWriter::usesOf(const Activity& activity) const
{
    std::vector<Use> uses;
    for (const Assignment& assignment : activity.assignments) {
        auto use = std::ranges::find(uses, assignment.resource, &Use::resource);
        if (use == uses.end())
            use = uses.insert(use, {assignment.resource});
        use->units += assignment.units;
        use->cost += costOf(m_project.resources[assignment.resource], activity, assignment);
    }
    return uses;
}

double MspdiResourceWriter::writtenCostOf(const Activity& activity, const Use& use) const
{
    if (isMaterial(use.resource))
        return use.units * m_prices[use.resource].value_or(0);
    return use.units * hoursOf(activity) * m_project.resources[use.resource].rate
           / m_project.timing.calendar(0).hoursPerDay;
}

double MspdiResourceWriter::hoursOf(const Activity& activity) const
{
    return activity.duration.value_or(Estimate{}).likely
           * (activity.unit.elapsed ? 24 : m_project.timing.calendar(activity.calendar).hoursPerDay);
}

double MspdiResourceWriter::unpricedCostOf(const Activity& activity) const
{
    double cost = 0;
    for (const Use& use : usesOf(activity))
        cost += use.cost - writtenCostOf(activity, use);
    return std::abs(cost) * mspdi::cents < 0.5 ? 0 : cost;
}

void MspdiResourceWriter::writeResource(XmlWriter& out, int resource) const
{
    const Resource& own = m_project.resources[resource];
    out.whole("UID", resource + 1);
    out.whole("ID", resource + 1);
    out.text("Name", mspdi::clipped(own.name));
    out.flag("Type", !isMaterial(resource));
    if (own.capacity) {
        out.decimal("MaxUnits", *own.capacity);
        out.decimal("StandardRate", own.rate / m_project.timing.calendar(0).hoursPerDay);
    } else if (m_prices[resource] > 0) {
        out.decimal("StandardRate", *m_prices[resource]);
    }
}

/// The work of a split task is listed stretch by stretch, which is how Project knows of its gaps.
void MspdiResourceWriter::writeWork(XmlWriter& out, int uid, const Activity& activity, double units,
                                    const WrittenDates* dates) const
{
    constexpr int daysUnit = 2;
    const Calendar& calendar = m_project.timing.calendar(activity.calendar);
    if (!activity.duration)
        return;
    out.text("Work", mspdi::formatSpan(units * hoursOf(activity)));
    if (!dates || dates->gaps.empty())
        return;
    out.whole("WorkContour", mspdi::editedContour);
    const WorkClock clock = activity.unit.elapsed ? WorkClock() : WorkClock(calendar);
    Moment from = dates->dates.start;
    const auto writeUpTo = [&](Moment to, int type, double share) {
        out.element("TimephasedData", [&] {
            out.whole("Type", type);
            out.whole("UID", uid);
            out.text("Start", formatMoment(from));
            out.text("Finish", formatMoment(to));
            out.whole("Unit", daysUnit);
            out.text("Value", mspdi::formatSpan(share * clock.workBetween(from, to) / 60));
        });
        from = to;
    };
    if (dates->resume > from)
        writeUpTo(*dates->resume, mspdi::actualWorkType, units);
    for (const Dates& gap : dates->gaps) {
        writeUpTo(std::max(from, gap.start), mspdi::remainingWorkType, units);
        writeUpTo(std::max(from, gap.finish), mspdi::remainingWorkType, 0);
    }
    writeUpTo(std::max(from, dates->dates.finish), mspdi::remainingWorkType, units);
}

void MspdiResourceWriter::write(XmlWriter& out, const Outline& outline, const std::vector<WrittenDates>& dates,
                                const std::function<Uid(Uid)>& writtenUid) const
{
    constexpr int nobody = mspdi::nobodysUid - 1;
    std::vector<std::pair<Index, Use>> all;
    for (const Index index : outline.leaves()) {
        std::vector<Use> uses = usesOf(m_project.activities[index]);
        const bool isSplit = !dates.empty() && !dates[index].gaps.empty();
        if (isSplit && std::ranges::all_of(uses, [&](const Use& use) { return isMaterial(use.resource); }))
            uses.push_back({nobody, 1});
        for (const Use& use : uses)
            all.emplace_back(index, use);
    }
    if (!m_project.resources.empty()) {
        out.element("Resources", [&] {
            for (int resource = 0; resource < countOf(m_project.resources); ++resource)
                out.element("Resource", [&] { writeResource(out, resource); });
        });
    }
    const auto writeAssignment = [&](int uid, Index index, const Use& use) {
        out.whole("UID", uid);
        out.whole("TaskUID", writtenUid(m_project.activities[index].uid));
        out.whole("ResourceUID", use.resource + 1);
        if (use.resource != nobody)
            out.decimal("Cost", mspdi::cents * writtenCostOf(m_project.activities[index], use));
        out.decimal("Units", use.units);
        if (use.resource == nobody || !isMaterial(use.resource))
            writeWork(out, uid, m_project.activities[index], use.units, dates.empty() ? nullptr : &dates[index]);
    };
    if (!all.empty()) {
        out.element("Assignments", [&] {
            for (int place = 0; place < countOf(all); ++place)
                out.element("Assignment", [&] { writeAssignment(place + 1, all[place].first, all[place].second); });
        });
    }
}

} // namespace daha
