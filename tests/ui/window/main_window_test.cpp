#include "core/io/file_access.h"
#include "core/io/text/qt_text.h"
#include "tests/support/fronts.h"
#include "tests/support/plans.h"
#include "tests/support/schedules.h"
#include "tests/support/window_driver.h"
#include "ui/widgets/record_table.h"

#include <QAbstractButton>
#include <QAbstractSpinBox>
#include <QComboBox>
#include <QDir>
#include <QLineEdit>
#include <QRegularExpression>
#include <QTableView>
#include <QTextBrowser>

using namespace daha;
using namespace daha::test;

class MainWindowTest : public QObject
{
    Q_OBJECT

    std::unique_ptr<WindowDriver> m_ui;

private slots:
    void init() { m_ui = std::make_unique<WindowDriver>(); }
    void cleanup() { m_ui.reset(); }

    void everyInputHasAnAccessibleName()
    {
        m_ui->show(planOf("Brief>Costing Costing>Drawings Drawings>Layout Layout>Costing"));
        for (QWidget* widget : m_ui->window().findChildren<QWidget*>()) {
            const bool isPart = widget->window() != &m_ui->window() || qobject_cast<QAbstractSpinBox*>(widget->parent())
                                || widget->isHidden();
            const bool isInput = qobject_cast<QLineEdit*>(widget) || qobject_cast<QComboBox*>(widget)
                                 || qobject_cast<QTableView*>(widget) || qobject_cast<MatrixView*>(widget);
            QVERIFY2(!isInput || isPart || !widget->accessibleName().isEmpty(), widget->metaObject()->className());
        }
    }

    void theManualOpensAndItsLinksLeadSomewhere()
    {
        const WindowDriver ui;
        ui.showPage("Risk");
        ui.key(Qt::Key_F1);
        auto& browser = ui.find<QTextBrowser>();
        QCOMPARE(browser.source().fileName(), "risk.md");
        QTest::keyClick(&browser, Qt::Key_Escape);
        QVERIFY(!browser.isVisible());
        for (const QFileInfo& page : QDir(":/docs").entryInfoList({"*.md"})) {
            for (const auto& link :
                 QRegularExpression(R"(\]\(([^):#]+)[#)])").globalMatch(toQt(readBytes(page.filePath()))))
                QVERIFY2(QFile::exists(":/docs/" + link.captured(1)),
                         qPrintable(page.fileName() + ": " + link.captured(1)));
        }
    }

    void aNarrowWindowStillShowsWhoNeedsWhom()
    {
        m_ui->window().resize(910, 450);
        m_ui->show(layoutAndCheck());
        m_ui->showPage("All Dependencies");
        const auto& table = m_ui->find<RecordTable>("Dependencies");
        const int shortName = table.fontMetrics().horizontalAdvance("Foundations");
        QTRY_VERIFY(table.columnWidth(0) > shortName && table.columnWidth(1) > shortName);
        const int whenNarrow = table.columnWidth(0);
        m_ui->window().resize(1900, 450);
        QTRY_VERIFY(table.columnWidth(0) > whenNarrow);
    }

    void oneLongNameLeavesTheMatrixItsRoom()
    {
        m_ui->show(load(testFile("acyclic_trap14.csv")));
        const double usual = m_ui->grid().placing().cell;
        m_ui->window().document().edit("Rename",
                                       [](Project& project) { project.activities[0].name = std::string(300, 'W'); });
        QVERIFY(m_ui->grid().placing().namesWidth <= 0.5 * m_ui->grid().width()
                && m_ui->grid().placing().cell > 0.6 * usual);
    }

    void theWindowAndItsDialogsFitASmallLaptop()
    {
        m_ui->show(load(testFile("acyclic_trap14.csv")));
        // 1366 by 768 at 150%, less a task bar and a title bar.
        constexpr QSize room(910, 450);
        const auto fits = [&](const QWidget& widget) {
            return widget.minimumSizeHint().boundedTo(room) == widget.minimumSizeHint();
        };
        m_ui->expect([&](QWidget& dialog) {
            QVERIFY2(fits(dialog), "the import preview");
            findButton(dialog, "Open")->click();
        });
        m_ui->window().files().open(testFile("typed/tasks_wbs_ids.csv"));
        m_ui->show(load(testFile("version2.daha")));
        for (const char* page : {"Matrix", "Tasks", "All Dependencies", "Assumptions", "Compare Orders", "Schedule",
                                 "Risk", "Study a Parameter"}) {
            m_ui->showPage(page);
            QVERIFY2(fits(m_ui->window()), qPrintable(QString("%1: %2 by %3")
                                                          .arg(page)
                                                          .arg(m_ui->window().minimumSizeHint().width())
                                                          .arg(m_ui->window().minimumSizeHint().height())));
        }
        for (const char* action : {"dates", "resources", "random", "export"}) {
            m_ui->expect([&](const QWidget& dialog) { QVERIFY2(fits(dialog), action); });
            m_ui->trigger(action);
        }
    }
};

DAHA_TEST(MainWindowTest)
#include "main_window_test.moc"
