#include "ui/pages/risk_page.h"

#include "ui/dialogs/limits_dialog.h"
#include "ui/rendering/risk_pictures.h"
#include "ui/rendering/wording.h"
#include "ui/widgets/canvas.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/prompts.h"
#include "ui/widgets/run_button.h"

#include <QLabel>

namespace daha {
namespace {

constexpr Uncertainty usualUncertainty{0.9, 1.3};

} // namespace

RiskPage::RiskPage(Document& document)
    : Page(document), m_forms{makeForm(true), makeForm(false)}, m_headline(headingLabel()), m_details(plainLabel()),
      m_caveats(plainLabel()), m_run(runButton(tr("Simulate"), m_worker, [this] { simulate(); })),
      m_addDurations(button(tr("Add Durations"), this, [this] { emit durationsWanted(); })),
      m_addSpread(button(tr("Allow 10% Less to 30% More"), this,
                         [this] {
                             SimulationSettings settings = project().simulationSettings;
                             settings.set(&SimulationParameters::uncertainty, usualUncertainty);
                             this->document().setSettings(settings);
                             simulate();
                         })),
      m_export(button(tr("Export…"), this,
                      [this] {
                          if (const std::optional<RiskReport> kept =
                                  m_report) // the page may change while the dialog is open
                              exportSmall(this, tr("%1 risk").arg(toQt(project().title)), kept->formats());
                      })),
      m_tabs(new RiskTables(document))
{
    m_headline->setObjectName("verdict");
    m_details->setObjectName("risk details");
    addPictures();
    m_tabs->setSizePolicy(QSizePolicy::Ignored,
                          QSizePolicy::Expanding); // its tabs scroll, so the settings stay in view
    QWidget* settings = scrolling(
        column({m_run, m_forms[0], disclosure(tr("More settings"), m_forms[1]), m_forms[1], m_export, space()}));
    settings->setFixedWidth(fontMetrics().horizontalAdvance(u'0') * 30);
    setLayout(
        row({{column({m_headline, m_details, row({m_addDurations, m_addSpread, space()}), {m_tabs, 1}, m_caveats}), 1},
             settings}));

    connect(m_tabs, &RiskTables::taskChosen, this, &RiskPage::taskChosen);
    connect(m_tabs, &RiskTables::markChosen, this, &RiskPage::markChosen);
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

void RiskPage::addPictures()
{
    auto* curve =
        new Canvas(tr("Chance of having finished"), [this](QPainter& painter, const QRectF& area, const Theme& theme) {
            if (m_report)
                paintFinishCurve(painter, area, m_report->present, m_report->before(), theme);
        });
    auto* tornado =
        new Canvas(tr("What moves the finish most"), [this](QPainter& painter, const QRectF& area, const Theme& theme) {
            if (m_report)
                paintTornado(painter, area, project(), m_report->present, theme);
        });
    curve->setMinimumHeight(10 * fontMetrics().height());
    tornado->setCursor(Qt::PointingHandCursor);
    tornado->setToolTip(tr("Click a bar to see that task or loop."));
    connect(tornado, &Canvas::clicked, this, [this, tornado](QPointF place) {
        const auto bar = m_report ? tornadoBarAt(tornado->rect(), m_report->present, place.y()) : std::nullopt;
        const Driver driver = bar ? m_report->present.drivers[*bar] : Driver();
        if (driver.assumed)
            emit markChosen(driver.activity, *driver.assumed);
        else if (bar)
            emit taskChosen(driver.activity);
    });
    m_tabs->insertTab(0, curve, tr("Finish"));
    m_tabs->insertTab(1, tornado, tr("What drives it"));
    m_tabs->setCurrentIndex(0);
}

void RiskPage::forget()
{
    m_worker.cancel();
    m_tabs->setReport(nullptr);
    m_report.reset();
}

void RiskPage::refresh()
{
    forget();
    for (ParameterForm* form : m_forms)
        form->setSettings(project().simulationSettings.given());
    m_forms[0]->showOnly([&](const std::string& name) { return name != "level" || !project().resources.empty(); });
    showReport();
}

void RiskPage::simulate()
{
    if (!std::ranges::all_of(m_forms, &ParameterForm::commit))
        return;
    m_worker.start(
        [project = project()](const Worker::Channel& channel) {
            return RiskReport::of(project, channel.stop(), channel.progress());
        },
        [this](RiskReport report) {
            forget();
            m_report = std::move(report);
            showReport();
        });
}

void RiskPage::showReport()
{
    const bool hasDays =
        hasDurations(project()) || project().simulationSettings.isGiven(&SimulationParameters::defaultDuration);
    const bool lacksSpread = hasDays && !hasVaryingDurations(project());
    m_run->setEnabled(hasDays);
    m_addDurations->setVisible(!hasDays);
    m_addSpread->setVisible(lacksSpread);
    m_export->setEnabled(m_report.has_value());
    m_tabs->setReport(m_report ? &*m_report : nullptr);
    m_tabs->update();
    m_tabs->currentWidget()->update();
    m_headline->setText(m_report  ? m_report->headline()
                        : hasDays ? tr("Press Simulate to see when it is likely to finish.")
                                  : tr("How long does each activity take?"));
    QString details = m_report
                          ? m_report->details()
                          : tr("It plays the plan out many times, with rework wherever an assumption proves wrong.");
    if (!hasDays)
        details = tr(
            "A forecast needs durations. Type them on the Activities tab, or add a table of them from the File menu.");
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
