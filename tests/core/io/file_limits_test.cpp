#include "core/io/file_access.h"
#include "core/io/file_limits.h"
#include "core/io/text/element_count.h"
#include "core/io/text/qt_text.h"
#include "core/model/limits.h"
#include "tests/support/plans.h"

#include <QTest>

using namespace daha;
using namespace daha::test;

class FileLimitsTest : public QObject
{
    Q_OBJECT

    static std::string times(std::string_view part, int count)
    {
        std::string text;
        text.reserve(part.size() * count);
        for (int i = 0; i < count; ++i)
            text += part;
        return text;
    }

    static QString refusalOf(std::string bytes) { return toQt(importText(std::move(bytes)).error); }

private slots:
    void aNumberPastTheLimitIsToldTheLimit_data()
    {
        QTest::addColumn<QString>("content");
        const QString project =
            R"({"format":"daha","version":2,"order":[0,1],%1 "activities":[{"name":"A"},{"name":"B"}],
                                    "dependencies":[{"from":0,"to":1 %2}]})";
        QTest::newRow("duration") << toQt(readBytes(testFile("claims/past_the_limit.csv")));
        QTest::newRow("cost") << "ID,Name,Predecessors,Cost\n1,A,,2e100\n2,B,1,1\n";
        QTest::newRow("weight") << "from,to,weight\nA,B,2e100\n";
        QTest::newRow("lag") << "from,to,lag\nA,B,2e100\n";
        QTest::newRow("overhead") << project.arg(R"("overhead":2e100,)", "");
        QTest::newRow("capacity") << project.arg(R"("resources":[{"name":"Jo","capacity":2e100}],)", "");
        QTest::newRow("saved weight") << project.arg("", R"(,"weight":2e100)");
        QTest::newRow("saved lag") << project.arg("", R"(,"links":[{"type":"FS","lag":2e100}])");
        QTest::newRow("XML")
            << R"(<project><tasks><task id="0" name="A" start="2030-01-07" duration="2e100"/></tasks></project>)";
    }

    void aNumberPastTheLimitIsToldTheLimit()
    {
        QFETCH(const QString, content);
        VERIFY_CONTAINS(refusalOf(content.toStdString()), "limit of 1e100");
    }

    void elementsAreCountedWithoutParsing()
    {
        constexpr std::array<std::string_view, 1> bulky{"Bulk"};
        const auto count = [&](std::string_view xml) { return countXmlElements(xml, bulky, 100); };
        QCOMPARE(count("<?xml version='1.0'?><a xmlns='x' b='1>' c=\"'\"><d/>text</a>"), 4);
        QCOMPARE(count("<a><!-- <b/> --><![CDATA[<c/>]]></a>"), 1);
        QCOMPARE(count("<a><n:Bulk><b><c/></b></n:Bulk><Bulk/><d/></a>"), 4);
        QCOMPARE(count("<a b='cut off"), 2);
        QCOMPARE(count(times("<a/>", 1000)), 101);
    }

    void xmlPastTheLimitIsRefusedUnparsed()
    {
        // Parsing would stumble over the entity first.
        VERIFY_CONTAINS(refusalOf("<Project>&unknown;" + times("<a/>", limits::xmlElements) + "</Project>"),
                        "more elements than the limit of 12,000,000");
    }

    void aFarTooLongListIsRefusedBeforeTheRestIsRead()
    {
        VERIFY_CONTAINS(refusalOf("<Project><Tasks>" + times("<Task/>", 4 * limits::activities) + "&unknown;"),
                        "more activities than the limit of 20,000");
        VERIFY_CONTAINS(refusalOf("<Project><Resources>" + times("<Resource/>", 4 * limits::resources) + "&unknown;"),
                        "more resources than the limit of 10,000");
    }

    void anXerIsCountedBeforeItIsRead()
    {
        const std::string head = "ERMHDR\t8.0\n%T\tPROJECT\n%F\tproj_id\n%R\t1\n";
        VERIFY_CONTAINS(refusalOf(head + "%T\tTASKRSRC\n%F\ttask_id\n" + times("%R\t1\n", limits::records) + "%E\n"),
                        "more rows than the limit of 2,020,000");
        VERIFY_CONTAINS(refusalOf(head + "%T\tTASK\n%F\tproj_id\n" + times("%R\t1\n", limits::activities + 1) + "%E\n"),
                        "more activities than the limit of 20,000");
    }

    void eachListOfAProjectFileIsToldItsOwnLimit()
    {
        const auto refusal = [](const std::string& key, int entries) {
            return errorOf(
                [&] { limits::checkProjectFile("{\"" + key + "\":[" + times("{},", entries - 1) + "{}]}"); });
        };
        QCOMPARE(refusal("calendars", limits::calendars), "");
        VERIFY_CONTAINS(refusal("calendars", limits::calendars + 1), "calendars than the limit of 1,000");
        VERIFY_CONTAINS(refusal("resources", limits::resources + 1), "resources than the limit of 10,000");
        VERIFY_CONTAINS(refusal("groups", limits::groups + 1), "groups than the limit of 20,000");
        VERIFY_CONTAINS(refusal("other", limits::jsonContainers), "lists than the limit of 12,000,000");
    }
};

DAHA_TEST(FileLimitsTest)
#include "file_limits_test.moc"
