#include "core/io/formats/project_file.h"
#include "tests/support/plans.h"
#include "tests/support/window_driver.h"

#include <QAbstractButton>
#include <QApplication>
#include <QTabWidget>

using namespace daha;
using namespace daha::test;

namespace {

/// A user who does anything at any time, and remembers what the project was at each step of its history.
class Monkey
{
public:
    explicit Monkey(std::uint64_t seed) : m_random(seed)
    {
        m_ui.show(randomPlan(m_random, 14, 0.15));
        QUndoStack& history = m_ui.window().document().undoStack();
        m_states[0] = m_ui.project();
        QObject::connect(&m_ui.window().document(), &Document::changed, &m_ui, [this](Document::Change change) {
            if (change == Document::Change::Replaced)
                m_states = {{0, m_ui.project()}};
        });
        QObject::connect(&history, &QUndoStack::indexChanged, &m_ui, [this](int index) {
            if (!m_retracing)
                m_states[index] = m_ui.project();
        });
    }

    void act()
    {
        const std::vector<void (Monkey::*)()> moves{&Monkey::edit,    &Monkey::edit,    &Monkey::edit,
                                                    &Monkey::edit,    &Monkey::type,    &Monkey::drag,
                                                    &Monkey::retrace, &Monkey::retrace, &Monkey::runOrStop,
                                                    &Monkey::look,    &Monkey::usePage, &Monkey::handleFiles};
        (this->*moves[m_random.below(countOf(moves))])();
        QTest::qWait(m_random.chance(0.2) ? 15 : 0);
        m_ui.forgetExpected();
    }

    /// No edit was lost or invented: the project is just what it was when the history last stood here.
    [[nodiscard]] bool isSound() const
    {
        const Project& project = m_ui.project();
        return project == m_states.at(m_ui.window().document().undoStack().index())
               && parse(writeProjectFile(project)) == project
               && m_ui.grid().scene().order == m_ui.window().document().shownOrder() && m_savesHeld;
    }

private:
    QString pick(const QStringList& choices) { return choices[m_random.below(countOf(choices))]; }
    int position() { return m_random.below(m_ui.project().size()); }

    void select()
    {
        m_ui.showPage("Matrix");
        m_ui.click(position(), m_random.chance(0.4) ? -1 : position(),
                   m_random.chance(0.2) ? Qt::ShiftModifier : Qt::NoModifier);
    }

    void edit()
    {
        select();
        m_ui.trigger(
            pick({"toggle", "toggle", "add", "add", "delete", "earlier", "later", "hard", "first", "last", "started",
                  "not-started", "not-started", "transpose", "partition", "copy", "paste", "select-all", "rename"}));
    }

    void type()
    {
        select();
        m_ui.key(Qt::Key_Return);
        QTest::keyClicks(m_ui.window().focusWidget(), pick({"3", "0.5", "0", "-1", "<i>x</i>"}));
        if (m_random.chance(0.7))
            m_ui.key(m_random.chance(0.8) ? Qt::Key_Return : Qt::Key_Escape);
    }

    void drag()
    {
        m_ui.showPage("Matrix");
        m_ui.drag(m_ui.centreOf(position(), -1), m_ui.centreOf(position(), -1));
    }

    void retrace()
    {
        m_retracing = true;
        for (int steps = 1 + m_random.below(3); steps > 0; --steps)
            m_ui.trigger(pick({"undo", "undo", "redo"}));
        m_retracing = false;
    }

    void runOrStop()
    {
        m_ui.choose("Goal", pick({"scott", "marks", "weight", "length", "todd", "crossovers", "duration"}));
        m_ui.choose("Effort", pick({"Quick", "Until stopped"}));
        m_ui.choose("method", pick({"enhanced", "enhanced", "paper"}));
        m_ui.trigger(pick({"sequence", "sequence", "stop"}));
        QTest::qWait(m_random.below(60));
    }

    void look()
    {
        m_ui.trigger(pick({"zoom-in", "zoom-out", "fit", "bands", "blocks", "below", "details", "stop"}));
        m_ui.window().repaint();
    }

    void usePage()
    {
        m_ui.showPage(pick({"Activities", "Dependencies", "Loops", "Compare", "Schedule", "Risk", "Study"}));
        for (const char* label :
             {"Try This Tear", "Mend All Tears", "Use", "Delete", "Simulate", "Run Study", "Stop"}) {
            if (QAbstractButton* button = findButton(m_ui.find<QTabWidget>("pages"), label);
                button && m_random.chance(0.5))
                button->click();
        }
    }

    void handleFiles()
    {
        const QString saved = m_ui.path("saved.daha");
        const int choice = m_random.below(8);
        if (choice < 3) {
            m_ui.expectFile(saved);
            m_ui.trigger("save-as");
            m_savesHeld = m_savesHeld && (m_ui.window().isWindowModified() || load(saved) == m_ui.project());
        } else if (choice < 5) {
            m_ui.window().files().exportProjectTo(
                {}, m_ui.path("out" + pick({".csv", ".xlsx", ".svg", ".xml", ".tasks.csv", ".report.pdf"})));
        } else if (choice < 7) {
            const QString path = m_random.chance(0.3)
                                     ? saved
                                     : testFile(pick({"acyclic_trap14.csv", "shed.xml", "typed/tasks_with_lags.csv",
                                                      "typed/refuse_not_square.csv"}));
            if (path != saved)
                m_ui.expectButton("Open");
            m_ui.expectButton(pick({"Don't Save", "Cancel"}));
            m_ui.window().files().open(path);
        } else {
            m_ui.expectButton(pick({"Don't Save", "Cancel"}));
            m_ui.window().close();
            m_ui.window().show();
        }
    }

    Random m_random;
    std::map<int, Project> m_states;
    bool m_retracing = false;
    bool m_savesHeld = true;
    WindowDriver m_ui;
};

} // namespace

class RandomActionsTest : public QObject
{
    Q_OBJECT

private slots:
    /// DAHA_ACTIONS and DAHA_SEED make a longer or another run.
    void nothingCrashesAndNoEditIsLost()
    {
        const int actions = qEnvironmentVariable("DAHA_ACTIONS", "200").toInt();
        Monkey monkey(qEnvironmentVariable("DAHA_SEED", "1").toULongLong());
        for (int action = 1; action <= actions; ++action) {
            monkey.act();
            QVERIFY2(monkey.isSound(), qPrintable(QString("after action %1").arg(action)));
        }
    }
};

DAHA_TEST(RandomActionsTest)
#include "random_actions_test.moc"
