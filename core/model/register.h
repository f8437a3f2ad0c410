#pragma once

#include "core/model/workflow.h"

namespace daha {

// The register lists a plan's assumptions with what people have said and decided of them.

/// An assumption that people have followed up stays listed once its supplier has finished, since that is when it can
/// be checked.
inline bool isInRegister(const Project& project, const Workflow& workflow, const Dependency& mark)
{
    return isAssumption(project, workflow, mark) || (workflow.skips(mark) && mark.isFollowedUp());
}

/// For the project's own order, by row and then column.
std::vector<Dependency> registerOf(const Project& project);

/// "A12-34". It follows from the two activities alone, so it lasts as long as they do. No spreadsheet takes it for a
/// date or a number.
std::string registerIdOf(const Project& project, const Dependency& mark);
/// The mark with that id, whether or not it is an assumption at present.
std::optional<Dependency> markWithId(const Project& project, std::string_view id);

/// The one that was named, or else the supplier's group, or else its first resource that does work. May be empty.
std::string ownerOf(const Project& project, const Dependency& mark);

/// What a review can change of a mark.
enum class RegisterField : std::uint8_t { Subject, Value, Owner, State };
inline constexpr std::array registerFields{RegisterField::Subject, RegisterField::Value, RegisterField::Owner,
                                           RegisterField::State};

/// "Value assumed": in English, as is a state in textOf().
const char* labelOf(RegisterField field);
std::string textOf(const Project& project, const Dependency& mark, RegisterField field);
/// Throws an Error for text that is no state.
void setField(const Project& project, Dependency& mark, RegisterField field, std::string_view text);

/// "What passes: battery mass. Value assumed: 4 kg. Owner: Electrical. State: Agreed."; empty if it has no words and
/// has not been checked.
std::string describeWords(const Project& project, const Dependency& mark);

/// Whether the links differ in no more than their words and in what is agreed, which no date or score depends on.
bool playOutAlike(const Links& first, const Links& second);
/// Whether two states of a plan are sure to have the same forecast.
bool playOutAlike(const Project& first, const Project& second);

} // namespace daha
