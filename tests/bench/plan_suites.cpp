#include "core/io/file_access.h"
#include "core/io/formats/project_file.h"
#include "core/io/formats/project_sheets.h"
#include "core/io/import.h"
#include "core/model/outline_edits.h"
#include "core/model/random_project.h"
#include "core/objective/catalogue.h"
#include "core/search/levelling/levelled_objective.h"
#include "tests/bench/bench.h"
#include "tests/support/command.h"
#include "tests/support/schedules.h"
#include "ui/export/project_xml.h"

#include <QTemporaryDir>

#include <ctime>

namespace daha::bench {
namespace {

enum class Shape : std::uint8_t { Network, Chains, Parallel };

/// An invented plan with no loops and exact durations.
Project logicPlan(int size, Shape shape)
{
    constexpr int chains = 10;
    Project project = inventedPlan(size, 1);
    std::vector<Dependency> links;
    for (const Dependency& d : project.dependencies()) {
        if (shape == Shape::Network && d.supplier < d.consumer)
            links.push_back({.consumer = d.consumer, .supplier = d.supplier, .logic = true});
    }
    for (Index i = 0; i < size; ++i) {
        project.activities[i].duration = Estimate::exactly(project.activities[i].duration.value_or(Estimate{}).likely);
        if (shape == Shape::Chains && i >= chains)
            links.push_back({.consumer = i, .supplier = i - chains, .logic = true});
    }
    test::replaceMarks(project, links);
    return project;
}

/// As large as a real hotel's plan, on five calendars, with resources that were all left at a limit of 1.
Project planOnFiveCalendars()
{
    constexpr int tasks = 4236;
    constexpr int calendars = 5;
    constexpr int resources = 3;
    Project project = logicPlan(tasks, Shape::Network);
    project.timing.start = test::at("2030-01-07 08:00");
    Random random(1);
    for (int number = 0; number < calendars; ++number) {
        Calendar& calendar = project.timing.calendars.emplace_back(Calendar::standard(8 + number % 3));
        calendar.week[6] = number % 2 == 1 ? calendar.week[1] : Shifts();
        for (Date day = dateOf(*project.timing.start); calendar.exceptions.size() < 100;) {
            day += std::chrono::days(1 + random.below(60));
            calendar.exceptions.push_back({day, day});
        }
    }
    for (int resource = 0; resource < resources; ++resource)
        project.resources.push_back({"Trade " + std::to_string(resource)});
    for (Activity& activity : project.activities) {
        activity.calendar = random.below(calendars);
        for (int count = random.below(3); count > 0; --count)
            activity.assignments.push_back({random.below(resources), 0.25 * (1 + random.below(2))});
    }
    project.simulationSettings.set(&SimulationParameters::level, true);
    return project;
}

double levelledDays(const Project& project, const Order& order)
{
    return scheduleOf(project, order, *project.simulationSettings, WithSlack::No).length;
}

Order latestFinishFirst(const Project& project)
{
    const LevelledObjective objective(project, *project.simulationSettings, project.order);
    const TimeGrid& grid = objective.grid();
    Order order = project.order;
    std::ranges::stable_sort(order, std::greater(),
                             [&](Index job) { return grid.tails[job] - grid.jobs[job].duration; });
    precedenceOf(project, AvoidableFeedback::Forbid).repair(order);
    return order;
}

double daysAfterSearch(const Project& project, double seconds)
{
    return levelledDays(project,
                        test::run(project, {{"objective", "duration"}, {"time", formatNumber(seconds)}}).order);
}

void levelPsplib(const Report& report, const std::string& set, double seconds)
{
    std::vector<double> listed;
    std::vector<double> byRule;
    std::vector<double> searched;
    for (auto& row : test::records(test::publicData("psplib/records.csv"))) {
        if (!row["file"].starts_with(set))
            continue;
        const Project project = test::loadPsplib(test::publicData("psplib/" + toQt(row["file"])));
        const auto gapOf = [&](double days) { return 100 * (days / std::stod(row["best_known"]) - 1); };
        listed.push_back(gapOf(levelledDays(project, project.order)));
        byRule.push_back(gapOf(levelledDays(project, latestFinishFirst(project))));
        searched.push_back(gapOf(daysAfterSearch(project, seconds)));
    }
    report.add({toQt(set), QString::number(seconds), fixed(summarise(listed).mean), fixed(summarise(byRule).mean),
                fixed(summarise(searched).mean)});
}

Report levellingReport()
{
    return {"Levelling PSPLIB: mean per cent above the records",
            {"Set", "Seconds", "Listed order", "Latest finish first", "DaHA"}};
}

} // namespace

void levelling(const Options& /*options*/)
{
    const Report report = levellingReport();
    levelPsplib(report, "j30", 0.5);
    levelPsplib(report, "j60", 1.5);
    levelPsplib(report, "j120", 3);
}

void longLevelling(const Options& /*options*/)
{
    levelPsplib(levellingReport(), "j120", 30);
}

void updating(const Options& /*options*/)
{
    const Report report("Updating an invented plan of 5,000 tasks from Project XML", {"Work", "Result"});
    const QTemporaryDir folder;
    const Date day = dateOf(test::at("2030-01-07 08:00"));
    Project schedulers = logicPlan(5000, Shape::Network);
    schedulers.timing.start = test::at("2030-01-07 08:00");
    writeAtomically(folder.filePath("first.xml"), projectXml(schedulers, day));
    Project plan = test::load(folder.filePath("first.xml"));
    std::vector<Dependency> assumptions;
    for (Index consumer = 0; consumer < 4000; consumer += 100)
        assumptions.push_back({.consumer = consumer, .supplier = consumer + 5});
    setMarks(plan, assumptions);
    writeAtomically(folder.filePath("plan.daha"), writeProjectFile(plan));

    Random random(1);
    for (Activity& activity : schedulers.activities) {
        if (random.chance(0.1))
            activity.duration = Estimate::exactly(activity.duration->likely + 1);
    }
    removeActivities(schedulers, Order{10, 2000, 4500});
    writeAtomically(folder.filePath("newer.xml"), projectXml(schedulers, day));
    const auto timed = [&](const QStringList& arguments) {
        return millisecondsOf([&] {
                   if (const test::Call result = test::call(arguments); result.status != 0)
                       throw Error(result.errors.toStdString());
               })
               + " ms";
    };
    report.add({"daha update, with 40 assumptions: reading both, merging, what moved the finish and the P80, saving",
                timed({"update", folder.filePath("plan.daha"), folder.filePath("newer.xml"), "-o",
                       folder.filePath("updated.daha")})});
    report.add({"Writing it back, and reading that again to compare",
                timed({"convert", folder.filePath("updated.daha"), "-o", folder.filePath("back.xml")})});
}

void plans(const Options& /*options*/)
{
    const Report report("Large invented plans", {"Work", "Result"});
    Project large = logicPlan(20'000, Shape::Network);
    report.add({"Scheduling 20,000 tasks in days", millisecondsOf([&] { scheduleOf(large); }) + " ms"});
    large.timing.start = test::at("2030-01-07 08:00");
    report.add({"The same on a calendar", millisecondsOf([&] { scheduleOf(large); }) + " ms"});
    for (const auto& [name, bytes] : {std::pair("a task list", toCsv(taskSheet(large))),
                                      {"Project XML", projectXml(large, dateOf(test::at("2030-01-07 08:00")))}})
        report.add(
            {QString("Reading them as ") + name, fixed(secondsOf([&text = bytes] { test::importText(text); })) + " s"});

    const auto parameters = SimulationParameters::from({{"uncertainty", "0.9,1.3"}});
    for (const auto& [name, shape] : {std::pair("in chains", Shape::Chains), {"all in parallel", Shape::Parallel}}) {
        const Project plan = logicPlan(5000, shape);
        const auto timed = [&](Detail detail) {
            return fixed(secondsOf([&] { simulate(plan, plan.order, parameters, {}, {}, detail); })) + " s";
        };
        report.add({QString("10,000 runs of 5,000 tasks %1: totals only; with what drives them").arg(name),
                    timed(Detail::Totals) + "; " + timed(Detail::Drivers)});
    }

    Project staffed = logicPlan(5000, Shape::Network);
    Random random(1);
    test::addResources(staffed, random, 50);
    staffed.simulationSettings.set(&SimulationParameters::level, true);
    report.add(
        {"5,000 tasks and 50 resources: days as listed; by latest finish; after 5 s",
         QStringList{fixed(levelledDays(staffed, staffed.order), 0),
                     fixed(levelledDays(staffed, latestFinishFirst(staffed)), 0), fixed(daysAfterSearch(staffed, 5), 0)}
             .join("; ")});

    const Project hotel = planOnFiveCalendars();
    const std::clock_t started = std::clock();
    const SequenceResult quick = test::run(hotel, {{"objective", "duration"}, {"threads", "2"}});
    const double processorSeconds = static_cast<double>(std::clock() - started) / CLOCKS_PER_SEC;
    report.add({"Quick levelling of 4,236 tasks on five calendars, two threads",
                QString("%1 to %2 days in %3 s, using %4 cores")
                    .arg(fixed(quick.initial, 0), fixed(quick.value, 0), fixed(quick.seconds, 1),
                         fixed(processorSeconds / quick.seconds, 1))});
    report.add({"Its levelled schedule, with slack", millisecondsOf([&] { scheduleOf(hotel); }) + " ms"});
}

void timeLimits(const Options& /*options*/)
{
    const Report report("Seconds taken with a limit of 1 s, on an invented plan of 5,000",
                        {"Goal", "Enhanced", "Paper"});
    const Project project = inventedPlan(5000, 1);
    for (const Choice& goal : SearchParameters::table().info("objective").choices) {
        const auto taken = [&](const char* method) {
            return fixed(test::run(project, {{"objective", goal.name}, {"method", method}, {"time", "1"}}).seconds);
        };
        report.add({toQt(goal.name), taken("enhanced"), taken("paper")});
    }
}

} // namespace daha::bench
