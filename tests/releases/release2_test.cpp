#include "core/io/file_access.h"
#include "core/io/text/qt_text.h"
#include "core/model/costs.h"
#include "core/schedule/simulation_parameters.h"
#include "tests/support/plans.h"
#include "tests/support/releases.h"

#include <QTemporaryDir>
#include <QTest>

#include <algorithm>

using namespace daha;
using namespace daha::test;

namespace {

QString inRelease2(const QString& name)
{
    return testFile("release2/" + name);
}

/// Such as "Dig uid=2 id=A20": a name, and each value that is not the usual one.
struct Description {
    std::string text;

    void add(const std::string& key, const std::string& value) { text += value.empty() ? "" : " " + key + "=" + value; }
    void add(const std::string& key, std::optional<double> value) { add(key, value ? formatNumber(*value) : ""); }
    void add(const std::string& key, std::optional<Moment> value) { add(key, value ? formatMoment(*value) : ""); }
    void add(const std::string& key, std::optional<Estimate> value) { add(key, value ? formatEstimate(*value) : ""); }
    void addIf(bool holds, const std::string& word) { text += holds ? " " + word : ""; }
};

Description descriptionOf(const Task& task)
{
    static const std::map<DateLimit::Bound, std::string> signs{
        {DateLimit::Bound::NoEarlier, ">"}, {DateLimit::Bound::NoLater, "<"}, {DateLimit::Bound::On, ""}};
    Description out{task.name};
    out.add("uid", task.uid);
    out.add("id", task.id);
    out.add("notes", task.notes);
    out.add("cost", task.cost);
    out.add("deadline", task.deadline);
    for (const DateLimit& limit : task.limits) {
        out.add((limit.edge == DateLimit::Edge::Start ? "start" : "finish") + signs.at(limit.bound), limit.date);
        out.addIf(limit.overridesLinks, "overrides");
    }
    return out;
}

QString activityText(const Project& project, const Activity& activity)
{
    static const std::map<Mode, std::string> modes{{Mode::AsSoonAsPossible, ""},       {Mode::AsLateAsPossible, "late"},
                                                   {Mode::JustInTime, "just-in-time"}, {Mode::Manual, "manual"},
                                                   {Mode::Inactive, "inactive"},       {Mode::LevelOfEffort, "effort"},
                                                   {Mode::SpansGroup, "spans"}};
    Description out = descriptionOf(activity);
    out.add("days", activity.duration);
    out.add("unit", activity.unit == TimeUnit{} ? "" : activity.unit.code());
    out.add("learning", activity.learning);
    out.addIf(activity.pin == Pin::First, "first");
    out.addIf(activity.pin == Pin::Last, "last");
    out.add("mode", modes.at(activity.mode));
    const std::string& calendar = project.timing.calendar(activity.calendar).name;
    out.add("calendar", calendar == "Site" ? "" : calendar);
    out.addIf(activity.isStartMilestone, "start-milestone");
    if (activity.manual) {
        out.add("from", activity.manual->start);
        out.add("to", activity.manual->finish);
    }
    out.add("began", activity.actuals.start);
    out.add("ended", activity.actuals.finish);
    out.add("resumes", activity.actuals.resume);
    out.add("remaining", activity.actuals.remaining);
    out.add("complete", activity.actuals.share == 0 ? "" : formatNumber(activity.actuals.share));
    for (const Assignment& assignment : activity.assignments) {
        out.add(project.resources.at(assignment.resource).name, assignment.units);
        out.add("for", costOf(project.resources[assignment.resource], activity, assignment));
    }
    return toQt(out.text);
}

/// Row by row, as the plan lists its activities.
QStringList marksAsText(const Project& project)
{
    QStringList marks;
    for (const Index consumer : project.order) {
        for (const Index supplier : project.order) {
            const auto mark = project.dependencies().find(consumer, supplier);
            if (!mark)
                continue;
            Description out{project.nameOf(supplier) + ">" + project.nameOf(consumer)};
            out.add("weight", mark->weight == 1 ? "" : formatNumber(mark->weight));
            out.addIf(mark->logic, "logic");
            out.addIf(mark->hard, "hard");
            out.addIf(mark->state == AssumptionState::Agreed, "torn");
            out.add("probability", mark->probability);
            out.add("impact", mark->impact);
            marks << toQt(out.text);
        }
    }
    return marks;
}

/// linksOf(), with the links of each pair in alphabetical order.
QString sortedLinksOf(const Project& project)
{
    QStringList pairs = linksOf(project).split(u' ');
    for (QString& pair : pairs) {
        QStringList parts = pair.split(u'/');
        std::sort(parts.begin() + 1, parts.end());
        pair = parts.join(u'/');
    }
    return pairs.join(u' ');
}

QString calendarText(const Calendar& calendar)
{
    Description out{calendar.name};
    out.add("hours", calendar.hoursPerDay);
    for (std::size_t day = 0; day < calendar.week.size(); ++day)
        out.add(std::to_string(day), formatShifts(calendar.week.at(day)));
    for (const CalendarException& exception : calendar.exceptions) {
        out.add(formatDate(exception.first) + ".." + formatDate(exception.last),
                "[" + formatShifts(exception.shifts) + "]" + exception.name);
    }
    return toQt(out.text);
}

} // namespace

/// Whatever was written against the second release keeps working. tests/data/release2 records what it did.
class Release2Test : public QObject
{
    Q_OBJECT

    QTemporaryDir m_folder;

    void addEachCopyOfThePlan()
    {
        QTest::addColumn<QString>("path");
        QTest::newRow("with every key") << inRelease2("plan.daha");
        QTest::newRow("as that release saved it") << inRelease2("written/plan.daha");
        QTest::newRow("as saved today") << m_folder.filePath("plan.daha");
    }

private slots:
    void everyCallKeepsItsStatusAndKeys()
    {
        const QStringList broken = brokenCalls(testFile("release2"), m_folder.path());
        QVERIFY2(broken.isEmpty(), qPrintable(broken.join(u'\n')));
    }

    // These read what the calls above wrote.

    void matricesKeepEveryByte()
    {
        for (const char* name : {"plan.csv", "plan.tsv", "random.csv"})
            QCOMPARE(readBytes(m_folder.filePath(name)), readBytes(inRelease2("written/") + name));
        QCOMPARE(cellsOf(m_folder.filePath("plan.xlsx"), 15), cellsOf(inRelease2("written/plan.csv"), 15));
    }

    void listsKeepTheirColumnsAndMayGainMoreToTheRight()
    {
        for (const auto& [stem, columns] : {std::pair<QString, int>("plan.tasks", 11), {"plan.assumptions", 6}}) {
            const QStringList expected = cellsOf(inRelease2("written/" + stem + ".csv"), columns);
            QCOMPARE(cellsOf(m_folder.filePath(stem + ".csv"), columns), expected);
            QCOMPARE(cellsOf(m_folder.filePath(stem + ".xlsx"), columns), expected);
        }
        QCOMPARE(cellsOf(m_folder.filePath("tasks.tasks.csv"), 11), cellsOf(inRelease2("written/tasks.tasks.csv"), 11));
        for (const char* ending : {".csv", ".xlsx"}) {
            QCOMPARE(cellsOf(m_folder.filePath("runs") + ending, 5).front(),
                     "run|duration|cost|duration_as_loaded|cost_as_loaded");
            QCOMPARE(cellsOf(m_folder.filePath("study") + ending, 7).front(),
                     "setting|runs|best|mean|sd|seconds|seconds_sd");
        }
    }

    /// That release worked out late work and slack otherwise under levelling, so only the plain plan keeps its dates.
    void schedulesKeepTheirColumnsAndRows()
    {
        QCOMPARE(cellsOf(m_folder.filePath("tasks.schedule.csv"), 10),
                 cellsOf(inRelease2("written/tasks.schedule.csv"), 10));
        const QString recorded = inRelease2("written/plan.schedule.csv");
        for (const char* name : {"plan.schedule.csv", "plan.schedule.xlsx"}) {
            QCOMPARE(cellsOf(m_folder.filePath(name), 10).front(), cellsOf(recorded, 10).front());
            QCOMPARE(cellsOf(m_folder.filePath(name), 3), cellsOf(recorded, 3));
        }
    }

    void projectXmlKeepsItsElementsAndCustomFields()
    {
        QCOMPARE(lostElements(inRelease2("written/plan.xml"), m_folder.filePath("plan.xml")), QStringList());
    }

    void picturesKeepTheirFormats()
    {
        for (const char* stem : {"plan", "plan.slide", "plan.gantt", "plan.gantt.slide", "runs", "study"})
            QVERIFY2(hasPictures(m_folder.filePath(stem)), stem);
        for (const char* name : {"plan.report.pdf", "runs.report.pdf"})
            QVERIFY(readBytes(m_folder.filePath(name)).starts_with("%PDF"));
    }

    void savingChangesNothing() { QVERIFY(load(m_folder.filePath("plan.daha")) == load(inRelease2("plan.daha"))); }

    void tasksOpenWhole_data() { addEachCopyOfThePlan(); }
    void tasksOpenWhole()
    {
        QFETCH(QString, path);
        const Project project = load(path);
        QCOMPARE(outlineOf(project), "Ground(Survey Dig) Design(Layout Loads) Shell(Walls Roof(Trusses Tiles)) "
                                     "Fit(Wire Plaster Oversee) Inspect Porch Supervise Move in");
        QStringList tasks;
        for (const Group& group : project.groups) {
            Description out = descriptionOf(group);
            out.add("uncertainty", group.uncertainty ? group.uncertainty->format() : "");
            tasks << toQt(out.text);
        }
        for (const Index activity : project.order)
            tasks << activityText(project, project.activities[activity]);
        const QString expected = R"(Ground uid=100 id=G notes=Weather permitting cost=40, 50, 70
Design uid=101 uncertainty=0.8, 1.5
Shell uid=102 start>=2030-01-21T08:00:00
Roof uid=103
Fit uid=104 deadline=2030-04-30T17:00:00
Survey uid=1 id=A10 cost=5, 10, 20 days=2 first began=2030-01-07T08:00:00 ended=2030-01-08T17:00:00 complete=1
Dig uid=2 id=A20 days=4 unit=h began=2030-01-09T08:00:00 resumes=2030-01-11T08:00:00 remaining=3 complete=0.25 Crew=2 for=640
Layout uid=3 id=A30 notes=Ask the client days=5 unit=w
Loads uid=4 id=A40 days=2, 3, 5 learning=0.5 calendar=Afternoons
Walls uid=7 id=A50 start>=2030-01-22T07:00:00 finish<=2030-03-15T17:00:00 overrides days=10 unit=mo calendar=Long days Crew=2 for=1234
Trusses uid=8 id=A60 days=7 unit=ew Crew=1 for=560
Tiles uid=9 id=A70 deadline=2030-03-22T17:00:00 days=3 unit=ed mode=just-in-time
Wire uid=10 id=A80 days=2 unit=m Fitter=1 for=400 Cable=30 for=75
Plaster uid=11 id=A90 days=1 unit=em mode=late Fitter=1 for=0
Oversee uid=12 mode=spans
Inspect uid=13 days=0.25 unit=eh mode=manual from=2030-03-25T09:00:00 to=2030-03-25T15:00:00
Porch uid=14 days=15 unit=emo mode=inactive
Supervise uid=0 mode=effort
Move in uid=105 id=M1 start=2030-04-01T08:00:00 days=0 last start-milestone)";
        QCOMPARE(tasks, expected.split(u'\n'));
    }

    void linksOpenWhole_data() { addEachCopyOfThePlan(); }
    void linksOpenWhole()
    {
        QFETCH(QString, path);
        const Project project = load(path);
        // The file also has an inherited mark from Survey to Porch, which goes because no link stands behind it.
        QCOMPARE(marksAsText(project), QStringList({"Survey>Dig logic",
                                                    "Survey>Layout logic",
                                                    "Dig>Layout logic",
                                                    "Survey>Loads logic",
                                                    "Dig>Loads weight=4 logic",
                                                    "Layout>Loads weight=2 hard probability=0.25 impact=0.5",
                                                    "Trusses>Loads weight=0.5 probability=0.3 impact=0.6",
                                                    "Layout>Walls weight=1.5 probability=0.1",
                                                    "Loads>Walls weight=3 logic probability=0.2 impact=0.4",
                                                    "Layout>Trusses logic",
                                                    "Loads>Trusses weight=2.5 impact=0.7",
                                                    "Layout>Tiles logic",
                                                    "Loads>Tiles hard",
                                                    "Trusses>Tiles logic",
                                                    "Wire>Tiles probability=0",
                                                    "Walls>Wire logic",
                                                    "Trusses>Wire logic",
                                                    "Tiles>Wire torn",
                                                    "Plaster>Wire torn",
                                                    "Walls>Plaster logic",
                                                    "Wire>Plaster",
                                                    "Walls>Oversee logic",
                                                    "Plaster>Inspect logic",
                                                    "Dig>Supervise logic",
                                                    "Inspect>Supervise logic",
                                                    "Inspect>Move in logic hard"}));
        QCOMPARE(sortedLinksOf(project),
                 "Survey>Dig//FF+25%/SF-1ew/SS+4h Survey>Layout Dig>Layout Survey>Loads Dig>Loads:4 Layout>Loads:2 "
                 "Trusses>Loads:0.5 Layout>Walls:1.5/FF+50%/FS+1d/SS+2d Loads>Walls:3/FF+50%/SS+2d "
                 "Layout>Trusses/FF+50%/SS+2d Loads>Trusses:2.5/FF+50%/SS+2d Layout>Tiles/FF+50%/SS+2d "
                 "Loads>Tiles/FF+50%/SS+2d Trusses>Tiles Wire>Tiles Walls>Wire/SF-1ed Trusses>Wire/FS+4h "
                 "Tiles>Wire/FS+4h Plaster>Wire Walls>Plaster/SF-1ed Wire>Plaster/SS+1d Walls>Oversee/SF-1ed "
                 "Plaster>Inspect Dig>Supervise/SS Inspect>Supervise/FF Inspect>Move in");
    }

    void thePlansOwnValuesOpenWhole_data() { addEachCopyOfThePlan(); }
    void thePlansOwnValuesOpenWhole()
    {
        QFETCH(QString, path);
        const Project project = load(path);
        QCOMPARE(project.title, "An invented plan that uses every key and every value of format 2");
        QCOMPARE(project.started, 3);
        QCOMPARE(project.overhead, 100);
        QCOMPARE(project.order, (Order{0, 1, 3, 2, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13}));
        QVERIFY((project.snapshots
                 == std::vector<Snapshot>{
                     {"As loaded", {0, 1, 3, 4, 5, 2, 6, 8, 7, 9, 10, 11, 12, 13}},
                     {"Run 1", project.order, SearchSettings::from({{"objective", "marks"}, {"seed", "7"}})}}));

        const Timing& timing = project.timing;
        QVERIFY(timing.start == parseMoment("2030-01-07T08:00")
                && timing.statusDate == parseMoment("2030-01-10T08:00"));
        QVERIFY(timing.resumesAtStatusDate && timing.startedWorkWaits);
        QCOMPARE(timing.lagCalendar, Timing::LagCalendar::Predecessor);

        QStringList lines;
        for (const Calendar& calendar : timing.calendars)
            lines << calendarText(calendar);
        for (const Resource& resource : project.resources) {
            Description out{resource.name};
            out.add("capacity", resource.capacity);
            out.add("rate", resource.rate);
            lines << toQt(out.text);
        }
        QCOMPARE(lines, QStringList({QString("Site hours=8 1=%1 2=%1 3=%1 4=%1 5=%1 2030-01-15..2030-01-15=[]Holiday "
                                             "2030-02-02..2030-02-03=[08:00-12:00]")
                                         .arg("08:00-12:00, 13:00-17:00"),
                                     QString("Afternoons hours=4 1=%1 2=%1 4=%1").arg("13:00-17:00"),
                                     QString("Long days hours=10 1=%1 2=%1 3=%1 4=%1 5=%1 6=%1").arg("07:00-17:00"),
                                     "Fitter capacity=1 rate=200", "Cable rate=0", "Crew capacity=2.5 rate=80"}));
    }

    void settingsOpenWhole_data() { addEachCopyOfThePlan(); }
    void settingsOpenWhole()
    {
        QFETCH(QString, path);
        const Project project = load(path);
        const SearchParameters& search = *project.searchSettings;
        QVERIFY(
            (search.objective == Goal::Todd && search.weights == std::vector<double>{1, 2, 3} && search.unconstrained));
        QVERIFY(search.seed == 7 && search.threads == 1 && search.seconds == 30 && search.target == 1);
        QVERIFY(search.method == Method::Paper && search.sizing == Sizing::Given && search.growth == 0.1);
        QVERIFY(search.subPopulations == 5 && search.subPopulationSize == 4 && search.multiplier == 1);
        QVERIFY(search.lowerLimit == 0.3 && search.elitism == 0.2 && search.convergenceThreshold == 0.95);
        QVERIFY(search.maxHybridisations == 3 && search.maxGenerations == 20 && search.evaluations == 500);
        QVERIFY(search.selection == Selection::Tournament && search.tournamentSize == 3);
        QVERIFY(search.mutation == Mutation::Order && search.mutationProbability == 0.25);
        QVERIFY(search.niching == Niching::None && search.sharingRadius == 0.15);

        const SimulationParameters& model = *project.simulationSettings;
        QVERIFY(model.runs == 40 && model.seed == 3 && model.threads == 1 && model.correlation == 0.5);
        QVERIFY(model.policy == WorkPolicy::InOrder && model.level && !model.noRework && model.budget == 9000);
        QVERIFY(!model.deadline && model.deadlineDate && dateOf(*model.deadlineDate) == makeDate(2030, 3, 29));
        QVERIFY((model.uncertainty == Uncertainty{0.9, 1.3} && model.defaultDuration == 2 && model.defaultCost == 10));
        QVERIFY(model.defaultLearning == 0.8 && model.defaultProbability == 0.2 && model.defaultImpact == 0.4);
    }

    /// A file has room for only one of these at a time.
    void theOtherLagCalendarsOpenToo()
    {
        for (const auto& [name, calendar] :
             {std::pair("successor", Timing::LagCalendar::Successor), {"plan", Timing::LagCalendar::Plan}}) {
            QByteArray text = QByteArray::fromStdString(readBytes(inRelease2("plan.daha")));
            QCOMPARE(parse(text.replace("predecessor", name).toStdString()).timing.lagCalendar, calendar);
        }
    }
};

DAHA_TEST(Release2Test)
#include "release2_test.moc"
