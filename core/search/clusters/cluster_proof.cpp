#include "core/search/clusters/cluster_proof.h"

#include "core/search/clusters/tuning.h"
#include "core/search/proof/cover_lp.h"

#include <set>

namespace daha {
namespace {

constexpr auto partitionProofTuning = clusterTuning.proof;

/// Each pair's variable is 1 where it loses: apart though it would gain together, or the other way round. So the
/// program minimises a loss with no negative costs, which is the form that CoverLp takes.
class ClusterProver
{
public:
    ClusterProver(const ClusterGraph& graph, Partition& best, const ClusterProofLimits& limits, WorkMeter& meter)
        : m_graph(graph), m_best(best), m_limits(limits), m_meter(meter), m_gains(gainsOf(graph)),
          m_program(lossesOf(m_gains)), m_ceiling(graph.modularity(identityOrder(graph.size())))
    {
        for (const double gain : m_gains)
            m_ceiling += std::max(0.0, gain);
    }

    /// Whether nothing that obeys the choices beats the best.
    bool rulesOutBetter()
    {
        if (!choicesCanHold())
            return true;
        std::vector<CoverLp::Fixing> fixings;
        fixings.reserve(m_choices.size());
        for (const auto& [first, second, isTogether] : m_choices)
            fixings.push_back({columnOf(first, second), isTogether != (m_gains[columnOf(first, second)] > 0)});
        m_program.fix(fixings);

        for (double lastGap = std::numeric_limits<double>::infinity();;) {
            if (isOutOfReach())
                return false;
            const auto status = m_program.rows().empty() ? CoverLp::Status::Optimal : m_program.solve(m_meter);
            if (gap() < 0 || status == CoverLp::Status::Failed)
                return gap() < 0;
            if (status == CoverLp::Status::Unfinished)
                continue;
            const std::optional<Choice> choice = mostTellingChoice();
            const bool isTailingOff = choice && gap() > (1 - partitionProofTuning.leastGapClosed) * lastGap;
            lastGap = gap();
            if (std::vector<CoverRow> cuts = isTailingOff ? std::vector<CoverRow>() : violatedRows(); !cuts.empty()) {
                m_program.dropSlackRows();
                m_program.addRows(std::move(cuts));
            } else {
                return choice ? branchOn(*choice) : takeSolution();
            }
        }
    }

private:
    struct Choice {
        int first;
        int second;
        bool isTogether;
    };

    static int columnOf(int first, int second)
    {
        const auto [low, high] = std::minmax(first, second);
        return high * (high - 1) / 2 + low;
    }

    /// By column: what the pair adds to the modularity if it is together.
    static std::vector<double> gainsOf(const ClusterGraph& graph)
    {
        std::vector<double> gains;
        for (int high = 0; high < graph.size(); ++high) {
            for (int low = 0; low < high; ++low)
                gains.push_back(-graph.mass(high).expectedWith(graph.mass(low)));
            for (const auto& [other, weight] : graph.neighbours(high)) {
                if (other < high)
                    gains[columnOf(high, other)] += weight;
            }
        }
        return gains;
    }

    static std::vector<double> lossesOf(std::vector<double> gains)
    {
        for (double& gain : gains)
            gain = std::abs(gain);
        return gains;
    }

    [[nodiscard]] bool isOutOfReach() const
    {
        const double spent = m_meter.work() * partitionProofTuning.slowness / m_limits.mostWork;
        const bool isFarOff =
            m_choices.empty() && gap() > partitionProofTuning.mostGapAfterTrial * (m_ceiling - m_best.modularity);
        return m_meter.stopped() || spent > 1 || (spent > partitionProofTuning.shareOfWorkForTrial && isFarOff);
    }

    /// How far the bound lies above the least modularity that would beat the best.
    [[nodiscard]] double gap() const
    {
        constexpr double roomForRounding = 0.99;
        return m_ceiling - m_program.safeBound() - m_best.modularity
               - std::max(partitionProofTuning.leastGrain, roomForRounding * m_limits.grain);
    }

    [[nodiscard]] double together(int first, int second) const
    {
        const int column = columnOf(first, second);
        return m_gains[column] > 0 ? 1 - m_program.values()[column] : m_program.values()[column];
    }

    /// The shortest paths from one node, over pairs that would gain together, each as long as its loss.
    struct Tree {
        Order reached; ///< The nearest first, and none as far as 1.
        std::vector<int> parents;
        std::vector<double> lengths;
    };

    Tree treeFrom(int root)
    {
        constexpr double workPerPair = 5;
        Tree tree{{},
                  std::vector(m_graph.size(), root),
                  std::vector(m_graph.size(), 1 - partitionProofTuning.leastViolation)};
        tree.lengths[root] = 0;
        for (std::set<std::pair<double, int>> open{{0, root}}; !open.empty();) {
            const int node = tree.reached.emplace_back(open.extract(open.begin()).value().second);
            for (const auto& [other, weight] : m_graph.neighbours(node)) {
                const int column = columnOf(node, other);
                const double length =
                    tree.lengths[node] + m_program.values()[column] + partitionProofTuning.lengthOfAStep;
                if (m_gains[column] > 0 && length < tree.lengths[other]) {
                    open.erase({tree.lengths[other], other});
                    open.emplace(tree.lengths[other] = length, other);
                    tree.parents[other] = node;
                }
            }
        }
        m_meter.spend(workPerPair * m_graph.extent());
        return tree;
    }

    /// Two nodes that lose together must do so, unless some pair on a path between them loses by being apart.
    static CoverRow loopRow(const Tree& tree, int end)
    {
        CoverRow row{{{columnOf(tree.reached.front(), end)}}};
        for (int node = end; node != tree.reached.front(); node = tree.parents[node])
            row.terms.push_back({columnOf(node, tree.parents[node])});
        return row;
    }

    /// A tree with too many nodes for one cluster must be cut somewhere.
    [[nodiscard]] CoverRow treeRow(const Tree& tree) const
    {
        CoverRow row;
        for (const int node : std::span(tree.reached).subspan(1, m_limits.largest))
            row.terms.push_back({columnOf(node, tree.parents[node])});
        return row;
    }

    /// No node is with more others than a cluster has room for.
    [[nodiscard]] CoverRow sizeRow(int centre) const
    {
        CoverRow row{{}, 1 - m_limits.largest};
        for (int other = 0; other < m_graph.size(); ++other) {
            if (other == centre)
                continue;
            const bool losesApart = m_gains[columnOf(centre, other)] > 0;
            row.terms.push_back({columnOf(centre, other), losesApart ? 1 : -1});
            row.least += losesApart ? 1 : 0;
        }
        return row;
    }

    std::vector<CoverRow> violatedRows()
    {
        std::vector<CoverRow> rows;
        const auto offer = [&](CoverRow row) {
            if (row.slackAt(m_program.values()) < -partitionProofTuning.leastViolation)
                rows.push_back(std::move(row));
        };
        for (int root = 0; root < m_graph.size(); ++root) {
            const Tree tree = treeFrom(root);
            for (const int end : tree.reached) {
                if (end < root && m_gains[columnOf(root, end)] < 0)
                    offer(loopRow(tree, end));
            }
            if (countOf(tree.reached) > m_limits.largest) {
                offer(treeRow(tree));
                offer(sizeRow(root));
            }
        }
        return rows;
    }

    /// Of the pairs that would gain together, the undecided one with the most at stake. They settle all the others.
    [[nodiscard]] std::optional<Choice> mostTellingChoice() const
    {
        std::optional<Choice> choice;
        double most = -1;
        for (int high = 0; high < m_graph.size(); ++high) {
            for (int low = 0; low < high; ++low) {
                const double value = together(high, low);
                const double doubt = std::min(value, 1 - value);
                const double stake = doubt * m_graph.mass(high).expectedWith(m_graph.mass(low));
                if (doubt > partitionProofTuning.wholeWithin && m_gains[columnOf(high, low)] > 0 && stake > most) {
                    most = stake;
                    choice = {high, low, value > doubt};
                }
            }
        }
        return choice;
    }

    bool branchOn(const Choice& choice)
    {
        m_choices.push_back(choice);
        bool isRuledOut = rulesOutBetter();
        m_choices.back().isTogether = !choice.isTogether;
        isRuledOut = isRuledOut && rulesOutBetter();
        m_choices.pop_back();
        return isRuledOut;
    }

    /// If they can, the program has a solution, and a failure of the solver is never taken for a proof.
    [[nodiscard]] bool choicesCanHold() const
    {
        Labels labels = identityOrder(m_graph.size());
        for (const auto& [first, second, isTogether] : m_choices) {
            if (isTogether)
                std::ranges::replace(labels, int{labels[first]}, int{labels[second]});
        }
        return std::ranges::all_of(m_choices, [&](const Choice& choice) {
            return choice.isTogether ? std::ranges::count(labels, labels[choice.first]) <= m_limits.largest
                                     : labels[choice.first] != labels[choice.second];
        });
    }

    /// No row is violated and no pair undecided, so what stays together is a partition.
    bool takeSolution()
    {
        Labels labels(m_graph.size());
        for (int node = 0; node < m_graph.size(); ++node)
            labels[node] = std::ranges::min(treeFrom(node).reached);
        labels = m_graph.connectedPieces(labels);
        if (const Partition found{labels, m_graph.modularity(labels)}; found.beats(m_best))
            m_best = found;
        return gap() < 0;
    }

    const ClusterGraph& m_graph;
    Partition& m_best;
    const ClusterProofLimits& m_limits;
    WorkMeter& m_meter;
    std::vector<double> m_gains;
    CoverLp m_program;
    double m_ceiling; ///< The modularity if no pair lost.
    std::vector<Choice> m_choices;
};

} // namespace

bool proveBestPartition(const ClusterGraph& graph, Partition& best, const ClusterProofLimits& limits, WorkMeter& meter)
{
    if (limits.largest == 1)
        return true;
    return graph.size() * static_cast<double>(graph.extent()) <= partitionProofTuning.mostNodesByExtent
           && ClusterProver(graph, best, limits, meter).rulesOutBetter();
}

} // namespace daha
