#include "core/io/file_access.h"
#include "core/io/side_tables.h"
#include "core/io/text/qt_text.h"
#include "tests/support/plans.h"

#include <QTemporaryDir>
#include <QTest>

using namespace daha;
using namespace daha::test;

class SideTablesTest : public QObject
{
    Q_OBJECT

    QTemporaryDir m_folder;
    Project m_project;

    void join(SideTable kind, const QString& table)
    {
        writeAtomically(m_folder.filePath("side.csv"), table.toStdString());
        joinSideTable(m_project, kind, m_folder.filePath("side.csv"), {});
    }

    [[nodiscard]] QString valuesOf(std::optional<double> Dependency::* field) const
    {
        QStringList values;
        for (const Dependency& dependency : m_project.dependencies())
            values << (dependency.*field ? toQt(formatNumber(*(dependency.*field))) : "-");
        return values.join(u' ');
    }

private slots:
    void aListGivesItsOwnValuesZeroIncluded_data()
    {
        QTest::addColumn<QString>("heading");
        for (const char* heading : {"probability", "Rework probability", "chance (%)", "weight", "p"})
            QTest::newRow(heading) << heading;
    }

    void aListGivesItsOwnValuesZeroIncluded()
    {
        QFETCH(const QString, heading);
        const bool inPercent = heading.contains(u'%');
        join(SideTable::Probability, "from,to," + heading + "\nA,B," + (inPercent ? "25" : "0.25") + "\nB,C,0\n");
        QCOMPARE(valuesOf(&Dependency::probability), "- 0.25 0");
    }

    void oneListServesBothKinds()
    {
        for (const SideTable kind : {SideTable::Probability, SideTable::Impact})
            join(kind, "from;to;impact;probability\nA;B;0,5;30%\nC;A;;0,125\n");
        QCOMPARE(valuesOf(&Dependency::probability), "0.125 0.3 -");
        QCOMPARE(valuesOf(&Dependency::impact), "- 0.5 -");
    }

    void aPlansOwnListMayHoldThemToo()
    {
        m_project = parse("from,to,probability,impact\nA,B,0,0.5\nB,A,0.2,\n");
        QCOMPARE(valuesOf(&Dependency::probability) + " | " + valuesOf(&Dependency::impact), "0.2 0 | - 0.5");
    }

    void aTableWithoutTheValuesIsRefused_data()
    {
        QTest::addColumn<QString>("table");
        QTest::newRow("No column holds") << "from,to\nA,B\n";
        QTest::newRow("No column holds the rework probabilities") << "from,to,impact\nA,B,0.5\n";
        QTest::newRow("Row 2, column 3") << "from,to,probability\nA,B,often\n";
        QTest::newRow("must be from 0 to 1") << "from,to,probability\nA,B,25\n";
        QTest::newRow("\"X\" is not a number") << ",A,B,C\nA,,,X\nB,X,,\nC,,X,\n";
        QTest::newRow("is a task list") << "ID,Name,Predecessors\n1,A,\n2,B,1\n3,C,2\n";
    }

    void aTableWithoutTheValuesIsRefused()
    {
        QFETCH(const QString, table);
        VERIFY_CONTAINS(errorOf([&] { join(SideTable::Probability, table); }), QTest::currentDataTag());
    }

    void init() { m_project = planOf("A>B B>C C>A"); }
};

DAHA_TEST(SideTablesTest)
#include "side_tables_test.moc"
