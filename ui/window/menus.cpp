#include "core/analysis/structure.h"
#include "core/io/file_access.h"
#include "core/model/direction.h"
#include "core/model/links.h"
#include "core/opening/typed_starts.h"
#include "ui/dialogs/calendar_dialog.h"
#include "ui/dialogs/help_window.h"
#include "ui/dialogs/resources_dialog.h"
#include "ui/pages/matrix_page.h"
#include "ui/pages/schedule_page.h"
#include "ui/rendering/wording.h"
#include "ui/widgets/find_bar.h"
#include "ui/widgets/prompts.h"
#include "ui/widgets/record_table.h"
#include "ui/window/appearance.h"
#include "ui/window/main_window.h"
#include "ui/window/matrix_menu.h"

#include <QActionGroup>
#include <QApplication>
#include <QClipboard>
#include <QMenuBar>
#include <QToolBar>
#include <QToolButton>

namespace daha {

/// Builds the window's menus and toolbar, and lives as long as they do.
class MainWindow::Menus : public QObject
{
public:
    explicit Menus(MainWindow& window)
        : QObject(&window), m_window(window), m_matrix(window.matrix()), m_files(window.files())
    {
        addFileMenu();
        addEditMenu();
        addPlanMenu();
        addConstraintsMenu();
        addSequenceMenu();
        addViewMenu();
        addHelpMenu();
        addToolBar();
    }

private:
    static constexpr double zoomStep = 1.25;
    static constexpr int offsetOfNewWindow = 30;

    /// What must be selected in the matrix for an action to apply.
    enum class Needs : std::uint8_t { Nothing, Selection, Cells };

    /// `name` is for the toolbar, for tests, and for the icon if there is one.
    QAction* add(QMenu* menu, const char* name, const QString& text, const QKeySequence& keys,
                 std::function<void()> act)
    {
        QAction* action = menu->addAction(lineIcon(name), text);
        action->setObjectName(name);
        action->setShortcut(keys);
        connect(action, &QAction::triggered, this, [this, act = std::move(act)] {
            if (commitTypingIn(m_window))
                attempt(&m_window, act);
        });
        return action;
    }

    /// Such an action is in the grid's context menu too, and its shortcut leaves other widgets' keys alone.
    QAction* addForGrid(QMenu* menu, const char* name, const QString& text, const QKeySequence& keys, Needs needs,
                        std::function<void()> act)
    {
        QAction* action = add(menu, name, text, keys, [this, act = std::move(act)] {
            m_window.m_views->setCurrentWidget(&m_matrix);
            act();
        });
        action->setShortcutContext(Qt::WidgetShortcut);
        m_matrix.grid().addAction(action);
        const auto enable = [this, action, needs] {
            const auto& selection = m_matrix.grid().selection();
            action->setEnabled(needs == Needs::Nothing
                               || (selection && (needs == Needs::Selection || !selection->isActivities())));
        };
        connect(&m_matrix.grid(), &MatrixGrid::selectionChanged, action, enable);
        enable();
        return action;
    }

    void addView(QMenu* menu, View view)
    {
        add(menu, "page", infoOf(view).title, Qt::CTRL | static_cast<Qt::Key>(Qt::Key_1 + static_cast<int>(view)),
            [this, view] { m_window.m_views->open(view); });
    }

    void addExports(QMenu* menu)
    {
        const auto directly = [this](const QString& subject, const char* ending) {
            return [=, this] { m_files.exportDirectly(m_window.viewOptions(), subject, ending); };
        };
        add(menu, "export", Ui::tr("&Export…"), Qt::CTRL | Qt::Key_E,
            [this] { m_window.exportWithDialog(infoOf(m_window.m_views->current()).subject); });
        add(menu, "export-png", Ui::tr("Export Matrix as PN&G…"), {}, directly(subjects::matrix, ".png"));
        add(menu, "export-csv", Ui::tr("Export Matrix as CS&V…"), {}, directly(subjects::matrix, ".csv"));
        add(menu, "report", Ui::tr("Export Re&port…"), Qt::CTRL | Qt::Key_P, directly(subjects::report, ".pdf"));
    }

    void addFileMenu()
    {
        QMenu* menu = m_window.menuBar()->addMenu(Ui::tr("&File"));
        add(menu, "new", Ui::tr("&New"), QKeySequence::New, [this] { m_files.newPlan(); });
        add(menu, "new-window", Ui::tr("New &Window"), Qt::CTRL | Qt::SHIFT | Qt::Key_N, [] {
            auto* another = new MainWindow;
            another->setAttribute(Qt::WA_DeleteOnClose);
            another->move(another->pos() + QPoint(offsetOfNewWindow, offsetOfNewWindow));
            another->show();
            another->files().newPlan();
        });
        add(menu, "random", Ui::tr("New Random &Matrix…"), {}, [this] { m_files.newRandom(); });
        add(menu, "open", Ui::tr("&Open…"), QKeySequence::Open, [this] { m_files.open(); });
        QMenu* recent = menu->addMenu(Ui::tr("Open &Recent"));
        connect(menu, &QMenu::aboutToShow, this, [this, recent] {
            recent->clear();
            for (const QString& path : FileActions::recentFiles())
                recent->addAction(
                    toQt(displayPath(path)).replace(u'&', "&&"), this,
                    [this, path] { attempt(&m_window, [&] { m_files.open(path); }); }, Qt::QueuedConnection);
            recent->setEnabled(!recent->isEmpty());
        });
        QMenu* examples = menu->addMenu(Ui::tr("Open E&xample"));
        for (const auto& example : FileActions::examples())
            add(examples, "example", example.first, {}, [this, path = example.second] { m_files.openExample(path); });
        add(menu, "open-clipboard", Ui::tr("Open from &Clipboard…"), Qt::CTRL | Qt::SHIFT | Qt::Key_V,
            [this] { m_files.openPasted(QApplication::clipboard()->text()); });
        add(menu, "update", Ui::tr("&Update From…"), Qt::CTRL | Qt::Key_U, [this] { m_window.m_updates.askForFile(); });
        QMenu* tables = menu->addMenu(Ui::tr("Add &Table"));
        add(tables, "add-activities", Ui::tr("&Durations and Costs…"), {},
            [this] { m_files.joinTable(SideTable::Activities); });
        add(tables, "add-probability", Ui::tr("Rework &Probabilities…"), {},
            [this] { m_files.joinTable(SideTable::Probability); });
        add(tables, "add-impact", Ui::tr("Rework &Impacts…"), {}, [this] { m_files.joinTable(SideTable::Impact); });
        add(tables, "add-resources", Ui::tr("&Resources…"), {}, [this] { m_files.joinTable(SideTable::Resources); });
        add(menu, "read-register", Ui::tr("Read Register &Back…"), {}, [this] { m_files.readRegisterBack(); });
        menu->addSeparator();
        add(menu, "save", Ui::tr("&Save"), QKeySequence::Save, [this] { m_files.save(); });
        add(menu, "save-as", Ui::tr("Save &As…"), Qt::CTRL | Qt::SHIFT | Qt::Key_S, [this] { m_files.saveAs(); });
        add(menu, "save-shared", Ui::tr("Save a Copy Without &Its Source…"), {}, [this] { m_files.saveCopyToShare(); });
        addExports(menu);
        menu->addSeparator();
        add(menu, "quit", Ui::tr("&Quit"), Qt::CTRL | Qt::Key_Q, &QApplication::closeAllWindows);
    }

    void addEditMenu()
    {
        QMenu* menu = m_window.menuBar()->addMenu(Ui::tr("&Edit"));
        QUndoStack& history = m_window.document().undoStack();
        QAction* undo = add(menu, "undo", {}, QKeySequence::Undo, [&history] { history.undo(); });
        QAction* redo = add(menu, "redo", {}, {}, [&history] { history.redo(); });
        redo->setShortcuts({Qt::CTRL | Qt::Key_Y, Qt::CTRL | Qt::SHIFT | Qt::Key_Z});
        undo->setIconText(Ui::tr("Undo"));
        redo->setIconText(Ui::tr("Redo"));
        const auto showHistory = [undo, redo, &history] {
            undo->setText(Ui::tr("&Undo %1").arg(history.undoText()));
            undo->setEnabled(history.canUndo());
            redo->setText(Ui::tr("&Redo %1").arg(history.redoText()));
            redo->setEnabled(history.canRedo());
        };
        connect(&history, &QUndoStack::undoTextChanged, this, showHistory);
        showHistory();
        menu->addSeparator();
        add(menu, "copy", Ui::tr("&Copy"), QKeySequence::Copy, [this] { copy(); });
        add(menu, "copy-picture", Ui::tr("Copy Matrix as P&icture"), Qt::CTRL | Qt::SHIFT | Qt::Key_C, [this] {
            QApplication::clipboard()->setImage(toImage(matrixPicture(
                m_window.document().project(), m_window.document().shownOrder(), m_window.viewOptions(), true)));
        });
        add(menu, "paste", Ui::tr("&Paste"), QKeySequence::Paste, [this] { paste(); });
        addForGrid(menu, "select-all", Ui::tr("Select &All"), QKeySequence::SelectAll, Needs::Nothing,
                   [this] { m_matrix.grid().selectAll(); });
        add(menu, "find", Ui::tr("&Find…"), QKeySequence::Find, [this] { m_window.m_findBar->open(); });
        add(menu, "find-next", Ui::tr("Find &Next"), Qt::Key_F3, [this] { m_window.m_findBar->findNext(1); });
        menu->addSeparator();
        GridEditor& editor = m_matrix.editor();
        m_matrix.grid().setContextMenuPolicy(Qt::ActionsContextMenu);
        addForGrid(menu, "toggle", Ui::tr("Add or Remove &Mark"), Qt::Key_Space, Needs::Cells,
                   [&editor] { editor.toggleMarks(); });
        addForGrid(menu, "details", Ui::tr("Detail&s"), Qt::ALT | Qt::Key_Return, Needs::Selection,
                   [this] { m_window.editDetails(); });
        addForGrid(menu, "add", Ui::tr("Add Acti&vity"), {}, Needs::Nothing, [&editor] {
            editor.addActivity();
        })->setShortcuts({Qt::Key_Insert, Qt::CTRL | Qt::Key_Return});
        addForGrid(menu, "rename", Ui::tr("Rena&me Activity"), Qt::Key_F2, Needs::Selection,
                   [&editor] { editor.rename(); });
        addForGrid(menu, "delete", Ui::tr("&Delete"), {}, Needs::Selection, [&editor] {
            editor.deleteSelection();
        })->setShortcuts({Qt::Key_Delete, Qt::Key_Backspace});
        addForGrid(menu, "earlier", Ui::tr("Move &Earlier"), Qt::ALT | Qt::Key_Up, Needs::Selection,
                   [&editor] { editor.moveBy(-1); });
        addForGrid(menu, "later", Ui::tr("Move &Later"), Qt::ALT | Qt::Key_Down, Needs::Selection,
                   [&editor] { editor.moveBy(1); });
        addForGrid(menu, "move-to", Ui::tr("Move t&o…"), Qt::CTRL | Qt::Key_M, Needs::Selection,
                   [&editor] { editor.moveToRow(); });
        menu->addSeparator();
        add(menu, "transpose", Ui::tr("&Transpose (Turn Every Dependency Round)"), {},
            [this] { m_window.document().edit(Ui::tr("Transpose"), transpose); });
    }

    void addPlanMenu()
    {
        QMenu* menu = m_window.menuBar()->addMenu(Ui::tr("&Plan"));
        add(menu, "title", Ui::tr("&Title and Currency"), {}, [this] {
            m_window.document().select({});
            m_window.editDetails();
        });
        add(menu, "dates", Ui::tr("&Dates and Calendars…"), {}, [this] { editDates(&m_window, m_window.document()); });
        add(menu, "resources", Ui::tr("&Resources…"), {}, [this] { editResources(&m_window, m_window.document()); });
        addView(menu, View::Dependencies);
        addInquiries(menu);
        QAction* release =
            add(menu, "release-starts", Ui::tr("Release &Earliest Starts"), {}, [this] { m_files.releaseStarts(); });
        connect(menu, &QMenu::aboutToShow, release, [this, release] {
            release->setVisible(std::ranges::any_of(m_window.document().project().activities, hasEarliestStart));
        });
    }

    void addInquiries(QMenu* menu)
    {
        Inquiries& inquiries = m_window.m_inquiries;
        menu->addSeparator();
        const QList actions{
            add(menu, "impact", Ui::tr("&What If This Changes?"), Qt::Key_F7, [&inquiries] { inquiries.askImpact(); }),
            add(menu, "combined-risk", Ui::tr("Colour by &Combined Risk"), Qt::SHIFT | Qt::Key_F7,
                [&inquiries] { inquiries.askCombinedRisk(); }),
            add(menu, "teams", Ui::tr("&Suggest Teams"), Qt::Key_F8, [&inquiries] { inquiries.suggestTeams(); })};
        menu->addSeparator();
        m_matrix.grid().addAction(actions.front());
        for (QAction* action : actions)
            connect(&m_window.sequencer(), &Sequencer::runningChanged, action, &QAction::setDisabled);
    }

    void addConstraintsMenu()
    {
        QMenu* menu = m_window.menuBar()->addMenu(Ui::tr("&Constraints"));
        GridEditor& editor = m_matrix.editor();
        addForGrid(menu, "hard", Ui::tr("&Hard Dependency (On or Off)"), Qt::CTRL | Qt::SHIFT | Qt::Key_H, Needs::Cells,
                   [&editor] { editor.toggleFlag(Ui::tr("Change Hard Dependencies"), &Dependency::hard); });
        addForGrid(menu, "logic", Ui::tr("&Work Waits for It: Logic (On or Off)"), Qt::CTRL | Qt::SHIFT | Qt::Key_W,
                   Needs::Cells, [&editor] { editor.toggleFlag(Ui::tr("Change Kind"), &Dependency::logic); });
        addForGrid(menu, "first", Ui::tr("Keep &First (On or Off)"), Qt::CTRL | Qt::SHIFT | Qt::Key_F, Needs::Selection,
                   [&editor] { editor.togglePin(Pin::First); });
        addForGrid(menu, "last", Ui::tr("Keep &Last (On or Off)"), Qt::CTRL | Qt::SHIFT | Qt::Key_L, Needs::Selection,
                   [&editor] { editor.togglePin(Pin::Last); });
        addForGrid(menu, "started", Ui::tr("&Started up to Here"), Qt::CTRL | Qt::SHIFT | Qt::Key_B, Needs::Selection,
                   [&editor] { editor.setStarted(true); });
        addForGrid(menu, "not-started", Ui::tr("&Nothing Has Started"), {}, Needs::Nothing,
                   [&editor] { editor.setStarted(false); });
    }

    void addSequenceMenu()
    {
        QMenu* menu = m_window.menuBar()->addMenu(Ui::tr("&Sequence"));
        QAction* start =
            add(menu, "sequence", Ui::tr("&Sequence"), Qt::Key_F5, [this] { m_window.sequenceIfWorthwhile(); });
        start->setToolTip(Ui::tr("Find a better order (F5)"));
        QAction* stop =
            add(menu, "stop", Ui::tr("S&top"), Qt::SHIFT | Qt::Key_F5, [this] { m_window.sequencer().stop(); });
        stop->setToolTip(Ui::tr("Stop and keep the best order so far (Shift+F5)"));
        stop->setEnabled(false);
        connect(&m_window.sequencer(), &Sequencer::runningChanged, start, &QAction::setDisabled);
        connect(&m_window.sequencer(), &Sequencer::runningChanged, stop, &QAction::setEnabled);
        add(menu, "partition", Ui::tr("&Partition"), Qt::Key_F6, [this] {
            Document& document = m_window.document();
            document.adoptPreview();
            const Order order = partitionOf(document.project());
            if (order == document.project().order)
                m_window.m_notices->post(Ui::tr("The coupled blocks are already gathered and in a valid order."),
                                         {{Ui::tr("Close"), {}}});
            document.setOrder(Ui::tr("Partition"), order);
        })->setToolTip(Ui::tr("Gather each loop into a block, and remove all other feedback (F6)"));
        add(menu, "tidy", Ui::tr("T&idy with the Fewest Moves"), {}, [this] { m_window.tidy(); });
        add(menu, "level", Ui::tr("&Level Resources"), {}, [this] { m_window.level(); });
        menu->addSeparator();
        addView(menu, View::Compare);
        addView(menu, View::Study);
    }

    void addViewMenu()
    {
        QMenu* menu = m_window.menuBar()->addMenu(Ui::tr("&View"));
        add(menu, "zoom-in", Ui::tr("Zoom &In"), {}, [this] {
            zoomBy(zoomStep);
        })->setShortcuts({Qt::CTRL | Qt::Key_Plus, Qt::CTRL | Qt::Key_Equal});
        add(menu, "zoom-out", Ui::tr("Zoom &Out"), Qt::CTRL | Qt::Key_Minus, [this] { zoomBy(1 / zoomStep); });
        add(menu, "fit", Ui::tr("&Fit"), Qt::CTRL | Qt::Key_0, [this] {
            if (m_window.m_schedule->isVisible())
                m_window.m_schedule->view().setZoom(1);
            else
                m_matrix.grid().zoomToFit();
        });
        menu->addSeparator();
        addMatrixViewActions(*menu, m_matrix, m_window.document());
        menu->addSeparator();
        QMenu* themes = menu->addMenu(Ui::tr("&Theme"));
        auto* group = new QActionGroup(this);
        for (const auto& [name, label, look] : {std::tuple("system", Ui::tr("&System"), Appearance::System),
                                                {"light", Ui::tr("&Light"), Appearance::Light},
                                                {"dark", Ui::tr("&Dark"), Appearance::Dark}}) {
            QAction* action =
                group->addAction(add(themes, name, label, {}, [chosen = look] { setAppearance(chosen); }));
            action->setCheckable(true);
            action->setChecked(look == rememberedAppearance());
        }
        QAction* side = add(menu, "side-panel", Ui::tr("&Side Panel"), Qt::Key_F9,
                            [this] { m_window.m_side->setHidden(!m_window.m_side->isHidden()); });
        side->setCheckable(true);
        connect(menu, &QMenu::aboutToShow, side, [this, side] { side->setChecked(!m_window.m_side->isHidden()); });
        menu->addSeparator();
        for (const View view : {View::Matrix, View::Tasks, View::Assumptions, View::Schedule, View::Risk})
            addView(menu, view);
    }

    void zoomBy(double factor) const
    {
        if (m_window.m_schedule->isVisible())
            m_window.m_schedule->view().zoomBy(factor * factor);
        else
            m_matrix.grid().zoomBy(factor);
    }

    void addHelpMenu()
    {
        QMenu* menu = m_window.menuBar()->addMenu(Ui::tr("&Help"));
        const auto open = [this](const QString& page) {
            auto* help = m_window.findChild<HelpWindow*>();
            (help ? help : new HelpWindow(&m_window))->open(page);
        };
        const auto opener = [open](const char* page) { return [open, page] { open(page); }; };
        add(menu, "help", Ui::tr("&Help on This View"), Qt::Key_F1,
            [this, open] { open(infoOf(m_window.m_views->current()).manualPage); });
        add(menu, "manual", Ui::tr("&Manual"), {}, opener("index.md"));
        add(menu, "tutorial", Ui::tr("&Tutorial"), {}, opener("tutorial.md"));
        add(menu, "licences", Ui::tr("&Licences"), {}, opener("licences.md"));
        add(menu, "about", Ui::tr("&About"), {}, [this] {
            QMessageBox::about(&m_window, Ui::tr("About"),
                               Ui::tr("DaHA Sequencer %1 reorders a Design Structure Matrix to cut rework, with Cook "
                                      "and Coates' Divide and Hybridise Algorithm.")
                                   .arg(QApplication::applicationVersion()));
        });
    }

    void addToolBar()
    {
        QToolBar* bar = m_window.m_toolBar;
        bar->setIconSize({18, 18});
        const auto actionNamed = [this](const QString& name) { return m_window.findChild<QAction*>(name); };
        const auto buttonOf = [&](const QString& name) {
            return qobject_cast<QToolButton*>(bar->widgetForAction(actionNamed(name)));
        };
        for (const QStringList& group : {QStringList{"open", "save", "undo", "redo"},
                                         {"sequence", "stop"},
                                         {"export"},
                                         {"zoom-out", "zoom-in", "fit"}}) {
            if (!bar->actions().isEmpty())
                bar->addSeparator();
            for (const QString& name : group)
                bar->addAction(actionNamed(name));
        }
        for (const char* name : {"open", "sequence", "stop", "export"})
            buttonOf(name)->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
        auto* shortcuts = new QMenu(bar);
        shortcuts->addActions({actionNamed("export-png"), actionNamed("export-csv"), actionNamed("report")});
        buttonOf("export")->setMenu(shortcuts);
        buttonOf("export")->setPopupMode(QToolButton::MenuButtonPopup);
    }

    [[nodiscard]] RecordTable* focusedTable() const { return qobject_cast<RecordTable*>(m_window.focusWidget()); }

    void copy() const
    {
        if (const QString text = focusedTable() ? focusedTable()->selectedText() : m_matrix.editor().copy();
            !text.isEmpty())
            QApplication::clipboard()->setText(toQt(withoutIsolation(text.toStdString())));
    }

    /// Into the table or the cells that have the focus, or else as a plan of its own.
    void paste() const
    {
        const QString text = QApplication::clipboard()->text();
        if (text.isEmpty())
            throw Error(Text::tr("The clipboard holds no text."));
        if (RecordTable* table = focusedTable())
            table->paste(text);
        else if (!m_matrix.isVisible() || !m_matrix.editor().paste(text))
            m_files.openPasted(text);
    }

    MainWindow& m_window;
    MatrixPage& m_matrix;
    FileActions& m_files;
};

void MainWindow::addMenus()
{
    new Menus(*this);
}

} // namespace daha
