#include "core/io/formats/mpp/compound_file.h"
#include "core/io/formats/scheduler_readers.h"
#include "core/io/text/qt_text.h"
#include "core/model/limits.h"
#include "tests/support/mpp_files.h"
#include "tests/support/plans.h"

#include <limits>

using namespace daha;
using namespace daha::test;

class MppParserRefusalsTest : public QObject
{
    Q_OBJECT

    static QString refusalOf(const Streams& streams) { return toQt(importText(compoundFileOf(streams)).error); }
    static QString refusalOf(const MppFile& file) { return refusalOf(file.streams()); }

private slots:
    void oldFormatsAreRefusedByName()
    {
        VERIFY_CONTAINS(refusalOf(Streams{{"\1CompObj", "MSProject.MPP8"}}), "Project 98 (MPP8)");
        VERIFY_CONTAINS(refusalOf(Streams{{"\1CompObj", "Microsoft Project 4.0"}}), "older than Project 2000");
        VERIFY_CONTAINS(refusalOf(Streams{{"\1CompObj", "MSProject.MPP15"}}), "XML Format");
    }

    void aPasswordToOpenIsRefusedByName()
    {
        for (const int generation : {9, 12, 14}) {
            MppFile file = sampleMpp(generation);
            file.rootProps[MppProp::passwordKinds] = "\x03";
            QCOMPARE(refusalOf(file).isEmpty(), generation == 14); // whose flag may outlast its password
            file.rootProps[MppProp::passwordHash] = "hash";
            VERIFY_CONTAINS(refusalOf(file), "needs a password to open");
        }
    }

    void aDamagedTableIsNamed_data()
    {
        QTest::addColumn<QString>("stream");
        QTest::addColumn<int>("offset");
        QTest::addColumn<int>("number");
        QTest::addColumn<QString>("place");
        const auto row = [](const char* name, const char* stream, int offset, int number, const char* place) {
            QTest::newRow(name) << QString(stream) << offset << number << QString(place);
        };
        row("no mark", "TBkndTask/FixedMeta", 0, 1, "Tasks");
        row("too many slots", "TBkndCons/FixedMeta", 8, 4, "Links");
        row("a record outside", "TBkndAssn/FixedMeta", 16 + 4, 9999, "Assignments");
        row("two slots, one record", "TBkndCons/FixedMeta", 26 + 4, 0, "Links");
        row("two rows, one UID", "TBkndCons/FixedData", 20, 1, "Links");
        row("a record within another", "TBkndCons/FixedMeta", 26 + 4, 6, "Links");
        row("no summary of the project", "TBkndTask/FixedData", 48, 99, "Tasks");
        row("too many values", "TBkndRsc/VarMeta", 8, 9999, "Resources");
        row("a value outside", "TBkndRsc/VarMeta", 24 + 4, -1, "Resources");
        row("a value too long", "TBkndCal/Var2Data", 0, 9999, "Calendars");
    }

    void aDamagedTableIsNamed()
    {
        QFETCH(QString, stream);
        QFETCH(int, offset);
        QFETCH(int, number);
        QFETCH(QString, place);
        const MppFile file = sampleMpp(14);
        Streams streams = file.streams();
        writeAt(streams.at(file.pathOf(stream.toStdString())), offset, littleEndian(number, 4));
        VERIFY_CONTAINS(refusalOf(streams), place + ": The file is damaged");
    }

    void impossibleValuesAreDamage()
    {
        MppFile file = sampleMpp(14);
        file.tasks.back().values[MppTask::fixedCost] = std::numeric_limits<double>::quiet_NaN();
        VERIFY_CONTAINS(refusalOf(file), "Tasks: The file is damaged");

        // The count of Sunday's shifts, the length of its first, and the exception's type.
        for (const std::size_t offset : {2, 22, 424 + 72}) {
            std::string days = mppDays(14, {{0, "08:00-12:00"}}, {{"2030-01-01", "2030-01-01"}});
            writeAt(days, offset, littleEndian(9, 2));
            file = sampleMpp(14);
            file.calendars[0].values[MppCalendar::days] = days;
            VERIFY_CONTAINS(refusalOf(file), "Calendars: The file is damaged");
        }
    }

    void aStreamThatIsCutOrMissingNeverChangesThePlanInSilence()
    {
        for (const int generation : {9, 12, 14}) {
            const Streams whole = sampleMpp(generation).streams();
            const Import intact = importText(compoundFileOf(whole));
            for (const auto& [path, content] : whole) {
                for (std::size_t cut = 1; cut <= content.size() + 1; cut += 1 + cut / 4) {
                    Streams streams = whole;
                    streams[path].resize(content.size() - std::min(cut, content.size()));
                    if (streams[path].empty())
                        streams.erase(path);
                    const Import import = importText(compoundFileOf(streams));
                    QVERIFY2(!import.error.empty() || import.warnings != intact.warnings
                                 || import.project == intact.project,
                             qPrintable(toQt(path) + " " + QString::number(cut)));
                }
            }
        }
    }

    void aMissingTableOfLinksIsReported()
    {
        Streams streams = sampleMpp(14).streams();
        std::erase_if(streams, [](const auto& stream) { return stream.first.find("TBkndCons") != std::string::npos; });
        VERIFY_CONTAINS(toQt(importText(compoundFileOf(streams)).warnings.at(0)), "no table of links");
    }

    void rowsCannotShareOneLargeValue()
    {
        MppFile file;
        file.tasks[0].values[MppTask::name] = std::string(100'000, 'x');
        for (int uid = 1; uid <= 10; ++uid)
            file.addTask(uid, "Task", 1);
        Streams streams = file.streams();
        QCOMPARE(refusalOf(streams), "");
        for (int uid = 1; uid <= 10; ++uid)
            writeAt(streams.at(file.pathOf("TBkndTask/VarMeta")), 24 + 12 * uid + 4, littleEndian(0, 4));
        VERIFY_CONTAINS(refusalOf(streams), "damaged");
    }

    void tooManyRowsAreRefusedBeforeTheyAreRead()
    {
        MppFile file;
        for (int uid = 1; uid <= limits::resources + 2; ++uid)
            file.addResource(uid, "", 0);
        QVERIFY(refusalOf(file).startsWith("Resources: "));
        for (int uid = 1; uid <= limits::activities + limits::groups + 1; ++uid)
            file.tasks.push_back({{{MppTask::uid, uid}}});
        QVERIFY(refusalOf(file).startsWith("Tasks: "));
        VERIFY_CONTAINS(refusalOf(file), "20,000");
    }

    void faultsOfMeaningNameTheTask()
    {
        MppFile file = sampleMpp(14);
        file.tasks[3].values[MppTask::duration] = -mppDay;
        VERIFY_CONTAINS(toQt(joined(importText(file.bytes()).warnings, "\n")), "Task 3: ");
        file.links[0].values[MppLink::type] = 9;
        QVERIFY(refusalOf(file).startsWith("The link type"));
    }

    void parsingCanBeCancelled()
    {
        std::stop_source stop;
        ReadContext context({}, stop.get_token(), [&](double) { stop.request_stop(); });
        const std::string bytes = sampleMpp(14).bytes();
        CompoundFile container{ByteView(bytes)};
        QVERIFY_THROWS_EXCEPTION(Cancelled, parseMpp(container, context));
    }
};

DAHA_TEST(MppParserRefusalsTest)
#include "mpp_parser_refusals_test.moc"
