#include "core/io/file_access.h"
#include "tests/support/command.h"
#include "tests/support/plans.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QTest>

using namespace daha;
using namespace daha::test;

/// A change that is not meant to alter a search leaves its orders alone. No call here depends on the clock.
class SeededOrdersTest : public QObject
{
    Q_OBJECT

private slots:
    void aSeedGivesTheOrderThatItGaveBefore_data()
    {
        QTest::addColumn<QStringList>("arguments");
        QTest::addColumn<QString>("ids");
        QTest::addColumn<QVariant>("provenValue");
        const QByteArray recorded = QByteArray::fromStdString(readBytes(testFile("seeded/orders.json")));
        for (const QJsonValue entry : QJsonDocument::fromJson(recorded).array()) {
            QStringList arguments = entry["call"].toString().split(u' ');
            arguments.front() = testFile("seeded/" + arguments.front());
            QTest::newRow(qPrintable(entry["call"].toString()))
                << arguments << entry["ids"].toString() << entry["proven"].toVariant();
        }
    }

    void aSeedGivesTheOrderThatItGaveBefore()
    {
        QFETCH(QStringList, arguments);
        QFETCH(QString, ids);
        const Call result = call(QStringList{"sequence", "--json"} + arguments);
        QVERIFY2(result.status == 0, qPrintable(result.errors));
        QFETCH(QVariant, provenValue);
        if (!provenValue.isNull()) {
            QVERIFY(result.json()["optimal"].toBool());
            QCOMPARE(result.json()["value"].toDouble(), provenValue.toDouble());
#ifndef __GLIBC__
            QSKIP("GLPK breaks ties by the C library's qsort, so a proof may end on another of the best orders");
#endif
        }
        QCOMPARE(result.json()["ids"].toVariant().toStringList().join(u' '), ids);
    }
};

DAHA_TEST(SeededOrdersTest)
#include "seeded_orders_test.moc"
