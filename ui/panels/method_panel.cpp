#include "ui/panels/method_panel.h"

#include "ui/document/goal.h"
#include "ui/export/charts.h"
#include "ui/rendering/wording.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/prompts.h"

#include <QLabel>

namespace daha {
namespace {

const QStringList papersOwn{"sub-populations", "sub-population-size",   "multiplier",           "lower-limit",
                            "elitism",         "convergence-threshold", "mutation-probability", "max-hybridisations"};

/// The method, then the paper's own parameters, then the rest.
std::vector<ParameterInfo> methodParameters()
{
    std::vector<ParameterInfo> infos = SearchParameters::table().infos();
    std::erase_if(infos, [](const ParameterInfo& info) { return info.name == "objective"; });
    std::ranges::stable_sort(infos, {}, [](const ParameterInfo& info) {
        return info.name == "method" ? 0 : papersOwn.contains(toQt(info.name)) ? 1 : 2;
    });
    return infos;
}

} // namespace

MethodPanel::MethodPanel(Document& document)
    : m_document(document),
      m_form(new ParameterForm(methodParameters(), SearchParameters::from, ParameterForm::Numbers::Stepped)),
      m_selectionChart(new Chart),
      m_note(plainLabel(tr("The enhanced method tunes itself. Choose the paper's to set what is greyed out.")))
{
    m_selectionChart->setObjectName("selection chart");
    m_selectionChart->setFixedHeight(9 * fontMetrics().height());
    m_form->addBelow("method", m_note);
    m_form->addBelow("lower-limit", m_selectionChart);
    setLayout(column({scrolling(
        column({m_form, button(tr("Reset to the Paper's Values"), this, [this] { resetToPaper(); }), space()}))}));
    layout()->setContentsMargins({});
    connect(m_form, &ParameterForm::edited, this,
            [this](const SettingTexts& settings) { keepSearchSettings(m_document, SearchSettings::from(settings)); });
    document.watch(this, [this](const Document::Change& change) {
        if (change.settings || change.plan)
            showSettings();
    });
    showSettings();
}

void MethodPanel::resetToPaper()
{
    SettingTexts settings = m_document.project().searchSettings.given();
    SearchParameters paper;
    paper.method = Method::Paper;
    std::erase_if(settings, [&](const auto& setting) {
        return !paper.reads(setting.first) || !SearchParameters().reads(setting.first);
    });
    m_document.setSettings(SearchSettings::from(settings));
    showSettings();
}

void MethodPanel::showSettings()
{
    const SearchSettings settings = searchSettingsOf(m_document);
    const SearchParameters& parameters = *settings;
    m_form->setSettings(settings.given());
    m_form->showOnly([&](const std::string& name) {
        if (name == "assumptions")
            return parameters.objective == Goal::Balanced;
        return name == "weights" ? !infoOf(parameters.objective).defaultWeights.empty()
                                 : parameters.reads(name) || papersOwn.contains(toQt(name));
    });
    m_form->enableOnly([&](const std::string& name) { return parameters.reads(name); });
    m_note->setVisible(parameters.method != Method::Paper);
    m_selectionChart->plot(selectionChart(parameters));
}

} // namespace daha
