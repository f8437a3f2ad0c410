#include "tests/support/schedules.h"

#include "core/io/file_access.h"
#include "core/io/text/qt_text.h"
#include "core/model/links.h"
#include "core/model/outline_edits.h"

namespace daha::test {
namespace {

LinkTiming randomLink(Random& random)
{
    LinkTiming link{random.chance(0.5) ? LinkType::FinishStart : static_cast<LinkType>(random.below(4))};
    if (random.chance(0.3))
        link.lag = random.below(7) - 2;
    return link;
}

/// The activities that a task stands for.
Order leavesUnder(const Project& project, Uid uid)
{
    Order leaves = identityOrder(project.size());
    std::erase_if(leaves, [&](Index leaf) {
        const Task* task = &project.activities[leaf];
        while (task && task->uid != uid)
            task = project.find(task->parent);
        return task == nullptr;
    });
    return leaves;
}

} // namespace

int trials(int usual)
{
    static const double factor = parseNumber(qgetenv("DAHA_TRIALS").toStdString()).value_or(1);
    return std::max(1, static_cast<int>(usual * factor));
}

Moment at(const char* text)
{
    return parseMoment(text).value();
}

Calendar randomCalendar(Random& random)
{
    const auto shifts = [&] {
        Shifts made;
        for (int count = random.below(3); count > 0; --count)
            made.push_back({30 * random.below(48), 30 * random.below(48)});
        return tidyShifts(made);
    };
    Calendar calendar = Calendar::standard(4 + 2 * random.below(4));
    calendar.name = "Calendar " + std::to_string(random.below(100));
    for (const int day : {0, 1, 2, 4, 5, 6})
        calendar.week.at(day) = random.chance(0.5) ? shifts() : calendar.week.at(day);
    for (int count = random.below(5); count > 0; --count) {
        const Date first = dateOf(at("2030-01-01")) + std::chrono::days(random.below(30));
        calendar.exceptions.push_back({first, first + std::chrono::days(random.below(4)), shifts()});
    }
    return calendar;
}

Project randomLogic(Random& random, int size)
{
    Project project = Project::of(std::vector(size, Activity::named("Task")), {});
    std::vector<Uid> open{noUid};
    for (Activity& activity : project.activities) {
        while (open.size() > 1 && random.chance(0.3))
            open.pop_back();
        while (open.size() < 4 && random.chance(0.3)) {
            const Uid uid = project.unusedUid();
            project.groups.push_back({{.uid = uid,
                                       .parent = open.back(),
                                       .name = "Group " + std::to_string(random.below(3)),
                                       .id = {},
                                       .notes = {},
                                       .cost = {},
                                       .limits = {},
                                       .deadline = {}}});
            open.push_back(uid);
        }
        activity.parent = open.back();
        activity.name += " " + std::to_string(activity.uid);
        activity.duration = Estimate::exactly(random.below(7));
    }

    // Each link leads from a row to one that lies wholly below it, so there is no loop.
    const Outline outline(project);
    std::vector<std::pair<Uid, std::vector<Predecessor>>> links;
    for (int row = 1; row < outline.size(); ++row) {
        std::vector<Predecessor>& own = links.emplace_back(outline[row].uid, std::vector<Predecessor>()).second;
        for (int count = random.below(3); count > 0; --count) {
            const int above = random.below(row);
            if (!outline.holds(above, row)
                && std::ranges::find(own, outline[above].uid, &Predecessor::supplier) == own.end())
                own.push_back({outline[above].uid, randomLink(random)});
        }
    }
    setPredecessors(project, links);
    project.order = random.order(size);
    return project;
}

void addDates(Project& project, Random& random)
{
    project.timing.start = at("2030-01-07T08:00");
    project.timing.calendars = {Calendar::standard(), randomCalendar(random), randomCalendar(random)};
    keepIds(project);
    const auto day = [&] { return *project.timing.start + std::chrono::days(random.below(20)); };
    for (Activity& activity : project.activities) {
        activity.calendar = random.chance(0.3) ? random.below(3) : 0;
        activity.unit.elapsed = random.chance(0.1);
        const int kind = random.below(14);
        if (kind == 0)
            activity.limits = {{static_cast<DateLimit::Edge>(random.below(2)), DateLimit::Bound::NoEarlier, day()}};
        if (kind == 1)
            activity.limits = {{DateLimit::Edge::Start, DateLimit::Bound::On, day(), true}};
        if (kind == 2)
            activity.mode = Mode::Inactive;
        if (kind == 3)
            activity.actuals = {
                .start = day(), .finish = {}, .resume = {}, .remaining = activity.duration->likely / 2, .share = 0.5};
        if (kind == 4) {
            const Moment start = day();
            activity.mode = Mode::Manual;
            activity.manual = Dates{start, start + std::chrono::hours(30)};
        }
    }
}

void addFinerPoints(Project& project, Random& random)
{
    for (Activity& activity : project.activities) {
        if (activity.mode == Mode::AsSoonAsPossible && random.chance(0.15))
            activity.mode = random.chance(0.7) ? Mode::AsLateAsPossible : Mode::JustInTime;
    }
    const auto mayBeShare = [&](LinkTiming& link) {
        if (random.chance(0.1)) {
            link.lag = 50 * (random.below(5) - 1);
            link.lagIsPercent = true;
        }
    };
    retime(project, mayBeShare);
    if (!project.timing.start)
        return;

    const auto day = [&](int span) { return *project.timing.start + std::chrono::days(random.below(span)); };
    project.timing.statusDate = day(5);
    project.timing.resumesAtStatusDate = random.chance(0.3);
    project.timing.startedWorkWaits = random.chance(0.5);
    for (Activity& activity : project.activities) {
        activity.isStartMilestone = activity.isMilestone() && random.chance(0.5);
        const int kind = activity.limits.empty() && !activity.manual && !activity.actuals.start ? random.below(16) : -1;
        if (kind == 0)
            activity.actuals = {project.timing.start, day(5), {}, {}, 1};
        if (kind == 1)
            activity.deadline = day(40);
        if (kind == 2 || kind == 3)
            activity.limits = {
                {static_cast<DateLimit::Edge>(random.below(2)), DateLimit::Bound::NoLater, day(40), kind == 2}};
    }
}

void addSchedulersRules(Project& project, Random& random)
{
    Timing& timing = project.timing;
    for (bool* rule : {&timing.finishedWorkEndsChains, &timing.linksCountFromActualStart,
                       &timing.linksCountFromReadiness, &timing.finishesInOwnHours, &timing.workMayPrecedeStart,
                       &timing.inactiveTasksPassLinks, &timing.slack.openEndsAreCritical})
        *rule = random.chance(0.4);
    timing.resumesAtStatusDate = random.chance(0.6);
    if (random.chance(0.5))
        timing.slack.finishBy = *timing.start + std::chrono::days(10 + random.below(60));
    for (Activity& activity : project.activities) {
        if (activity.duration->likely > 1 && random.chance(0.15))
            activity.gaps = {{1, 0.5 * (1 + random.below(6))}};
        if (random.chance(0.1))
            activity.levellingDelay = 0.5 * (1 + random.below(8));
    }
}

Project randomMixedPlan(Random& random, int number)
{
    Project project = randomLogic(random, 2 + random.below(14));
    if (number % 3 > 0)
        addDates(project, random);
    if (number % 5 > 1)
        addFinerPoints(project, random);
    addResources(project, random, 1 + random.below(3));
    project.simulationSettings.set(&SimulationParameters::level, number % 2 == 0);
    project.simulationSettings.apply({{"policy", number % 7 == 0 ? "in-order" : "ready"}});
    return project;
}

void addAssumptions(Project& project, Random& random)
{
    std::vector<Dependency> changes;
    for (Dependency link : project.dependencies()) {
        link.probability = random.chance(0.3) ? std::optional(0.4) : std::nullopt;
        changes.push_back(link);
        if (random.chance(std::min(0.3, 5.0 / project.dependencies().size())))
            changes.push_back({.consumer = link.supplier, .supplier = link.consumer, .probability = 0.4});
    }
    setMarks(project, std::move(changes));
}

void addResources(Project& project, Random& random, int count)
{
    for (int resource = 0; resource < count; ++resource) {
        const int capacity = 1 + random.below(4);
        project.resources.push_back({"Trade " + std::to_string(resource), capacity, 100.0 * random.below(4)});
        for (Activity& activity : project.activities) {
            if (random.chance(std::min(0.6, 2.0 / count)))
                activity.assignments.push_back({resource, 0.5 * (1 + random.below(2 * capacity))});
        }
    }
    keepIds(project);
}

QStringList authoredLinks(const Project& project)
{
    const Outline outline(project);
    QStringList links;
    for (int row = 0; row < outline.size(); ++row) {
        for (const auto& [supplier, link] : predecessorsOf(project, outline[row].uid)) {
            const double hours =
                link.unit.elapsed
                    ? 24
                    : project.timing
                          .calendar(project.lagCalendarOf(outline.leafAt(row), outline.leafAt(outline.rowOf(supplier))))
                          .hoursPerDay;
            links << QString("%1>%2 %3 %4")
                         .arg(supplier)
                         .arg(outline[row].uid)
                         .arg(toQt(codeOf(link.type)))
                         .arg(link.lagIsPercent ? link.lag : link.lag * hours, 0, 'f', 2);
        }
    }
    links.sort();
    return links;
}

Project loadPsplib(const QString& path)
{
    const QString text = toQt(readBytes(path));
    const auto rowsAfter = [&](const char* heading) {
        std::vector<std::vector<int>> rows;
        for (const QString& line : text.section(heading, 1).section("****", 0, 0).split(u'\n')) {
            if (const QStringList words = line.simplified().split(u' '); words.front().toInt() > 0)
                std::ranges::transform(words, std::back_inserter(rows.emplace_back()),
                                       [](const QString& word) { return word.toInt(); });
        }
        return rows;
    };
    std::vector<Activity> activities;
    for (const std::vector<int>& row : rowsAfter("REQUESTS/DURATIONS")) {
        Activity& activity = activities.emplace_back(Activity::named("Job " + std::to_string(row[0])));
        activity.duration = Estimate::exactly(row[2]);
        for (int resource = 0; resource + 3 < countOf(row); ++resource) {
            if (row[resource + 3] > 0)
                activity.assignments.push_back({resource, static_cast<double>(row[resource + 3])});
        }
    }
    std::vector<Dependency> links;
    for (const std::vector<int>& row : rowsAfter("PRECEDENCE RELATIONS")) {
        for (const int successor : std::span(row).subspan(3))
            links.push_back({.consumer = successor - 1, .supplier = row[0] - 1, .logic = true});
    }
    Project project = Project::of(std::move(activities), std::move(links));
    for (const auto rows = rowsAfter("RESOURCEAVAILABILITIES"); const int capacity : rows.front())
        project.resources.push_back({"R" + std::to_string(project.resources.size() + 1), capacity});
    project.simulationSettings.set(&SimulationParameters::level, true);
    return project;
}

QString faultsOf(const Project& project, const Schedule& schedule)
{
    constexpr double slop = 1e-6;
    QStringList faults;
    const auto check = [&](const Order& consumers, const Order& suppliers, const LinkTiming& link) {
        const bool fromStart = link.type == LinkType::StartStart || link.type == LinkType::StartFinish;
        const bool toFinish = link.type == LinkType::FinishFinish || link.type == LinkType::StartFinish;
        double origin = fromStart ? 1e300 : 0;
        for (const Index supplier : suppliers)
            origin = fromStart ? std::min(origin, schedule.activities[supplier].start)
                               : std::max(origin, schedule.activities[supplier].finish);
        for (const Index consumer : consumers) {
            if ((toFinish ? schedule.activities[consumer].finish : schedule.activities[consumer].start)
                < origin + link.lag - slop)
                faults << toQt(project.nameOf(consumer)) + " breaks a link";
        }
    };
    for (const Link& link : project.links) {
        if (!link.isException())
            check(leavesUnder(project, link.consumer), leavesUnder(project, link.supplier), link.timing());
    }

    for (Index activity = 0; activity < project.size(); ++activity) {
        const ScheduledTask& own = schedule.activities[activity];
        if (own.start < -slop || own.finish > schedule.length + slop
            || std::abs(own.finish - own.start - project.activities[activity].duration->likely) > slop)
            faults << toQt(project.nameOf(activity)) + " has the wrong span";
        std::vector<double> inUse(project.resources.size());
        for (Index other = 0; other < project.size(); ++other) {
            const bool isAtWork = schedule.activities[other].start < own.start + slop
                                  && own.start + slop < schedule.activities[other].finish;
            for (const Assignment& assignment : project.activities[other].assignments)
                inUse[assignment.resource] += isAtWork ? assignment.units : 0;
        }
        for (std::size_t resource = 0; resource < inUse.size(); ++resource) {
            if (inUse[resource] > project.resources[resource].capacity.value_or(1e300) + slop)
                faults << toQt(project.resources[resource].name) + " is overloaded";
        }
    }
    return faults.join("; ");
}

} // namespace daha::test
