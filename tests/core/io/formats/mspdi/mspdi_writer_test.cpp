#include "core/io/text/qt_text.h"
#include "core/model/limits.h"
#include "tests/support/plans.h"
#include "ui/export/project_xml.h"

#include <QRegularExpression>

using namespace daha;
using namespace daha::test;

class MspdiWriterTest : public QObject
{
    Q_OBJECT

private slots:
    void feedbackTravelsAsANote()
    {
        QCOMPARE(toQt(parse(projectXml(planOf("A>B B>A"), today())).activities[0].notes),
                 "Assumes the result of task 2, B, which comes later.");
    }

    void projectXmlFollowsTheSchemasSequence()
    {
        // The order of these elements in Microsoft's schema.
        const QString sequence =
            "UID ID Name Active Manual Type OutlineNumber OutlineLevel Start Finish Duration DurationFormat Milestone "
            "Summary Critical FixedCost "
            "PercentComplete Cost RemainingDuration ConstraintType CalendarUID Notes PredecessorLink ExtendedAttribute";
        Project project = planOf("A>B C>B");
        project.activities[1].name = std::string(300, 'B');
        project.activities[1].id = "7";
        project.activities[1].duration = project.activities[1].cost = Estimate::exactly(1.5);
        const QString xml = toQt(projectXml(project, *makeDate(2030, 1, 2)));
        const QString task = xml.section("<Task>", 2, 2);
        QStringList found;
        for (const auto& match : QRegularExpression(R"(\n {12}<(\w+)>)").globalMatch(task))
            found << match.captured(1);
        QCOMPARE(found.join(u' '), sequence);
        VERIFY_CONTAINS(task, "<Duration>PT12H0M0S</Duration>");
        VERIFY_CONTAINS(task, "<Name>" + QString(254, u'B') + "…</Name>");
        VERIFY_CONTAINS(xml, "<StartDate>2030-01-07T08:00:00</StartDate>");
    }
};

DAHA_TEST(MspdiWriterTest)
#include "mspdi_writer_test.moc"
