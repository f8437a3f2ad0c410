#include "tests/support/schedules.h"
#include "ui/rendering/gantt_painter.h"

#include <QPainter>
#include <QTest>

using namespace daha;
using namespace daha::test;

class GanttPainterTest : public QObject
{
    Q_OBJECT

private slots:
    void aBarIsMarkedAsFarAsItsWorkIsComplete()
    {
        Project project = parse("ID,Name,Duration,Predecessors\n1,Dig,4,\n2,Pour,1,1\n");
        project.timing.start = at("2030-01-07T08:00");
        for (const double share : {0.0, 0.25, 0.75}) {
            // It began, and then stood idle for a month.
            project.activities[0].actuals = {project.timing.start, {}, at("2030-02-04T08:00"), {}, share};
            const Gantt gantt(project, {});
            const auto geometry = GanttGeometry::fitting(gantt, {1000, 100}, 40);
            QImage image(geometry.viewport.toSize(), QImage::Format_RGB32);
            QPainter painter(&image);
            paintGantt(painter, gantt, geometry, Theme::light());
            painter.end();

            const auto left = static_cast<int>(geometry.x(gantt.bars[0].from));
            const auto right = static_cast<int>(geometry.x(gantt.bars[0].to));
            const auto middle = static_cast<int>(geometry.top(0) + geometry.rowHeight / 2);
            double marked = 0;
            for (int x = left; x < right; ++x)
                marked += image.pixel(x, middle) == Theme::light().ink.rgb() ? 1 : 0;
            QVERIFY2(std::abs(marked / (right - left) - share) < 0.02, qPrintable(QString::number(marked)));
        }
    }
};

DAHA_TEST(GanttPainterTest)
#include "gantt_painter_test.moc"
