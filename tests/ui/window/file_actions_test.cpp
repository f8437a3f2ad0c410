#include "core/io/file_access.h"
#include "core/io/formats/project_file.h"
#include "core/io/text/qt_text.h"
#include "tests/support/plans.h"
#include "tests/support/window_driver.h"
#include "ui/widgets/prompts.h"

#include <QAbstractButton>
#include <QApplication>
#include <QDir>
#include <QMimeData>
#include <QProcess>
#include <QProgressDialog>
#include <QSemaphore>

#include <iostream>

using namespace daha;
using namespace daha::test;

class FileActionsTest : public QObject
{
    Q_OBJECT

    static void editAndWaitToBeKilled(const QString& profile)
    {
        const WindowDriver ui(profile);
        ui.window().launch(profile + "/plan.daha");
        connect(&ui.window().files().autosave(), &Autosave::saved, [] { std::cout << "autosaved\n" << std::flush; });
        ui.click(0, 2);
        ui.trigger("toggle");
        waitUntil([] { return false; });
    }

private slots:
    void theFirstLaunchShowsSomethingWorthSequencing()
    {
        const WindowDriver ui;
        ui.window().launch({});
        QCOMPARE(ui.project().size(), 50);
        QVERIFY(ui.grid().scene().assumptions > 20 && !ui.grid().scene().blocks.empty());
        QCOMPARE(FileActions::examples().size(), 4U);
        for (const auto& [title, path] : FileActions::examples())
            VERIFY_CONTAINS(title, "invented");
    }

    void aCleanFileNamedAtLaunchOpensAndCanBeFlipped()
    {
        const WindowDriver ui;
        ui.window().launch(testFile("typed/columns_in_other_order.csv"));
        QCOMPARE(linksOf(ui.project()), "Design>Build Build>Test");
        ui.press("No, Flip All");
        QCOMPARE(linksOf(ui.project()), "Build>Design Test>Build");
    }

    void aDroppedFileOpens()
    {
        WindowDriver ui;
        QMimeData data;
        data.setUrls({QUrl::fromLocalFile(testFile("shed.gan"))});
        QDragEnterEvent enter({200, 200}, Qt::CopyAction, &data, Qt::LeftButton, {});
        QDropEvent drop({200, 200}, Qt::CopyAction, &data, Qt::LeftButton, {});
        ui.expectButton("Open");
        QApplication::sendEvent(&ui.window(), &enter);
        QApplication::sendEvent(&ui.window(), &drop);
        waitUntil([&] { return ui.project().size() == 3; });
        QCOMPARE(namesOf(ui.project()), "Dig|Pour|Roof");
    }

    void aBadFileLeavesTheDocumentAlone()
    {
        WindowDriver ui;
        ui.show(planOf("A>B"));
        ui.expect(
            [&](QWidget&) { VERIFY_CONTAINS(ui.text("recognised"), "refuse_negative_weight.csv: Row 2, column 3"); });
        QVERIFY(!ui.window().files().open(testFile("typed/refuse_negative_weight.csv")));
        writeAtomically(ui.path("odd.daha"),
                        toQt(readBytes(testFile("version1.daha"))).replace("todd", "speed").toStdString());
        QVERIFY(!ui.window().files().open(ui.path("odd.daha")));
        VERIFY_CONTAINS(ui.messages().join(""), "odd.daha: The project file is damaged");
        QCOMPARE(linksOf(ui.project()), "A>B");
    }

    void unsavedWorkIsNeverDroppedUnasked()
    {
        WindowDriver ui;
        ui.show(planOf("A>B"));
        ui.trigger("transpose");
        ui.expectButton("Cancel");
        ui.trigger("new");
        ui.expectButton("Save"); // and then the file dialog is dismissed
        QVERIFY(!ui.window().close());
        QCOMPARE(linksOf(ui.project()), "B>A");

        ui.expectButton("Save");
        ui.expectFile(ui.path("kept"));
        QVERIFY(ui.window().close());
        QVERIFY(load(ui.path("kept.daha")) == ui.project());
    }

    void savingNeverOverwritesAnImportedFile()
    {
        WindowDriver ui;
        writeAtomically(ui.path("plan.csv"), "from,to\nA,B\n");
        ui.window().launch(ui.path("plan.csv"));
        writeAtomically(ui.path("days.csv"), "Task,Duration\nA,3\nB,4\n");
        ui.expectFile(ui.path("days.csv"));
        ui.trigger("add-activities");
        ui.expectFile(ui.path("plan.daha"));
        ui.trigger("save");
        QVERIFY(!ui.window().isWindowModified());
        QCOMPARE(readBytes(ui.path("plan.csv")), "from,to\nA,B\n");
        QVERIFY(load(ui.path("plan.daha")).activities[1].duration == Estimate::exactly(4));
    }

    void recentFilesAndTheLayoutAreRemembered()
    {
        const QTemporaryDir profile;
        {
            const WindowDriver ui(profile.path());
            ui.window().launch(testFile("version1.daha"));
            ui.trigger("side-panel");
            ui.trigger("bands");
            QVERIFY(ui.window().close());
        }
        const WindowDriver ui(profile.path());
        QCOMPARE(FileActions::recentFiles(), QStringList{testFile("version1.daha")});
        QVERIFY(ui.find<QWidget>("side panel").isHidden());
        QVERIFY(ui.window().matrix().options().bands);
    }

    void workComesBackAfterAKill()
    {
        if (qEnvironmentVariableIsSet("DAHA_VICTIM"))
            editAndWaitToBeKilled(qEnvironmentVariable("DAHA_VICTIM"));
        const QTemporaryDir profile;
        writeAtomically(profile.filePath("plan.daha"), writeProjectFile(planOf("A>B B>C")));
        QProcess victim;
        victim.setEnvironment(QProcess::systemEnvironment() << "DAHA_VICTIM=" + profile.path());
        victim.start(QApplication::applicationFilePath(), {"FileActionsTest", "workComesBackAfterAKill"});
        for (QByteArray said; !said.contains("autosaved"); said += victim.readAll())
            QVERIFY(victim.waitForReadyRead(-1));
        useProfile(profile.path());
        QVERIFY(RecoveryFile::abandoned().empty()); // not while its owner lives
        victim.kill();
        victim.waitForFinished();

        WindowDriver ui(profile.path());
        ui.expectButton("Restore");
        ui.window().launch({});
        QCOMPARE(linksOf(ui.project()), "C>A A>B B>C");
        QVERIFY(ui.window().isWindowModified());
        ui.trigger("save");
        QCOMPARE(linksOf(load(profile.filePath("plan.daha"))), "C>A A>B B>C");
        QVERIFY(ui.window().close());
        QCOMPARE(QDir(profile.filePath("recovery")).entryList({"*.daha", "*.origin"}), QStringList());
    }

    void reopeningAFileAndAnsweringSaveKeepsTheEdits()
    {
        WindowDriver ui;
        writeAtomically(ui.path("plan.daha"), writeProjectFile(planOf("A>B")));
        ui.window().launch(ui.path("plan.daha"));
        ui.trigger("transpose");
        ui.expectButton("Save");
        QVERIFY(ui.window().files().open(ui.path("plan.daha")));
        QCOMPARE(linksOf(ui.project()), "B>A");
        ui.trigger("save");
        QCOMPARE(linksOf(load(ui.path("plan.daha"))), "B>A");
        QCOMPARE(ui.messages().size(), 1);
    }

    void savingNoticesWhatAnotherProgramWrote_data()
    {
        QTest::addColumn<QString>("shown");
        QTest::addColumn<QString>("onDisk");
        QTest::newRow("Cancel") << "B>A" << "A>C";
        QTest::newRow("Keep Both") << "B>A" << "A>C";
        QTest::newRow("Reload") << "A>C" << "A>C";
        QTest::newRow("Replace") << "B>A" << "B>A";
    }

    void savingNoticesWhatAnotherProgramWrote()
    {
        const QString answer = QTest::currentDataTag();
        WindowDriver ui;
        writeAtomically(ui.path("plan.daha"), writeProjectFile(planOf("A>B")));
        ui.window().launch(ui.path("plan.daha"));
        ui.trigger("transpose");
        writeAtomically(ui.path("plan.daha"), writeProjectFile(planOf("A>C"))); // of the same size, in the same second
        ui.expectButton(answer);
        ui.trigger("save");
        VERIFY_CONTAINS(ui.messages().join(""), "has changed “plan.daha”");
        QTEST(linksOf(ui.project()), "shown");
        QTEST(linksOf(load(ui.path("plan.daha"))), "onDisk");
        QCOMPARE(ui.window().isWindowModified(), answer == "Cancel");
        if (answer == "Keep Both")
            QCOMPARE(linksOf(load(ui.path("plan (2).daha"))), "B>A");
    }

    void anExportNeverReplacesTheImportedList()
    {
        const WindowDriver ui;
        writeAtomically(ui.path("plan.csv"), "ID,Name,Duration,Predecessors\n1,A,3,\n2,B,4,1\n");
        ui.window().launch(ui.path("plan.csv"));
        QVERIFY(!ui.window().files().exportProjectTo({}, ui.path("plan.csv")));
        QVERIFY(load(ui.path("plan.csv")).at(1).duration == Estimate::exactly(4));
    }

    void cancelFreesTheWindowWhileTheJobStillRuns()
    {
        const auto mayEnd = std::make_shared<QSemaphore>();
        const WindowDriver ui;
        QTimer user;
        connect(&user, &QTimer::timeout, [] {
            if (const auto* dialog = qobject_cast<QProgressDialog*>(QApplication::activeModalWidget()))
                findButton(*dialog, "Cancel")->click();
        });
        user.start(5);
        const auto result = runWithProgress(&ui.window(), "Writing", [mayEnd](const Worker::Channel&) {
            mayEnd->acquire();
            return 1;
        });
        mayEnd->release();
        QVERIFY(!result);
    }
};

DAHA_TEST(FileActionsTest)
#include "file_actions_test.moc"
