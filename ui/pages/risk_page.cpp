#include "ui/pages/risk_page.h"

#include "core/model/register.h"
#include "core/schedule/follow_up.h"
#include "ui/dialogs/limits_dialog.h"
#include "ui/rendering/risk_pictures.h"
#include "ui/rendering/wording.h"
#include "ui/widgets/canvas.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/prompts.h"

#include <QLabel>
#include <QProgressBar>

namespace daha {
namespace {

constexpr Uncertainty usualUncertainty{0.9, 1.3};

} // namespace

RiskPage::RiskPage(Document& document)
    : Page(document), m_forms{makeForm(true), makeForm(false)},
      m_settings(scrolling(column({m_forms[0], disclosure(tr("More settings"), m_forms[1]), m_forms[1], space()}))),
      m_headline(headingLabel()), m_details(plainLabel()), m_caveats(plainLabel()), m_progress(new QProgressBar),
      m_running(widgetOf(row({{m_progress, 1}, button(tr("Stop"), this, [this] { m_worker.stop(); })}))),
      m_addDurations(button(tr("Add Durations"), this, [this] { emit durationsWanted(); })),
      m_addSpread(button(tr("Allow 10% Less to 30% More"), this,
                         [this] {
                             SimulationSettings settings = project().simulationSettings;
                             settings.set(&SimulationParameters::uncertainty, usualUncertainty);
                             this->document().setSettings(settings);
                         })),
      m_pictures(makePictures()), m_tables(new RiskTables(document)),
      m_results(widgetOf(column({{m_pictures, 100}, m_tables, space()})))
{
    m_headline->setObjectName("verdict");
    m_details->setObjectName("risk details");
    m_progress->setAccessibleName(tr("Progress"));
    m_running->hide();
    m_results->layout()->setContentsMargins({});
    setLayout(column({m_headline,
                      m_details,
                      m_running,
                      row({m_addDurations, m_addSpread, space()}),
                      {m_results, 100},
                      m_caveats,
                      space()}));

    connect(m_tables, &RiskTables::taskChosen, this, &RiskPage::taskChosen);
    connect(&m_worker, &Worker::progressed, m_progress, &QProgressBar::setValue);
    connect(&m_worker, &Worker::runningChanged, m_running, &QWidget::setVisible);
    connect(&m_worker, &Worker::failed, this, [this](const QString& message) {
        m_obstacle = message;
        showReport();
    });
}

ParameterForm* RiskPage::makeForm(bool isEveryday)
{
    std::vector<ParameterInfo> infos = SimulationParameters::table().infos();
    std::erase_if(infos, [&](const ParameterInfo& info) {
        return QStringList{"deadline", "budget", "uncertainty", "level"}.contains(toQt(info.name)) != isEveryday;
    });
    auto* form = new ParameterForm(infos, SimulationParameters::from);
    connect(form, &ParameterForm::edited, this, [this, form](const SettingTexts& edited) {
        const auto settings = SimulationSettings::from(edited);
        const bool turnsLimitsOn = settings->level && !project().simulationSettings->level;
        if (!turnsLimitsOn)
            document().setSettings(settings);
        else if (!confirmLimits(this, document()))
            form->setSettings(project().simulationSettings.given());
    });
    return form;
}

QBoxLayout* RiskPage::makePictures()
{
    m_curve =
        new Canvas(tr("Chance of having finished"), [this](QPainter& painter, const QRectF& area, const Theme& theme) {
            if (m_report)
                paintFinishCurve(painter, area, m_report->present, m_report->before(), theme);
        });
    m_tornado =
        new Canvas(tr("What moves the finish most"), [this](QPainter& painter, const QRectF& area, const Theme& theme) {
            if (m_report)
                paintTornado(painter, area, project(), m_report->present, theme);
        });
    m_curve->setMinimumHeight(13 * fontMetrics().height());
    m_tornado->setMinimumHeight(16 * fontMetrics().height());
    m_tornado->setCursor(Qt::PointingHandCursor);
    m_tornado->setToolTip(tr("Click a bar to see that task or loop."));
    connect(m_tornado, &Canvas::clicked, this, [this](QPointF place) {
        const auto bar = m_report ? tornadoBarAt(m_tornado->rect(), m_report->present, place.y()) : std::nullopt;
        const Driver driver = bar ? m_report->present.drivers[*bar] : Driver();
        if (driver.assumed)
            emit markChosen(driver.activity, *driver.assumed);
        else if (bar)
            emit taskChosen(driver.activity);
    });
    return column({{m_curve, 1}, {m_tornado, 1}});
}

void RiskPage::resizeEvent(QResizeEvent* /*event*/)
{
    constexpr int digitsToGoAbreast = 170;
    m_pictures->setDirection(width() >= digitsToGoAbreast * fontMetrics().horizontalAdvance(u'0')
                                 ? QBoxLayout::LeftToRight
                                 : QBoxLayout::TopToBottom);
}

bool RiskPage::isSimulatedAlready() const
{
    return m_simulated && playOutAlike(*m_simulated, project()) && loadedOrder(*m_simulated) == loadedOrder(project());
}

void RiskPage::forget()
{
    m_worker.cancel();
    m_tables->setReport(nullptr);
    m_report.reset();
    m_obstacle.clear();
    m_simulated.reset();
}

void RiskPage::refresh()
{
    for (ParameterForm* form : m_forms)
        form->setSettings(project().simulationSettings.given());
    m_forms[0]->showOnly([&](const std::string& name) { return name != "level" || !project().resources.empty(); });
    if (!isSimulatedAlready()) {
        forget();
        if (canForecast(project()))
            simulate();
    }
    showReport();
}

void RiskPage::simulate()
{
    m_simulated = project();
    m_progress->setValue(0);
    m_worker.start(
        [project = project()](const Worker::Channel& channel) {
            return RiskReport::of(project, channel.stop(), channel.progress());
        },
        [this](RiskReport report) {
            m_report = std::move(report);
            showReport();
        });
}

void RiskPage::showReport()
{
    const bool hasDays = canForecast(project());
    const bool lacksSpread = hasDays && !hasVaryingDurations(project());
    m_addDurations->setVisible(!hasDays);
    m_addSpread->setVisible(lacksSpread);
    m_tables->setReport(m_report ? &*m_report : nullptr);
    m_results->setVisible(m_report.has_value());
    m_results->update();
    if (m_report) {
        const Simulation& present = m_report->present;
        const bool runsDiffer = present.duration.greatest > present.duration.least || m_report->before();
        m_curve->setVisible(runsDiffer);
        m_tornado->setVisible(!present.drivers.empty());
        qobject_cast<QBoxLayout*>(m_results->layout())->setStretch(0, runsDiffer ? 100 : 0);
    }
    m_headline->setText(m_report               ? m_report->headline()
                        : !hasDays             ? tr("How long does each activity take?")
                        : m_obstacle.isEmpty() ? tr("Playing the plan out…")
                                               : tr("There is no forecast."));
    QString details = m_report ? m_report->details() : m_obstacle.left(1000);
    if (m_report && m_report->present.runs() < m_report->parameters.runs)
        details +=
            u' '
            + Ui::plural("It was stopped after %n runs.", "It was stopped after %n run.", m_report->present.runs());
    if (!hasDays)
        details =
            tr("A forecast needs durations. Type them on the Tasks tab, or add a table of them from the File menu.");
    if (lacksSpread)
        details += u' '
                   + tr("Each task has one duration only. Real tasks vary, so you may want a rule: %1.")
                         .arg(toQt(describe(usualUncertainty)));
    m_details->setText(details.trimmed());
    m_caveats->setText(
        !hasDays ? QString()
                 : bulleted(m_report ? m_report->caveats : caveatsOf(project(), *project().simulationSettings)));
}

} // namespace daha
