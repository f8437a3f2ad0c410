#include "core/io/file_access.h"
#include "core/io/formats/project_sheets.h"
#include "core/io/side_tables.h"
#include "core/model/outline_edits.h"
#include "core/model/random_project.h"
#include "tests/bench/bench.h"
#include "tests/support/window_driver.h"

#include <QApplication>
#include <QProcess>
#include <QTemporaryDir>

#include <thread>

namespace daha::bench {
namespace {

/// Runs the command, and gives its time and, where the system tells, its peak memory.
QString measureCommand(const QStringList& arguments)
{
    QString peak;
    const double seconds = secondsOf([&] {
        QProcess process;
        process.setStandardOutputFile(QProcess::nullDevice());
        process.start(test::commandPath(), arguments);
        do {
            QFile status(QString("/proc/%1/status").arg(process.processId()));
            if (const QString text = status.open(QIODevice::ReadOnly) ? status.readAll() : ""; text.contains("VmHWM:"))
                peak = ", " + fixed(text.section("VmHWM:", 1).section("kB", 0, 0).toDouble() / 1024, 0) + " MB";
        } while (process.state() != QProcess::NotRunning && !process.waitForFinished(2));
    });
    return fixed(seconds) + " s" + peak;
}

/// The longest wait for a search to return, over stops at several moments.
double stopDelay(const Project& project, const SettingTexts& settings)
{
    double longest = 0;
    for (const int moment : {10, 60, 200, 500}) {
        std::stop_source stop;
        std::jthread search(
            [&] { sequence(project, SearchParameters::from(settings), RunControl(stop.get_token(), 1e9)); });
        std::this_thread::sleep_for(std::chrono::milliseconds(moment));
        longest = std::max(longest, secondsOf([&] {
                               stop.request_stop();
                               search.join();
                           }));
    }
    return longest;
}

} // namespace

void scaling(const Options& /*options*/)
{
    const Report report("Speed and size", {"Work", "Result"});
    std::vector<double> paper;
    for (int seed = 1; seed <= 10; ++seed)
        paper.push_back(test::run(test::load(test::testFile("random50_cd09.csv")),
                                  {{"method", "paper"}, {"threads", "2"}, {"seed", std::to_string(seed)}})
                            .seconds);
    report.add({"The paper's defaults on `random50_cd09`, two threads: mean, slowest",
                fixed(summarise(paper).mean) + " s, " + fixed(summarise(paper).greatest) + " s"});

    for (const auto& [measure, size, density] :
         {std::tuple("scott", 100, 0.05), {"scott", 1000, 0.005}, {"marks", 500, 0.01}, {"weight", 200, 0.5}}) {
        const auto work = [&, goal = measure, project = randomProject({size, density, 1})](const char* threads) {
            return test::run(project, {{"objective", goal}, {"time", "2"}, {"threads", threads}}).work;
        };
        report.add({QString("Work of two threads against one: `%1`, %2 activities").arg(measure).arg(size),
                    fixed(work("2") / work("1")) + " ×"});
    }
    for (const int size : {100, 1000}) {
        for (const char* measure : {"scott", "marks", "crossovers"})
            report.add(
                {QString("With no time limit: `%1`, %2 activities").arg(measure).arg(size),
                 fixed(test::run(randomProject({size, 5.0 / size, 1}), {{"objective", measure}}).seconds, 1) + " s"});
    }

    const Project large = randomProject({5000, 5.0 / 4999, 1});
    const QTemporaryDir folder;
    measureCommand(
        {"random", "--size", "5000", "--density", QString::number(5.0 / 4999), "-o", folder.filePath("large.daha")});
    for (const char* measure : {"scott", "marks"}) {
        const SequenceResult quick = test::run(large, {{"objective", measure}, {"time", "1"}});
        const SequenceResult slow = test::run(large, {{"objective", measure}, {"time", "10"}});
        report.add(
            {QString("5,000 activities, 25,000 dependencies, `%1`, `--time 1`").arg(measure),
             QString("%1% off the listed order's score, %2% above the 10 s result; the command takes %3")
                 .arg(fixed(100 * (1 - quick.value / quick.initial), 0), fixed(100 * (quick.value / slow.value - 1), 1),
                      measureCommand({"sequence", folder.filePath("large.daha"), "--objective", measure, "--time", "1",
                                      "--json"}))});
    }
    for (const int size : {100, 5000}) {
        double longest = 0;
        for (const SettingTexts& settings : std::vector<SettingTexts>{
                 {}, {{"objective", "marks"}}, {{"objective", "crossovers"}}, {{"method", "paper"}}})
            longest = std::max(longest, stopDelay(randomProject({size, 5.0 / size, 1}), settings));
        report.add({QString("The slowest Stop, %1 activities").arg(size), fixed(1000 * longest, 0) + " ms"});
    }
}

void files(const Options& /*options*/)
{
    const Report report("Reading a 5,000 × 5,000 CSV and saving it as a task list", {"Cells", "Result"});
    const QTemporaryDir folder;
    for (const auto& [name, density, zeros] : {std::tuple("25,000 marks, the rest empty", 0.001, false),
                                               {"25,000 marks, the rest 0", 0.001, true},
                                               {"500,000 marks, the rest 0", 0.02, true}}) {
        QByteArray text = QByteArray::fromStdString(toCsv(matrixSheet(randomProject({5000, density, 1}))));
        if (zeros)
            text.replace(",,", ",0,").replace(",,", ",0,").replace(",\r", ",0\r");
        writeAtomically(folder.filePath("matrix.csv"), text.toStdString());
        report.add(
            {name, measureCommand({"convert", folder.filePath("matrix.csv"), "-o", folder.filePath("out.tasks.csv")})});
    }

    const Report phases("Two linked phases", {"Tasks in each", "info", "schedule", "Export to XML"});
    for (const int tasks : {1400, 4000}) {
        const QString plan = folder.filePath("phases.csv");
        writeAtomically(plan, test::twoLinkedPhases(tasks));
        phases.add({QString::number(tasks), measureCommand({"info", plan}), measureCommand({"schedule", plan}),
                    measureCommand({"convert", plan, "-o", folder.filePath("out.xml")})});
    }
}

void simulation(const Options& /*options*/)
{
    const Report report("Simulation", {"Work", "Seconds", "Days", "Cost"});
    const auto add = [&](const QString& name, const Project& project, const SettingTexts& settings) {
        Simulation result;
        const double seconds =
            secondsOf([&] { result = simulate(project, project.order, SimulationParameters::from(settings)); });
        report.add({name, fixed(seconds), fixed(result.duration.mean, 1) + " ± " + fixed(result.duration.sd, 1),
                    fixed(result.cost.mean, 0) + " ± " + fixed(result.cost.sd, 0)});
    };
    add("ucav14, 100,000 runs, correlation 1", test::ucav(), {{"runs", "100000"}, {"correlation", "1"}});
    add("The same without rework", test::ucav(), {{"runs", "100000"}, {"correlation", "1"}, {"no-rework", "true"}});
    add("With rework, in order", test::ucav(), {{"runs", "100000"}, {"correlation", "1"}, {"policy", "in-order"}});
    add("An invented plan of 500, 10,000 runs", inventedPlan(500, 1), {{"default-probability", "0.3"}});
    add("The same, in order", inventedPlan(500, 1), {{"default-probability", "0.3"}, {"policy", "in-order"}});
}

void watching(const Options& /*options*/)
{
    constexpr int tasksPerPhase = 250;
    const Report report("Folding and watching", {"Work", "Result"});
    const test::WindowDriver ui;
    ui.window().resize(1600, 1000);
    Project phased = inventedPlan(5000, 1);
    std::vector<std::string> phases(phased.size());
    for (Index i = 0; i < phased.size(); ++i)
        phases[i] = "Phase " + std::to_string(i / tasksPerPhase);
    groupByName(phased, phases);
    ui.show(phased);
    ui.trigger("outline");
    std::map<QString, std::vector<double>> times;
    for (int turn = 0; turn < 14; ++turn) {
        const QString action = turn % 2 == 0 ? "fold-all" : "open-all";
        times[action].push_back(1000 * secondsOf([&] {
                                    ui.trigger(action);
                                    QApplication::processEvents();
                                }));
    }
    for (const auto& [action, taken] : times)
        report.add({action + ", 5,000 tasks", fixed(summarise(taken).p50, 1) + " ms"});

    // The same search with nobody watching does all the work that there is to lose.
    Project hard = randomProject({300, 5.0 / 299, 1});
    hard.searchSettings.apply({{"time", "5"}});
    double unwatched = 0;
    double watched = 0;
    for (int turn = 0; turn < 2; ++turn) {
        unwatched += test::run(hard, hard.searchSettings.given()).work;
        ui.show(hard);
        ui.sequence();
        watched += ui.window().sequencer().run()->result->work;
    }
    report.add({"Work that a search of 300 activities loses by being watched",
                fixed(100 * (1 - watched / unwatched), 1) + "%"});
}

void window(const Options& /*options*/)
{
    const Report report("A 1600 × 1000 window at 3,000 activities, median milliseconds",
                        {"Dependencies", "Slowest repaint at any zoom", "Drag", "Select All", "Undo"});
    for (const int perActivity : {5, 50}) {
        const test::WindowDriver ui;
        ui.window().resize(1600, 1000);
        ui.show(randomProject({3000, perActivity / 2999.0, 1}));
        ui.trigger("fit");
        QApplication::processEvents();
        double slowest = 0;
        for (double before = 0; ui.grid().placing().cell > before; ui.trigger("zoom-in")) {
            before = ui.grid().placing().cell;
            slowest = std::max(slowest, millisecondsOf([&] { ui.grid().viewport()->repaint(); }).toDouble());
        }
        ui.grid().setCellSize(16);
        const auto shown = [](const std::function<void()>& action) {
            return millisecondsOf([&] {
                action();
                QApplication::processEvents();
            });
        };
        report.add({QString::number(ui.project().dependencies().size()), fixed(slowest, 1),
                    shown([&] { ui.drag(ui.centreOf(2, -1), ui.centreOf(30, -1)); }),
                    shown([&] { ui.trigger("select-all"); }), shown([&] { ui.trigger("undo"); })});
    }
}

} // namespace daha::bench
