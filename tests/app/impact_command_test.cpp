#include "core/io/file_access.h"
#include "tests/support/command.h"
#include "tests/support/plans.h"

#include <QFile>
#include <QJsonArray>
#include <QTemporaryDir>

using namespace daha;
using namespace daha::test;

class ImpactCommandTest : public QObject
{
    Q_OBJECT

    QTemporaryDir m_folder;
    const QString m_plan = m_folder.filePath("plan.csv");

private slots:
    void initTestCase()
    {
        writeAtomically(m_plan, "ID,Name,Duration,Predecessors\na,Brief,2,\nb,=Draw,10,a\nc,Check,4,b\nd,Check,1,\n");
    }

    void itListsWhatIsReachedAndWhatThatRestsOn()
    {
        const QString list = m_folder.filePath("list.csv");
        const Call result = call({"impact", m_plan, "--of", "Brief", "--runs", "50", "--json", "-o", list});
        const QJsonArray reached = result.json()["reached"].toArray();
        QCOMPARE(reached.size(), 2);
        const QJsonObject last = reached[1].toObject();
        QVERIFY(last["id"] == "c" && last["name"] == "Check" && last["steps"] == 2);
        VERIFY_NEAR(last["likelihood"].toDouble(), 0.01, 1e-12);
        VERIFY_NEAR(last["risk"].toDouble(), 0.005, 1e-12);
        QCOMPARE(last["path"].toArray(), QJsonArray({"Brief", "=Draw", "Check"}));
        VERIFY_CONTAINS(result.errors, "default rework probability of 10% for 2 of 2");
        QCOMPARE(records(list).at(1).at("Likeliest path"), "Brief > =Draw > Check");

        VERIFY_CONTAINS(
            call({"impact", m_plan, "--of", "a", "--steps", "1", "--default-probability", "1", "--runs", "5"}).out,
            "1 activity within 1 step.\nOn average, redoing what it reaches adds 5 working days to the finish.");
        VERIFY_CONTAINS(call({"impact", m_plan, "--of", "d", "--runs", "5"}).out, "No work needs");
    }

    void theWholeMatrixIsExportedWithWhoSpreadsMost()
    {
        const QString matrix = m_folder.filePath("risk.csv");
        const QString picture = m_folder.filePath("risk.svg");
        VERIFY_CONTAINS(call({"impact", m_plan, "--all", "-o", matrix, "-o", picture}).out, "spread most from “Brief”");
        VERIFY_NEAR(parseNumber(records(matrix).at(2).at("Brief")).value(), 0.005, 1e-12);
        QFile file(picture);
        QVERIFY(file.open(QIODevice::ReadOnly));
        VERIFY_CONTAINS(QString::fromUtf8(file.readAll()), "Absorbs most (1): Check.");
    }

    void aWrongCallSaysWhatToGive()
    {
        const Call ambiguous = call({"impact", m_plan, "--of", "Check"});
        QCOMPARE(ambiguous.status, 1);
        VERIFY_CONTAINS(ambiguous.errors, R"(plan.csv: 2 activities are called "Check")");
        QCOMPARE(call({"impact", m_plan}).status, 2);
        QCOMPARE(call({"impact", m_plan, "--of", "a", "--steps", "0"}).status, 2);
    }
};

DAHA_TEST(ImpactCommandTest)
#include "impact_command_test.moc"
