#include "core/io/formats/project_file.h"
#include "core/io/formats/project_sheets.h"
#include "core/io/tables/archive.h"
#include "core/io/text/qt_text.h"
#include "core/model/limits.h"
#include "core/model/outline_edits.h"
#include "tests/support/plans.h"
#include "ui/export/project_xml.h"

using namespace daha;
using namespace daha::test;

namespace {

/// Names that a careless writer or a guessing reader would get wrong. Any may come twice.
Project awkwardPlan(Random& random)
{
    static const std::vector<std::vector<std::string>> kinds{
        {"=SUM(A1:A9)", "<b>Bold</b> & co", "Cut, \"trim\"\nand fit", "-20 °C test", "'=quoted", "'plain", "@home",
         "a;b;c", "tab\there", "設計", "_x000A_", "100%", "a|b", "#REF!"},
        {"1", "2", "3", "1.1", "1.10", "007", "0", "x", "X", "A", "-", "---", "n/a"},
        {"from", "to", "weight", "Total", "ID", "Name", "Duration", "Predecessors", "Task", "Start", "Cost", "Notes",
         "sep=;", "ERMHDR", "{", "<project>"}};
    Project project = randomPlan(random, 1 + random.below(9), random.unit());
    const int kind = random.below(4);
    std::vector<std::string> groups;
    for (Activity& activity : project.activities) {
        const auto& names = kinds[kind < 3 ? kind : random.below(3)];
        activity.name = names[random.below(countOf(names))];
        groups.push_back(random.chance(0.5) ? "" : "Phase, > " + std::to_string(random.below(3)));
        activity.id = "K" + std::to_string(random.bits() % 100'000);
        const double days = random.below(40) / 4.0;
        activity.duration = random.chance(0.7) ? Estimate::exactly(days) : Estimate{days, days + 0.5, days + 3};
    }
    std::vector<Link> links = *project.links.list();
    for (Link& link : links) {
        const double lag = random.below(9) - 4;
        if (random.chance(0.5))
            link.setTiming(LinkTiming{static_cast<LinkType>(random.below(4)), lag * (random.chance(0.5) ? 5 : 1),
                                      lag != 0 && random.chance(0.3)});
        if (random.chance(0.1))
            link.weight = 1.125; // could be misread as having a thousands separator
    }
    setLinks(project, std::move(links));
    groupByName(project, groups);
    return project;
}

/// The project renumbered into its order, with only what `keep` leaves of each dependency.
Project canonical(const Project& project, const std::function<void(Dependency&)>& keep)
{
    const std::vector<int> positions = positionsOf(project.order);
    std::vector<Activity> activities(project.size());
    for (Index i = 0; i < project.size(); ++i)
        (activities[positions[i]] = project.activities[i]).parent = noUid;
    Project result = Project::of(std::move(activities), {});
    std::vector<Link> links;
    for (Dependency mark : project.dependencies()) {
        const Link& old = project.links[project.matrix().linksBehind(mark.consumer, mark.supplier).front()];
        mark.consumer = positions[mark.consumer];
        mark.supplier = positions[mark.supplier];
        keep(mark);
        links.emplace_back(linkFor(result, mark)).setTiming(old.timing());
    }
    setListedLinks(result, std::move(links));
    return result;
}

} // namespace

class ProjectSheetsTest : public QObject
{
    Q_OBJECT

private slots:
    void aMatrixComesBackTheSame()
    {
        Random random(1);
        for (int trial = 0; trial < 400; ++trial) {
            const Project project = awkwardPlan(random);
            const Project expected = canonical(project, [](Dependency&) {});
            const Sheet sheet = matrixSheet(project);
            const Import back = importText(trial % 8 == 0 ? toXlsx(sheet) : toCsv(sheet, trial % 8 == 1 ? '\t' : ','));
            QVERIFY2(back.error.empty() && namesOf(back.project) == namesOf(expected)
                         && back.project.dependencies() == expected.dependencies(),
                     (back.error + "\n" + toCsv(sheet)).c_str());
        }
    }

    void aTaskListAndProjectXmlKeepForwardLinks()
    {
        Random random(2);
        for (int trial = 0; trial < 400; ++trial) {
            Project project = awkwardPlan(random);
            project.order = trial % 2 == 0 ? Outline(project).leaves() : project.order;
            const Project expected = canonical(project, [](Dependency& d) {
                d.weight = d.supplier < d.consumer ? 1 : 0;
                d.logic = true;
            });
            const Import back = importText(trial % 2 == 0   ? projectXml(project, today())
                                           : trial % 8 == 1 ? toXlsx(taskSheet(project))
                                                            : toCsv(taskSheet(project)));
            QVERIFY2(back.error.empty() && namesOf(back.project) == namesOf(expected)
                         && back.project.dependencies() == expected.dependencies()
                         && linksOf(back.project) == linksOf(expected),
                     (back.error + "\n" + toCsv(taskSheet(project))).c_str());
            for (Index i = 0; i < project.size(); ++i) {
                const Activity& activity = back.project.activities[i];
                QVERIFY2(activity.duration == expected.activities[i].duration, toCsv(taskSheet(project)).c_str());
                QCOMPARE(groupOf(back.project, i) + activity.id,
                         groupOf(project, project.order[i]) + expected.activities[i].id);
            }
        }
    }

    void formulasStayText()
    {
        const Project project = load(testFile("typed/names_that_look_like_code.csv"));
        QVERIFY(toCsv(matrixSheet(project)).starts_with("\uFEFF,'=SUM(A1:A9),"));
        const std::string workbook = toXlsx(matrixSheet(project));
        Archive archive(workbook);
        const QString sheet = toQt(archive.read("xl/worksheets/sheet1.xml"));
        QVERIFY(!sheet.contains("<f>"));
        VERIFY_CONTAINS(sheet, "state=\"frozen\"");
        VERIFY_CONTAINS(toQt(archive.read("xl/styles.xml")), "FFEB8570"); // the heaviest feedback's red
    }

    void aProjectFileHoldsEverything()
    {
        Random random(3);
        for (int trial = 0; trial < 50; ++trial) {
            Project project = awkwardPlan(random);
            constrainAtRandom(project, random);
            project.title = "Plan \"7\"\n";
            project.activities[0].notes = "One\nTwo\\";
            project.activities[0].cost = Estimate{0.1, 0.2, 1e20};
            project.activities[0].learning = random.unit();
            project.searchSettings = SearchSettings::from({{"seed", "9007199254740991"}});
            project.simulationSettings = SimulationSettings::from({{"policy", "ready"}});
            project.snapshots = {{"As loaded", random.order(project.size())},
                                 {"Run", project.order, SearchSettings::from({{"seed", "4"}})}};
            setMarks(project, {{0, project.size() - 1, 2, false, AssumptionState::Agreed, random.unit(), 0.0}});
            QVERIFY(parse(writeProjectFile(project)) == project);
        }
    }

    void awkwardNamesStayText()
    {
        const std::string csv = toCsv(matrixSheet(load(testFile("cases/name_space_formula.daha"))));
        VERIFY_CONTAINS(toQt(csv), ",' =3+3,");
        QCOMPARE(namesOf(parse(csv)), "=3+3|B");

        const Project nonCharacter = load(testFile("cases/name_uffff.daha"));
        QCOMPARE(namesOf(parse(toXlsx(matrixSheet(nonCharacter)))), namesOf(nonCharacter));

        const Project headings = parse(toCsv(taskSheet(load(testFile("cases/names_like_headings.daha")))));
        QCOMPARE(linksOf(headings), "Name>Duration Duration>Predecessors Predecessors>Cost");
    }

    void aCellTooLongForExcelIsNamed()
    {
        Project project = planOf("A>B");
        project.activities[1].notes = "Minutes of the meeting" + std::string(40'000, '.');
        VERIFY_CONTAINS(errorOf([&] { toXlsx(taskSheet(project)); }), "Cell G3, which starts \"Minutes of the meeting");
    }
};

DAHA_TEST(ProjectSheetsTest)
#include "project_sheets_test.moc"
