#include "core/analysis/order_effect.h"
#include "tests/support/plans.h"

using namespace daha;
using namespace daha::test;

class OrderEffectTest : public QObject
{
    Q_OBJECT

    static OrderEffect effectOf(Project project, const SettingTexts& settings = {})
    {
        project.simulationSettings.apply(settings);
        return orderEffectOf(project);
    }

private slots:
    void logicAloneLeavesOnlyPriorityToDecide()
    {
        const Project plan = parse("ID,Name,Duration,Predecessors\n1,Dig,2,\n2,Pour,1,1\n");
        QCOMPARE(effectOf(plan), OrderEffect::None);
        QCOMPARE(effectOf(plan, {{"level", "false"}, {"policy", "ready"}}), OrderEffect::None);
        QCOMPARE(effectOf(plan, {{"level", "true"}}), OrderEffect::Priority);
        QCOMPARE(effectOf(plan, {{"policy", "in-order"}}), OrderEffect::Priority);
    }

    void informationCanComeTooLateEvenWithoutALoop()
    {
        QCOMPARE(effectOf(planOf("A>B")), OrderEffect::Assumptions);
        QCOMPARE(effectOf(planOf("A>B B>A"), {{"level", "true"}}), OrderEffect::Assumptions);
    }
};

DAHA_TEST(OrderEffectTest)
#include "order_effect_test.moc"
