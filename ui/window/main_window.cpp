#include "ui/window/main_window.h"

#include "core/analysis/order_effect.h"
#include "core/analysis/tidy.h"
#include "core/io/file_access.h"
#include "core/objective/catalogue.h"
#include "ui/dialogs/limits_dialog.h"
#include "ui/export/answer.h"
#include "ui/pages/activities_page.h"
#include "ui/pages/assumptions_page.h"
#include "ui/pages/compare_page.h"
#include "ui/pages/dependencies_page.h"
#include "ui/pages/matrix_page.h"
#include "ui/pages/risk_page.h"
#include "ui/pages/schedule_page.h"
#include "ui/pages/study_page.h"
#include "ui/panels/answer_panel.h"
#include "ui/panels/method_panel.h"
#include "ui/panels/progress_panel.h"
#include "ui/rendering/wording.h"
#include "ui/widgets/find_bar.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/prompts.h"
#include "ui/window/appearance.h"

#include <QCloseEvent>
#include <QDockWidget>
#include <QFileInfo>
#include <QLabel>
#include <QMimeData>
#include <QProgressBar>
#include <QSettings>
#include <QStatusBar>
#include <QTabBar>
#include <QTabWidget>

namespace daha {
namespace {

/// Raise this when the panels change, so that an older arrangement is not laid over them.
constexpr int layoutVersion = 2;

QString droppedFile(const QMimeData& data)
{
    return data.urls().size() == 1 ? data.urls().front().toLocalFile() : QString();
}

} // namespace

MainWindow::MainWindow()
    : m_sequencer(m_document), m_notices(new NoticeBar), m_files(m_document, m_sequencer, *m_notices, *this),
      m_tabs(new QTabWidget), m_matrix(new MatrixPage(m_document)), m_activities(new ActivitiesPage(m_document)),
      m_dependencies(new DependenciesPage(m_document)), m_schedule(new SchedulePage(m_document)),
      m_findBar(new FindBar([this] {
          if (!findableIn(*m_tabs->currentWidget()))
              showPage(m_matrix);
          return findableIn(*m_tabs->currentWidget());
      })),
      m_sequencePanel(new SequencePanel(m_document, m_sequencer)), m_methodPanel(new MethodPanel(m_document)),
      m_progressPanel(new ProgressPanel(m_document, m_sequencer))
{
    setAppearance(rememberedAppearance());
    setWindowIcon(QIcon(":/icons/daha-sequencer.svg"));
    setAcceptDrops(true);
    resizeWithinScreen(*this, {1500, 940});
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
    connect(m_progressPanel, &ProgressPanel::previewEnded, m_notices, &QWidget::hide);
    connect(&m_files, &FileActions::openedWithoutLoops, this, &MainWindow::offerNextSteps);
    restoreGeometry(QSettings().value("geometry").toByteArray());
    restoreState(QSettings().value("layout").toByteArray(), layoutVersion);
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
    auto* assumptions = new AssumptionsPage(m_document);
    auto* risk = new RiskPage(m_document);
    m_risk = risk;
    m_tabs->setObjectName("pages");
    m_tabs->setAccessibleName(tr("Views"));
    m_tabs->setDocumentMode(true);
    for (const auto& [page, title, manualPage] :
         {std::tuple<QWidget*, QString, const char*>(m_matrix, tr("Matrix"), "window.md"),
          {m_activities, tr("Activities"), "plans.md"},
          {m_dependencies, tr("Dependencies"), "plans.md"},
          {scrollingIfCramped(assumptions), tr("Assumptions"), "assumptions.md"},
          {scrollingIfCramped(new ComparePage(m_document)), tr("Compare"), "window.md"},
          {m_schedule, tr("Schedule"), "schedule.md"},
          {scrollingIfCramped(risk), tr("Risk"), "risk.md"},
          {scrollingIfCramped(new StudyPage(m_document)), tr("Study"), "paper.md"}})
        m_tabs->tabBar()->setTabData(m_tabs->addTab(page, title), manualPage);
    setCentralWidget(widgetOf(column({m_notices, m_findBar, {m_tabs, 1}})));
    centralWidget()->layout()->setContentsMargins({});
    centralWidget()->layout()->setSpacing(0);

    const auto showMark = [this](Index consumer, Index supplier) {
        showPage(m_matrix);
        m_matrix->selectMark(consumer, supplier);
    };
    connect(assumptions, &AssumptionsPage::markChosen, this, showMark);
    connect(risk, &RiskPage::markChosen, this, showMark);
    connect(risk, &RiskPage::taskChosen, this, &MainWindow::showTask);
    connect(risk, &RiskPage::durationsWanted, this, [this] { showPage(m_activities); });
    connect(assumptions, &AssumptionsPage::exportRequested, this,
            [this] { m_files.exportProject({}, stems::assumptions); });
    connect(assumptions, &AssumptionsPage::readBackRequested, &m_files, &FileActions::readRegisterBack);
    connect(m_schedule, &SchedulePage::reworkToggled, this, [this](bool isShown) {
        ViewOptions options = m_matrix->options();
        options.rework = isShown;
        m_matrix->setOptions(options);
    });
    connect(m_schedule, &SchedulePage::exportRequested, this,
            [this] { m_files.exportProject(m_matrix->options(), stems::gantt); });
}

void MainWindow::showPage(QWidget* page)
{
    while (m_tabs->indexOf(page) < 0)
        page = page->parentWidget();
    m_tabs->setCurrentWidget(page);
}

void MainWindow::showTask(Index activity)
{
    showPage(m_schedule);
    m_schedule->view().showTask(m_document.project().activities[activity].uid);
}

void MainWindow::sequenceIfWorthwhile()
{
    const Project& project = m_document.project();
    const OrderEffect effect = orderEffectOf(project);
    const bool seeksDays = !findMeasure(project.searchSettings->objective);
    const bool canGain = effect == OrderEffect::Assumptions || (effect == OrderEffect::Priority && seeksDays);
    if (project.matrix().markCount() > 0 && !canGain)
        offerNextSteps({});
    else
        sequence();
}

void MainWindow::sequence(Limits limits)
{
    if (m_methodPanel->commit())
        m_sequencer.start(limits);
    else
        m_methodPanel->parentWidget()->raise();
}

void MainWindow::offerNextSteps(const QString& news)
{
    const Project& project = m_document.project();
    std::vector<NoticeBar::Offer> offers;
    if (listsLogicLate(project, project.order))
        offers.push_back({tr("Tidy the Rows"), [this] { attempt(this, [this] { tidy(); }); }});
    offers.push_back({tr("Add Information Needs"), [this] {
                          showPage(m_matrix);
                          m_notices->post(tr("Where a task needs the result of later work, double-click the cell in "
                                             "its row and that work's column. Then press Sequence."),
                                          {{tr("Close"), {}}});
                      }});
    offers.push_back({tr("See Its Risk"), [this] { showPage(m_risk); }});
    if (std::ranges::any_of(project.resources, [](const Resource& resource) { return resource.capacity.has_value(); }))
        offers.push_back({tr("Level It"), [this] { level(); }});
    offers.push_back(news.isEmpty() ? NoticeBar::Offer{tr("Reorder Anyway"), [this] { sequence(); }}
                                    : NoticeBar::Offer{tr("Close"), {}});
    m_notices->post((describeNoLoops(orderEffectOf(project)) + u' ' + news).trimmed(), offers);
}

void MainWindow::tidy()
{
    m_document.adoptPreview();
    const Order order = tidied(m_document.project());
    const std::size_t moved = movedBetween(m_document.project().order, order).size();
    m_document.setOrder(tr("Tidy"), order);
    m_notices->post(moved == 0
                        ? tr("Nothing needs to move.")
                        : tr("Rows moved: %L1, the fewest that list every task after what it waits for.").arg(moved),
                    {{tr("Close"), {}}});
}

void MainWindow::level()
{
    const auto seekSoonest = [](Project& project) {
        forgetGoalSettings(project.searchSettings);
        project.searchSettings.set(&SearchParameters::objective, Goal::Duration);
    };
    const bool hadLimits = m_document.project().simulationSettings->level;
    if (hadLimits)
        m_document.edit(tr("Change Setting"), seekSoonest);
    else if (!confirmLimits(this, m_document, seekSoonest))
        return;
    showPage(m_schedule);
    sequence(hadLimits ? Limits::AsBefore : Limits::New);
}

void MainWindow::addPanels()
{
    constexpr int widthInDigits = 46;
    const int leastWidth = std::min(width() / 3, fontMetrics().horizontalAdvance(u'0') * widthInDigits);
    const auto addPanel = [this, leastWidth](const char* name, const QString& title, QWidget* panel) {
        auto* dock = new QDockWidget(title);
        dock->setObjectName(name);
        dock->setWidget(panel);
        panel->setMinimumWidth(leastWidth);
        addDockWidget(Qt::RightDockWidgetArea, dock);
        return dock;
    };
    const QList docks{addPanel("goal panel", tr("Goal and result"), m_sequencePanel),
                      addPanel("progress panel", tr("Search progress"), m_progressPanel)};
    tabifyDockWidget(docks.front(), addPanel("method panel", tr("Method"), m_methodPanel));
    setTabPosition(Qt::RightDockWidgetArea, QTabWidget::North);
    docks.front()->raise();
    resizeDocks({docks.front()}, {leastWidth}, Qt::Horizontal);
    resizeDocks(docks, {height() * 45 / 100, height() * 55 / 100}, Qt::Vertical);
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
        statusBar()->showMessage(tr("Wrote %1").arg(oneLine(displayPath(path))), 4000);
    });
}

void MainWindow::showTitle()
{
    const QString name = oneLine(m_document.path().isEmpty() ? m_document.project().title
                                                             : QFileInfo(m_document.path()).fileName().toStdString());
    setWindowTitle(QString(name).replace("[*]", "[*][*]") + " [*]");
    setWindowModified(m_document.isModified());
}

void MainWindow::showPreviewNotice(int hybridisation)
{
    showPage(m_matrix);
    m_notices->post(tr("Previewing the best order at hybridisation %L1.").arg(hybridisation),
                    {{tr("Use This Order"), [this] { m_document.adoptPreview(); }},
                     {tr("Back"), [this] { m_document.setPreview({}); }}});
}

void MainWindow::launch(const QString& path)
{
    m_files.openExample(":/examples/electric-cargo-bike.daha");
    if (m_files.offerRecovery() || (!path.isEmpty() && m_files.open(path, FileActions::Preview::OnlyIfInDoubt)))
        return;
    m_notices->post(tr("This is an invented example. Press Sequence to finish it sooner with less rework, or open a "
                       "plan of your own."),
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
    QSettings().setValue("layout", saveState(layoutVersion));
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
