#include "core/io/file_access.h"
#include "core/io/formats/file_content.h"
#include "core/io/formats/mspdi/mspdi_calendars.h"
#include "core/io/formats/project_file.h"
#include "core/io/formats/scheduler_readers.h"
#include "core/io/text/qt_text.h"
#include "tests/support/plans.h"

#include <QDir>

using namespace daha;
using namespace daha::test;

/// Files that Project saved, each beside the XML that it saved of the same plan.
class MppParserTwinsTest : public QObject
{
    Q_OBJECT

    /// This XML was saved after a copy for Project 2007, which turned its manual tasks into ones with a fixed start.
    static bool hasLostItsManualTasks(const QString& path) { return path.endsWith("task-links-project2010-mpp14"); }

    static Import opened(const QString& path)
    {
        ReadContext context;
        return importFile(path, context);
    }

    static Element treeOf(const QString& path)
    {
        ReadContext context;
        FileContent content(readBytes(path), context);
        return content.compoundFile() ? parseMpp(*content.compoundFile(), context) : content.root();
    }

    static QString storedDatesOf(const Import& import)
    {
        QStringList lines;
        for (const StoredDates& dates : import.storedDates)
            lines << toQt(std::to_string(dates.uid) + formatMoment(dates.start.value())
                          + formatMoment(dates.finish.value()));
        return lines.join(u'\n');
    }

    /// One line for each field of each record. An .mpp is read to the minute.
    static QStringList valuesOf(const Element& list, const std::vector<std::string>& fields)
    {
        QStringList lines;
        for (const Element& record : list.children) {
            if (record["UID"] == "0" || record.flag("IsNull"))
                continue;
            for (const std::string& field : fields) {
                const auto moment = parseMoment(record[field]);
                lines << toQt(record["UID"] + " " + field + " " + (moment ? formatMoment(*moment) : record[field]));
            }
        }
        lines.sort();
        return lines;
    }

    static void addTwins()
    {
        REQUIRE_PUBLIC_DATA(Mpp);
        QTest::addColumn<QString>("path");
        const QDir folder(publicData("mpp"));
        const QStringList names = folder.entryList({"*.mpp"});
        QVERIFY(!names.isEmpty());
        for (const QString& name : names)
            QTest::newRow(qPrintable(name)) << folder.filePath(name).chopped(4);
    }

private slots:
    void thePlansAreTheSame_data() { addTwins(); }

    void thePlansAreTheSame()
    {
        QFETCH(QString, path);
        Import binary = opened(path + ".mpp");
        const Import xml = opened(path + ".xml");
        QCOMPARE(binary.format, "Microsoft Project");
        if (path.contains("/calendar-")) {
            VERIFY_CONTAINS(toQt(xml.error), "holds no tasks");
            VERIFY_CONTAINS(toQt(binary.error), "holds no tasks");
            return;
        }
        QCOMPARE(binary.error + xml.error, "");
        if (hasLostItsManualTasks(path)) {
            for (Activity& activity : binary.project.activities) {
                QCOMPARE(std::exchange(activity.mode, Mode::AsSoonAsPossible), Mode::Manual);
                activity.limits = {{DateLimit::Edge::Start, DateLimit::Bound::NoEarlier, activity.manual->start}};
                activity.manual.reset();
            }
        }
        QCOMPARE(toQt(writeProjectFile(binary.project)).split(u'\n'), toQt(writeProjectFile(xml.project)).split(u'\n'));
        QCOMPARE(storedDatesOf(binary), storedDatesOf(xml));
        QCOMPARE(binary.warnings, xml.warnings);
    }

    void evenUnusedCalendarsAreTheSame_data() { addTwins(); }

    void evenUnusedCalendarsAreTheSame()
    {
        QFETCH(QString, path);
        const Element binary = treeOf(path + ".mpp");
        const Element xml = treeOf(path + ".xml");
        QCOMPARE(binary["CalendarUID"], xml["CalendarUID"]);
        for (const Element& calendar : xml.child("Calendars").children) {
            const auto readFrom = [&](const Element& project) {
                return readMspdiCalendar(project, calendar["UID"], usualHoursPerDay, TwoDayHolidays::AsWritten);
            };
            QVERIFY2(readFrom(binary) == readFrom(xml), calendar["Name"].c_str());
        }
    }

    void whatProjectWorkedOutIsTheSame_data() { addTwins(); }

    void whatProjectWorkedOutIsTheSame()
    {
        QFETCH(QString, path);
        const Element binary = treeOf(path + ".mpp");
        const Element xml = treeOf(path + ".xml");
        for (const char* field :
             {"ScheduleFromStart", "CriticalSlackLimit", "MultipleCriticalPaths", "HonorConstraints"})
            QCOMPARE(binary[field], xml[field]);
        QCOMPARE(parseMoment(binary["FinishDate"]), parseMoment(xml["FinishDate"]));
        std::vector<std::string> fields{"ID",         "Summary",    "Type", "LevelingDelay", "LevelingDelayFormat",
                                        "EarlyStart", "EarlyFinish"};
        if (!hasLostItsManualTasks(path))
            fields.insert(fields.end(), {"LateStart", "LateFinish", "TotalSlack"});
        QCOMPARE(valuesOf(binary.child("Tasks"), fields), valuesOf(xml.child("Tasks"), fields));
        fields = {"TaskUID", "ResourceUID", "WorkContour", "Delay", "Start", "Finish"};
        QCOMPARE(valuesOf(binary.child("Assignments"), fields), valuesOf(xml.child("Assignments"), fields));
    }
};

DAHA_TEST(MppParserTwinsTest)
#include "mpp_parser_twins_test.moc"
