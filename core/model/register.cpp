#include "core/model/register.h"

#include <algorithm>
#include <charconv>

namespace daha {
namespace {

constexpr char idPrefix = 'A';

std::optional<Uid> uidIn(std::string_view text)
{
    Uid uid = noUid;
    const auto [end, fault] = std::from_chars(text.data(), text.data() + text.size(), uid);
    return fault == std::errc() && end == text.data() + text.size() ? std::optional(uid) : std::nullopt;
}

std::string usualOwnerOf(const Project& project, const Activity& supplier)
{
    if (const auto group = std::ranges::find(project.groups, supplier.parent, &Group::uid);
        group != project.groups.end())
        return group->name;
    const auto worker = std::ranges::find_if(supplier.assignments, [&](const Assignment& assignment) {
        return project.resources[assignment.resource].capacity.has_value();
    });
    return worker == supplier.assignments.end() ? std::string() : project.resources[worker->resource].name;
}

Link withoutWordsOrAgreement(Link link)
{
    if (!isChecked(link.state))
        link.state = AssumptionState::Open;
    link.details.edit().words = {};
    return link;
}

} // namespace

std::vector<Dependency> registerOf(const Project& project)
{
    const Workflow workflow(project.matrix(), project.order);
    const std::vector<int> positions = positionsOf(project.order);
    std::vector<Dependency> marks;
    std::ranges::copy_if(project.matrix().singles(), std::back_inserter(marks),
                         [&](const Dependency& mark) { return isInRegister(project, workflow, mark); });
    std::ranges::sort(marks, {}, [&](const Dependency& mark) {
        return std::pair(positions[mark.consumer], positions[mark.supplier]);
    });
    return marks;
}

std::string registerIdOf(const Project& project, const Dependency& mark)
{
    return idPrefix + std::to_string(project.activities[mark.consumer].uid) + '-'
           + std::to_string(project.activities[mark.supplier].uid);
}

std::optional<Dependency> markWithId(const Project& project, std::string_view id)
{
    const std::size_t dash = id.find('-');
    if (!id.starts_with(idPrefix) || dash == std::string_view::npos)
        return std::nullopt;
    const auto activityIn = [&](std::string_view text) -> std::optional<Index> {
        const std::optional<Uid> uid = uidIn(text);
        const auto leaves =
            uid && project.matrix().hasTask(*uid) ? project.matrix().activitiesOf(*uid) : std::span<const Index>();
        return leaves.size() == 1 && project.activities[leaves.front()].uid == uid ? std::optional(leaves.front())
                                                                                   : std::nullopt;
    };
    const auto consumer = activityIn(id.substr(1, dash - 1));
    const auto supplier = activityIn(id.substr(dash + 1));
    return consumer && supplier ? project.matrix().find(*consumer, *supplier) : std::nullopt;
}

std::string ownerOf(const Project& project, const Dependency& mark)
{
    return mark.words->owner.empty() ? usualOwnerOf(project, project.activities[mark.supplier]) : mark.words->owner;
}

const char* labelOf(RegisterField field)
{
    constexpr std::array labels{Text::noop("What passes"), Text::noop("Value assumed"), Text::noop("Owner"),
                                Text::noop("State")};
    return labels.at(static_cast<std::size_t>(field));
}

std::string textOf(const Project& project, const Dependency& mark, RegisterField field)
{
    switch (field) {
    case RegisterField::Subject:
        return mark.words->subject;
    case RegisterField::Value:
        return mark.words->value;
    case RegisterField::Owner:
        return ownerOf(project, mark);
    case RegisterField::State:
        break;
    }
    return labelOf(mark.state);
}

void setField(const Project& project, Dependency& mark, RegisterField field, std::string_view text)
{
    text = trimmed(text);
    if (text == textOf(project, mark, field))
        return;
    switch (field) {
    case RegisterField::Subject:
        mark.words.edit().subject = text;
        return;
    case RegisterField::Value:
        mark.words.edit().value = text;
        return;
    case RegisterField::Owner:
        mark.words.edit().owner = text;
        return;
    case RegisterField::State:
        break;
    }
    const auto state = text.empty() ? AssumptionState::Open : assumptionStateOf(text);
    if (!state)
        throw Error(Text::tr("The state must be Open, Agreed, Confirmed or Proved wrong, not %1.").arg(inQuotes(text)));
    mark.state = *state;
}

std::string describeWords(const Project& project, const Dependency& mark)
{
    if (*mark.words == Words() && !isChecked(mark.state))
        return {};
    std::vector<std::string> parts;
    for (const RegisterField field : registerFields) {
        const std::string text =
            field == RegisterField::State ? Text::tr(labelOf(mark.state)) : textOf(project, mark, field);
        if (!text.empty())
            parts.push_back(
                (text.ends_with('.') ? Text::tr("%1: %2") : Text::tr("%1: %2.")).arg(Text::tr(labelOf(field)), text));
    }
    return joined(parts, " ");
}

bool playOutAlike(const Links& first, const Links& second)
{
    return first.list().sharesStorageWith(second.list())
           || std::ranges::equal(first, second, [](const Link& one, const Link& other) {
                  return one == other || withoutWordsOrAgreement(one) == withoutWordsOrAgreement(other);
              });
}

bool playOutAlike(const Project& first, const Project& second)
{
    const auto restOf = [](const Project& plan) {
        return std::tie(plan.order, plan.activities, plan.groups, plan.timing, plan.resources, plan.overhead,
                        plan.currency, plan.simulationSettings);
    };
    return restOf(first) == restOf(second) && playOutAlike(first.links, second.links);
}

} // namespace daha
