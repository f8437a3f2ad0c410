#include "tests/support/command.h"
#include "tests/support/plans.h"

#include <QFile>
#include <QJsonArray>
#include <QTemporaryDir>

using namespace daha;
using namespace daha::test;

class CommandsBalancedTest : public QObject
{
    Q_OBJECT

    QTemporaryDir m_folder;
    const QString m_plan = m_folder.filePath("plan.csv");

private slots:
    void initTestCase()
    {
        QFile file(m_plan);
        QVERIFY(file.open(QIODevice::WriteOnly));
        file.write("ID,Name,Duration,Cost,Predecessors\n1,C,10,5,2\n2,B,10,5,3\n3,A,10,5,1\n");
    }

    void choicesHoldWhenTheyAreSimulated()
    {
        const QString saved = m_folder.filePath("saved.daha");
        const QJsonObject json =
            call({"sequence", m_plan, "--objective", "balanced", "--assumptions", "1", "--json", "-o", saved}).json();
        const QJsonArray choices = json["choices"].toArray();
        QCOMPARE(choices.size(), 2);
        const QJsonObject first = choices[0].toObject();
        QCOMPARE(missingKeys(first, {"assumptions", "days", "p80", "cost", "activities", "ids", "chosen"}), "");
        QVERIFY(first["chosen"].toBool() && !choices[1].toObject()["chosen"].toBool());
        QCOMPARE(first["ids"], json["ids"]);
        QCOMPARE(json["outlook"]["better"]["assumptions"].toInt(), 2);

        const QJsonObject risk = call({"simulate", saved, "--json"}).json();
        VERIFY_NEAR(first["days"].toDouble(), risk["duration"]["mean"].toDouble(), 1e-9);
        VERIFY_NEAR(json["outlook"]["before"]["days"].toDouble(), risk["as_loaded"]["duration"]["mean"].toDouble(),
                    1e-9);
        QCOMPARE(call({"sequence", saved, "--json"}).json()["objective"].toString(), "balanced");
        QCOMPARE(call({"sequence", saved, "--objective", "scott"}).status, 0);
    }

    void theTextLeadsWithTheFinish()
    {
        const QString text = call({"sequence", m_plan}).out;
        QVERIFY2(text.startsWith("Finishes 9.5 working days later"), qPrintable(text));
        VERIFY_CONTAINS(text, "--objective balanced lists the choices");
        VERIFY_CONTAINS(text, "Were both twice as high");
        VERIFY_CONTAINS(call({"sequence", m_plan, "--objective", "balanced"}).out, "One assumption fewer");
    }

    void tooFewAssumptionsNameTheFewest()
    {
        const Call refused = call({"sequence", m_plan, "--objective", "balanced", "--assumptions", "0"});
        QCOMPARE(refused.status, 1);
        VERIFY_CONTAINS(refused.errors, "the fewest possible is 1");
        QCOMPARE(call({"sequence", m_plan, "--objective", "balanced", "--assumptions", "-1"}).status, 2);
        QCOMPARE(call({"sequence", m_plan, "--assumptions", "2"}).status, 2);
    }
};

DAHA_TEST(CommandsBalancedTest)
#include "commands_balanced_test.moc"
