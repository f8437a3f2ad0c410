#include "ui/pages/study_page.h"

#include "ui/export/charts.h"
#include "ui/rendering/wording.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/prompts.h"
#include "ui/widgets/run_button.h"

#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QSpinBox>

namespace daha {
namespace {

/// Every choice, or the default with a value on either side.
QStringList suggestionsFor(const ParameterInfo& info)
{
    QStringList values;
    for (const Choice& choice : info.choices)
        values << toQt(choice.name);
    if (info.kind == ParameterInfo::Kind::Flag)
        values << "false" << "true";
    const double usual = parseNumber(info.defaultValue).value_or(0);
    for (const double factor : {0.25, 1.0, 2.0}) {
        const double value = std::clamp(factor * usual, info.minimum, info.maximum);
        if (usual > 0)
            values << toQt(formatNumber(info.kind == ParameterInfo::Kind::Integer ? std::round(value) : value));
    }
    values.removeDuplicates();
    return values;
}

QLabel* labelFor(const QString& text, QWidget* field)
{
    auto* label = new QLabel(text);
    label->setBuddy(field);
    field->setAccessibleName(text);
    field->setObjectName(text);
    return label;
}

} // namespace

StudyPage::StudyPage(Document& document)
    : m_document(document), m_parameter(new QComboBox), m_values(new QLineEdit), m_runs(new QSpinBox),
      m_help(plainLabel()), m_charts{new Chart, new Chart},
      m_export(button(tr("Export…"), this, [this] { emit exportRequested(); }))
{
    for (const ParameterInfo& info : StudyPlan::variables())
        m_parameter->addItem(toQt(info.label), toQt(info.name));
    m_parameter->setCurrentIndex(m_parameter->findData("sub-populations"));
    const ParameterInfo& runs = StudyPlan::runsParameter();
    m_runs->setRange(static_cast<int>(runs.minimum), static_cast<int>(runs.maximum));
    m_runs->setValue(static_cast<int>(runs.parse(runs.defaultValue)));

    using Width = RecordModel::Width;
    const auto figure = [this](const QString& title, std::vector<double> StudyRow::* values, double Summary::* field) {
        return RecordModel::Column{title, Width::Word, [=, this](int row) {
                                       return m_study.rows[row].scores.empty()
                                                  ? QString()
                                                  : displayNumber(summarise(m_study.rows[row].*values).*field);
                                   }};
    };
    m_table = new RecordTable(
        tr("Study results"),
        {{tr("Setting"), Width::Text, [this](int row) { return toQt(m_study.rows[row].setting); }},
         {tr("Runs"), Width::Number, [this](int row) { return displayNumber(countOf(m_study.rows[row].scores)); }},
         figure(tr("Best"), &StudyRow::scores, &Summary::least),
         figure(tr("Mean"), &StudyRow::scores, &Summary::mean),
         figure(tr("Deviation"), &StudyRow::scores, &Summary::sd),
         figure(tr("Seconds"), &StudyRow::seconds, &Summary::mean)});
    setLayout(column({row({labelFor(tr("Vary"), m_parameter),
                           m_parameter,
                           labelFor(tr("over"), m_values),
                           {m_values, 1},
                           labelFor(tr("Runs each"), m_runs),
                           m_runs}),
                      row({{m_help, 1}, runButton(tr("Run Study"), m_worker, [this] { start(); }), m_export}),
                      {row({m_charts[0], m_charts[1]}), 2},
                      {m_table, 1}}));

    connect(m_parameter, &QComboBox::currentIndexChanged, this, &StudyPage::suggestValues);
    document.watch(this, [this](const Document::Change& change) {
        if (change.replaced) {
            m_worker.cancel();
            showStudy({});
        }
    });
    suggestValues();
    showStudy({});
}

void StudyPage::suggestValues()
{
    const ParameterInfo& info = SearchParameters::table().info(m_parameter->currentData().toString().toStdString());
    m_values->setText(suggestionsFor(info).join(", "));
    m_help->setText(tr("%1 Each value is %2. Everything else is as under Parameters, but with the paper's goal "
                       "unless you have chosen one. A parameter of the paper's method is studied with that method.")
                        .arg(toQt(info.help), toQt(info.allowedValues())));
}

void StudyPage::start()
{
    attempt(this, [this] {
        const StudyPlan plan(m_document.project().searchSettings, m_parameter->currentData().toString().toStdString(),
                             m_values->text().toStdString(), m_runs->value());
        m_worker.start(
            [project = m_document.project(), plan](const Worker::Channel& channel) {
                return runStudy(project, plan, channel.stop(), channel.progress());
            },
            [this](Study study) { showStudy(std::move(study)); });
    });
}

void StudyPage::showStudy(Study study)
{
    m_table->setRowCount(0);
    m_study = std::move(study);
    m_table->setRowCount(countOf(m_study.rows));
    m_export->setEnabled(!m_study.rows.empty());
    const std::vector<ChartData> charts = studyCharts(m_study);
    for (std::size_t i = 0; i < m_charts.size(); ++i)
        m_charts[i]->plot(charts[i]);
}

} // namespace daha
