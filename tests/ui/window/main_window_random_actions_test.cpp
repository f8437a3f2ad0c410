#include "core/io/formats/project_file.h"
#include "tests/support/plans.h"
#include "tests/support/window_driver.h"
#include "ui/panels/details_panel.h"
#include "ui/widgets/typing.h"

#include <QAbstractButton>
#include <QApplication>
#include <QComboBox>
#include <QLineEdit>
#include <QListWidget>
#include <QTabWidget>
#include <QTableView>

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
        m_ui.window().document().watch(&m_ui, [this](const Document::Change& change) {
            if (change.replaced)
                m_states = {{0, m_ui.project()}};
        });
        QObject::connect(&history, &QUndoStack::indexChanged, &m_ui, [this](int index) {
            if (!m_retracing)
                m_states[index] = m_ui.project();
        });
    }

    void act()
    {
        const std::vector<void (Monkey::*)()> moves{
            &Monkey::edit,        &Monkey::edit,        &Monkey::edit,          &Monkey::edit,
            &Monkey::type,        &Monkey::drag,        &Monkey::retrace,       &Monkey::retrace,
            &Monkey::runOrStop,   &Monkey::look,        &Monkey::usePage,       &Monkey::handleFiles,
            &Monkey::typeInTable, &Monkey::save,        &Monkey::reopen,        &Monkey::useSecondWindow,
            &Monkey::editDetails, &Monkey::editDetails, &Monkey::previewExport, &Monkey::inquire};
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
               && m_ui.grid().scene().project.order == m_ui.window().document().shownOrder() && m_savesHeld
               && diskIsAsLastSaved();
    }

private:
    QString pick(const QStringList& choices) { return choices[m_random.below(countOf(choices))]; }
    int position() { return m_random.below(m_ui.grid().scene().size()); }

    void select()
    {
        m_ui.showPage("Matrix");
        m_ui.click(position(), m_random.chance(0.4) ? -1 : position(),
                   m_random.chance(0.2) ? Qt::ShiftModifier : Qt::NoModifier);
    }

    void edit()
    {
        select();
        m_ui.trigger(pick({"toggle",    "toggle", "add",   "add",        "delete",      "earlier",     "later",
                           "hard",      "first",  "last",  "started",    "not-started", "not-started", "transpose",
                           "partition", "copy",   "paste", "select-all", "rename",      "logic",       "tidy"}));
    }

    void inquire()
    {
        select();
        m_ui.trigger(pick({"impact", "combined-risk", "teams", "teams", "by-team"}));
        QTest::qWait(m_random.below(40));
        if (QAbstractButton* accept = findButton(m_ui.window(), "Accept These Teams"))
            accept->click();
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
        commitTypingIn(m_ui.window());
        m_retracing = true;
        for (int steps = 1 + m_random.below(3); steps > 0; --steps)
            m_ui.trigger(pick({"undo", "undo", "redo"}));
        m_retracing = false;
    }

    void runOrStop()
    {
        m_ui.choose("Goal", pick({"scott", "marks", "weight", "length", "todd", "crossovers", "duration", "balanced"}));
        m_ui.choose("Effort", pick({"Quick", "Until stopped"}));
        m_ui.choose("method", pick({"enhanced", "enhanced", "paper"}));
        m_ui.trigger(pick({"sequence", "sequence", "stop"}));
        QTest::qWait(m_random.below(60));
    }

    void look()
    {
        m_ui.trigger(pick({"zoom-in",     "zoom-out",    "fit",          "bands",        "blocks",        "below",
                           "details",     "stop",        "outline",      "outline",      "fold-all",      "open-all",
                           "focus-group", "focus-block", "focus-chains", "show-all",     "by-feedback",   "by-weight",
                           "by-kind",     "by-risk",     "by-state",     "column-names", "order-of-work", "rework",
                           "side-panel",  "title"}));
        m_ui.window().repaint();
    }

    void usePage()
    {
        m_ui.showPage(pick({"Tasks", "Tasks", "All Dependencies", "Assumptions", "Compare Orders", "Schedule", "Risk",
                            "Study a Parameter"}));
        for (const char* label : {"Agree (Alt+A)", "Cannot Assume (Alt+N)", "Confirmed (Alt+M)", "Proved Wrong (Alt+W)",
                                  "Critical path only", "Use", "Delete", "Allow 10% Less to 30% More", "Run Study",
                                  "Stop", "Indent", "Indent", "Outdent", "Insert", "Level It"}) {
            if (QAbstractButton* button = findButton(m_ui.find<QTabWidget>("pages"), label);
                button && m_random.chance(0.5))
                button->click();
        }
    }

    void typeInTable()
    {
        const QString page = pick({"Tasks", "Dependencies", "Assumptions"});
        m_ui.showPage(page);
        auto& table = m_ui.find<QTableView>(page);
        const QAbstractItemModel& model = *table.model();
        if (model.rowCount() == 0)
            return;
        table.setFocus();
        table.setCurrentIndex(model.index(m_random.below(model.rowCount()), m_random.below(model.columnCount())));
        for (const QChar letter : pick({"2", "0.5", "Hall", "1, 2, 9"}))
            QTest::keyClick(m_ui.window().focusWidget() ? m_ui.window().focusWidget() : &table, letter.toLatin1());
        if (m_random.chance(0.4))
            m_ui.key(Qt::Key_Return);
    }

    void editDetails()
    {
        if (m_random.chance(0.5)) {
            select();
            m_ui.trigger("details");
        }
        QList<QWidget*> editors = m_ui.find<DetailsPanel>().findChildren<QWidget*>();
        editors.removeIf(
            [](const QWidget* widget) { return !widget->isVisible() || widget->accessibleName().isEmpty(); });
        QWidget* editor = editors.isEmpty() ? nullptr : editors[m_random.below(countOf(editors))];
        if (auto* box = qobject_cast<QComboBox*>(editor)) {
            box->setCurrentIndex(m_random.below(box->count()));
            emit box->activated(box->currentIndex());
        } else if (auto* line = qobject_cast<QLineEdit*>(editor)) {
            line->setFocus();
            line->selectAll();
            QTest::keyClicks(line, pick({"2", "0.5", "Hall", "SS+1d", "7 Jan 2030"}));
            if (m_random.chance(0.5))
                QTest::keyClick(line, Qt::Key_Return);
        }
    }

    void previewExport()
    {
        m_ui.expect([this](const QWidget& dialog) {
            if (auto* subjects = dialog.findChild<QListWidget*>())
                subjects->setCurrentRow(m_random.below(subjects->count()));
            QTest::qWait(m_random.below(20));
        });
        m_ui.trigger("export");
    }

    [[nodiscard]] bool diskIsAsLastSaved() const
    {
        const Document& document = m_ui.window().document();
        const bool claimsToBeSaved = !document.isModified() && document.origin().isProjectFile() && !m_otherWindowSaved;
        return std::ranges::all_of(m_onDisk, [](const auto& file) { return load(file.first) == file.second; })
               && (!claimsToBeSaved || m_onDisk.at(document.path()) == document.project());
    }

    /// Ends the typing and the run, so that what is about to be saved is known.
    void settle()
    {
        commitTypingIn(m_ui.window());
        m_ui.window().sequencer().cancel();
        m_ui.window().document().adoptPreview();
        QTest::qWait(10); // for the message about refused text
    }

    /// Answers the dialogs that a save is due to raise, and notes what it is due to write.
    void expectSave()
    {
        const Origin origin = m_ui.window().document().origin();
        QString path = origin.path;
        if (!origin.isProjectFile()) {
            path = m_ui.path(QString("plan %1.daha").arg(m_onDisk.size()));
            m_ui.expectFile(path);
        } else if (std::exchange(m_otherWindowSaved, false)) {
            const QString answer = pick({"Keep Both", "Reload", "Replace"});
            m_ui.expectButton(answer);
            if (answer == "Reload")
                return;
            for (int number = 2; answer == "Keep Both" && m_onDisk.contains(path); ++number)
                path = origin.path.chopped(5) + QString(" (%1).daha").arg(number);
        }
        m_onDisk[path] = m_ui.project();
    }

    void save()
    {
        settle();
        expectSave();
        m_ui.trigger("save");
        m_savesHeld = m_savesHeld && !m_ui.window().isWindowModified();
    }

    void reopen()
    {
        if (m_onDisk.empty())
            return;
        settle();
        const QString own = m_ui.window().document().path();
        const QString path = m_onDisk.contains(own) && m_random.chance(0.7) ? own : m_onDisk.begin()->first;
        if (m_ui.window().isWindowModified()) {
            const QString answer = pick({"Save", "Save", "Don't Save"});
            m_ui.expectButton(answer);
            if (answer == "Save")
                expectSave();
        }
        m_savesHeld = m_savesHeld && m_ui.window().files().open(path) && m_ui.project() == m_onDisk.at(path);
        m_otherWindowSaved = false;
    }

    void useSecondWindow()
    {
        const QString path = m_ui.window().document().path();
        if (!m_onDisk.contains(path))
            return;
        m_second.files().open(path);
        m_second.document().edit("Rename", [](Project& project) { project.activities.front().name += "'"; });
        m_savesHeld = m_savesHeld && m_second.files().save();
        m_onDisk[path] = m_second.document().project();
        m_otherWindowSaved = true;
    }

    void handleFiles()
    {
        const int choice = m_random.below(6);
        if (choice < 2) {
            m_ui.window().files().exportProjectTo(
                {}, m_ui.path("out" + pick({".csv", ".xlsx", ".svg", ".xml", ".tasks.csv", ".report.pdf"})));
        } else if (choice < 4) {
            m_ui.expectButton("Open");
            m_ui.expectButton(pick({"Don't Save", "Cancel"}));
            if (m_ui.window().files().open(
                    testFile(pick({"acyclic_trap14.csv", "shed.xml", "barn.xer", "typed/tasks_with_lags.csv",
                                   "typed/refuse_not_square.csv"}))))
                m_otherWindowSaved = false;
        } else if (choice == 4) {
            m_ui.expectButton(pick({"Don't Save", "Cancel"}));
            m_ui.trigger("new");
            m_otherWindowSaved = m_otherWindowSaved && !m_ui.window().document().path().isEmpty();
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
    std::map<QString, Project> m_onDisk; ///< What a user last saved to each file.
    bool m_otherWindowSaved = false;     ///< To the first window's file, since that window read or wrote it.
    WindowDriver m_ui;
    MainWindow m_second;
};

} // namespace

class MainWindowRandomActionsTest : public QObject
{
    Q_OBJECT

private slots:
    /// DAHA_ACTIONS and DAHA_SEED make a longer or another run.
    void nothingCrashesAndNoEditIsLost()
    {
        const int actions = qEnvironmentVariable("DAHA_ACTIONS", "300").toInt();
        Monkey monkey(qEnvironmentVariable("DAHA_SEED", "1").toULongLong());
        for (int action = 1; action <= actions; ++action) {
            monkey.act();
            QVERIFY2(monkey.isSound(), qPrintable(QString("after action %1").arg(action)));
        }
    }
};

DAHA_TEST(MainWindowRandomActionsTest)
#include "main_window_random_actions_test.moc"
