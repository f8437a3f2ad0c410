#include "core/io/file_access.h"
#include "core/io/formats/project_file.h"
#include "core/io/text/qt_text.h"
#include "core/model/outline_edits.h"
#include "core/opening/source_plan.h"
#include "tests/support/command.h"
#include "tests/support/schedules.h"
#include "ui/export/own_file.h"
#include "ui/export/project_xml.h"
#include "ui/export/read_back.h"

#include <QDir>
#include <QStringEncoder>
#include <QTemporaryDir>

using namespace daha;
using namespace daha::test;

namespace {

/// The lines that only `text` has.
QStringList linesNotIn(const std::string& text, const std::string& other)
{
    const auto linesOf = [](const std::string& bytes) {
        return QString::fromLatin1(bytes.data(), std::ssize(bytes)).split(u'\n');
    };
    const QStringList known = linesOf(other);
    const QSet<QString> lookup(known.begin(), known.end());
    QStringList lines = linesOf(text);
    lines.removeIf([&](const QString& line) { return lookup.contains(line); });
    return lines;
}

/// One edit of each kind that is written back, to work that has not begun.
void editEveryWay(Project& plan, Random& random)
{
    Order open = plan.order;
    std::erase_if(open, [&](Index index) {
        return plan.activities[index].hasProgress() || plan.activities[index].mode != Mode::AsSoonAsPossible;
    });
    const auto any = [&] { return open[random.below(countOf(open))]; };
    plan.activities[any()].name = "Caf\u00E9 <\"&\">";
    plan.activities[any()].duration = Estimate::exactly(17);
    const Index holder = any();
    Activity added = Activity::named("Added");
    added.duration = Estimate::exactly(3);
    added.parent = plan.activities[holder].parent;
    const Uid supplier = plan.activities[holder].uid;
    const Uid removed = plan.activities[any()].uid;
    insertActivities(plan, plan.size(), {added});
    setPredecessors(plan, {{plan.activities.back().uid, {{supplier, {LinkType::StartStart, 2}}}}});
    if (removed != supplier)
        removeActivities(plan, Order{*plan.indexOf(removed)});
}

QStringList sortedNames(const Project& project)
{
    QStringList names = namesOf(project).split(u'|');
    names.sort();
    return names;
}

} // namespace

class WriteBackTest : public QObject
{
    Q_OBJECT

    QTemporaryDir m_folder;

    /// By way of a project file.
    Project keptFrom(const std::string& bytes)
    {
        writeAtomically(m_folder.filePath("source"), bytes);
        return parse(writeProjectFile(load(m_folder.filePath("source"))));
    }

    static std::string caseBytes(const QString& name) { return readBytes(testFile("cases/" + name)); }

    void checkEdits(const std::string& source, Random& random)
    {
        Project plan = keptFrom(source);
        QVERIFY(writeBack(plan).bytes == source);
        QVERIFY(writeBack(plan).changes.empty() && writeBack(plan).caveats.empty());
        editEveryWay(plan, random);
        const std::string written = writeBack(plan).bytes;
        const Project back = keptFrom(written);
        QCOMPARE(sortedNames(back), sortedNames(plan));
        QCOMPARE(back.matrix().markCount(), plan.matrix().markCount());
        QCOMPARE(differencesOnReadingBack(plan, written).join(u' '), "");
        // What comes back from the scheduler is then known again, and nothing is there twice.
        const Update update = updateOf(plan, back);
        QCOMPARE(sortedNames(update.project), sortedNames(plan));
        QCOMPARE(update.project.matrix().markCount(), plan.matrix().markCount());
    }

private slots:
    void realPlansReturnAsTheyCameAndWithTheirEdits()
    {
        REQUIRE_PUBLIC_DATA(Schedules);
        Random random(1);
        for (const QFileInfo& file : QDir(publicData("schedules")).entryInfoList({"*.xer", "*.xml"})) {
            const std::string source = readBytes(file.filePath());
            if (file.fileName().contains("manual")) // it has no task that is free to move
                QVERIFY(writeBack(keptFrom(source)).bytes == source);
            else
                checkEdits(source, random);
            QVERIFY2(!QTest::currentTestFailed(), qPrintable(file.fileName()));
        }
    }

    void randomPlansReturnWithTheirEditsAndTheirOrder()
    {
        Random random(2);
        for (int trial = 0; trial < trials(30); ++trial) {
            Project plan = randomLogic(random, 8 + random.below(10));
            addResources(plan, random, 2);
            const std::string source = projectXml(plan, today());
            checkEdits(source, random);
            plan = keptFrom(source);
            plan.order = random.order(plan.size());
            QCOMPARE(outlineOf(parse(writeBack(plan).bytes)), outlineOf(plan));
        }
    }

    void oneEditChangesOnlyItsOwnRecord()
    {
        for (const char* name : {"xer_costs.xer", "mspdi_levelling_delay.xml"}) {
            const std::string source = caseBytes(name);
            Project plan = keptFrom(source);
            plan.activities[1].name = "Renamed";
            const WrittenBack written = writeBack(plan);
            QCOMPARE(linesNotIn(written.bytes, source).size(), 1);
            QCOMPARE(linesNotIn(source, written.bytes).size(), 1);
            VERIFY_CONTAINS(linesNotIn(written.bytes, source).front(), "Renamed");
            QCOMPARE(written.changes.size(), 1U);
        }
    }

    void anXerTakesNewGroupsLinksAndAssumptions()
    {
        const std::string source = caseBytes("xer_open_ends_critical.xer");
        Project plan = keptFrom(source);
        setMarks(plan, {{.consumer = 0, .supplier = 1}, {.consumer = 2, .supplier = 1}});
        const std::string noted = writeBack(plan).bytes;
        VERIFY_CONTAINS(toQt(noted), "Assumes the result of task K20, Weld");
        QCOMPARE(linksOf(parse(noted)), "Cut>Weld Weld>Sign");
        QVERIFY(linesNotIn(source, noted).isEmpty());

        indent(plan, {3, 3});
        QCOMPARE(outlineOf(parse(writeBack(plan).bytes)), "Works(Cut Weld(Sign))");
        QCOMPARE(differencesOnReadingBack(plan, writeBack(plan).bytes).join(u' '), "");
    }

    void levelledDatesAreWrittenAsEarliestStarts()
    {
        Project plan = keptFrom(caseBytes("mspdi_levelling_delay.xml"));
        plan.simulationSettings.set(&SimulationParameters::level, true);
        plan.order = {1, 2, 0};
        QCOMPARE(scheduleOf(parse(writeBack(plan).bytes)).length, 7.0);

        plan = keptFrom(caseBytes("xer_open_ends_critical.xer"));
        plan.resources = {{"Fitter"}};
        plan.activities[0].assignments = plan.activities[2].assignments = {{0, 1}};
        plan.simulationSettings.set(&SimulationParameters::level, true);
        QCOMPARE(differencesOnReadingBack(plan, writeBack(plan).bytes).join(u' '), "");
        QCOMPARE(scheduleOf(parse(writeBack(plan).bytes)).activities[2].start, 5.0);
    }

    void aNewStartIsWritten()
    {
        for (const char* name : {"xer_costs.xer", "mspdi_levelling_delay.xml"}) {
            Project plan = keptFrom(caseBytes(name));
            plan.timing.moveStart(at("2031-03-03T08:00"));
            QCOMPARE(scheduleOf(parse(writeBack(plan).bytes)).dates->start, at("2031-03-03T08:00"));
        }
    }

    void whatIsNotWrittenIsSaid()
    {
        Project plan = keptFrom(caseBytes("xer_open_ends_critical.xer"));
        plan.activities[2].mode = Mode::AsLateAsPossible;
        plan.activities[2].deadline = at("2030-03-01T16:00");
        plan.activities[2].cost = Estimate::exactly(100);
        const WrittenBack written = writeBack(plan);
        VERIFY_CONTAINS(toQt(joined(written.caveats, " ")), "not written back: costs, ways of scheduling");
        VERIFY_CONTAINS(toQt(joined(written.caveats, " ")), "no room for all the dates of \"Sign\"");
        QCOMPARE(differencesOnReadingBack(plan, written.bytes),
                 (QStringList{"Opened again, the file gives other dates for 1 of 3 tasks, first “Sign”.",
                              "Opened again, the file costs 0, not 100."}));
    }

    void aFileKeepsItsEncoding()
    {
        const QString xer = toQt(caseBytes("xer_open_ends_critical.xer")).replace("Works", "Études générales");
        Project plan = keptFrom(xer.toLatin1().toStdString());
        plan.activities[0].name = "Découpe €";
        QVERIFY(writeBack(plan).bytes.find("D\xE9"
                                           "coupe \x80")
                != std::string::npos);
        plan = keptFrom(caseBytes("xer_open_ends_critical.xer"));
        plan.activities[0].name = "Café";
        QVERIFY(writeBack(plan).bytes.find("Caf\xE9\t") != std::string::npos);
        plan.activities[0].name = "切";
        VERIFY_CONTAINS(toQt(joined(writeBack(plan).caveats, " ")), "question marks");

        const QString xml = toQt(caseBytes("mspdi_levelling_delay.xml"));
        const QByteArray wide = QStringEncoder(QStringEncoder::Utf16LE,
                                               QStringEncoder::Flag::WriteBom)(QString(xml).replace("UTF-8", "UTF-16"));
        for (const QByteArray& bytes : {wide, QString(xml).replace("UTF-8", "ISO-8859-1").toLatin1()}) {
            plan = keptFrom(bytes.toStdString());
            QVERIFY(writeBack(plan).bytes == bytes.toStdString());
            plan.activities[0].name = "切 é";
            QCOMPARE(writeBack(plan).bytes.substr(0, 40), bytes.toStdString().substr(0, 40));
            QCOMPARE(parse(writeBack(plan).bytes).nameOf(0), "切 é");
        }
    }

    void theCommandListsChangesAndNeverWritesOverTheSource()
    {
        const QString source = m_folder.filePath("site.xer");
        const QString project = m_folder.filePath("site.daha");
        writeAtomically(source, caseBytes("xer_costs.xer"));
        Project plan = load(source);
        plan.activities[0].name = "Renamed";
        writeAtomically(project, writeProjectFile(plan));
        VERIFY_CONTAINS(call({"convert", project, "-o", m_folder.filePath("out.xer")}).errors, "is renamed");
        VERIFY_CONTAINS(call({"convert", project, "-o", source}).errors, "never written over");
        QVERIFY(readBytes(source) == caseBytes("xer_costs.xer"));

        const QString shared = m_folder.filePath("site.shared.daha");
        QCOMPARE(call({"convert", project, "-o", shared}).status, 0);
        QVERIFY(!toQt(readBytes(shared)).contains("site.xer"));
        VERIFY_CONTAINS(call({"convert", shared, "-o", m_folder.filePath("no.xer")}).errors, "came from an XER");
    }

    void aFreshXmlCostsTheSameAtProjectsRates()
    {
        for (const double cost : {50.0, 5000.0}) {
            Project plan = parse("ID,Name,Duration\n1,Dig,2\n");
            plan.resources = {{"Digger", 2, 100}};
            plan.activities[0].assignments = {{0, 1, Quote{cost, 1, 2, 100}}, {0, 1}};
            const QString xml = toQt(projectXml(plan, today()));
            QCOMPARE(xml.count("<Assignment>"), 1);
            VERIFY_CONTAINS(xml, QString("<FixedCost>%1<").arg(100 * (cost - 200)));
            VERIFY_NEAR(scheduleOf(parse(xml.toStdString())).cost, cost + 200, 1e-9);
        }
    }
};

DAHA_TEST(WriteBackTest)
#include "write_back_test.moc"
