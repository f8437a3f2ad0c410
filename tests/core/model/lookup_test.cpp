#include "core/model/lookup.h"
#include "tests/support/plans.h"

using namespace daha;
using namespace daha::test;

class LookupTest : public QObject
{
    Q_OBJECT

    const Project m_plan = parse("ID,Name,Group,Duration,Predecessors\nA1,Paint,Hall,1,\nA2,Plaster walls,Hall,1,A1\n"
                                 "B1,Paint,Porch,1,A2\nB2,Roof,Porch,1,B1\n");

    [[nodiscard]] QString refusalOf(const char* typed) const
    {
        return errorOf([&] { lookUpActivity(m_plan, typed); });
    }

private slots:
    void anIdANameOrANumberFindsIt()
    {
        QCOMPARE(lookUpActivity(m_plan, "B1"), 2);
        QCOMPARE(lookUpActivity(m_plan, "Roof"), 3);
        QCOMPARE(lookUpActivity(m_plan, " plaster WALLS"), 1);
        QCOMPARE(lookUpActivity(m_plan, "#5"), 2);
    }

    void anythingElseListsTheCandidates()
    {
        VERIFY_CONTAINS(refusalOf("Paint"), R"("Paint" (#2, id "A1", in "Hall"); "Paint" (#5, id "B1", in "Porch").)");
        VERIFY_CONTAINS(refusalOf("plastr"), R"(The nearest are "Plaster walls" (#3)");
        VERIFY_CONTAINS(refusalOf("Porch"), R"(is a group. Give one of its activities, such as "Paint" (#5)");
        VERIFY_CONTAINS(refusalOf("#4"), "is a group");
        VERIFY_CONTAINS(errorOf([] { lookUpActivity(planOf("A>B"), ""); }), "No activity has the name");
    }
};

DAHA_TEST(LookupTest)
#include "lookup_test.moc"
