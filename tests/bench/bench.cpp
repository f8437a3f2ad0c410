#include "tests/bench/bench.h"

#include "core/model/random_project.h"
#include "core/schedule/statistics.h"

#include <QApplication>
#include <QCommandLineParser>

#include <iostream>

namespace daha::bench {

Report::Report(const QString& title, const QStringList& headings)
{
    std::cout << "\n### " << title.toStdString() << "\n\n";
    add(headings);
    add(QStringList(headings.size(), "---"));
}

void Report::add(const QStringList& cells) const
{
    std::cout << "| " << cells.join(" | ").toStdString() << " |\n" << std::flush;
}

QString fixed(double value, int decimals)
{
    return QString::number(value, 'f', decimals);
}

double secondsOf(const std::function<void()>& work)
{
    const RunControl clock;
    work();
    return clock.elapsed();
}

QString millisecondsOf(const std::function<void()>& work)
{
    std::vector<double> times(7);
    std::ranges::generate(times, [&] { return 1000 * secondsOf(work); });
    return fixed(summarise(times).p50, 1);
}

Project shuffled(const Project& project, std::uint64_t seed)
{
    const Order renumbered = Random(seed, 77).order(project.size());
    std::vector<Activity> activities(project.size());
    for (Index i = 0; i < project.size(); ++i)
        activities[renumbered[i]] = project.activities[i];
    std::vector<Dependency> dependencies;
    for (const Dependency& d : project.dependencies())
        dependencies.push_back({renumbered[d.consumer], renumbered[d.supplier], d.weight});
    return Project::of(std::move(activities), std::move(dependencies));
}

Project inventedPlan(int size, std::uint64_t seed)
{
    Random random(seed);
    Project project = randomProject({size, 0});
    std::vector<Dependency> dependencies;
    for (Index i = 1; i < size; ++i) {
        for (int needs = 1 + random.below(4); needs > 0; --needs)
            dependencies.push_back({i, std::max(0, i - static_cast<int>(std::pow(size / 4.0, random.unit())))});
        if (random.chance(0.2))
            dependencies.push_back({i, std::min(size - 1, i + 1 + random.below(15))});
        const double days = 2 + random.below(15);
        project.activities[i].duration = project.activities[i].cost = Estimate{0.8 * days, days, 1.6 * days};
    }
    test::replaceMarks(project, dependencies);
    return project;
}

} // namespace daha::bench

int main(int argc, char* argv[])
{
    using namespace daha::bench;
    struct Suite {
        QString name;
        void (*run)(const Options&);
        bool needsData;
    };
    const std::vector<Suite> suites{{"proofs", proofs, true},
                                    {"known", knownValues, true},
                                    {"sparse", hugeSparse, true},
                                    {"dense", denseMatrices, true},
                                    {"quick", quickEffort, true},
                                    {"duel", scottDuel, false},
                                    {"peers", peerTable, true},
                                    {"scott", scottAtScale, false},
                                    {"scaling", scaling, false},
                                    {"files", files, false},
                                    {"simulation", simulation, true},
                                    {"fronts", fronts, true},
                                    {"fronts-large", largeFronts, false},
                                    {"engines", engines, true},
                                    {"window", window, false},
                                    {"watching", watching, false},
                                    {"plans", plans, false},
                                    {"updating", updating, false},
                                    {"tidy", tidying, false},
                                    {"clusters", clusters, true},
                                    {"impact", changeImpact, false},
                                    {"limits", timeLimits, false},
                                    {"levelling", levelling, true},
                                    {"levelling-long", longLevelling, true},
                                    {"paper", paperExperiments, false},
                                    {"proposals", proposals, false}};
    QStringList names;
    for (const Suite& suite : suites)
        names << suite.name;

    const QApplication application(argc, argv);
    QCommandLineParser parser;
    parser.addHelpOption();
    parser.addPositionalArgument("SUITE", "Any of " + names.join(", ") + ". Without one, all but the last three.",
                                 "[SUITE...]");
    parser.addOptions(
        {{"peer",
          "Runs COMMAND FILE SECONDS SEED, where FILE is a from,to,weight list; it prints the activities in order.",
          "NAME=COMMAND"},
         {"cluster-peer", "The same, but it prints the number of each activity's cluster.", "NAME=COMMAND"},
         {"plots", "Writes the plots there.", "FOLDER"},
         {"runs", "Seeds for each setting in the paper suite.", "N", "20"}});
    parser.process(application);
    const Options options{parser.values("peer"), parser.values("cluster-peer"), parser.value("plots"),
                          std::max(2, parser.value("runs").toInt())};
    for (const QString& name :
         parser.positionalArguments().isEmpty() ? names.mid(0, names.size() - 3) : parser.positionalArguments()) {
        if (!names.contains(name))
            parser.showHelp(2);
        if (const Suite& suite = suites[names.indexOf(name)]; suite.needsData && daha::test::publicData({}).isEmpty())
            std::cout << "\nSkipping " << name.toStdString()
                      << ": DAHA_DATA does not name the folder of public data sets.\n";
        else
            suite.run(options);
    }
    return 0;
}
