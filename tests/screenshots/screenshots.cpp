#include "core/analysis/loops.h"
#include "core/io/file_access.h"
#include "tests/support/plans.h"
#include "tests/support/window_driver.h"
#include "ui/pages/risk_page.h"

#include <QApplication>
#include <QDockWidget>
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
    ui.window().resizeDocks({&ui.find<QDockWidget>("goal panel")}, {420}, Qt::Horizontal);
    ui.window().launch({});
    shoot(ui.window(), "first-launch");

    ui.sequence();
    const std::vector<Arc> assumptions = assumptionsOf(ui.project(), ui.project().order);
    const Arc mark = std::ranges::max(assumptions, {}, [&](const Arc& arc) {
        return LoopFinder(ui.window().document().graph()).loopThrough(arc.consumer, arc.supplier).size();
    });
    ui.window().matrix().selectMark(mark.consumer, mark.supplier);
    shoot(ui.window(), "sequenced");

    ui.window().resize(1400, 760);
    ui.showPage("Loops");
    ui.find<QTableView>("Assumptions").selectRow(1);
    shoot(ui.window(), "loops");

    ui.showPage("Risk");
    ui.press("Simulate");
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
