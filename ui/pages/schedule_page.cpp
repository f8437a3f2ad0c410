#include "ui/pages/schedule_page.h"

#include "ui/dialogs/calendar_dialog.h"
#include "ui/dialogs/limits_dialog.h"
#include "ui/panels/why_panel.h"
#include "ui/rendering/wording.h"
#include "ui/widgets/canvas.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/prompts.h"

#include <QCheckBox>
#include <QComboBox>
#include <QEvent>
#include <QLabel>
#include <QMenu>

namespace daha {

namespace {

/// Empty unless limits on resources make the finish later.
QString withoutLimits(const Project& project, const Schedule& shown)
{
    SimulationParameters parameters = *project.simulationSettings;
    if (!std::exchange(parameters.level, false))
        return {};
    const Schedule unlimited = scheduleOf(project, project.order, parameters, WithSlack::No);
    if (unlimited.length >= shown.length)
        return {};
    return u' '
           + Ui::tr("Without limits: %1.")
                 .arg(unlimited.dates ? displayFinish(*unlimited.dates) : displayDays(unlimited.length));
}

} // namespace

SchedulePage::SchedulePage(Document& document, WhyPanel& why)
    : Page(document), m_why(why), m_summary(plainLabel()),
      m_dates(button(tr("Set a Start Date…"), this, [this] { editDates(this, this->document()); })),
      m_warnings(button({}, this, [this] { showList(this, tr("Warnings"), m_view->gantt()->schedule.warnings); })),
      m_critical(new QCheckBox(tr("Critical path only"))), m_view(new GanttView),
      m_level(new QCheckBox(tr("Limit resources (level)"))), m_resource(new QComboBox), m_loadPanel(makeLoadPanel()),
      m_legend(new LegendStrip), m_explanation(plainLabel())
{
    m_summary->setObjectName("schedule summary");
    m_explanation->setObjectName("schedule explanation");
    // Most take two lines, so the chart seldom has to give way.
    m_explanation->setMinimumHeight(2 * fontMetrics().lineSpacing());
    m_explanation->setMaximumHeight(4 * fontMetrics().lineSpacing());
    QSizePolicy growsWithText(QSizePolicy::Ignored, QSizePolicy::Preferred);
    growsWithText.setHeightForWidth(true);
    m_explanation->setSizePolicy(growsWithText);
    setLayout(column({m_summary,
                      row({m_critical, makeShowButton(), space(), m_warnings, m_dates}),
                      {m_view, 1},
                      m_loadPanel,
                      m_legend,
                      m_explanation}));
    layout()->setContentsMargins(6, 4, 6, 0);
    layout()->setSpacing(3);
    setFocusProxy(m_view);

    connect(m_critical, &QCheckBox::toggled, this, [this](bool isOn) {
        m_options.criticalOnly = isOn;
        rearrange();
    });
    connect(&why, &WhyPanel::taskChosen, m_view, &GanttView::showTask, Qt::QueuedConnection);
    connect(&m_worker, &Worker::failed, m_explanation, &QLabel::setText);
    connect(&document, &Document::foldsChanged, this, [this] { m_view->fold(this->document().folded()); });
    connect(m_view, &GanttView::foldToggled, &document, &Document::toggleFold);
    connect(m_view, &GanttView::unfoldRequested, &document, &Document::unfoldTo);
    connect(m_view, &GanttView::taskOpened, this, &SchedulePage::detailsRequested);
    connect(m_view, &GanttView::selectionChanged, this, &SchedulePage::explain);
    document.watch(this, [this](const Document::Change& change) {
        if (change.replaced) {
            m_critical->setChecked(false);
            m_view->showTask(noUid);
            m_view->setZoom(1);
        }
    });
}

QWidget* SchedulePage::makeShowButton()
{
    auto* made = new QPushButton(tr("Show"));
    auto* menu = new QMenu(made);
    made->setMenu(menu);
    addOption(*menu, "order-of-work", tr("Tasks in the Order of Work"), &GanttOptions::inOrderOfWork);
    addOption(*menu, "rework", tr("Expected Rework"), &GanttOptions::rework);
    QAction* baseline = menu->addAction(tr("Dates Before the Update"), this, [this](bool isOn) {
        m_options.hidesBaseline = !isOn;
        rearrange();
    });
    baseline->setCheckable(true);
    baseline->setChecked(true);
    connect(menu, &QMenu::aboutToShow, baseline,
            [this, baseline] { baseline->setVisible(!project().baseline->spans.empty()); });
    QAction* load = menu->addAction(tr("Load on Resources"), this, [this](bool isOn) {
        m_wantsLoad = isOn;
        showLoadIfWanted();
    });
    load->setCheckable(true);
    connect(menu, &QMenu::aboutToShow, load, [this, load] {
        load->setVisible(m_resource->count() > 0);
        load->setChecked(!m_loadPanel->isHidden());
    });
    menu->addSeparator();
    for (const GanttColumn column :
         {GanttColumn::Id, GanttColumn::Start, GanttColumn::Finish, GanttColumn::Slack, GanttColumn::Done})
        addColumn(*menu, column);
    return made;
}

void SchedulePage::addOption(QMenu& menu, const char* name, const QString& text, bool GanttOptions::* option)
{
    QAction* action = menu.addAction(text, this, [this, option](bool isOn) {
        m_options.*option = isOn;
        rearrange();
    });
    action->setObjectName(name);
    action->setCheckable(true);
}

void SchedulePage::addColumn(QMenu& menu, GanttColumn column)
{
    const auto shownColumns = [this] {
        std::set<GanttColumn> columns;
        for (const GanttGeometry::Column& each : m_view->placing().columns)
            columns.insert(each.kind);
        return columns;
    };
    QAction* action = menu.addAction(titleOf(column), this, [=, this] {
        m_options.columns = shownColumns();
        if (m_options.columns->erase(column) == 0)
            m_options.columns->insert(column);
        rearrange();
    });
    action->setCheckable(true);
    connect(&menu, &QMenu::aboutToShow, action, [=] { action->setChecked(shownColumns().contains(column)); });
}

void SchedulePage::rearrange()
{
    if (isUpToDate())
        refresh();
}

void SchedulePage::showEvent(QShowEvent* event)
{
    const Uid wanted = document().selected().task;
    Page::showEvent(event);
    if (wanted != m_view->selectedTask())
        m_view->showTask(wanted);
}

QWidget* SchedulePage::makeLoadPanel()
{
    auto* histogram = new Canvas(tr("Load"), [this](QPainter& painter, const QRectF& area, const Theme& theme) {
        GanttGeometry geometry = m_view->placing();
        geometry.viewport.setHeight(area.height());
        if (m_view->gantt() && m_resource->currentIndex() >= 0)
            paintLoad(painter, *m_view->gantt(), geometry, m_resource->currentData().toInt(), theme);
    });
    histogram->setFixedHeight(4 * fontMetrics().height());
    m_level->setObjectName("level");
    m_level->setToolTip(tr("Work also waits until its resources are free. The order of work says who goes first."));
    m_resource->setObjectName("resource");
    m_resource->setAccessibleName(tr("Resource"));
    m_resource->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    connect(m_view, &GanttView::layoutChanged, histogram, qOverload<>(&QWidget::update));
    connect(m_resource, &QComboBox::currentIndexChanged, histogram, qOverload<>(&QWidget::update));
    connect(m_level, &QCheckBox::clicked, this, [this](bool isOn) {
        if (!isOn) {
            SimulationSettings settings = project().simulationSettings;
            settings.reset(&SimulationParameters::level);
            document().setSettings(settings);
        } else if (!confirmLimits(this, document())) {
            m_level->setChecked(false);
        }
    });
    QWidget* panel = widgetOf(column({row({new QLabel(tr("Load of")), {m_resource, 1}, m_level}), histogram}));
    panel->layout()->setContentsMargins({});
    panel->layout()->setSpacing(2);
    return panel;
}

void SchedulePage::refresh()
{
    m_dates->setVisible(!project().timing.start);
    m_level->setChecked(project().simulationSettings->level);
    try {
        m_view->setGantt(std::make_unique<Gantt>(project(), document().folded(), m_options));
        m_summary->setText(describeSchedule(project(), m_view->gantt()->schedule)
                           + withoutLimits(project(), m_view->gantt()->schedule));
    } catch (const Error& error) {
        forget();
        m_summary->setText(QString::fromUtf8(error.what()));
    }
    const std::size_t warnings = m_view->gantt() ? m_view->gantt()->schedule.warnings.size() : 0;
    m_warnings->setText(tr("Warnings (%L1)…").arg(warnings));
    m_warnings->setVisible(warnings > 0);
    listResources();
    showLegend();
    addRework();
}

void SchedulePage::addRework()
{
    m_worker.cancel();
    if (!m_view->gantt() || !m_options.rework)
        return;
    m_worker.start(
        [project = project()](const Worker::Channel& channel) {
            return simulate(project, project.order, *project.simulationSettings, channel.stop());
        },
        [this](const Simulation& simulation) {
            auto gantt = std::make_unique<Gantt>(*m_view->gantt());
            gantt->addRework(simulation);
            m_view->setGantt(std::move(gantt));
            showLegend();
        });
}

/// The most overloaded come first.
void SchedulePage::listResources()
{
    const QVariant chosen = m_resource->currentData();
    std::vector<double> overloadedDays(project().resources.size());
    for (const Overload& overload : m_view->gantt() ? m_view->gantt()->schedule.overloads : std::vector<Overload>())
        overloadedDays[overload.resource] += overload.when.finish - overload.when.start;
    std::vector<int> places = identityOrder(countOf(overloadedDays));
    std::erase_if(places, [&](int place) { return !project().resources[place].capacity; });
    std::ranges::stable_sort(places, std::greater(), [&](int place) { return overloadedDays[place]; });
    m_resource->clear();
    for (const int place : places) {
        const QString name = oneLine(project().resources[place].name);
        m_resource->addItem(overloadedDays[place] > 0
                                ? tr("%1: overloaded for %2").arg(name, displayDays(overloadedDays[place]))
                                : name,
                            place);
    }
    m_resource->setCurrentIndex(std::max(0, m_resource->findData(chosen)));
    showLoadIfWanted();
}

void SchedulePage::showLoadIfWanted()
{
    constexpr int leastLinesForLoad = 32;
    const bool hasRoom = height() >= leastLinesForLoad * fontMetrics().height();
    m_loadPanel->setVisible(m_resource->count() > 0 && m_wantsLoad.value_or(hasRoom));
}

void SchedulePage::resizeEvent(QResizeEvent* /*event*/)
{
    showLoadIfWanted();
}

void SchedulePage::showLegend()
{
    m_legend->setLegend(m_view->gantt() ? ganttLegend(*m_view->gantt(), Theme::of(palette()), 11)
                                        : Legend(Theme::of(palette()), 11));
}

void SchedulePage::explain()
{
    const int row = m_view->foundRow();
    m_explanation->setText(row == Outline::none
                               ? tr("Click a row to see its links, and what sets its start. Ctrl and the wheel zoom.")
                               : m_view->gantt()->describeRow(row).left(1000));
    m_view->setAccessibleDescription(m_explanation->text());
    m_why.explain(m_view->gantt(), m_view->selectedChain());
    if (isVisible() && isUpToDate())
        document().select({m_view->selectedTask()});
}

void SchedulePage::forget()
{
    m_worker.cancel();
    m_warnings->hide();
    m_view->setGantt(nullptr);
}

void SchedulePage::changeEvent(QEvent* event)
{
    if (event->type() == QEvent::PaletteChange)
        showLegend();
    Page::changeEvent(event);
}

} // namespace daha
