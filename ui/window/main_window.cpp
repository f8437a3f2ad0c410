#include "ui/window/main_window.h"

#include "core/analysis/order_effect.h"
#include "core/analysis/tidy.h"
#include "core/io/file_access.h"
#include "core/objective/catalogue.h"
#include "ui/dialogs/limits_dialog.h"
#include "ui/export/answer.h"
#include "ui/export/charts.h"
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
#include "ui/panels/why_panel.h"
#include "ui/rendering/wording.h"
#include "ui/widgets/find_bar.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/prompts.h"
#include "ui/window/appearance.h"

#include <QCloseEvent>
#include <QFileInfo>
#include <QLabel>
#include <QMimeData>
#include <QProgressBar>
#include <QSettings>
#include <QSplitter>
#include <QStatusBar>
#include <QToolBar>

namespace daha {
namespace {

const QString sideWidthKey = "side/width";
const QString sideHiddenKey = "side/hidden";

QString droppedFile(const QMimeData& data)
{
    return data.urls().size() == 1 ? data.urls().front().toLocalFile() : QString();
}

} // namespace

MainWindow::MainWindow()
    : m_sequencer(m_document), m_notices(new NoticeBar), m_files(m_document, m_sequencer, *m_notices, *this),
      m_updates(m_document, *m_notices, *this), m_toolBar(new QToolBar), m_statusBar(new QStatusBar),
      m_splitter(new QSplitter), m_side(new SidePanel(m_document, m_sequencer)), m_views(new Views),
      m_matrix(new MatrixPage(m_document)), m_schedule(new SchedulePage(m_document, m_side->why())),
      m_risk(new RiskPage(m_document)), m_study(new StudyPage(m_document)), m_findBar(new FindBar([this] {
          if (!findableIn(*m_views->currentWidget()))
              m_views->setCurrentWidget(m_matrix);
          return findableIn(*m_views->currentWidget());
      })),
      m_inquiries(m_document, m_sequencer, *m_matrix, *m_side)
{
    setAppearance(rememberedAppearance());
    setWindowIcon(QIcon(":/icons/daha-sequencer.svg"));
    setAcceptDrops(true);
    resizeWithinScreen(*this, {1500, 940});
    restoreGeometry(QSettings().value("geometry").toByteArray());
    addPages();
    layOut();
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
    connect(&m_side->progress(), &ProgressPanel::previewing, this, &MainWindow::showPreviewNotice);
    connect(&m_side->progress(), &ProgressPanel::previewEnded, m_notices, &QWidget::hide);
    connect(&m_updates, &UpdateActions::comparisonRequested, this, [this] { m_views->open(View::Compare); });
    connect(&m_inquiries, &Inquiries::opened, this, [this] {
        m_notices->hide();
        m_views->open(View::Matrix);
    });
    connect(&m_inquiries, &Inquiries::exportRequested, this, [this] { exportWithDialog(subjects::findings); });
    connect(&m_files, &FileActions::opened, this, &MainWindow::greet);
    connect(&m_document, &Document::changed, this, &MainWindow::showTitle);
    showTitle();
    m_matrix->setFocus();
}

MainWindow::~MainWindow()
{
    // The children refer to the members, so they go first.
    m_sequencer.disconnect();
    m_document.disconnect();
    commitTypingIn(*this);
    m_views->disconnect();
    delete m_views; // before the side panel, parts of which the pages fill
    delete takeCentralWidget();
}

void MainWindow::addPages()
{
    auto* tasks = new ActivitiesPage(m_document);
    auto* assumptions = new AssumptionsPage(m_document);
    for (QWidget* page : std::initializer_list<QWidget*>{m_matrix, tasks, new DependenciesPage(m_document),
                                                         scrollingIfCramped(assumptions),
                                                         scrollingIfCramped(new ComparePage(m_document)), m_schedule,
                                                         scrollingIfCramped(m_risk), scrollingIfCramped(m_study)})
        m_views->add(page);
    m_side->setRiskSettings(m_risk->settings());
    connect(m_views, &QTabWidget::currentChanged, m_side,
            [this] { m_side->standBeside(infoOf(m_views->current()).side); });

    const auto showMark = [this](Index consumer, Index supplier) {
        m_views->open(View::Matrix);
        m_matrix->selectMark(consumer, supplier);
    };
    connect(assumptions, &AssumptionsPage::markChosen, this, showMark);
    connect(m_risk, &RiskPage::markChosen, this, showMark);
    connect(m_risk, &RiskPage::taskChosen, this, [this](Index activity) {
        m_document.select({m_document.project().activities[activity].uid});
        m_views->open(View::Schedule);
    });
    connect(m_risk, &RiskPage::durationsWanted, this, [this] { m_views->open(View::Tasks); });
    connect(assumptions, &AssumptionsPage::exportRequested, this, [this] { exportWithDialog(subjects::assumptions); });
    connect(assumptions, &AssumptionsPage::readBackRequested, &m_files, &FileActions::readRegisterBack);
    connect(m_study, &StudyPage::exportRequested, this, [this] { exportWithDialog(subjects::study); });
    connect(tasks, &ActivitiesPage::detailsRequested, this, &MainWindow::editDetails);
    connect(m_schedule, &SchedulePage::detailsRequested, this, &MainWindow::editDetails);
}

/// The toolbar and the status bar stop short of the side panel, which needs all the height of a small screen.
void MainWindow::layOut()
{
    constexpr double usualShareForSide = 0.21;
    QWidget* main = widgetOf(column({m_toolBar, m_notices, m_findBar, {m_views, 1}, m_statusBar}));
    main->layout()->setContentsMargins({});
    main->layout()->setSpacing(0);
    m_statusBar->setSizeGripEnabled(false);
    m_splitter->addWidget(main);
    m_splitter->addWidget(m_side);
    m_splitter->setChildrenCollapsible(false);
    m_splitter->setStretchFactor(0, 1);
    const int side = std::max(m_side->minimumWidth(),
                              QSettings().value(sideWidthKey, static_cast<int>(usualShareForSide * width())).toInt());
    m_splitter->setSizes({width() - side, side});
    setCentralWidget(m_splitter);
    if (QSettings().value(sideHiddenKey).toBool())
        m_side->hide();
}

void MainWindow::greet(const QString& news)
{
    const Project& project = m_document.project();
    const bool isPureLogic = project.matrix().markCount() > 0 && orderEffectOf(project) != OrderEffect::Assumptions;
    const bool isScheduled = project.timing.start && orderEffectOf(project) != OrderEffect::Assumptions;
    m_views->open(project.isBlank() ? View::Tasks : isScheduled ? View::Schedule : View::Matrix);
    const bool isImported = !m_document.origin().isProjectFile() && !m_document.path().isEmpty();
    if (isPureLogic && isImported && !isScheduled)
        offerNextSteps(describeNoLoops(orderEffectOf(project)), {tr("Close"), {}});
    else if (isImported && project.matrix().markCount() == 0 && project.size() > 1)
        m_notices->post(
            (news + u' '
             + tr("The tasks have no dependencies yet. Say what each one needs, and Sequence can order them."))
                .trimmed(),
            {{tr("Add Dependencies"), [this] { m_views->open(View::Tasks); }}, {tr("Close"), {}}});
    else if (!news.isEmpty())
        m_notices->post(news, {{tr("Close"), {}}});
}

void MainWindow::editDetails()
{
    if (m_views->current() == View::Risk)
        m_views->open(View::Matrix);
    if (m_views->current() == View::Matrix)
        m_inquiries.close();
    m_side->editDetails();
}

ViewOptions MainWindow::viewOptions() const
{
    ViewOptions options = m_matrix->options();
    options.gantt = m_schedule->options();
    return options;
}

void MainWindow::exportWithDialog(const QString& subject)
{
    std::vector<ExportSubject> others;
    if (m_risk->report()) {
        const auto report = std::make_shared<const RiskReport>(*m_risk->report());
        others.push_back(chartsSubject(subjects::risk, tr("Risk"), tr("risk"), owning(report->formats(), report)));
    }
    if (m_sequencer.run())
        others.push_back(
            chartsSubject(subjects::search, tr("Search charts"), tr("progress"), m_side->progress().exportFormats()));
    if (!m_study->study().rows.empty()) {
        const auto study = std::make_shared<const Study>(m_study->study());
        others.push_back(chartsSubject(subjects::study, tr("Study"), tr("study"), owning(studyFormats(*study), study)));
    }
    if (auto findings = m_inquiries.exportSubject())
        others.push_back(std::move(*findings));
    if (commitTypingIn(*this))
        m_files.exportWithDialog(viewOptions(), subject, std::move(others));
}

void MainWindow::sequenceIfWorthwhile()
{
    const Project& project = m_document.project();
    const OrderEffect effect = orderEffectOf(project);
    const bool seeksDays = !findMeasure(project.searchSettings->objective);
    const bool canGain = effect == OrderEffect::Assumptions || (effect == OrderEffect::Priority && seeksDays);
    if (project.matrix().markCount() > 0 && !canGain)
        offerNextSteps(describeNoLoops(effect), {tr("Reorder Anyway"), [this] { sequence(); }});
    else
        sequence();
}

void MainWindow::sequence(Limits limits)
{
    if (m_side->method().commit()) {
        m_sequencer.start(limits);
    } else {
        m_inquiries.close();
        m_views->open(View::Matrix);
        m_side->showParameters();
    }
}

void MainWindow::offerNextSteps(const QString& text, NoticeBar::Offer last)
{
    const Project& project = m_document.project();
    std::vector<NoticeBar::Offer> offers;
    if (listsLogicLate(project, project.order))
        offers.push_back({tr("Tidy the Rows"), [this] { attempt(this, [this] { tidy(); }); }});
    offers.push_back({tr("Add Information Needs"), [this] {
                          m_views->setCurrentWidget(m_matrix);
                          m_notices->post(tr("Where a task needs the result of later work, double-click the cell in "
                                             "its row and that work's column. Then press Sequence."),
                                          {{tr("Close"), {}}});
                      }});
    offers.push_back({tr("See Its Risk"), [this] { m_views->open(View::Risk); }});
    if (std::ranges::any_of(project.resources, [](const Resource& resource) { return resource.capacity.has_value(); }))
        offers.push_back({tr("Level It"), [this] { level(); }});
    offers.push_back(std::move(last));
    m_notices->post(text, offers);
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
    m_views->open(View::Schedule);
    sequence(hadLimits ? Limits::AsBefore : Limits::New);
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
    m_statusBar->addWidget(status, 1);
    m_statusBar->addPermanentWidget(bar);
    connect(&m_side->answer(), &AnswerPanel::summaryChanged, status, [=, this] {
        status->setText(m_document.project().isBlank()
                            ? QString()
                            : displaySize(m_document.project()) + " · " + m_side->answer().summary());
        const auto& run = m_sequencer.run();
        bar->setMaximum(run && run->fraction > 0.01 ? 100 : 0);
        bar->setValue(run ? static_cast<int>(100 * run->fraction) : 0);
        bar->setVisible(m_sequencer.isRunning());
    });
    connect(&m_files, &FileActions::wrote, this, [this](const QString& path) {
        m_statusBar->showMessage(tr("Wrote %1").arg(oneLine(displayPath(path))), 4000);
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
    m_views->setCurrentWidget(m_matrix);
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
    QSettings().setValue(sideHiddenKey, m_side->isHidden());
    if (!m_side->isHidden())
        QSettings().setValue(sideWidthKey, m_side->width());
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
