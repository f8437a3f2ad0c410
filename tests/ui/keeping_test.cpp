#include "core/io/file_access.h"
#include "tests/support/plans.h"
#include "tests/support/window_driver.h"
#include "ui/rendering/wording.h"

#include <QAbstractButton>
#include <QApplication>
#include <QClipboard>
#include <QComboBox>
#include <QDir>
#include <QDockWidget>
#include <QLabel>
#include <QMimeData>
#include <QProcess>
#include <QRegularExpression>
#include <QTextBrowser>

#include <iostream>

using namespace daha;
using namespace daha::test;

/// Opening, saving and never losing work, in the real window.
class KeepingTest : public QObject
{
    Q_OBJECT

    static void editAndWaitToBeKilled(const QString& profile)
    {
        const WindowDriver ui(profile);
        ui.show(planOf("A>B B>C"));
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
        QVERIFY(ui.grid().scene().feedbackMarks > 20 && !ui.grid().scene().blocks.empty());
        QCOMPARE(FileActions::examples().size(), 3U);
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

    void thePreviewCorrectsAReading()
    {
        WindowDriver ui;
        QApplication::clipboard()->setText("Dig\tPour\nPour\tBuild\n");
        ui.expect([&](const QWidget& dialog) {
            QVERIFY(!findButton(dialog, "Open")->isEnabled());
            ui.choose("Layout", static_cast<int>(Layout::EdgeList));
            VERIFY_CONTAINS(ui.text("sentence"), "Pour needs Dig");
            findButton(dialog, "No, it is the other way round")->click();
            VERIFY_CONTAINS(ui.text("sentence"), "Dig needs Pour");
            findButton(dialog, "Open")->click();
        });
        ui.trigger("paste");
        QCOMPARE(linksOf(ui.project()), "Pour>Dig Build>Pour");
        QVERIFY(ui.window().isWindowModified());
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
            ui.find<QDockWidget>("progress panel").close();
            ui.trigger("bands");
            QVERIFY(ui.window().close());
        }
        const WindowDriver ui(profile.path());
        QCOMPARE(FileActions::recentFiles(), QStringList{testFile("version1.daha")});
        QVERIFY(ui.find<QDockWidget>("progress panel").isHidden());
        QVERIFY(ui.window().matrix().options().bands);
    }

    void workComesBackAfterAKill()
    {
        if (qEnvironmentVariableIsSet("DAHA_VICTIM"))
            editAndWaitToBeKilled(qEnvironmentVariable("DAHA_VICTIM"));
        const QTemporaryDir profile;
        QProcess victim;
        victim.setEnvironment(QProcess::systemEnvironment() << "DAHA_VICTIM=" + profile.path());
        victim.start(QApplication::applicationFilePath(), {"KeepingTest", "workComesBackAfterAKill"});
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
        ui.expectButton("Don't Save");
        QVERIFY(ui.window().close());
        QCOMPARE(QDir(profile.filePath("recovery")).entryList({"*.daha"}), QStringList());
    }

    void theManualOpensAndItsLinksLeadSomewhere()
    {
        const WindowDriver ui;
        ui.key(Qt::Key_F1);
        VERIFY_CONTAINS(ui.find<QTextBrowser>().toPlainText(), "Tutorial");
        for (const QFileInfo& page : QDir(":/docs").entryInfoList({"*.md"})) {
            for (const auto& link :
                 QRegularExpression(R"(\]\(([^):#]+)[#)])").globalMatch(toQt(readBytes(page.filePath()))))
                QVERIFY2(QFile::exists(":/docs/" + link.captured(1)),
                         qPrintable(page.fileName() + ": " + link.captured(1)));
        }
    }
};

DAHA_TEST(KeepingTest)
#include "keeping_test.moc"
