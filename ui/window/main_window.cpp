#include "ui/window/main_window.h"

#include "core/io/file_access.h"
#include "ui/pages/compare_page.h"
#include "ui/pages/details_pages.h"
#include "ui/pages/loops_page.h"
#include "ui/pages/matrix_page.h"
#include "ui/pages/risk_page.h"
#include "ui/pages/schedule_page.h"
#include "ui/pages/study_page.h"
#include "ui/panels/progress_panel.h"
#include "ui/panels/sequence_panel.h"
#include "ui/rendering/wording.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/prompts.h"
#include "ui/window/appearance.h"

#include <QCloseEvent>
#include <QDockWidget>
#include <QFileInfo>
#include <QLabel>
#include <QMimeData>
#include <QProgressBar>
#include <QScreen>
#include <QSettings>
#include <QStatusBar>
#include <QTabWidget>

namespace daha {
namespace {

QString droppedFile(const QMimeData& data)
{
    return data.urls().size() == 1 ? data.urls().front().toLocalFile() : QString();
}

} // namespace

MainWindow::MainWindow()
    : m_sequencer(m_document), m_notices(new NoticeBar), m_files(m_document, *m_notices, *this), m_tabs(new QTabWidget),
      m_matrix(new MatrixPage(m_document)), m_dependencies(new DependenciesPage(m_document)),
      m_sequencePanel(new SequencePanel(m_document, m_sequencer)),
      m_progressPanel(new ProgressPanel(m_document, m_sequencer))
{
    setAppearance(rememberedAppearance());
    setWindowIcon(QIcon(":/icons/daha-sequencer.svg"));
    setAcceptDrops(true);
    resize(QSize(1500, 940).boundedTo(screen()->availableSize() - QSize(0, 28)));
    addPages();
    addPanels();
    addMenus();
    addStatus();

    connect(&m_sequencer, &Sequencer::failed, this, [this](const QString& message) { showError(this, message); });
    connect(
        &m_document, &Document::viewRanOutOfMemory, this,
        [this] {
            m_notices->post(tr("There is not enough memory to show the plan. Nothing is lost, but save your work now."),
                            {{tr("Close"), {}}});
        },
        Qt::QueuedConnection);
    connect(&m_document, &Document::pathChanged, this, &MainWindow::showTitle);
    connect(&m_document.undoStack(), &QUndoStack::cleanChanged, this, &MainWindow::showTitle);
    connect(&m_document, &Document::changed, m_notices, &QWidget::hide);
    connect(&m_sequencer, &Sequencer::runningChanged, m_notices, &QWidget::hide);
    connect(m_progressPanel, &ProgressPanel::previewing, this, &MainWindow::showPreviewNotice);
    restoreGeometry(QSettings().value("geometry").toByteArray());
    restoreState(QSettings().value("layout").toByteArray());
    showTitle();
    m_matrix->setFocus();
}

MainWindow::~MainWindow()
{
    // The children refer to the members, so they go first.
    m_sequencer.disconnect();
    m_document.disconnect();
    commitTypingIn(*this);
    qDeleteAll(findChildren<QDockWidget*>());
    delete takeCentralWidget();
}

void MainWindow::addPages()
{
    auto* loops = new LoopsPage(m_document);
    auto* schedule = new SchedulePage(m_document);
    m_tabs->setObjectName("pages");
    m_tabs->setAccessibleName(tr("Views"));
    m_tabs->setDocumentMode(true);
    m_tabs->addTab(m_matrix, tr("Matrix"));
    m_tabs->addTab(new ActivitiesPage(m_document), tr("Activities"));
    m_tabs->addTab(m_dependencies, tr("Dependencies"));
    m_tabs->addTab(loops, tr("Loops"));
    m_tabs->addTab(new ComparePage(m_document), tr("Compare"));
    m_tabs->addTab(schedule, tr("Schedule"));
    m_tabs->addTab(new RiskPage(m_document, m_sequencer), tr("Risk"));
    m_tabs->addTab(new StudyPage(m_document), tr("Study"));
    setCentralWidget(widgetOf(column({m_notices, {m_tabs, 1}})));
    centralWidget()->layout()->setContentsMargins({});
    centralWidget()->layout()->setSpacing(0);

    connect(loops, &LoopsPage::markChosen, this, [this](Index consumer, Index supplier) {
        m_tabs->setCurrentWidget(m_matrix);
        m_matrix->selectMark(consumer, supplier);
    });
    connect(loops, &LoopsPage::exportRequested, this, [this] { m_files.exportProject({}, ".assumptions"); });
    connect(schedule, &SchedulePage::exportRequested, this, [this] { m_files.exportProject({}, ".gantt"); });
}

void MainWindow::addPanels()
{
    const auto addPanel = [this](const char* name, const QString& title, QWidget* panel) {
        auto* dock = new QDockWidget(title);
        dock->setObjectName(name);
        dock->setWidget(panel);
        addDockWidget(Qt::RightDockWidgetArea, dock);
        return dock;
    };
    const QList docks{addPanel("goal panel", tr("Goal and result"), m_sequencePanel),
                      addPanel("progress panel", tr("Search progress"), m_progressPanel)};
    resizeDocks({docks.front()}, {fontMetrics().horizontalAdvance(u'0') * 44}, Qt::Horizontal);
    resizeDocks(docks, {height() * 55 / 100, height() * 45 / 100}, Qt::Vertical);
}

void MainWindow::addStatus()
{
    QLabel* status = plainLabel();
    status->setObjectName("status");
    status->setWordWrap(false);
    status->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    auto* bar = new QProgressBar;
    bar->setAccessibleName(tr("Progress"));
    bar->setTextVisible(false);
    bar->setFixedSize(160, fontMetrics().height());
    bar->hide();
    statusBar()->addWidget(status, 1);
    statusBar()->addPermanentWidget(bar);
    connect(m_sequencePanel, &SequencePanel::summaryChanged, status, [=, this] {
        status->setText(displaySize(m_document.project()) + " · " + m_sequencePanel->summary());
        const auto& run = m_sequencer.run();
        bar->setMaximum(run && run->fraction > 0.01 ? 100 : 0);
        bar->setValue(run ? static_cast<int>(100 * run->fraction) : 0);
        bar->setVisible(m_sequencer.isRunning());
    });
    connect(&m_files, &FileActions::wrote, this, [this](const QString& path) {
        statusBar()->showMessage(tr("Wrote %1").arg(toQt(displayPath(path))), 4000);
    });
}

void MainWindow::showTitle()
{
    const QString name =
        m_document.path().isEmpty() ? oneLine(m_document.project().title) : QFileInfo(m_document.path()).fileName();
    setWindowTitle(QString(name).replace("[*]", "[*][*]") + " [*]");
    setWindowModified(m_document.isModified());
}

void MainWindow::showPreviewNotice(int hybridisation)
{
    m_tabs->setCurrentWidget(m_matrix);
    m_notices->post(tr("Previewing the best order at hybridisation %L1.").arg(hybridisation),
                    {{tr("Use This Order"), [this] { m_document.adoptPreview(); }},
                     {tr("Back"), [this] { m_document.setPreview({}); }}});
}

void MainWindow::launch(const QString& path)
{
    m_files.openExample(":/examples/electric-cargo-bike.daha");
    if (m_files.offerRecovery() || (!path.isEmpty() && m_files.open(path, FileActions::Preview::OnlyIfInDoubt)))
        return;
    m_notices->post(tr("This is an invented example. Press Sequence to cut its rework, or open a plan of your own."),
                    {{tr("Open…"), [this] { m_files.open(); }}, {tr("Close"), {}}});
}

void MainWindow::closeEvent(QCloseEvent* event)
{
    if (m_sequencer.isRunning())
        m_document.adoptPreview(); // the best order so far is unsaved work too
    if (!m_files.mayDiscard()) {
        event->ignore();
        return;
    }
    m_sequencer.cancel();
    m_files.autosave().discard();
    QSettings().setValue("geometry", saveGeometry());
    QSettings().setValue("layout", saveState());
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event)
{
    if (!droppedFile(*event->mimeData()).isEmpty())
        event->acceptProposedAction();
}

void MainWindow::dropEvent(QDropEvent* event)
{
    // Later, so that the program that the file came from is not kept waiting on our dialogs.
    QTimer::singleShot(0, this, [this, path = droppedFile(*event->mimeData())] { m_files.open(path); });
    event->acceptProposedAction();
}

} // namespace daha
