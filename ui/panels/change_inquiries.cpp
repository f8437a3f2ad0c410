#include "ui/panels/change_inquiries.h"

#include "core/schedule/follow_up.h"
#include "ui/export/change_sheets.h"
#include "ui/rendering/change_wording.h"
#include "ui/rendering/wording.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/parameter_form.h"
#include "ui/widgets/record_table.h"

namespace daha {

void ChangeInquiry::arrangeAround(RecordTable* table, const std::function<Index(int)>& activityAt)
{
    m_table = table;
    connect(table->selectionModel(), &QItemSelectionModel::currentRowChanged, this,
            [this, activityAt](const QModelIndex& current) {
                if (current.isValid())
                    emit taskChosen(activityAt(current.row()));
            });
    auto* form = new ParameterForm(
        ImpactParameters::table().infos(),
        [](const SettingTexts& texts) { std::ignore = ImpactParameters::table().parse(texts); },
        ParameterForm::Numbers::Stepped);
    form->setSettings({});
    connect(form, &ParameterForm::edited, this, [this](const SettingTexts& texts) {
        m_parameters = ImpactParameters::table().parse(texts);
        ask();
    });
    arrange(column({{table, 1}, form}));
}

void ChangeInquiry::begin()
{
    m_table->selectionModel()->clear();
    m_table->setRowCount(0);
    const Project& project = document().project();
    const QStringList labels = labelsOf(project, Outline(project));
    m_subject = std::make_shared<Subject>(Subject{project, labels, shortLabelsOf(labels)});
    emit found({});
    say(tr("Following the change…"));
}

ImpactInquiry::ImpactInquiry(Document& document, Uid source) : ChangeInquiry(document, tr("Impact")), m_source(source)
{
    using Width = RecordModel::Width;
    const auto nameAndPath = [this](int row) {
        const ChangeImpact::Reached& reached = m_impact->reached[row];
        return tr("%1: %2").arg(subject()->labels[reached.activity],
                                describePath(subject()->shortLabels, reached.path));
    };
    arrangeAround(
        new RecordTable("reached", {{tr("Activity: likeliest path"), Width::Text, nameAndPath},
                                    {tr("Chance"),
                                     Width::Number,
                                     [this](int row) { return displayPercent(m_impact->reached[row].likelihood); },
                                     {},
                                     tr("That the change gets there, by any path.")}}),
        [this](int row) { return m_impact->reached[row].activity; });
}

void ImpactInquiry::ask()
{
    worker().cancel();
    table().setRowCount(0);
    m_impact.reset();
    const std::optional<Index> source = document().project().indexOf(m_source);
    if (!source) {
        emit closeRequested();
        return;
    }
    begin();
    worker().start(
        [this, asked = subject(), source = *source, settings = parameters()](const Worker::Channel& channel) {
            const ChangeImpact impact = ChangeImpact::of(asked->project, source, settings, channel.stop());
            channel.post([this, impact] { take(impact); });
            try {
                return canForecast(asked->project)
                           ? std::optional(ChangeForecast::of(asked->project, impact, channel.stop()))
                           : std::nullopt;
            } catch (const Cancelled&) { // the list stands
                return std::optional<ChangeForecast>();
            }
        },
        [this](const std::optional<ChangeForecast>& forecast) {
            const Project& project = subject()->project;
            if (forecast)
                tell({describeForecast(project, subject()->labels[m_impact->source], *forecast)},
                     forecastCaveatsOf(project, *forecast));
            else if (canForecast(project))
                tell({tr("It was stopped before the finish and the cost were worked out.")});
        });
}

void ImpactInquiry::take(ChangeImpact impact)
{
    m_impact = std::make_shared<ChangeImpact>(std::move(impact));
    table().setRowCount(countOf(m_impact->reached));
    emit found({.impact = m_impact});
    tell(canForecast(subject()->project) ? QStringList{tr("Working out the finish and the cost…")} : QStringList());
}

void ImpactInquiry::tell(const QStringList& forecast, const QStringList& forecastCaveats)
{
    const Project& project = subject()->project;
    const QStringList caveats = changeCaveatsOf(project, m_impact->depth, m_impact->defaults) + forecastCaveats;
    say(describeReach(project, subject()->labels, *m_impact), forecast + QStringList{caveats.join(u' ')});
}

void ImpactInquiry::fail(const Error& cause)
{
    if (m_impact)
        tell({describeNoForecast(cause)});
    else
        Inquiry::fail(cause);
}

std::optional<ExportSubject> ImpactInquiry::exportSubject(const ViewOptions& view) const
{
    if (!m_impact)
        return std::nullopt;
    return findingsSubject(tr("What a change hits"), tr("impact"),
                           owning(impactFormats(subject()->project, m_impact, view), subject()), {});
}

CombinedRiskInquiry::CombinedRiskInquiry(Document& document) : ChangeInquiry(document, tr("Combined risk"))
{
    using Width = RecordModel::Width;
    const auto sums = [this](std::vector<double> CombinedRisk::* byActivity) {
        return [this, byActivity](int row) { return displayRounded((*m_risk.*byActivity)[m_rows[row]]); };
    };
    arrangeAround(
        new RecordTable("spreaders",
                        {{tr("Activity"), Width::Text, [this](int row) { return subject()->shortLabels[m_rows[row]]; }},
                         {tr("Spreads"),
                          Width::Number,
                          sums(&CombinedRisk::spread),
                          {},
                          tr("The shares of other activities that a change to it has redone, added up.")},
                         {tr("Absorbs"),
                          Width::Number,
                          sums(&CombinedRisk::absorbed),
                          {},
                          tr("The shares of it that a change to each other activity has redone, added up.")}}),
        [this](int row) { return m_rows[row]; });
}

void CombinedRiskInquiry::ask()
{
    table().setRowCount(0);
    m_risk.reset();
    begin();
    worker().start(
        [asked = subject(), settings = parameters()](const Worker::Channel& channel) {
            return CombinedRisk::of(asked->project, settings, channel.stop());
        },
        [this](CombinedRisk risk) { take(std::move(risk)); });
}

void CombinedRiskInquiry::take(CombinedRisk risk)
{
    m_risk = std::make_shared<CombinedRisk>(std::move(risk));
    m_rows = m_risk->spreaders;
    std::ranges::copy_if(m_risk->absorbers, std::back_inserter(m_rows),
                         [this](Index activity) { return m_risk->spread[activity] == 0; });
    table().setRowCount(countOf(m_rows));
    emit found({.combinedRisk = m_risk});
    QStringList sentences = describeCombinedRisk(subject()->project, subject()->labels, *m_risk);
    const QString headline = sentences.takeFirst();
    say(headline, sentences << changeCaveatsOf(subject()->project, m_risk->depth, m_risk->defaults).join(u' '));
}

std::optional<ExportSubject> CombinedRiskInquiry::exportSubject(const ViewOptions& view) const
{
    if (!m_risk)
        return std::nullopt;
    return findingsSubject(
        tr("Combined risk"), tr("combined risk"),
        owning(combinedRiskFormats(subject()->project, m_risk, view), subject()),
        {tr("The share of work redone"), tr("The chance of being reached"), tr("What each spreads and absorbs")});
}

} // namespace daha
