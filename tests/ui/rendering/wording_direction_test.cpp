#include "core/io/file_access.h"
#include "core/model/direction.h"
#include "tests/support/command.h"
#include "tests/support/plans.h"
#include "tests/support/window_driver.h"
#include "ui/rendering/wording.h"

#include <QApplication>
#include <QClipboard>
#include <QRegularExpression>
#include <QTableView>
#include <QTest>
#include <QTextLayout>

using namespace daha;
using namespace daha::test;

class WordingDirectionTest : public QObject
{
    Q_OBJECT

    static constexpr const char* planning = "תכנון";
    static constexpr const char* budget = "ميزانية";

    /// Whether `parts` stand from left to right, in that order, once the text is laid out.
    static bool readsInOrder(const QString& text, const QStringList& parts)
    {
        QTextLayout layout(text);
        layout.setTextOption([] {
            QTextOption option;
            option.setTextDirection(Qt::LayoutDirectionAuto);
            return option;
        }());
        layout.beginLayout();
        const QTextLine line = layout.createLine();
        layout.endLayout();
        std::vector<double> places;
        for (qsizetype from = 0; const QString& part : parts) {
            from = text.indexOf(part, from);
            if (from < 0)
                return false;
            places.push_back(line.cursorToX(static_cast<int>(from) + 1));
        }
        return std::ranges::is_sorted(places);
    }

    static bool hasInvisibleMarks(const QString& text)
    {
        static const QRegularExpression marks(R"([\x{200E}\x{2066}-\x{2069}]|\\u(200e|206[6-9]))");
        return text.contains(marks);
    }

private slots:
    void onlyTextThatCanTurnASentenceIsFenced()
    {
        for (const std::string plain : {"", "Dig", "Étude", "Планы 設計", "\xD7"})
            QCOMPARE(isolated(plain), plain);
        for (const std::string turning : {planning, budget, "2 תכנון (a)"}) {
            QVERIFY(isolated(turning) != turning);
            QCOMPARE(isolated(isolated(turning)), isolated(turning));
            QCOMPARE(withoutIsolation(isolated(turning)), turning);
        }
    }

    void aNameCannotBreakOutOfItsFence()
    {
        constexpr std::array<char16_t, 4> marks{0x202E, 0x202B, 0x2067, 0x2069};
        for (const char16_t mark : marks) {
            const QString name = QChar(mark) + QString(planning);
            const QString sentence = toQt(Text::tr("%1 needs %2 today").arg(name.toStdString(), budget));
            QVERIFY2(readsInOrder(sentence, {planning, "needs", budget, "today"}), qPrintable(sentence));
        }
    }

    void sentencesRunFromLeftToRight()
    {
        const Project project = load(testFile("claims/right_to_left_name.csv"));
        QVERIFY(readsInOrder(toQt(describeChain(project, Order{0, 1})), {planning, "needs", "Budget"}));
        QVERIFY(readsInOrder(toQt(inQuotes(planning) + ", " + inQuotes(budget)), {planning, budget}));
        QVERIFY(readsInOrder(oneLine(planning) + ": 12 Jan", {planning, "12", "Jan"}));
        QVERIFY(readsInOrder(shortened(planning, 3) + ": 12 Jan", {"תכנ", "12", "Jan"}));
    }

    void theCommandsSentencesDoToo()
    {
        const QStringList lines = call({"info", testFile("claims/right_to_left_name.csv")}).out.split(u'\n');
        QVERIFY(readsInOrder(lines.filter("needs Budget").constLast(), {planning, "needs", "Budget"}));
    }

    void dataGainsNoMarks()
    {
        const QTemporaryDir folder;
        const QString plan = folder.filePath("plan.csv");
        // With a loop, and a predecessor that is warned of.
        writeAtomically(plan, QString("ID,Name,Duration,Resources,Predecessors\n1,%1,3,%2,2\n2,%2,2,%2,1\n3,Sign,1,,2\n"
                                      "4,File,1,,3\n5,Pay,1,,\"4,%1%2\"\n")
                                  .arg(planning, budget)
                                  .toStdString());
        for (const QString command : {"info", "sequence", "schedule", "simulate"}) {
            const Call result = call({command, plan, "--json"});
            QVERIFY2(result.out.contains(planning) && !hasInvisibleMarks(result.out), qPrintable(result.out));
        }
        QStringList arguments{"convert", plan};
        const QStringList files{"a.csv", "a.tasks.csv", "a.assumptions.csv", "a.schedule.csv", "a.xml", "a.daha"};
        for (const QString& file : files)
            arguments << "-o" << folder.filePath(file);
        QCOMPARE(call(arguments).status, 0);
        for (const QString& file : files) {
            const QString text = toQt(readBytes(folder.filePath(file)));
            QVERIFY2(text.contains(planning) && !hasInvisibleMarks(text), qPrintable(file));
        }
    }

    void copiedCellsGainNoMarks()
    {
        const WindowDriver ui;
        ui.show(load(testFile("claims/right_to_left_name.csv")));
        ui.showPage("All Dependencies");
        ui.find<QTableView>("Dependencies").setFocus();
        ui.find<QTableView>("Dependencies").selectAll();
        ui.trigger("copy");
        VERIFY_CONTAINS(QApplication::clipboard()->text(), planning);
        QVERIFY(!hasInvisibleMarks(QApplication::clipboard()->text()));
    }
};

DAHA_TEST(WordingDirectionTest)
#include "wording_direction_test.moc"
