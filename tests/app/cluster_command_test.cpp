#include "core/io/file_access.h"
#include "core/model/grouping.h"
#include "tests/support/command.h"
#include "tests/support/plans.h"

#include <QJsonArray>
#include <QTemporaryDir>

using namespace daha;
using namespace daha::test;

class ClusterCommandTest : public QObject
{
    Q_OBJECT

    QTemporaryDir m_folder;

    [[nodiscard]] QString fileOf(const std::string& text) const
    {
        QString path = m_folder.filePath("plan.csv");
        writeAtomically(path, text);
        return path;
    }

private slots:
    void theTeamsAreSavedBesideTheOutlineAndSurviveAnUpdate()
    {
        const std::string tasks = "ID,Name,Group,Duration,Predecessors\n1,A,Early,1,3\n2,B,Early,1,4\n3,C,Late,1,1\n"
                                  "4,D,Late,1,\"2,3\"\n5,E,Late,1,\n";
        const QString plan = fileOf(tasks);
        const QString saved = m_folder.filePath("saved.daha");
        const QString between = m_folder.filePath("x.between.csv");
        const QJsonObject json = call({"cluster", plan, "--json", "-o", saved, "-o", between}).json();
        QCOMPARE(json["clusters"].toArray(), QJsonArray({QJsonArray{"A", "C"}, QJsonArray{"B", "D"}, QJsonArray{"E"}}));
        VERIFY_NEAR(json["modularity"].toDouble(), 4.0 / 5 - (2.0 * 3 + 3 * 2) / 25, 1e-12);
        VERIFY_NEAR(json["groups_modularity"].toDouble(), 1.0 / 5 - (2.0 * 2 + 3 * 3) / 25, 1e-12);
        QVERIFY(json["optimal"].toBool());
        QCOMPARE(json["between"].toArray().size(), 1);
        QVERIFY(json["between"][0]["activity"] == "D" && json["between"][0]["needs"] == "C");
        QCOMPARE(records(between).at(0).at("Its team"), "Team 2");

        const Project back = load(saved);
        QCOMPARE(teamsOf(back).setOf, (std::vector{0, 1, 0, 1, Grouping::none}));
        QCOMPARE(namesOf(back), namesOf(load(plan)));
        QCOMPARE(outlineOf(back), outlineOf(load(plan)));

        const QString updated = m_folder.filePath("updated.daha");
        QCOMPARE(call({"update", saved, fileOf(tasks + "6,F,Late,2,5\n"), "-o", updated}).status, 0);
        QCOMPARE(load(updated).activities[3].team, "Team 2");
    }

    void aMatrixWithNothingToFindSaysSo()
    {
        VERIFY_CONTAINS(call({"cluster", fileOf("ID,Name,Duration,Predecessors\n1,A,1,\n2,B,2,\n")}).out,
                        "has no dependencies");
        const QString full = fileOf(",A,B,C\nA,,1,1\nB,1,,1\nC,1,1,\n");
        VERIFY_CONTAINS(call({"cluster", full}).out, "no clusters to speak of");
        const Call limited = call({"cluster", full, "--largest", "2", "--json"});
        QCOMPARE(limited.json()["clusters"].toArray().size(), 2);
        VERIFY_CONTAINS(limited.errors, "no clusters to speak of");
        QCOMPARE(call({"cluster", full, "--largest", "0"}).status, 2);
    }
};

DAHA_TEST(ClusterCommandTest)
#include "cluster_command_test.moc"
