#include "core/io/file_access.h"
#include "core/io/formats/project_file.h"
#include "core/io/text/qt_text.h"
#include "core/model/edit.h"
#include "core/model/outline_edits.h"
#include "core/opening/source_plan.h"
#include "core/update/slip.h"
#include "tests/support/command.h"
#include "tests/support/schedules.h"
#include "ui/export/project_xml.h"
#include "ui/export/update_wording.h"

#include <QJsonArray>
#include <QTemporaryDir>

using namespace daha;
using namespace daha::test;

namespace {

const std::string firstWeek =
    "ID,Name,Duration,Predecessors\nA,Dig,2,\nB,Pour,3,A\nC,Frame,4,B\nD,Paint,1,C\nE,Fence,1,\n";

Activity& activityCalled(Project& project, const std::string& name)
{
    return *std::ranges::find(project.activities, name, &Activity::name);
}

void addNeed(Project& project, const std::string& consumer, const std::string& supplier)
{
    setMarks(project, {{.consumer = *project.indexOf(activityCalled(project, consumer).uid),
                        .supplier = *project.indexOf(activityCalled(project, supplier).uid),
                        .probability = 0.4}});
}

QString changesIn(const Update& update)
{
    QStringList lines;
    for (const UpdateChange& change : update.changes)
        lines << toQt(describeChange(change));
    return lines.join(u'\n');
}

/// Each side renames, lengthens, adds, removes and links tasks of its own choice.
void changeAtRandom(Project& project, Random& random, const std::string& side)
{
    for (int change = 0; change < 4; ++change) {
        const Index index = random.below(project.size());
        const int kind = random.below(5);
        const std::string name = side + " " + std::to_string(change);
        if (kind == 0) {
            project.activities[index].duration = Estimate::exactly(10 + random.below(9));
        } else if (kind == 1 && change == 0) {
            project.activities[index].name = name;
        } else if (kind == 2) {
            Activity added = Activity::named(name);
            added.duration = Estimate::exactly(2);
            added.parent = project.activities[index].parent;
            insertActivities(project, random.below(project.size()), {added});
        } else if (kind == 3 && change < 2) {
            removeActivities(project, Order{index});
        } else if (const Index other = random.below(project.size());
                   other != index && !project.matrix().find(index, other)) {
            setMarks(project, {{.consumer = index, .supplier = other}});
        }
    }
}

void addUsersWork(Project& project, Random& random)
{
    for (Activity& activity : project.activities) {
        if (random.chance(0.3))
            activity.duration = Estimate{0, activity.duration->likely, 50};
        activity.learning = random.chance(0.3) ? std::optional(0.5) : std::nullopt;
    }
    std::vector<Dependency> marks = project.matrix().singles().list();
    std::erase_if(marks, [](const Dependency& mark) { return mark.logic; });
    for (Dependency& mark : marks)
        mark.state = AssumptionState::Agreed;
    setMarks(project, std::move(marks));
    project.order = random.order(project.size());
}

/// Something of the user's that an update has dropped without listing it; empty if there is nothing.
QString unlistedLoss(const Project& ours, const Update& update)
{
    const auto lists = [&](UpdateChange::Kind kind, Uid task, Uid supplier = noUid) {
        return std::ranges::any_of(update.changes, [&](const UpdateChange& change) {
            return change.kind == kind && change.task == task && change.supplier == supplier;
        });
    };
    const Project& merged = update.project;
    for (const Activity& activity : ours.activities) {
        const auto index = merged.indexOf(activity.uid);
        const bool isUsersOwn = activity.key.empty();
        const bool hasAdditions = !activity.duration->isExact() || activity.learning;
        if (!index && (isUsersOwn || (hasAdditions && !lists(UpdateChange::Kind::Lost, activity.uid))))
            return "task " + toQt(activity.name);
        if (index
            && (merged.activities[*index].learning != activity.learning
                || (!activity.duration->isExact() && merged.activities[*index].duration->worst != 50)))
            return "estimate of " + toQt(activity.name);
    }
    for (const Link& link : ours.links) {
        const auto kept = std::ranges::find(merged.links, link.id, &Link::id);
        if (!link.logic
            && (kept == merged.links.end() ? !lists(UpdateChange::Kind::Orphaned, link.consumer, link.supplier)
                                           : kept->state != link.state))
            return QString("link %1").arg(link.id);
    }
    const auto survivorsIn = [&](const Project& plan, const Project& other) {
        std::vector<Uid> uids;
        for (const Index index : plan.order) {
            if (other.indexOf(plan.activities[index].uid))
                uids.push_back(plan.activities[index].uid);
        }
        return uids;
    };
    return survivorsIn(ours, merged) == survivorsIn(merged, ours) ? "" : "the order";
}

} // namespace

class UpdateTest : public QObject
{
    Q_OBJECT

    QTemporaryDir m_folder;

    Project opened(const std::string& bytes, const QString& name = "plan.csv")
    {
        writeAtomically(m_folder.filePath(name), bytes);
        return load(m_folder.filePath(name));
    }

    static Project reopened(const Project& project) { return parse(writeProjectFile(project)); }

private slots:
    void theFilesFactsReplaceOursAndWhatWasAddedStays()
    {
        Project plan = opened(firstWeek);
        addNeed(plan, "Dig", "Frame");
        activityCalled(plan, "Pour").duration = Estimate{2, 3, 9};
        activityCalled(plan, "Fence").duration = Estimate::exactly(6);
        activityCalled(plan, "Paint").pin = Pin::Last;
        plan.order = {4, 0, 1, 2, 3};
        Update update =
            updateOf(reopened(plan), opened("ID,Name,Duration,Predecessors\nA,Dig,2,\nB,Pour "
                                            "slab,5,A\nF,Cure,2,B\nC,Frame,4,F\nD,Paint,1,C\nE,Fence,1,\n"));
        QCOMPARE(namesOf(update.project), "Fence|Dig|Pour slab|Cure|Frame|Paint");
        QCOMPARE(formatEstimate(*activityCalled(update.project, "Pour slab").duration), "2, 5, 9");
        QCOMPARE(activityCalled(update.project, "Fence").duration->likely, 6.0);
        QVERIFY(activityCalled(update.project, "Paint").pin == Pin::Last);
        QCOMPARE(countAssumptions(update.project, update.project.order), 1);
        QCOMPARE(describeUpdate(update), "Tasks: 1 added, 0 removed, 1 changed. Links: 2 added, 1 removed, 0 changed. "
                                         "All that you have added stays.");
        QCOMPARE(scheduleOf(update.project).length, 14.0);
        QCOMPARE(update.project.baseline->spans.size(), 5U);
        QVERIFY(reopened(update.project) == update.project);
        // The next update starts from this file, so the same one again changes nothing.
        QCOMPARE(changesIn(updateOf(reopened(update.project), load(m_folder.filePath("plan.csv")))), "");
    }

    void whatBothChangedAndWhatLosesAnEndIsListed()
    {
        Project plan = opened(firstWeek);
        addNeed(plan, "Dig", "Fence");
        activityCalled(plan, "Fence").duration = Estimate{1, 1, 2};
        activityCalled(plan, "Dig").duration = Estimate::exactly(7);
        const Update update =
            updateOf(plan, opened("ID,Name,Duration,Predecessors\nA,Dig,3,\nB,Pour,3,A\nC,Frame,4,B\nD,Paint,1,C\n"));
        VERIFY_CONTAINS(changesIn(update), "Your dependency goes: \"Dig\" needs \"Fence\"");
        VERIFY_CONTAINS(changesIn(update), "Your changes go: Fence (duration from 1 to 1, 1, 2)");
        VERIFY_CONTAINS(changesIn(update), "Both changed; the file wins: Dig (duration from 7 to 3)");
    }

    void aLinkOfOursThatWouldCloseALoopBecomesInformation()
    {
        Project plan = opened(firstWeek);
        setPredecessors(plan, {{activityCalled(plan, "Dig").uid, {{activityCalled(plan, "Fence").uid}}}});
        const Update update =
            updateOf(plan, opened(QString(toQt(firstWeek)).replace("Fence,1,", "Fence,1,D").toStdString()));
        VERIFY_CONTAINS(changesIn(update), "it would close a loop");
        QCOMPARE(countAssumptions(update.project, update.project.order), 1);
    }

    void rowNumbersThatShiftDoNotMisleadAndDoubtsAreAsked()
    {
        const Project plan = opened("ID,Name,Duration\n1,Dig,2\n2,Pour,3\n3,Frame,4\n4,Paint,1\n");
        QCOMPARE(changesIn(
                     updateOf(plan, opened("ID,Name,Duration\n1,Survey,1\n2,Dig,2\n3,Pour,3\n4,Frame,4\n5,Paint,1\n"))),
                 "Task added: Survey");
        const Project renamed = opened("ID,Name,Duration\n1,Dig,2\n2,Pour,3\n3,Frame,4\n4,Decorate,1\n");
        const Update guessed = updateOf(plan, renamed);
        QCOMPARE(guessed.doubts.size(), 1U);
        QCOMPARE(guessed.doubts[0].question, "Is the file's \"4 Decorate\" the same task as \"4 Paint\"?");
        QCOMPARE(changesIn(updateOf(plan, renamed, {guessed.doubts[0].pair})),
                 "Task removed: Paint\nTask added: Decorate");
    }

    void aMatrixThatTheUserHasTurnedIsUpdatedTheSameWayRound()
    {
        Project plan = opened(",A,B,C,D\nA,,,,\nB,1,,,\nC,,1,,\nD,,,1,\n");
        transpose(plan);
        QCOMPARE(linksOf(updateOf(plan, opened(",A,B,C,D\nA,,,,\nB,1,,,\nC,,1,,\nD,1,,1,\n")).project),
                 "B>A D>A C>B D>C");
    }

    void aPlanWithoutItsSourceKeepsWhatOnlyAUserAdds()
    {
        Project plan = opened(firstWeek);
        plan.source = {};
        addNeed(plan, "Dig", "Frame");
        activityCalled(plan, "Pour").duration = Estimate{2, 3, 9};
        Update update =
            updateOf(plan, opened("ID,Name,Duration,Predecessors\nA,Dig,2,\nB,Pour,4,A\nC,Frame,4,B\nD,Paint,1,\n"));
        QCOMPARE(linksOf(update.project), "Frame>Dig Dig>Pour Pour>Frame");
        QCOMPARE(formatEstimate(*activityCalled(update.project, "Pour").duration), "2, 4, 9");
    }

    void anotherProjectFileCanBeTheNewerOne()
    {
        const Project plan = opened(firstWeek);
        const Project colleagues = reopened(opened("ID,Name,Duration,Predecessors\nF,Survey,1,\nA,Dig,2,F\nB,Pour,3,"
                                                   "A\nC,Frame,4,B\nD,Paint,1,C\nE,Fence,1,\n"));
        const Project updated = reopened(updateOf(plan, colleagues).project);
        QCOMPARE(namesOf(updated), "Survey|Dig|Pour|Frame|Paint|Fence");
        QCOMPARE(changesIn(updateOf(updated, opened(firstWeek))),
                 "Task removed: Survey (F)\nLink removed: \"Dig\" needs \"Survey\" (FS)");
    }

    void randomChangesOnBothSidesLoseNothing()
    {
        Random random(1);
        const Date day = dateOf(at("2030-01-01"));
        for (int trial = 0; trial < trials(60); ++trial) {
            Project schedulers = randomLogic(random, 10 + random.below(10));
            schedulers.timing.start = at("2030-01-07T08:00");
            Project ours = opened(projectXml(schedulers, day), "plan.xml");
            for (int week = 0; week < 2; ++week) {
                changeAtRandom(ours, random, "Ours " + std::to_string(week));
                addUsersWork(ours, random);
                changeAtRandom(schedulers, random, "Theirs " + std::to_string(week));
                const Project newer = opened(projectXml(schedulers, day), "plan.xml");
                const Update update = updateOf(reopened(ours), newer);
                const QString context = QString("trial %1, week %2: ").arg(trial).arg(week);
                QVERIFY2(update.warning.empty() && unlistedLoss(ours, update).isEmpty(),
                         qPrintable(context + unlistedLoss(ours, update)));
                for (const Activity& activity : newer.activities) {
                    const bool isThere =
                        std::ranges::count(update.project.activities, activity.key, &Activity::key) == 1;
                    QVERIFY2(isThere || !activity.name.starts_with("Theirs " + std::to_string(week)),
                             qPrintable(context + toQt(activity.name)));
                }
                Edit edit(ours, [&](Project& project) { project = update.project; });
                const Project after = edit.done(ours);
                QVERIFY(edit.undone(after) == ours);
                QVERIFY(edit.done(ours) == after);
                QCOMPARE(context + changesIn(updateOf(reopened(after), newer)), context);
                ours = after;
            }
        }
    }

    void withNoChangeOfOursThePlanBecomesTheFiles()
    {
        Random random(2);
        const Date day = dateOf(at("2030-01-01"));
        for (int trial = 0; trial < trials(40); ++trial) {
            Project schedulers = randomLogic(random, 10 + random.below(10));
            addDates(schedulers, random);
            addResources(schedulers, random, 2);
            const Project ours = opened(projectXml(schedulers, day), "plan.xml");
            changeAtRandom(schedulers, random, "Theirs");
            schedulers.timing.calendars[1] = randomCalendar(random);
            schedulers.resources[0].rate += 50;
            const Project newer = opened(projectXml(schedulers, day), "plan.xml");
            const Schedule merged = scheduleOf(updateOf(ours, newer).project, WithSlack::No);
            QCOMPARE(merged.dates->finish, scheduleOf(newer, WithSlack::No).dates->finish);
            VERIFY_NEAR(merged.cost + 1, scheduleOf(newer, WithSlack::No).cost + 1, 1e-6);
        }
    }

    void theCausesOfASlipAddUpToIt()
    {
        Project plan = opened(firstWeek);
        activityCalled(plan, "Paint").duration = Estimate{1, 1, 3};
        const Update update = updateOf(plan, opened("ID,Name,Duration,Predecessors\nA,Dig,2,\nB,Pour,5,A\nF,Cure,3,"
                                                    "B\nC,Frame,4,F\nD,Paint,1,C\nE,Fence,2,\n"));
        const Slip slip = Slip::between(plan, update.project).value();
        VERIFY_CONTAINS(toQt(slip.describeMoves()),
                        "The finish moves from day 10 to day 15, 5 working days later. The P80 moves");
        QCOMPARE(slip.describeCauses().size(), 2U);
        QCOMPARE(slip.describeCauses()[0],
                 "Durations: the finish 2 working days later, the P80 2 working days later, through \"Pour\".");
        VERIFY_CONTAINS(toQt(slip.describeCauses()[1]),
                        "the finish 3 working days later, the P80 3 working days later, through \"Cure\"");
    }

    void theCommandUpdatesInPlaceAndRefusesAnotherPlan()
    {
        Project plan = opened(firstWeek);
        addNeed(plan, "Dig", "Fence");
        const QString project = m_folder.filePath("plan.daha");
        writeAtomically(project, writeProjectFile(plan));
        opened("ID,Name,Duration\nA,Brief,1\nB,Sketch,2\nC,Print,1\n", "other.csv");
        const Call refused = call({"update", project, m_folder.filePath("other.csv"), "-o", project});
        QCOMPARE(refused.status, 1);
        VERIFY_CONTAINS(refused.errors, "another plan");
        QCOMPARE(call({"update", project, m_folder.filePath("other.csv"), "--force"}).status, 0);
        QCOMPARE(call({"update", project}).status, 2);

        opened("ID,Name,Duration,Predecessors\nA,Dig,4,\nB,Pour,3,A\nC,Frame,4,B\nD,Paint,1,C\nF,Clean,1,D\n",
               "newer.csv");
        const QJsonObject json =
            call({"update", project, m_folder.filePath("newer.csv"), "--start", "2030-01-07", "--json", "-o", project})
                .json();
        QCOMPARE(json["added"].toArray(), QJsonArray{"F"});
        QCOMPARE(json["removed"].toArray(), QJsonArray{"E"});
        QCOMPARE(json["changed"].toArray(), QJsonArray{"A"});
        QCOMPARE(json["links_added"], 1);
        QCOMPARE(json["orphaned"][0]["needs"].toString(), "Fence");
        QCOMPARE(json["finish"].toString(), "2030-01-23T17:00:00");
        QCOMPARE(namesOf(load(project)), "Dig|Pour|Frame|Paint|Clean");
    }
};

DAHA_TEST(UpdateTest)
#include "update_test.moc"
