#include "core/io/file_access.h"
#include "tests/support/plans.h"
#include "tests/support/window_driver.h"
#include "ui/pages/risk_page.h"
#include "ui/panels/choices_chart.h"
#include "ui/panels/inquiry.h"

#include <QAbstractButton>
#include <QApplication>
#include <QSplitter>
#include <QTableView>

using namespace daha;
using namespace daha::test;

int main(int argc, char* argv[])
{
    const QApplication application(argc, argv);
    WindowDriver ui;
    const auto shoot = [](QWidget& widget, const QString& name) {
        QTest::qWait(200);
        if (!widget.grab().save(QApplication::arguments().value(1) + "/" + name + ".png"))
            qFatal("Cannot write %s", qPrintable(name));
    };
    ui.trigger("light");
    ui.window().resize(1400, 900);
    ui.find<QSplitter>().setSizes({1060, 340});
    ui.window().launch({});
    shoot(ui.window(), "first-launch");

    const Sequencer& sequencer = ui.window().sequencer();
    ui.trigger("sequence");
    constexpr int roundsShown = 4;
    const Chart& fitness = ui.find<Chart>("fitness");
    waitUntil([&] { return !sequencer.isRunning() || fitness.data().series[0].points.size() >= roundsShown; });
    shoot(ui.window(), "searching");
    waitUntil([&] { return !sequencer.isRunning(); });

    auto& choices = ui.find<ChoicesChart>("choices");
    QTest::qWait(1000); // for the rows to glide into place
    shoot(ui.window(), "sequenced");
    QTest::keyClick(&choices, Qt::Key_Right);
    QTest::qWait(1000);
    shoot(ui.window(), "choosing");
    QTest::keyClick(&choices, Qt::Key_Escape);

    const auto shootInquiry = [&](const QString& name) {
        ui.trigger(name);
        QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
        waitUntil([&] { return !ui.find<Inquiry>("inquiry").isWorking(); });
        QTest::qWait(1000);
        shoot(ui.window(), name);
        ui.find<QAbstractButton>("close inquiry").click();
    };
    constexpr int changedRow = 6;
    ui.click(changedRow, -1);
    shootInquiry("impact");
    shootInquiry("teams");

    ui.window().resize(1400, 760);
    ui.showPage("Assumptions");
    waitUntil([&] { return !ui.text("register outcomes").trimmed().isEmpty(); });
    QAbstractItemModel& rows = *ui.find<QTableView>("Assumptions").model();
    rows.setData(rows.index(0, ui.columnOf("Assumptions", "What passes")), "cell temperature");
    rows.setData(rows.index(0, ui.columnOf("Assumptions", "Value assumed")), "45 C");
    ui.press("Agree (Alt+A)");
    waitUntil([&] { return !ui.text("register outcomes").trimmed().isEmpty(); });
    shoot(ui.window(), "assumptions");

    ui.showPage("Risk");
    waitUntil([&] { return ui.find<RiskPage>().report().has_value(); });
    shoot(ui.window(), "risk");

    ui.expectButton("Don't Save");
    ui.window().files().openExample(":/examples/small-cafe-refit.daha");
    ui.window().resize(1400, 600);
    ui.showPage("Schedule");
    shoot(ui.window(), "schedule");

    ui.expect([&](QWidget& dialog) {
        dialog.resize(860, 460);
        shoot(dialog, "import");
    });
    ui.window().files().open(testFile("typed/tasks_wbs_ids.csv"));
    return 0;
}
