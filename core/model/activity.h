#pragma once

#include "core/model/timing.h"

#include <cstdint>
#include <optional>
#include <string>

namespace daha {

/// A three-point estimate. A single value has all three the same.
struct Estimate {
    double best = 0;
    double likely = 0;
    double worst = 0;

    static Estimate exactly(double value) { return {value, value, value}; }
    [[nodiscard]] bool isExact() const { return best == worst; }
    bool operator==(const Estimate&) const = default;
};

/// The best and the worst case of a duration that has only one value, as factors of that value.
struct Uncertainty {
    double low = 1;
    double high = 1;

    /// From "0.9, 1.3". Throws a UsageError unless they lie either side of 1.
    static Uncertainty parse(std::string_view text);
    [[nodiscard]] std::string format() const;
    bool operator==(const Uncertainty&) const = default;
};

enum class Pin : std::uint8_t { None, First, Last };

/// People or equipment, or anything else that work is charged for.
struct Resource {
    std::string name;
    std::optional<double> capacity = 1; ///< Units at once. Materials and costs have none, and limit nothing.
    double rate = 0;                    ///< For one unit and one working day.
    Id id = noId;
    std::string key{}; ///< What its scheduler's file calls it.

    bool operator==(const Resource&) const = default;
};

/// A cost that a file gave, with what it was given for. It follows the units and the days in proportion, and gives way
/// to any other rate.
struct Quote {
    double cost = 0;
    double units = 1;
    double days = 0; ///< 0 for a cost that no duration changes, such as a material's.
    double rate = 0;

    bool operator==(const Quote&) const = default;
};

struct Assignment {
    int resource = 0; ///< A place in Project::resources.
    double units = 1;
    std::optional<Quote> quote{}; ///< Where its file gave a cost that the rate does not explain.
    std::string key{};            ///< What its scheduler's file calls it.

    bool operator==(const Assignment&) const = default;
};

/// What activities and groups have in common.
struct Task {
    Uid uid = noUid;    ///< Until it joins a project.
    Uid parent = noUid; ///< The group that holds it, if any.
    std::string name;   ///< Need not be unique.
    std::string id;     ///< As the source file had it; may be empty.
    std::string notes;
    std::optional<Estimate> cost; ///< Its own: without its resources, or what a group holds.
    std::vector<DateLimit> limits;
    std::optional<Moment> deadline; ///< It moves nothing, but slack is counted up to it.
    std::string key{};              ///< By which its scheduler's file cites it. Its users see `id` instead.

    bool operator==(const Task&) const = default;
};

/// How an activity gets its dates.
enum class Mode : std::uint8_t {
    AsSoonAsPossible,
    AsLateAsPossible, ///< As late as the plan's finish allows, which may move what follows.
    JustInTime,       ///< As late as it can without moving anything else.
    Manual,           ///< It keeps its own dates.
    Inactive,         ///< It takes no time, costs nothing and drives nothing.
    LevelOfEffort,    ///< It stretches between the tasks that it is linked to, and drives nothing.
    SpansGroup,       ///< It stretches over the rest of its group, and drives nothing.
};

/// A leaf of the outline, and a row and a column of the matrix.
struct Activity : Task {
    std::optional<Estimate> duration; ///< In days of its calendar, or elapsed days if the unit says so.
    TimeUnit unit;
    std::optional<double> learning; ///< The share of the first attempt's effort that doing it again takes.
    Pin pin = Pin::None;
    Mode mode = Mode::AsSoonAsPossible;
    int calendar = 0;              ///< A place in Timing::calendars.
    bool isStartMilestone = false; ///< With no duration, it falls when work next starts rather than when it last ended.
    std::optional<Dates> manual;   ///< For Mode::Manual.
    Actuals actuals;
    std::vector<Assignment> assignments;
    std::vector<Gap> gaps{}; ///< In order. They lengthen it, whatever its duration.
    double levellingDelay =
        0;              ///< Its scheduler's, in elapsed days after its links allow. Our own levelling replaces it.
    std::string team{}; ///< A second grouping, beside the outline. It has no say in the order or the dates.

    static Activity named(std::string name);
    [[nodiscard]] bool drivesNothing() const { return mode >= Mode::Inactive; }
    [[nodiscard]] bool hasProgress() const { return actuals.start || actuals.finish || actuals.share > 0; }
    [[nodiscard]] bool isFinished() const { return actuals.finish || (actuals.share >= 1 && !(actuals.remaining > 0)); }
    [[nodiscard]] bool isMilestone() const { return duration && duration->worst == 0 && !drivesNothing(); }

    bool operator==(const Activity&) const = default;
};

/// A summary task: it holds activities and other groups, and is never empty.
struct Group : Task {
    std::optional<Uncertainty> uncertainty{}; ///< In place of the plan's rule, for all that it holds.
    std::optional<Moment> statusDate{};       ///< In place of the plan's, for one of several projects.

    bool operator==(const Group&) const = default;
};

/// Whether a group has a start that holds whatever the links into it ask, as a manual summary of Project's may.
bool startWinsAgainstLinks(const Task& group);

/// "5" or "4, 5, 8".
std::string formatEstimate(const Estimate& estimate);

/// Throws an Error that names it if one of its numbers or dates is impossible.
void validate(const Activity& activity);
void validate(const Group& group);
void validate(const Resource& resource);

} // namespace daha
