#include "core/io/file_access.h"
#include "core/io/formats/project_file.h"
#include "core/io/text/qt_text.h"
#include "core/model/limits.h"
#include "tests/support/plans.h"

using namespace daha;
using namespace daha::test;

class ProjectFileTest : public QObject
{
    Q_OBJECT

private slots:
    void version1OpensWhole()
    {
        const Project project = load(testFile("version1.daha"));
        QCOMPARE(namesOf(project), "Brief|Costing|Layout");
        QCOMPARE(linksOf(project), "Layout>Costing/SS+2d/FF+50% Brief>Layout:2 Costing>Layout");
        const Activity& layout = project.activities[1];
        QCOMPARE(joined({layout.name, layout.id, groupOf(project, 1), layout.notes}, "|"),
                 "Layout|A20|Design|Ask the client");
        QVERIFY((layout.duration == Estimate{4, 5, 8} && layout.cost == Estimate{1, 2, 3}));
        QVERIFY(layout.learning == 0.5 && layout.pin == Pin::Last && layout.uid == 2);
        QVERIFY((*project.dependencies().find(1, 0) == Dependency{1, 0, 2, true, {}, 0.25, 0.5}));
        QVERIFY(project.dependencies().find(2, 1)->state == AssumptionState::Agreed);
        QCOMPARE(project.title, "Invented sample of format 1");
        QCOMPARE(project.started, 1);
        QCOMPARE(project.searchSettings->seed, 7U);
        QCOMPARE(project.simulationSettings->deadline, 30.0);
        QVERIFY((project.snapshots.back() == Snapshot{"Run 1", {0, 2, 1}, SearchSettings::from({{"seed", "7"}})}));
    }

    void aDamagedProjectFileSaysWhere_data()
    {
        QTest::addColumn<QString>("from");
        QTest::addColumn<QString>("to");
        QTest::newRow("newer DaHA Sequencer") << "\"version\": 1" << "\"version\": 99";
        QTest::newRow("each activity exactly once") << "[0,2,1]" << "[0,2,2]";
        QTest::newRow("Entry 1 of \"dependencies\"") << "\"from\":0" << "\"from\":9";
        QTest::newRow("\"wieght\" is not a known key") << "\"weight\"" << "\"wieght\"";
        QTest::newRow("rework probability is 25") << "0.25" << "25";
        QTest::newRow("wrong type") << "\"Brief\"" << "7";
        QTest::newRow("Line 6") << "\"started\":" << "\"started\"";
    }

    void aDamagedProjectFileSaysWhere()
    {
        QFETCH(const QString, from);
        QFETCH(const QString, to);
        VERIFY_CONTAINS(
            toQt(importText(toQt(readBytes(testFile("version1.daha"))).replace(from, to).toStdString()).error),
            QTest::currentDataTag());
    }

    void aProjectFilePastTheLimitIsRefusedUnparsed()
    {
        // No entry is a dependency, so only counting them can find this fault.
        std::string text = "{'format': 'daha', 'version': 1, 'activities': [{'name': '],[\\''}], 'dependencies': [0";
        std::ranges::replace(text, '\'', '"');
        for (int entry = 0; entry < limits::dependencies; ++entry)
            text += ",0";
        VERIFY_CONTAINS(errorOf([&] { readProjectFile(text + "]}"); }),
                        "more dependencies than the limit of 2,000,000");
    }

    void aVersion2FileOpensWhole()
    {
        const Project project = load(testFile("version2.daha"));
        QCOMPARE(outlineOf(project), "Shell(Dig Pour Cure) Fit(Wire Inspect) Supervise");
        QCOMPARE(linksOf(project), "Dig>Pour/SS+4h Pour>Cure Dig>Wire:3 Pour>Wire Cure>Wire Inspect>Wire Dig>Inspect "
                                   "Pour>Inspect Cure>Inspect Wire>Inspect Dig>Supervise/SS Inspect>Supervise/FF");
        const Schedule schedule = scheduleOf(project);
        QCOMPARE(formatMoment(schedule.dates->finish), "2030-01-22T17:00:00");
        QCOMPARE(schedule.cost, 100 + 50 + 10 + 2 * 200 + 75.0);
        QVERIFY(project.groups[1].uncertainty == (Uncertainty{0.8, 1.5})
                && project.dependencies().find(3, 0)->weight == 3);
        QVERIFY(parse(writeProjectFile(project)) == project);
    }

    void aNewerOrBrokenProjectFileSaysWhich()
    {
        const auto refusal = [](const std::string& rest) {
            return toQt(importText("{\"format\": \"daha\", " + rest + "}").error);
        };
        VERIFY_CONTAINS(refusal("\"version\": \"3.1-beta\", \"tasks\": 4"), "newer DaHA Sequencer");
        const std::string plan = "\"version\": 2, \"order\": [0], \"dependencies\": [], \"activities\": [{\"name\": "
                                 "\"A\", \"uid\": 1, \"parent\": 2}], ";
        VERIFY_CONTAINS(refusal(plan + "\"groups\": [{\"name\": \"G\", \"uid\": 2, \"parent\": 2}]"),
                        "\"G\" lies within itself");
        VERIFY_CONTAINS(refusal(plan + "\"groups\": [{\"name\": \"G\", \"uid\": 1}]"), "\"A\" has the uid 1");
    }

    void version3OpensWhole()
    {
        const Project project = load(testFile("version3.daha"));
        const Project earlier = load(testFile("release2/plan.daha"));
        QVERIFY(project.dependencies() == earlier.dependencies() && linksOf(project) == linksOf(earlier));
        QCOMPARE(scheduleOf(project).cost, scheduleOf(earlier).cost);
        QCOMPARE(scheduleOf(project).length, scheduleOf(earlier).length);
        const auto assigned =
            std::ranges::find_if(project.activities, [](const Activity& each) { return !each.assignments.empty(); });
        QCOMPARE(joined({project.timing.calendars[0].key, project.resources[0].key, project.groups[0].key,
                         project.activities[0].key, assigned->assignments[0].key, project.links[0].details->key},
                        " "),
                 "C1 R1 G1 T1 A1 L1");
        const auto [task, link, resource, calendar] = project.lastIds;
        QCOMPARE((std::vector{task, link, resource, calendar}), (std::vector{600, 500, 7, 8}));
        QVERIFY(parse(writeProjectFile(project)) == project);
    }

    void aDamagedLinkIsRefusedAtItsPlace()
    {
        const auto refusal = [](const std::string& links) {
            return remarksOn(
                R"({"format":"daha","version":3,"order":[0,1],"activities":[{"uid":4,"name":"A"},{"uid":7,"name":"B"}],
                            "links":[{"id":1,"from":4,"to":7},)"
                + links + "]}");
        };
        QCOMPARE(refusal(R"({"from":7,"to":4})"), "");
        for (const char* link : {R"({"from":4,"to":5})", R"({"from":4,"to":4})", R"({"id":1,"from":7,"to":4})",
                                 R"({"from":7,"to":4,"weight":0})", R"({"from":7,"to":4,"type":"XX"})",
                                 R"({"from":7,"to":4,"exception":true,"lag":2})"})
            VERIFY_CONTAINS(refusal(link), "Entry 2 of \"links\"");
    }

    void anImpossibleDateIsRefusedAndNotDropped()
    {
        const QString text =
            toQt(readBytes(testFile("version2.daha"))).replace(R"("start": "2030-01-07)", R"("start": "2030-02-30)");
        VERIFY_CONTAINS(remarksOn(text.toStdString()), R"("2030-02-30T08:00:00" is not a possible date)");
    }
};

DAHA_TEST(ProjectFileTest)
#include "project_file_test.moc"
