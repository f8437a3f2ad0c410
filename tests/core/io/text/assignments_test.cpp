#include "core/io/formats/project_sheets.h"
#include "core/io/text/qt_text.h"
#include "tests/support/plans.h"

#include <QTest>

using namespace daha;
using namespace daha::test;

class AssignmentsTest : public QObject
{
    Q_OBJECT

    /// For each activity, the names of its resources.
    static QStringList crewsOf(const Project& project)
    {
        QStringList crews;
        for (const Activity& activity : project.activities) {
            QStringList names;
            for (const Assignment& assignment : activity.assignments)
                names << toQt(project.resources[assignment.resource].name);
            crews << names.join(u'|');
        }
        return crews;
    }

private slots:
    void aTaskListKeepsAnyResourceName()
    {
        Project project = load(testFile("claims/resource_name.daha"));
        project.activities[0].assignments.push_back({1, 0.5});
        for (const char* name :
             {"Pipe 2\", steel", "Pipe 2\"", "\"Big\" Jo", "\"", "A;B", "Crane [red]", "-", "a\"\"b,"}) {
            project.resources[1].name = name;
            QCOMPARE(crewsOf(parse(toCsv(taskSheet(project)))), crewsOf(project));
            QCOMPARE(crewsOf(parse(toXlsx(taskSheet(project)))), crewsOf(project));
        }
    }

    void resourcesOfOneNameStayApart()
    {
        Project project = load(testFile("claims/resource_name.daha"));
        project.resources = {{"Fitter"}, {"fitter"}};
        QCOMPARE(crewsOf(parse(toCsv(taskSheet(project)))), QStringList({"Fitter", "fitter (2)"}));
    }
};

DAHA_TEST(AssignmentsTest)
#include "assignments_test.moc"
