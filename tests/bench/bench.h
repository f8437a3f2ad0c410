#pragma once

#include "core/io/text/qt_text.h"
#include "tests/support/plans.h"

namespace daha::bench {

struct Options {
    QStringList peers; ///< Each NAME=COMMAND.
    QStringList clusterPeers;
    QString plotFolder; ///< Empty for no plots.
    int runs = 20;
};

/// Prints a Markdown table row by row, so that a long suite shows its results as they come.
class Report
{
public:
    Report(const QString& title, const QStringList& headings);
    void add(const QStringList& cells) const;
};

QString fixed(double value, int decimals = 2);
double secondsOf(const std::function<void()>& work);
/// The median of a few runs.
QString millisecondsOf(const std::function<void()>& work);

/// The same plan with its activities renumbered and reordered at random, since some come in a good order.
Project shuffled(const Project& project, std::uint64_t seed);

/// An invented plan: each activity needs a few earlier ones, mostly recent, and one in five also a later one nearby.
Project inventedPlan(int size, std::uint64_t seed);

/// A way to order a plan within a time limit on one thread. An empty order means that it gave no answer.
struct Solver {
    QString name;
    std::function<Order(const Project&, const std::string& measure, double seconds, std::uint64_t seed)> solve;
};

/// The numbers that a peer, given as NAME=COMMAND, prints for the plan.
std::vector<int> askPeer(const QString& specification, const Project& project, double seconds, std::uint64_t seed);

/// The enhanced method, the paper's, simulated annealing, and then the peers.
std::vector<Solver> solvers(const QStringList& peers);

void proofs(const Options& options);
void knownValues(const Options& options);
void hugeSparse(const Options& options);
void denseMatrices(const Options& options);
void scottDuel(const Options& options);
void quickEffort(const Options& options);
void peerTable(const Options& options);
void scottAtScale(const Options& options);
void scaling(const Options& options);
void files(const Options& options);
void simulation(const Options& options);
void fronts(const Options& options);
void largeFronts(const Options& options);
void engines(const Options& options);
void window(const Options& options);
void watching(const Options& options);
void plans(const Options& options);
void updating(const Options& options);
void tidying(const Options& options);
void clusters(const Options& options);
void changeImpact(const Options& options);
void timeLimits(const Options& options);
void levelling(const Options& options);
void longLevelling(const Options& options);
void proposals(const Options& options);
void paperExperiments(const Options& options);

} // namespace daha::bench
