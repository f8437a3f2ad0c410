#include "core/io/file_access.h"
#include "core/objective/catalogue.h"
#include "tests/bench/bench.h"

#include <QProcess>
#include <QTemporaryDir>

namespace daha::bench {
namespace {

Solver ours(const char* method)
{
    return {method, [method](const Project& project, const std::string& measure, double seconds, std::uint64_t seed) {
                return test::run(project, {{"method", method},
                                           {"objective", measure},
                                           {"time", formatNumber(seconds)},
                                           {"seed", std::to_string(seed)},
                                           {"threads", "1"},
                                           {"unconstrained", "true"}})
                    .order;
            }};
}

/// Metropolis annealing, made as strong as the textbook method gets: it scores each shift incrementally with the
/// product's own code, prefers short shifts, and cools over the whole time and the same range as the enhanced method.
Order anneal(const Project& project, const std::string& measure, double seconds, std::uint64_t seed)
{
    const RunControl clock;
    const auto objective = test::measureNamed(measure).make(Graph(project.size(), project.dependencies()));
    const auto scorer = objective->shiftScorer();
    const double hot = 0.4 * objective->scale().coarse;
    const double cold = 0.07 * objective->scale().fine;
    const int n = project.size();
    Random random(seed);
    std::vector<double> changes(n);
    scorer->reset(project.order);
    while (clock.elapsed() < seconds) {
        const double temperature = hot * std::pow(cold / hot, clock.elapsed() / seconds);
        for (int trial = 0; trial < 200; ++trial) {
            const int from = random.below(n);
            const int to = from + (random.chance(0.5) ? 1 : -1) * static_cast<int>(std::pow(n, random.unit()));
            if (to < 0 || to >= n)
                continue;
            scorer->scoreShifts(from, {std::min(from, to), std::max(from, to)}, changes);
            if (changes[to] <= 0 || random.chance(std::exp(-changes[to] / temperature)))
                scorer->shift(from, to);
        }
    }
    return scorer->order();
}

Solver peer(const QString& specification)
{
    return {specification.section(u'=', 0, 0),
            [specification](const Project& project, const std::string&, double seconds, std::uint64_t seed) {
                const Order order = askPeer(specification, project, seconds, seed);
                return isOrderOf(order, project.size()) ? order : Order();
            }};
}

} // namespace

std::vector<int> askPeer(const QString& specification, const Project& project, double seconds, std::uint64_t seed)
{
    const QTemporaryDir folder;
    std::string edges = "from,to,weight\n";
    for (const Dependency& d : project.dependencies())
        edges += joined({std::to_string(d.supplier), std::to_string(d.consumer), formatNumber(d.weight)}, ",") + "\n";
    writeAtomically(folder.filePath("edges.csv"), edges);
    QStringList words = QProcess::splitCommand(specification.section(u'=', 1));
    QProcess process;
    process.start(words.front(),
                  words.mid(1) << folder.filePath("edges.csv") << QString::number(seconds) << QString::number(seed));
    process.waitForFinished(static_cast<int>(1000 * (1.5 * seconds + 2)));
    std::vector<int> numbers;
    for (const QByteArray& word : process.readAllStandardOutput().simplified().split(' '))
        numbers.push_back(word.toInt());
    return numbers;
}

std::vector<Solver> solvers(const QStringList& peers)
{
    std::vector<Solver> all{ours("enhanced"), ours("paper"), {"annealing", anneal}};
    std::ranges::transform(peers, std::back_inserter(all), peer);
    return all;
}

} // namespace daha::bench
