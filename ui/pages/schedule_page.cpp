#include "ui/pages/schedule_page.h"

#include "core/model/register.h"
#include "ui/dialogs/calendar_dialog.h"
#include "ui/dialogs/limits_dialog.h"
#include "ui/dialogs/task_dialog.h"
#include "ui/rendering/wording.h"
#include "ui/widgets/canvas.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/prompts.h"

#include <QCheckBox>
#include <QComboBox>
#include <QEvent>
#include <QLabel>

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

SchedulePage::SchedulePage(Document& document)
    : Page(document), m_summary(plainLabel()), m_dates(button({}, this, [this] { editDates(this, this->document()); })),
      m_warnings(button({}, this, [this] { showList(this, tr("Warnings"), m_view->gantt()->schedule.warnings); })),
      m_rework(new QCheckBox(tr("Expected rework"))), m_view(new GanttView),
      m_level(new QCheckBox(tr("Limit resources (level)"))), m_resource(new QComboBox), m_loadPanel(makeLoadPanel()),
      m_legend(new LegendStrip), m_explanation(plainLabel())
{
    m_summary->setObjectName("schedule summary");
    m_explanation->setObjectName("schedule explanation");
    m_explanation->setFixedHeight(2 * fontMetrics().lineSpacing());
    m_explanation->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    setLayout(column({row({{m_summary, 1},
                           m_rework,
                           m_warnings,
                           m_dates,
                           button(tr("Export Chart…"), this, [this] { emit exportRequested(); })}),
                      {m_view, 1},
                      m_loadPanel,
                      m_legend,
                      m_explanation}));
    layout()->setContentsMargins(6, 4, 6, 0);
    layout()->setSpacing(3);
    setFocusProxy(m_view);

    m_rework->setToolTip(tr("Adds a lighter tail to each bar, as long as its mean rework in the simulation."));
    connect(m_rework, &QCheckBox::toggled, this, [this](bool isShown) {
        refresh();
        emit reworkToggled(isShown);
    });
    connect(&m_worker, &Worker::failed, m_explanation, &QLabel::setText);
    connect(&document, &Document::foldsChanged, this, [this] { m_view->fold(this->document().folded()); });
    connect(m_view, &GanttView::foldToggled, &document, &Document::toggleFold);
    connect(m_view, &GanttView::unfoldRequested, &document, &Document::unfoldTo);
    connect(
        m_view, &GanttView::taskOpened, this, [this](Uid task) { editTask(this, this->document(), task); },
        Qt::QueuedConnection);
    connect(m_view, &GanttView::selectionChanged, this, &SchedulePage::explain);
    document.watch(this, [this](const Document::Change& change) {
        if (change.replaced)
            m_view->setZoom(1);
    });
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
    m_dates->setText(project().timing.start ? tr("Dates…") : tr("Set a Start Date…"));
    m_level->setChecked(project().simulationSettings->level);
    try {
        m_view->setGantt(std::make_unique<Gantt>(project(), document().folded()));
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
    const bool mayRework = m_view->gantt() && !registerOf(project()).empty();
    m_rework->setVisible(mayRework);
    m_worker.cancel();
    if (!mayRework || !m_rework->isChecked())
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
    m_loadPanel->setVisible(!places.empty());
}

void SchedulePage::showLegend()
{
    m_legend->setLegend(m_view->gantt() ? ganttLegend(*m_view->gantt(), Theme::of(palette()), 11)
                                        : Legend(Theme::of(palette()), 11));
}

void SchedulePage::explain()
{
    const int row = m_view->foundRow();
    m_explanation->setText(row == Outline::none ? tr("Click a row to have it explained; double-click it for its dates "
                                                     "and progress. Ctrl and the wheel zoom.")
                                                : m_view->gantt()->describeRow(row).left(1000));
    m_view->setAccessibleDescription(m_explanation->text());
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
