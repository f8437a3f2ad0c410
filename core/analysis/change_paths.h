#pragma once

#include "core/model/project.h"

namespace daha {

/// The dependencies along which a change can pass, from supplier to consumer, with the plan's defaults filled in.
///
/// Logic is among them: waiting spares work a guess, but not a later change to what it waited for.
class ChangePaths
{
public:
    struct Step {
        Index consumer;
        bool hasOwnProbability;
        bool hasOwnImpact;
        bool isLogic;
        double probability;
        double impact;
    };

    /// Throws an Error if the plan's marks are too many to list.
    explicit ChangePaths(const Project& project);

    [[nodiscard]] int size() const { return countOf(m_bySupplier); }
    [[nodiscard]] std::span<const Step> from(Index supplier) const { return m_bySupplier[supplier]; }

private:
    std::vector<std::vector<Step>> m_bySupplier;
};

/// How many of some dependencies had no figure of their own.
struct DefaultsUsed {
    int dependencies = 0;
    int probabilities = 0;
    int impacts = 0;
    int probabilitiesOnLogic = 0; ///< The simulation gives these none.

    void count(const ChangePaths::Step& step);
};

/// What a change to one activity means for another: Clarkson, Simons and Eckert's combined likelihood and risk.
struct Exposure {
    Index activity = 0;
    double likelihood = 0; ///< That the change reaches it.
    double risk = 0;       ///< The share of its work that is redone, on average.
};

/// Follows every path from an activity that visits nothing twice. One instance serves one thread.
class PathWalker
{
public:
    /// Is told how many more steps have been taken, every so often and at the end. False gives the walk up.
    using MayGoOn = std::function<bool(std::int64_t)>;

    PathWalker(const ChangePaths& paths, int longestPath, MayGoOn mayGoOn);

    /// All that the change can reach, by index. Empty if the walk was given up.
    std::optional<std::vector<Exposure>> walkFrom(Index source);
    /// Whether any path so far was as long as is allowed, so that longer ones might add something.
    [[nodiscard]] bool reachedLongestPath() const { return m_reachedLongestPath; }

private:
    /// The exposures to a change in the activity at one place on the present path.
    struct Level {
        std::vector<Exposure> byActivity;
        Order exposed;

        void add(Index activity, double likelihood, double risk);
    };

    void visit(Index activity, int depth);
    void addDirectSteps(Index supplier, double chanceSoFar, Level& level, bool areLast);
    void report();

    const ChangePaths& m_paths;
    MayGoOn m_mayGoOn;
    std::vector<Level> m_levels;
    std::vector<std::uint8_t> m_isOnPath;
    std::int64_t m_unreportedSteps = 0;
    bool m_isGivenUp = false;
    bool m_reachedLongestPath = false;
};

} // namespace daha
