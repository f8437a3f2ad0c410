#include "tests/support/registry.h"
#include "ui/rendering/chart.h"

#include <QCoreApplication>
#include <QTest>

using namespace daha;

class ChartTest : public QObject
{
    Q_OBJECT

    /// What a chart shows after each of these in turn.
    static QImage drawn(const std::vector<ChartData>& plots)
    {
        Chart chart;
        chart.resize(chart.sizeHint());
        chart.show();
        for (const ChartData& data : plots) {
            chart.plot(data);
            QCoreApplication::processEvents(); // as under a dialog: this lays out and paints, but deletes nothing
        }
        return chart.grab().toImage();
    }

private slots:
    void nothingOfAnEarlierPlotRemains()
    {
        const std::vector<ChartData> plots{
            {},
            {"Cost", "Days", "Pounds", {{"Runs", {{1, 900}, {70, 4000}}, ChartData::Style::Dots}}},
            {"Score", "Steps", "Marks", {{"Best", {}}}},
            {"Score", "Steps", "Marks", {{"Best", {{0, 12}, {5, 7}}}}},
            {"Methods", "", "Change", {{"Mean", {{0, -30}, {1, -20}}}}, {"Before", "After"}}};
        for (const ChartData& earlier : plots) {
            for (const ChartData& later : plots) {
                QCOMPARE(drawn({earlier, later}), drawn({later}));
                QCOMPARE(drawn({earlier}) == drawn({later}), earlier == later);
            }
        }
    }
};

DAHA_TEST(ChartTest)
#include "chart_test.moc"
