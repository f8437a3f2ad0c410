#include "tests/support/plans.h"
#include "tests/support/window_driver.h"
#include "ui/pages/study_page.h"

#include <QAbstractButton>
#include <QLineEdit>
#include <QSpinBox>

using namespace daha;
using namespace daha::test;

class StudyPageTest : public QObject
{
    Q_OBJECT

    std::unique_ptr<WindowDriver> m_ui;

private slots:
    void init()
    {
        m_ui = std::make_unique<WindowDriver>();
        m_ui->show(load(testFile("random50_cd09.csv")));
    }

    void cleanup() { m_ui.reset(); }

    void aStudyRunsStopsAndExports()
    {
        m_ui->expect([](QWidget& dialog) {
            dialog.findChild<QLineEdit*>("size")->setText("8");
            findButton(dialog, "OK")->click();
        });
        m_ui->trigger("random");
        QCOMPARE(m_ui->project().size(), 8);
        m_ui->showPage("Study a Parameter");
        m_ui->type("over", "2, 0");
        m_ui->press("Run Study");
        VERIFY_CONTAINS(m_ui->messages().join(""), "from 1 to 1000");

        m_ui->type("over", "2, 3");
        m_ui->find<StudyPage>().findChild<QSpinBox*>()->setValue(100'000);
        m_ui->press("Run Study");
        QTest::qWait(200);
        const StudyPage& page = m_ui->find<StudyPage>();
        findButton(page, "Stop")->click();
        waitUntil([&] { return !page.study().rows.empty(); });
        m_ui->expectExport(m_ui->path("study.csv"));
        findButton(page, "Export…")->click();
        QCOMPARE(records(m_ui->path("study.csv")).back().at("runs"),
                 std::to_string(page.study().rows.back().scores.size()));
    }
};

DAHA_TEST(StudyPageTest)
#include "study_page_test.moc"
