#include "core/io/file_access.h"
#include "core/model/parallel.h"
#include "core/model/random_project.h"
#include "core/objective/catalogue.h"
#include "core/schedule/statistics.h"
#include "tests/bench/bench.h"
#include "ui/rendering/chart.h"

#include <QDir>

namespace daha::bench {
namespace {

using test::publicData;

struct Instance {
    std::string name;
    Project project;
    std::string measure;
    double record;
    double seconds;
};

double scoreAfresh(const Project& project, const Order& order, const std::string& measure)
{
    return order.empty()
               ? std::nan("")
               : test::measureNamed(measure).make(Graph(project.size(), project.dependencies()))->score(order);
}

std::vector<Instance> matrices(const std::string& measure, bool provenOnly)
{
    std::vector<Instance> instances;
    for (auto& row : test::records(publicData("dsms/expected.csv"))) {
        Project project = test::load(publicData("dsms/" + toQt(row["name"]) + ".csv"));
        const double seconds = project.size() >= 100 && !provenOnly ? 5 : 1;
        if (!provenOnly || !row["proven"].empty())
            instances.push_back({row["name"], std::move(project), measure, std::stod(row["best_" + measure]), seconds});
    }
    return instances;
}

/// Those of the sets or with the names given.
std::vector<Instance> graphs(const QStringList& wanted)
{
    std::vector<Instance> instances;
    for (auto& row : test::records(publicData("benchmarks/records.csv"))) {
        if (wanted.contains(toQt(row["set"])) || wanted.contains(toQt(row["name"])))
            instances.push_back({row["name"],
                                 test::load(publicData(toQt("benchmarks/" + row["set"] + "/" + row["name"] + ".csv"))),
                                 "weight", std::stod(row["best_weight"]), 5});
    }
    return instances;
}

/// Ten seeds of each instance on all cores, either to a proof or until the record is reached.
void tally(const Report& report, const QString& title, const std::vector<Instance>& instances, bool toProof)
{
    constexpr int seeds = 10;
    int successes = 0;
    double slowest = 0;
    QStringList misses;
    for (const Instance& instance : instances) {
        int hits = 0;
        for (int seed = 1; seed <= seeds; ++seed) {
            const Project project = shuffled(instance.project, seed);
            SettingTexts settings{{"objective", instance.measure},
                                  {"seed", std::to_string(seed)},
                                  {"time", formatNumber(instance.seconds)},
                                  {"unconstrained", "true"}};
            if (!toProof)
                settings["target"] = formatNumber(instance.record);
            const SequenceResult result = test::run(project, settings);
            hits += scoreAfresh(project, result.order, instance.measure) <= instance.record + 1e-6
                            && (result.optimal || !toProof)
                        ? 1
                        : 0;
            slowest = std::max(slowest, result.seconds);
        }
        successes += hits;
        if (hits < seeds)
            misses << QString("%1: %2 of %3").arg(toQt(instance.name)).arg(hits).arg(seeds);
    }
    report.add({title, QString("%1 of %2").arg(successes).arg(seeds * instances.size()), fixed(slowest, 3),
                misses.join("; ")});
}

/// One for each seed, whose runs share the cores one to each.
std::vector<double> scoresOf(const Solver& solver, const Instance& instance, double seconds, int seeds)
{
    std::vector<double> scores(seeds);
    parallelFor(seeds, [&](int run) {
        const Project project = shuffled(instance.project, run + 1);
        scores[run] = scoreAfresh(project, solver.solve(project, instance.measure, seconds, run + 1), instance.measure);
    });
    return scores;
}

/// Not by summarise(), which cannot sort the NaN of a peer with no answer.
double meanScore(const Solver& solver, const Instance& instance, double seconds, int seeds)
{
    const std::vector<double> scores = scoresOf(solver, instance, seconds, seeds);
    return std::accumulate(scores.begin(), scores.end(), 0.0) / seeds;
}

/// Per cent above `record`: the mean and its standard error.
QString gapAndError(const std::vector<double>& scores, double record)
{
    const auto summary = summarise(scores);
    return fixed(100 * (summary.mean / record - 1)) + " ± "
           + fixed(100 * summary.sd / record / std::sqrt(countOf(scores)));
}

QString gapText(double score, double record)
{
    return std::isnan(score) ? "none" : fixed(100 * (score / record - 1));
}

} // namespace

void proofs(const Options& /*options*/)
{
    const Report report("Proofs", {"Work", "Runs optimal and proven", "Slowest (s)", "Misses"});
    tally(report, "`marks`, 19 public matrices", matrices("marks", true), true);
    tally(report, "`weight`, 19 public matrices", matrices("weight", true), true);
    tally(report, "`weight`, 8 ISCAS graphs", graphs({"ISCAS"}), true);
}

void knownValues(const Options& /*options*/)
{
    const Report report("Best known values", {"Work", "Runs that reached it", "Slowest (s)", "Misses"});
    tally(report, "`scott`, 22 matrices", matrices("scott", false), false);
    tally(report, "`length`, 22 matrices", matrices("length", false), false);
    tally(report, "`weight`, 8 de Bruijn and Imase-Itoh graphs", graphs({"de_Bruijn", "Imase_Itoh"}), false);
}

void hugeSparse(const Options& /*options*/)
{
    constexpr int seeds = 10;
    const Report report("Huge and sparse: mean feedback weight after 2 s on one thread",
                        {"Instance", "Record", "Enhanced"});
    for (const Instance& instance : graphs({"Large"}))
        report.add({toQt(instance.name), fixed(instance.record, 0),
                    fixed(meanScore(solvers({}).front(), instance, 2, seeds), 1)});
}

void denseMatrices(const Options& options)
{
    const std::vector<Solver> all = solvers(options.peers);
    const std::span peers = std::span(all).last(options.peers.size());
    QStringList headings{"Instance", "Seconds", "enhanced"};
    for (const Solver& peer : peers)
        headings << peer.name + ", 10 s";
    const Report report("Dense matrices on one thread: per cent above the record, ± the standard error", headings);
    for (const Instance& instance : graphs({"xLOLIB", "xLOLIB2"})) {
        const bool isSmall = toQt(instance.name).endsWith("_150");
        if (toQt(instance.name).endsWith("_250"))
            continue;
        const double seconds = isSmall ? 1 : 10;
        QStringList cells{toQt(instance.name), fixed(seconds, 0),
                          gapAndError(scoresOf(all.front(), instance, seconds, isSmall ? 20 : 12), instance.record)};
        for (const Solver& peer : peers)
            cells << gapAndError(scoresOf(peer, instance, 10, isSmall ? 4 : 2), instance.record);
        report.add(cells);
    }
}

void scottDuel(const Options& /*options*/)
{
    const std::vector<Solver> all = solvers({});
    const Instance instance{{}, randomProject({300, 5.0 / 299, 1}), "scott", 0, 0};
    const std::vector<double> ours = scoresOf(all.front(), instance, 1, 40);
    const std::vector<double> annealed = scoresOf(all.back(), instance, 10, 16);
    const double best = std::min(std::ranges::min(ours), std::ranges::min(annealed));
    Report("`scott` on 300 random activities: per cent above the best of all runs, ± the standard error",
           {"enhanced, 1 s, 40 seeds", "annealing, 10 s, 16 seeds"})
        .add({gapAndError(ours, best), gapAndError(annealed, best)});
}

void quickEffort(const Options& /*options*/)
{
    constexpr int longSeconds = 5;
    const Report report("The default goal with no time limit", {"Plan", "Activities", "Seconds", "% above a 5 s run"});
    const auto add = [&](const QString& name, const Project& project) {
        const SequenceResult quick = test::run(project, {});
        const double longer = test::run(project, {{"time", std::to_string(longSeconds)}, {"seed", "2"}}).value;
        report.add(
            {name, QString::number(project.size()), fixed(quick.seconds), fixed(100 * (quick.value / longer - 1), 3)});
    };
    for (const QFileInfo& file : QDir(publicData("schedules")).entryInfoList({"*.xer", "*.xml"}))
        add(file.fileName(), test::load(file.filePath()));
    add("ford_hood44.csv", test::load(publicData("dsms/ford_hood44.csv")));
    for (const int size : {500, 5000})
        add("An invented plan", inventedPlan(size, 1));
}

void peerTable(const Options& options)
{
    const std::vector<Solver> all = solvers(options.peers);
    QStringList headings{"Instance"};
    for (const Solver& solver : all)
        headings << solver.name;
    const Report report("Per cent above the record after 1 s / 10 s on one thread", headings);
    for (const Instance& instance :
         graphs({"N-be75eec_150", "N-stabu3_250", "N-t1d200.01", "N-atp452", "Imase_Itoh_n_110_d_7", "s1423",
                 "kautz-0010-3-5-972-2916", "parker1986"})) {
        QStringList cells{toQt(instance.name)};
        for (const Solver& solver : all)
            cells << gapText(meanScore(solver, instance, 1, 8), instance.record) + " / "
                         + gapText(meanScore(solver, instance, 10, 2), instance.record);
        report.add(cells);
    }
}

void scottAtScale(const Options& options)
{
    const std::vector<Solver> all = solvers({});
    const Report report("`scott`: per cent above the best mean, after 0.1 s / 1 s / 10 s on one thread",
                        {"Matrix", "enhanced", "paper", "annealing"});
    std::vector<ChartData> charts;
    for (const auto& [name, project] : {std::pair("random, 100", randomProject({100, 5.0 / 99, 1})),
                                        {"random, 300", randomProject({300, 5.0 / 299, 1})},
                                        {"random, 1,000", randomProject({1000, 5.0 / 999, 1})},
                                        {"invented plan, 300", inventedPlan(300, 1)}}) {
        std::vector<std::vector<double>> scores(all.size());
        double best = std::numeric_limits<double>::infinity();
        for (std::size_t i = 0; i < all.size(); ++i) {
            for (const double seconds : {0.1, 1.0, 10.0})
                best = std::min(best, scores[i].emplace_back(meanScore(all[i], {name, project, "scott", 0, 0}, seconds,
                                                                       seconds < 10 ? 4 : 2)));
        }
        QStringList cells{name};
        ChartData& chart = charts.emplace_back(
            ChartData{QString(name) + " activities", "Seconds", "% above the best", {}, {"0.1", "1", "10"}});
        for (std::size_t i = 0; i < all.size(); ++i) {
            cells << QStringList{gapText(scores[i][0], best), gapText(scores[i][1], best), gapText(scores[i][2], best)}
                         .join(" / ");
            if (all[i].name == "paper") // it would flatten the other two
                continue;
            ChartData::Series& series = chart.series.emplace_back(
                ChartData::Series{all[i].name,
                                  {},
                                  i == 0 ? ChartData::Style::Line : ChartData::Style::Dashed,
                                  i == 0 ? ChartData::Colour::Main : ChartData::Colour::Contrast});
            for (const double score : scores[i])
                series.points << QPointF(countOf(series.points), 100 * (score / best - 1));
        }
        report.add(cells);
    }
    if (!options.plotFolder.isEmpty())
        writeAtomically(options.plotFolder + "/time-against-quality.png", toPng(chartsPicture(charts)));
}

} // namespace daha::bench
