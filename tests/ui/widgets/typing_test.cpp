#include "tests/support/plans.h"
#include "tests/support/window_driver.h"
#include "ui/widgets/record_table.h"

#include <QApplication>
#include <QClipboard>
#include <QLineEdit>
#include <QSignalSpy>
#include <QTest>

using namespace daha;
using namespace daha::test;

class TypingTest : public QObject
{
    Q_OBJECT

    std::unique_ptr<WindowDriver> m_ui;

    /// Leaves the editor open. If the page is in view already, no event is handled meanwhile.
    void typeInCell(const QString& page, int row, const QString& title, const QString& text) const
    {
        auto& table = m_ui->find<RecordTable>(page);
        if (!table.isVisible())
            m_ui->showPage(page);
        table.setFocus();
        table.setCurrentIndex(table.model()->index(row, m_ui->columnOf(page, title)));
        table.edit(table.currentIndex());
        auto* editor = qobject_cast<QLineEdit*>(table.indexWidget(table.currentIndex()));
        editor->selectAll();
        editor->insert(text);
    }

private slots:
    void init()
    {
        m_ui = std::make_unique<WindowDriver>();
        m_ui->show(planOf("D>C C>B B>A"));
    }

    void cleanup() { m_ui.reset(); }

    void textInACellIsSavedAndExported()
    {
        typeInCell("Tasks", 1, "Name", "Typed");
        m_ui->expectFile(m_ui->path("plan.daha"));
        m_ui->key(Qt::Key_S, Qt::ControlModifier);
        QCOMPARE(namesOf(load(m_ui->path("plan.daha"))), "A|Typed|C|D");

        typeInCell("Dependencies", 0, "Weight", "7");
        QVERIFY(m_ui->window().files().exportProjectTo({}, m_ui->path("plan.csv")));
        VERIFY_CONTAINS(linksOf(load(m_ui->path("plan.csv"))), "Typed>A:7");
    }

    void refusedTextHoldsUpTheCommand()
    {
        typeInCell("Tasks", 1, "Cost", "dear");
        m_ui->trigger("transpose");
        waitUntil([&] { return !m_ui->messages().isEmpty(); });
        VERIFY_CONTAINS(m_ui->messages().last(), "\"dear\" cannot be read");
        QCOMPARE(linksOf(m_ui->project()), "B>A C>B D>C");
    }

    void anEditorStaysWithItsActivityWhenARunEnds()
    {
        m_ui->showPage("Tasks");
        m_ui->trigger("sequence");
        typeInCell("Tasks", 0, "Name", "Ty");
        waitUntil([&] { return !m_ui->window().sequencer().isRunning(); });
        QCOMPARE(m_ui->find<RecordTable>("Tasks").currentIndex().row(), 3);
        QTest::keyClicks(m_ui->window().focusWidget(), "ped");
        m_ui->key(Qt::Key_Return);
        QApplication::processEvents();
        QCOMPARE(namesOf(m_ui->project()), "D|C|B|Typed");
    }

    void aParameterBeingTypedSurvivesTheEndOfARun()
    {
        m_ui->showPage("Risk");
        m_ui->trigger("sequence");
        m_ui->find<QLineEdit>("deadline").setFocus();
        QTest::keyClicks(&m_ui->find<QLineEdit>("deadline"), "12");
        waitUntil([&] { return !m_ui->window().sequencer().isRunning(); });
        QVERIFY(!m_ui->window().close());
        QCOMPARE(m_ui->project().simulationSettings.given().at("deadline"), "12");
    }

    void theSelectionStaysWithItsActivities()
    {
        m_ui->click(0, -1);
        m_ui->sequence();
        m_ui->key(Qt::Key_Delete);
        QCOMPARE(namesOf(m_ui->project()), "D|C|B");

        m_ui->click(1, 0);
        m_ui->trigger("undo");
        m_ui->trigger("undo");
        m_ui->trigger("below");
        m_ui->key(Qt::Key_Delete);
        QCOMPARE(linksOf(m_ui->project()), "B>A C>B");
    }

    void aSelectionThatComesApartTakesInNoStranger()
    {
        m_ui->click(0, -1);
        m_ui->click(1, -1, Qt::ShiftModifier);
        m_ui->window().document().setOrder("Mix", {1, 2, 0, 3});
        m_ui->key(Qt::Key_Delete);
        QCOMPARE(namesOf(m_ui->project()), "C|A|D");
    }

    void typingOnANameRenamesIt()
    {
        for (const int column : {-1, 1}) {
            m_ui->click(1, column);
            const QString name = column < 0 ? "Structure" : "Fix 2 halls";
            for (const QChar letter : name)
                QTest::keyClick(m_ui->window().focusWidget(), letter.toLatin1());
            m_ui->key(Qt::Key_Return);
            QCOMPARE(namesOf(m_ui->project()), "A|" + name + "|C|D");
            QVERIFY(m_ui->project().started == 0 && m_ui->project().at(1).pin == Pin::None);
        }
    }

    void aPasteIsAnnouncedOnce()
    {
        m_ui->showPage("All Dependencies");
        auto& table = m_ui->find<RecordTable>("Dependencies");
        table.setFocus();
        table.setCurrentIndex(table.model()->index(0, m_ui->columnOf("Dependencies", "Weight")));
        const QSignalSpy changes(&m_ui->window().document(), &Document::changed);
        QApplication::clipboard()->setText("2\n3\n4\n");
        m_ui->trigger("paste");
        QCOMPARE(linksOf(m_ui->project()), "B>A:2 C>B:3 D>C:4");
        QCOMPARE(changes.size(), 1);
    }
};

DAHA_TEST(TypingTest)
#include "typing_test.moc"
