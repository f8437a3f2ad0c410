#include "core/io/file_access.h"
#include "tests/support/fronts.h"
#include "tests/support/schedules.h"
#include "tests/support/window_driver.h"
#include "ui/widgets/canvas.h"

using namespace daha;
using namespace daha::test;

class PictureTest : public QObject
{
    Q_OBJECT

    std::unique_ptr<WindowDriver> m_ui;

private slots:
    void init() { m_ui = std::make_unique<WindowDriver>(); }
    void cleanup() { m_ui.reset(); }

    void slidesAreSixteenByNineAndNamesStayText()
    {
        m_ui->show(shellThenFit());
        m_ui->window().document().edit("Rename",
                                       [](Project& project) { project.activities[0].name = "<b>Walls</b> & %1"; });
        for (const char* name : {"a.slide.png", "a.gantt.slide.png", "a.gantt.svg", "a.report.pdf"})
            QVERIFY(m_ui->window().files().exportProjectTo({}, m_ui->path(name)));
        QCOMPARE(QImage(m_ui->path("a.slide.png")).size(), QSize(3200, 1800));
        QCOMPARE(QImage(m_ui->path("a.gantt.slide.png")).size(), QSize(3200, 1800));
        QVERIFY(readBytes(m_ui->path("a.gantt.svg")).find("&lt;b&gt;Walls&lt;/b&gt; &amp; %1") != std::string::npos);
    }

    void everyColouringCanBeReadInGrey()
    {
        constexpr int leastStep = 25;
        for (const Theme& theme : {Theme::light(), Theme::dark()}) {
            int last = 0;
            for (const QRgb colour : theme.steps) {
                const int contrast = std::abs(qGray(colour) - qGray(theme.paper.rgb()));
                QVERIFY(contrast >= std::exchange(last, contrast) + leastStep);
            }
        }
        Project project = planOf("A>B B>A:4 B>C C>B");
        setMarks(project, {{.consumer = 1, .supplier = 0, .hard = true, .probability = 0.9}});
        m_ui->show(withState(project, markNamed(project, "B", "C"), AssumptionState::Confirmed));
        const auto meaningOf = [&](int row, int column) {
            const MatrixScene& scene = m_ui->grid().scene();
            const QColor colour = scene.colourOf(scene.marksIn(row, {column, column}).front(), Theme::light());
            const auto steps = scene.stepsInUse();
            return std::ranges::find(steps, colour.rgb(),
                                     [](const auto& step) { return QColor(Theme::light().steps.at(step.first)).rgb(); })
                ->second;
        };
        for (const auto& [action, meanings] :
             {std::pair("by-weight", "Weight up to 4, Weight up to 1, Weight up to 1"),
              {"by-kind", "Information, Hard, Information"},
              {"by-risk", "Chance × impact up to 5%, Chance × impact over 30%, No rework"},
              {"by-state", "Open, No assumption, Confirmed"}}) {
            m_ui->trigger(action);
            QCOMPARE((QStringList{meaningOf(0, 1), meaningOf(1, 0), meaningOf(1, 2)}).join(", "), meanings);
        }
    }

    void namesStandOnTheColumnsOfPicturesToo()
    {
        const Project project = parse(",Keel,Mast\nKeel,,1\nMast,1,\n");
        for (const bool isOn : {false, true})
            QCOMPARE(QString::fromStdString(toSvg(matrixPicture(project, project.order, {.columnNames = isOn}, false)))
                         .count("Mast"),
                     isOn ? 2 : 1);
    }
};

DAHA_TEST(PictureTest)
#include "picture_test.moc"
