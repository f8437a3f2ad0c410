#include "core/model/parallel.h"
#include "core/model/random_project.h"
#include "core/search/study.h"
#include "tests/bench/bench.h"

namespace daha::bench {
namespace {

/// Some settings never converge, and would otherwise take most of the half hour.
const SettingTexts paperBase{{"method", "paper"}, {"unconstrained", "true"}, {"time", "2"}};

QString withMargin(const Interval& interval, int decimals = 2)
{
    return fixed(interval.mean, decimals) + " ± " + fixed(interval.margin, decimals);
}

Interval gapOf(std::vector<double> scores, double best)
{
    for (double& score : scores)
        score = 100 * (score / best - 1);
    return meanInterval(std::move(scores));
}

void addRow(const Report& report, const QString& label, const StudyRow& row, double best)
{
    report.add({label, withMargin(gapOf(row.scores, best)), withMargin(meanInterval(row.seconds))});
}

void sweeps(const Project& project, double best, int runs)
{
    const QStringList headings{"Setting", "% above the best known", "Seconds"};
    const Report sizes("Sub-population size, with 1,600 orders in all", headings);
    for (const int size : {10, 20, 40, 80, 160}) {
        SettingTexts base = paperBase;
        base["sub-populations"] = std::to_string(1600 / size);
        addRow(
            sizes, QString::number(size),
            runStudy(project, StudyPlan(SearchSettings::from(base), "sub-population-size", std::to_string(size), runs))
                .rows.front(),
            best);
    }
    for (const auto& [name, values] : {std::pair("multiplier", "0,0.5,1,2,3"),
                                       {"lower-limit", "0,0.2,0.6,1"},
                                       {"elitism", "0,0.05,0.1,0.5,0.9"},
                                       {"convergence-threshold", "0.8,0.9,0.95,0.99"},
                                       {"mutation-probability", "0,0.01,0.1,0.3"},
                                       {"mutation", "shift,order"}}) {
        const Report report(name, headings);
        for (const StudyRow& row :
             runStudy(project, StudyPlan(SearchSettings::from(paperBase), name, values, runs)).rows)
            addRow(report, toQt(row.setting), row, best);
    }
}

void comparisons(const Project& project, double best, int runs)
{
    for (const auto& [name, values] :
         {std::pair("niching", "hybridisation,sharing,none"), {"selection", "multiplier,tournament,roulette"}}) {
        const Report report(QString(name) + ", at 1,000,000 evaluations",
                            {"Setting", "% above the best known", "Seconds"});
        for (const StudyRow& row :
             runStudy(project, StudyPlan(SearchSettings::from({{"unconstrained", "true"}, {"evaluations", "1000000"}}),
                                         name, values, runs))
                 .rows)
            addRow(report, toQt(row.setting), row, best);
    }
}

/// The first number of sub-populations, on a doubling ladder, whose run ends within 5% of the best known.
double sufficientSubPopulations(const Project& project, double best, int seed)
{
    int count = 1;
    for (; count < 128; count *= 2) {
        SettingTexts settings = paperBase;
        settings.insert({{"sub-populations", std::to_string(count)}, {"seed", std::to_string(seed)}, {"threads", "1"}});
        if (test::run(project, settings).value <= 1.05 * best)
            break;
    }
    return count;
}

void sufficientPopulation(int runs)
{
    const Report report("Sub-populations of 40 needed to come within 5%: geometric mean (95% interval)",
                        {"Activities", "0.03", "0.06", "0.09", "0.12", "0.15"});
    for (const int size : {10, 20, 40, 60, 80, 100}) {
        QStringList cells{QString::number(size)};
        for (const double density : {0.03, 0.06, 0.09, 0.12, 0.15}) {
            std::vector<double> logs(std::max(2, runs * 3 / 10));
            parallelFor(countOf(logs), [&](int run) {
                const Project project = randomProject({size, density, static_cast<std::uint64_t>(run + 1)});
                const double best =
                    test::run(project,
                              {{"unconstrained", "true"}, {"time", formatNumber(size / 1000.0)}, {"threads", "1"}})
                        .value;
                logs[run] = std::log(sufficientSubPopulations(project, best, run + 1));
            });
            const Interval needed = meanInterval(logs);
            cells << QString("%1 (%2–%3)")
                         .arg(fixed(std::exp(needed.mean), 0), fixed(std::exp(needed.low()), 0),
                              fixed(std::exp(needed.high()), 0));
        }
        report.add(cells);
    }
}

} // namespace

void proposals(const Options& options)
{
    const Report report("The proposals in the enhanced method: % above the best seen after 0.3 s",
                        {"Work", "As shipped", "`growth` 0.1", "Fixed 2 × 10", "Fixed 40 × 40"});
    for (const auto& [measure, size, density] :
         {std::tuple("scott", 100, 0.09), {"scott", 500, 0.01}, {"marks", 150, 0.4}}) {
        const Project project = randomProject({size, density, 1});
        const auto scoresWith = [&, goal = measure](SettingTexts settings, const char* growth) {
            settings.insert({{"objective", goal}, {"unconstrained", "true"}, {"time", "0.3"}});
            return runStudy(project, StudyPlan(SearchSettings::from(settings), "growth", growth, options.runs))
                .rows.front()
                .scores;
        };
        const std::vector all{
            scoresWith({}, "0"), scoresWith({}, "0.1"),
            scoresWith({{"sizing", "given"}, {"sub-populations", "2"}, {"sub-population-size", "10"}}, "0"),
            scoresWith({{"sizing", "given"}}, "0")};
        double best = std::numeric_limits<double>::infinity();
        for (const std::vector<double>& scores : all)
            best = std::min(best, std::ranges::min(scores));
        QStringList cells{QString("`%1`, %2 at density %3").arg(measure).arg(size).arg(density)};
        for (const std::vector<double>& scores : all)
            cells << withMargin(gapOf(scores, best));
        report.add(cells);
    }
}

void paperExperiments(const Options& options)
{
    const Project project = test::load(test::testFile("random50_cd09.csv"));
    const double best = test::run(project, {{"unconstrained", "true"}, {"time", "3"}}).value;
    sweeps(project, best, options.runs);
    comparisons(project, best, options.runs);
    sufficientPopulation(options.runs);
    proposals(options);
}

} // namespace daha::bench
