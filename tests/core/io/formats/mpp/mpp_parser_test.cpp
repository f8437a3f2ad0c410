#include "core/io/formats/mpp/compound_file.h"
#include "core/io/formats/scheduler_readers.h"
#include "core/io/text/qt_text.h"
#include "tests/support/mpp_files.h"
#include "tests/support/plans.h"

using namespace daha;
using namespace daha::test;

class MppParserTest : public QObject
{
    Q_OBJECT

    static Moment when(std::string_view text) { return parseMoment(text).value(); }

    static Element treeOf(const MppFile& file)
    {
        ReadContext context;
        const std::string bytes = file.bytes();
        CompoundFile container{ByteView(bytes)};
        return parseMpp(container, context);
    }

    static QString warningsOf(const MppFile& file) { return toQt(joined(importText(file.bytes()).warnings, "\n")); }

    static QString exceptionsOf(const Calendar& calendar)
    {
        QStringList days;
        for (const CalendarException& exception : calendar.exceptions)
            days << toQt(formatDate(exception.first).substr(5) + "/" + formatDate(exception.last).substr(5) + " "
                         + formatShifts(exception.shifts) + exception.name);
        return days.join(u'|');
    }

    static MppFile twoTasks(int generation = 14)
    {
        MppFile file(generation);
        file.addTask(1, "A", 1);
        file.addTask(2, "B", 2);
        return file;
    }

    static void addGenerations()
    {
        QTest::addColumn<int>("generation");
        for (const int generation : {9, 12, 14})
            QTest::addRow("MPP%d", generation) << generation;
    }

private slots:
    void tasksAndLinksAreRead_data() { addGenerations(); }

    void tasksAndLinksAreRead()
    {
        QFETCH(int, generation);
        const Import import = importText(sampleMpp(generation).bytes());
        QCOMPARE(import.error, "");
        QCOMPARE(import.format, "Microsoft Project");
        const Project& plan = import.project;
        QCOMPARE(plan.title + plan.currency, "Garage€");
        QCOMPARE(plan.timing.start, when("2030-01-07T08:00"));
        QCOMPARE(plan.timing.statusDate, when("2030-01-07T17:00"));
        QCOMPARE(outlineOf(plan), "Shell(Dig Gießen 浇筑) Concrete(Cure) Done");
        QCOMPARE(linksOf(plan), "Dig>Gießen 浇筑/SS+1d Gießen 浇筑>Cure/FS+50% Cure>Done/FF-1d");

        const Activity& dig = plan.at(0);
        QCOMPARE(dig.notes, "Mind\n€ д");
        QCOMPARE(dig.actuals.share, 0.5);
        QCOMPARE(dig.actuals.start, when("2030-01-07T08:00"));
        QCOMPARE(dig.actuals.remaining, 1);
        const Activity& pour = plan.at(1);
        QCOMPARE(pour.duration, Estimate::exactly(3));
        QCOMPARE(pour.cost, Estimate::exactly(250));
        QCOMPARE(pour.limits.at(0).date, when("2030-01-14T08:00"));
        const auto stored = std::ranges::find(import.storedDates, pour.uid, &StoredDates::uid);
        QVERIFY(stored != import.storedDates.end() && stored->finish == when("2030-01-16T17:00"));
        QVERIFY(plan.at(2).unit.elapsed);
        QCOMPARE(plan.at(2).duration, (Estimate{1, 2, 2}));
        QVERIFY(plan.at(3).isMilestone());
        QCOMPARE(plan.at(3).deadline, when("2030-02-01T17:00"));
    }

    void resourcesAndCalendarsAreRead_data() { addGenerations(); }

    void resourcesAndCalendarsAreRead()
    {
        QFETCH(int, generation);
        const Project plan = parse(sampleMpp(generation).bytes());
        QCOMPARE(plan.resources.size(), 2);
        QCOMPARE(plan.resources[0].name, "Crew");
        QCOMPARE(plan.resources[0].rate, 400);
        QCOMPARE(plan.resources[0].capacity, 1);
        QCOMPARE(plan.resources[1].capacity, std::nullopt);
        QCOMPARE(plan.at(1).assignments.at(0).units, 0.5);
        QCOMPARE(plan.at(1).assignments.at(1).quote.value().cost, 40);

        const Calendar& site = plan.timing.calendar(plan.at(2).calendar);
        QCOMPARE(site.name, "Site");
        QCOMPARE(formatShifts(site.week[6]), "08:00-12:00");
        QStringList days = exceptionsOf(site).split(u'|');
        days.sort();
        QCOMPARE(days.join(u'|'), generation == 9
                                      ? "01-21/01-22 |01-26/01-26 09:00-11:30"
                                      : "01-21/01-22 Fair|01-26/01-26 09:00-11:30|03-01/03-01 Training|"
                                        "03-15/03-15 Training|03-29/03-29 Training|04-07/04-07 10:00-14:00Rush");
        QCOMPARE(treeOf(sampleMpp(generation)).child("Calendars").children.back()["Name"], "Crew");
    }

    void eachKindOfRecurrenceIsRead()
    {
        const auto daysOff = [](int type, std::uint32_t pattern) {
            MppFile file = twoTasks();
            file.calendars[0].values[MppCalendar::days] =
                mppDays(14, {}, {{"2030-01-01", "2030-04-30", "", "", type, littleEndian(pattern, 4)}});
            const Project plan = parse(file.bytes());
            QStringList days;
            for (const CalendarException& exception : plan.timing.calendar(0).exceptions)
                days << toQt(formatDate(exception.first).substr(5));
            return days.join(u' ');
        };
        QCOMPARE(daysOff(2, 0x0502), "03-05");         // each 5 March
        QCOMPARE(daysOff(3, 0x040401), "02-25");       // the last Monday of February
        QCOMPARE(daysOff(4, 0x02000A), "01-10 03-10"); // the 10th of every other month
        QCOMPARE(daysOff(5, 0x030801), "01-11 04-12"); // the second Friday of every third month
        QCOMPARE(daysOff(6, 0x0A5808), "01-02 03-13"); // Wednesday of every tenth week
        QCOMPARE(daysOff(7, 0x740064), "01-01 04-11"); // every hundredth day
    }

    void aBaseCalendarInheritsTheFilesOwnWeek_data() { addGenerations(); }

    void aBaseCalendarInheritsTheFilesOwnWeek()
    {
        QFETCH(int, generation);
        MppFile file = twoTasks(generation);
        file.props[MppProp::usualWeek] = mppDays(generation, {{1, "09:00-13:00"}, {2, "09:00-13:00"}});
        file.addCalendar(5, "Night", -1, mppDays(generation, {{2, "00:00-03:00, 23:00-24:00"}}));
        file.props[MppProp::calendarName] = utf16Of("Night");
        const Calendar calendar = parse(file.bytes()).timing.calendar(0);
        QCOMPARE(formatShifts(calendar.week[1]), "09:00-13:00");
        QCOMPARE(formatShifts(calendar.week[2]), "00:00-03:00, 23:00-24:00");

        file.props[MppProp::calendarName] = utf16Of("Gone");
        VERIFY_CONTAINS(warningsOf(file), "is not in the file");
    }

    void theMapsDecideWhereFieldsLie()
    {
        MppFile file = sampleMpp(14);
        file.tasks.back().values[MppTask::active] = false;
        const Project usual = parse(file.bytes());
        QCOMPARE(usual.at(3).mode, Mode::Inactive);
        file.hasLaterLayout = true;
        for (file.secondSlotSize = 92; file.secondSlotSize <= 96; ++file.secondSlotSize)
            QVERIFY(parse(file.bytes()) == usual);
    }

    void deletedAndLeftoverRowsStayAway_data() { addGenerations(); }

    void deletedAndLeftoverRowsStayAway()
    {
        QFETCH(int, generation);
        MppFile file = twoTasks(generation);
        file.addLink(1, 2);
        file.addResource(1, "Crew", 1);
        for (const auto state : {MppRow::State::Deleted, MppRow::State::Leftover}) {
            file.addTask(3, "Gone", 1).state = state;
            file.addLink(2, 1).state = state;
            file.addResource(2, "Gone", 1).state = state;
            file.assign(1, 1, 1, 0).state = state;
        }
        const Project plan = parse(file.bytes());
        QCOMPARE(namesOf(plan) + " " + linksOf(plan), "A|B A>B");
        QCOMPARE(plan.resources.size(), 1);
        QVERIFY(plan.at(0).assignments.empty());
    }

    void blankRowsTakeAnId_data() { addGenerations(); }

    void blankRowsTakeAnId()
    {
        QFETCH(int, generation);
        MppFile file = twoTasks(generation);
        file.addTask(3, "", 0).state = MppRow::State::Blank;
        file.addTask(4, "", 0);
        file.addTask(5, "C", 1);
        const Project plan = parse(file.bytes());
        QCOMPARE(namesOf(plan), "A|B|C");
        QCOMPARE(plan.at(2).id, "5");
    }

    void staleIdsGiveWayToTheOrderOfRows()
    {
        MppFile file = twoTasks();
        file.addTask(3, "C", 1).values[MppTask::order] = 1.5;
        file.tasks[3].values[MppTask::id] = 9;
        const Project plan = parse(file.bytes());
        QCOMPARE(namesOf(plan), "A|C|B");
        QCOMPARE(plan.at(1).id + plan.at(2).id, "23");
    }

    void manualTasksHaveTheirOwnFields()
    {
        MppFile file = twoTasks();
        for (const int row : {1, 2}) {
            auto& values = file.tasks[row].values;
            values[MppTask::manual] = row == 1;
            values[MppTask::start] = values[MppTask::finish] = mppTime("2030-01-07T08:00");
            values[MppTask::manualStart] = mppTime("2030-02-04T08:00");
            values[MppTask::manualFinish] = mppTime("2030-02-08T17:00");
            values[MppTask::manualDuration] = 5 * mppDay;
        }
        const Project plan = parse(file.bytes());
        QCOMPARE(plan.at(0).manual, (Dates{when("2030-02-04T08:00"), when("2030-02-08T17:00")}));
        QCOMPARE(plan.at(0).duration, Estimate::exactly(5));
        QCOMPARE(plan.at(1).mode, Mode::AsSoonAsPossible);
        QCOMPARE(plan.at(1).duration, Estimate::exactly(2));
    }

    void totalSlackIsTheLesserUntilWorkStarts()
    {
        MppFile file = twoTasks();
        for (MppRow& task : file.tasks) {
            task.values[MppTask::startSlack] = -600;
            task.values[MppTask::finishSlack] = 1200;
        }
        file.tasks[2].values[MppTask::actualStart] = mppTime("2030-01-07T08:00");
        const Element tasks = treeOf(file).child("Tasks");
        QCOMPARE(tasks.children[1]["TotalSlack"] + " " + tasks.children[2]["TotalSlack"], "-600 1200");
    }

    void splitWorkComesAsStretches()
    {
        const Element assignment = treeOf(sampleMpp(14)).child("Assignments").children.back();
        QCOMPARE(assignment["ResourceUID"] + " " + assignment["WorkContour"], "-65535 8");
        QStringList stretches;
        for (const Element* stretch : assignment.all("Stretch"))
            stretches << toQt((*stretch)["Type"] + " " + (*stretch)["Length"] + " " + (*stretch)["Value"]);
        QCOMPARE(stretches.join(u'|'),
                 "2 PT8H0M0S PT8H0M0S|1 PT4H0M0S PT4H0M0S|1 PT16H0M0S PT0H0M0S|1 PT4H0M0S PT4H0M0S");

        MppFile file = sampleMpp(14);
        file.assignments.back().values[MppAssignment::remainingWork] = mppStretches(false, {{8, 8}, {-4, 4}});
        QVERIFY(!treeOf(file).child("Assignments").children.back().has("Stretch"));
        VERIFY_CONTAINS(warningsOf(file), "whose record is damaged");
    }

    void theSavingApplicationIsNamed()
    {
        MppFile file(12);
        QCOMPARE(treeOf(file)["SaveVersion"] + " " + treeOf(file)["BuildNumber"], "12 12.0.0.0");
        file.rootProps[MppProp::build] = utf16Of("16,0,10730,20102");
        QCOMPARE(treeOf(file)["BuildNumber"], "16.0.10730.20102");
    }

    void theTitleOfTheDocumentComesFirst()
    {
        const auto titleWith = [](const std::string& title) {
            Streams streams = sampleMpp(14).streams();
            std::string& summary = streams["\5SummaryInformation"] = std::string(44, '\0');
            for (const std::size_t number : {48, 0, 2, 1, 24, 2, 32, 2, 1251, 30, 4})
                summary += littleEndian(number, 4);
            summary += title;
            return parse(compoundFileOf(streams)).title;
        };
        QCOMPARE(titleWith("\xC4\xEE\xEC\xE0"), "Дома");
        QCOMPARE(titleWith("a??b"), "Garage");
        QCOMPARE(titleWith("cut"), "Garage");
    }

    void aResourceOutsideItsPeriodsHasTheirUnits()
    {
        MppFile file = twoTasks();
        auto& values = file.addResource(1, "Crew", 0).values;
        std::string periods = littleEndian(3, 4) + std::string(68, '\0');
        writeAt(periods, 36, mppReal(30'000));
        values[MppResource::units] = -1.0;
        values[MppResource::availability] = periods;
        QCOMPARE(parse(file.bytes()).resources.at(0).capacity, 3);
        QCOMPARE(warningsOf(file), "");
        writeAt(periods, 56, mppReal(10'000));
        values[MppResource::availability] = periods;
        VERIFY_CONTAINS(warningsOf(file), "change over time");
    }

    void whatIsLeftOutIsNamed()
    {
        const auto warningsWith = [](int field, const decltype(MppRow::values)::mapped_type& value) {
            MppFile file = twoTasks();
            file.tasks[2].values[field] = value;
            return warningsOf(file);
        };
        const std::string header(12, '\0');
        QCOMPARE(warningsWith(MppTask::number1, mppReal(0)), "");
        VERIFY_CONTAINS(warningsWith(MppTask::number1, mppReal(1)), "custom fields");
        VERIFY_CONTAINS(warningsWith(MppTask::text1, utf16Of("x")), "custom fields");
        VERIFY_CONTAINS(warningsWith(MppTask::baselineStart, mppTime("2030-01-07")), "baselines");
        VERIFY_CONTAINS(warningsWith(MppTask::hyperlink, header + header + utf16Of("") + header + utf16Of("x")),
                        "hyperlinks");
        VERIFY_CONTAINS(warningsWith(MppTask::priority, 900), "priorities");
        VERIFY_CONTAINS(warningsWith(MppTask::recurring, true), "recurring");
        VERIFY_CONTAINS(warningsWith(MppTask::subproject, true), "subprojects");
        QVERIFY(warningsWith(MppTask::external, true).startsWith("Task 2: "));

        MppFile file = twoTasks();
        file.addLink(7, 1);
        VERIFY_CONTAINS(warningsOf(file), "links that do not join two tasks");
    }

    void aFileThatIsOnlyReservedForWritingOpens_data() { addGenerations(); }

    void aFileThatIsOnlyReservedForWritingOpens()
    {
        QFETCH(int, generation);
        MppFile file = sampleMpp(generation);
        const Project plain = parse(file.bytes());
        file.rootProps = {{MppProp::passwordKinds, "\x02"}, {MppProp::maskCode, "\x1D"}};
        QVERIFY(parse(file.bytes()) == plain);
    }
};

DAHA_TEST(MppParserTest)
#include "mpp_parser_test.moc"
