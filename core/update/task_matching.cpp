#include "core/update/task_matching.h"

#include "core/model/links.h"
#include "core/model/outline.h"
#include "core/model/text.h"

#include <algorithm>

namespace daha {
namespace {

/// What two tasks must share to be paired in one pass; empty for a task that takes no part in it.
using Trait = std::string (*)(const KnownTask&);

std::string traitOf(const KnownTask& task, std::initializer_list<std::string_view> parts)
{
    std::string trait = task.isGroup ? "g" : "a";
    for (const std::string_view part : parts)
        trait.append(part).append(1, '\0');
    return trait;
}

std::string byKey(const KnownTask& task)
{
    return task.key.empty() ? "" : traitOf(task, {task.key});
}

/// Of either kind, since a task may have become a group.
std::string byKeyAndName(const KnownTask& task)
{
    return task.key.empty() ? "" : task.key + '\0' + task.name;
}

std::string byCode(const KnownTask& task)
{
    return isCode(task.id) ? traitOf(task, {task.id}) : "";
}

std::string byNumber(const KnownTask& task)
{
    return task.id.empty() || isCode(task.id) ? "" : traitOf(task, {task.id, task.path});
}

std::string byIdAndName(const KnownTask& task)
{
    return task.id.empty() ? "" : traitOf(task, {task.id, task.name});
}

std::string byIdNameAndPath(const KnownTask& task)
{
    return task.id.empty() ? "" : traitOf(task, {task.id, task.name, task.path});
}

std::string byNameAndPath(const KnownTask& task)
{
    return task.name + '\0' + task.path;
}

std::string byNameAndGroup(const KnownTask& task)
{
    return traitOf(task, {task.name, task.group});
}

std::string byName(const KnownTask& task)
{
    return traitOf(task, {task.name});
}

class Matcher
{
public:
    Matcher(const std::vector<KnownTask>& older, const std::vector<KnownTask>& newer, const std::set<TaskPair>& denied)
        : m_denied(denied)
    {
        for (const KnownTask& task : older)
            m_older.push_back(&task);
        for (const KnownTask& task : newer)
            m_newer.push_back(&task);
        const auto activitiesIn = [](const auto& tasks) {
            return std::ranges::count(tasks, false, &KnownTask::isGroup);
        };
        m_matching.fewerActivities = static_cast<int>(std::min(activitiesIn(older), activitiesIn(newer)));
    }

    Matching match()
    {
        m_trustsKeys = namesBearOut(byKey);
        m_trustsCodes = namesBearOut(byCode);
        const bool trustsNumbers = !m_trustsKeys && namesBearOut(byNumber);
        pairBy(byKeyAndName, Certainty::Sure);
        if (m_trustsKeys)
            pairBy(byKey, Certainty::Sure);
        if (m_trustsCodes)
            pairBy(byCode, Certainty::Sure);
        for (const Trait trait : {byIdNameAndPath, byNameAndPath, byIdAndName})
            pairBy(trait, Certainty::UnlessContradicted);
        pairBy(byNameAndGroup, Certainty::UnlessContradicted, Repeats::InOrder);
        pairBy(byName, Certainty::InDoubt);
        if (trustsNumbers)
            pairBy(byNumber, Certainty::InDoubt);
        std::ranges::sort(m_matching.doubts);
        return m_matching;
    }

private:
    enum class Certainty : std::uint8_t { Sure, UnlessContradicted, InDoubt };
    enum class Repeats : bool { Skip, InOrder };

    struct Alike {
        std::vector<const KnownTask*> older;
        std::vector<const KnownTask*> newer;

        [[nodiscard]] bool isOnePair() const { return older.size() == 1 && newer.size() == 1; }
    };

    /// Of the tasks that have no match yet.
    [[nodiscard]] std::unordered_map<std::string, Alike> alikeBy(Trait trait) const
    {
        std::unordered_map<std::string, Alike> all;
        for (const KnownTask* task : m_older)
            all[trait(*task)].older.push_back(task);
        for (const KnownTask* task : m_newer)
            all[trait(*task)].newer.push_back(task);
        all.erase("");
        return all;
    }

    [[nodiscard]] bool namesBearOut(Trait trait) const
    {
        int pairs = 0;
        int agreeing = 0;
        for (const auto& [value, alike] : alikeBy(trait)) {
            pairs += alike.isOnePair() ? 1 : 0;
            agreeing += alike.isOnePair() && alike.older.front()->name == alike.newer.front()->name ? 1 : 0;
        }
        return agreeing > 0 && 2 * agreeing >= pairs;
    }

    /// The scheduler itself says that they are two tasks.
    [[nodiscard]] bool isContradicted(const KnownTask& older, const KnownTask& newer) const
    {
        const bool isUsersOwn = older.key.empty() && (m_trustsKeys || !isCode(older.id));
        return !isUsersOwn && (m_trustsKeys || (m_trustsCodes && isCode(older.id) && older.id != newer.id));
    }

    void pairBy(Trait trait, Certainty certainty, Repeats repeats = Repeats::Skip)
    {
        std::set<const KnownTask*> paired;
        for (const auto& [value, alike] : alikeBy(trait)) {
            if (!alike.isOnePair() && repeats == Repeats::Skip)
                continue;
            for (std::size_t place = 0; place < std::min(alike.older.size(), alike.newer.size()); ++place) {
                const KnownTask& older = *alike.older[place];
                const KnownTask& newer = *alike.newer[place];
                if (m_denied.contains({older.uid, newer.uid}))
                    continue;
                const bool isGuess = certainty == Certainty::InDoubt || alike.older.size() != alike.newer.size()
                                     || (certainty == Certainty::UnlessContradicted && isContradicted(older, newer));
                if (isGuess && !newer.isGroup)
                    m_matching.doubts.emplace_back(older.uid, newer.uid);
                m_matching.olderOf[newer.uid] = older.uid;
                m_matching.matchedActivities += newer.isGroup ? 0 : 1;
                paired.insert({&older, &newer});
            }
        }
        for (auto* tasks : {&m_older, &m_newer})
            std::erase_if(*tasks, [&](const KnownTask* task) { return paired.contains(task); });
    }

    const std::set<TaskPair>& m_denied;
    std::vector<const KnownTask*> m_older;
    std::vector<const KnownTask*> m_newer;
    bool m_trustsKeys = false;
    bool m_trustsCodes = false;
    Matching m_matching;
};

} // namespace

bool isCode(std::string_view id)
{
    return id.find_first_not_of("0123456789.") != std::string_view::npos;
}

std::vector<KnownTask> knownTasksOf(const Project& project)
{
    const Outline outline(project);
    std::vector<KnownTask> tasks;
    tasks.reserve(outline.size());
    for (int row = 0; row < outline.size(); ++row) {
        const Task& task = outline.taskAt(project, row);
        KnownTask known{task.uid, outline[row].isGroup(), task.key, task.id, task.name, {}, {}};
        if (const int parent = outline[row].parent; parent != Outline::none) {
            known.group = tasks[parent].name;
            known.path = std::to_string(std::hash<std::string>()(tasks[parent].path + '\0' + known.group));
        }
        tasks.push_back(std::move(known));
    }
    return tasks;
}

Matching matchTasks(const std::vector<KnownTask>& older, const std::vector<KnownTask>& newer,
                    const std::set<TaskPair>& denied)
{
    return Matcher(older, newer, denied).match();
}

Project withUids(Project project, UidMap uids, Uid& next)
{
    const auto rename = [&](Uid& uid) {
        if (uid == noUid)
            return;
        const auto [entry, isNew] = uids.try_emplace(uid, next);
        next += isNew ? 1 : 0;
        uid = entry->second;
    };
    for (Activity& activity : project.activities)
        rename(activity.uid);
    for (Activity& activity : project.activities)
        rename(activity.parent);
    for (Group& group : project.groups) {
        rename(group.uid);
        rename(group.parent);
    }
    std::vector<Link> links = *project.links.list();
    for (Link& link : links) {
        rename(link.consumer);
        rename(link.supplier);
    }
    setLinks(project, std::move(links));
    return project;
}

Project underUidsOf(const Project& plan, Project reading, Uid& next)
{
    // A copy of a task has its key too, and a higher uid.
    std::unordered_map<std::string, Uid> ours;
    const auto traitsOf = [](const KnownTask& task) {
        return std::array{task.key.empty() ? byNameAndPath(task) : byKey(task), "any" + task.key};
    };
    std::vector<KnownTask> known = knownTasksOf(plan);
    std::ranges::sort(known, {}, &KnownTask::uid);
    for (const KnownTask& task : known) {
        for (const std::string& trait : traitsOf(task))
            ours.try_emplace(trait, task.uid);
    }
    ours.erase("any");

    // First those of the same kind, since an XER's groups and activities may share a key.
    UidMap uids;
    std::set<Uid> taken;
    const std::vector<KnownTask> read = knownTasksOf(reading);
    for (const std::size_t pass : {0, 1}) {
        for (const KnownTask& task : read) {
            const auto own = uids.contains(task.uid) ? ours.end() : ours.find(traitsOf(task).at(pass));
            if (own != ours.end() && taken.insert(own->second).second)
                uids[task.uid] = own->second;
        }
    }
    return withUids(std::move(reading), std::move(uids), next);
}

} // namespace daha
