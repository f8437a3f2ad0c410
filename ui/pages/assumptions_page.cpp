#include "ui/pages/assumptions_page.h"

#include "core/analysis/loops.h"
#include "core/model/mark_edits.h"
#include "ui/dialogs/blocks_dialog.h"
#include "ui/document/goal.h"
#include "ui/export/register_wording.h"
#include "ui/rendering/wording.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/prompts.h"

#include <QAction>
#include <QComboBox>
#include <QLabel>
#include <QScopedValueRollback>

namespace daha {
namespace {

constexpr std::array weeksToLookAhead{2, 4, 8, 12};

double meanDaysIf(Project project, Dependency mark, AssumptionState state, const std::stop_token& stop)
{
    mark.state = state;
    setMarks(project, {std::move(mark)});
    return simulate(project, project.order, *project.simulationSettings, stop, {}, Detail::Totals).duration.mean;
}

Selected selectionOf(const Project& project, const Dependency& mark)
{
    return {project.activities[mark.consumer].uid, project.activities[mark.supplier].uid};
}

bool isOpen(const Dependency& mark)
{
    return mark.state == AssumptionState::Open;
}

} // namespace

AssumptionsPage::AssumptionsPage(Document& document)
    : Page(document), m_headline(headingLabel()), m_forecast(plainLabel()), m_scope(new QComboBox),
      m_table(new RegisterTable(document)), m_loop(plainLabel()), m_outcomes(plainLabel()), m_news(headingLabel())
{
    m_headline->setObjectName("register headline");
    m_forecast->setObjectName("register forecast");
    m_outcomes->setObjectName("register outcomes");
    m_news->setObjectName("register news");
    m_news->hide();
    m_loop->setFixedHeight(2 * fontMetrics().lineSpacing());
    m_loop->setAlignment(Qt::AlignTop);
    m_scope->setObjectName("register scope");
    m_scope->setAccessibleName(tr("Assumptions to show"));
    m_scope->addItem(tr("All, the riskiest first"));
    for (const int weeks : weeksToLookAhead)
        m_scope->addItem(Ui::plural("Next %n weeks, by owner", "Next week, by owner", weeks), weeks);

    const auto giving = [this](AssumptionState state) { return [this, state] { setState(state); }; };
    setLayout(column(
        {row({{m_headline, 1}, m_scope}),
         m_forecast,
         {m_table, 1},
         m_news,
         m_loop,
         m_outcomes,
         row({addVerdict(tr("Agree"), Qt::Key_A, tr("Work may start on this assumption."),
                         giving(AssumptionState::Agreed)),
              addVerdict(tr("Cannot Assume"), Qt::Key_N,
                         tr("Work must wait for this input. The plan is sequenced again."), [this] { cannotAssume(); }),
              space(),
              addVerdict(tr("Confirmed"), Qt::Key_M, tr("It has held, and can cause no more rework."),
                         giving(AssumptionState::Confirmed)),
              addVerdict(tr("Proved Wrong"), Qt::Key_W, tr("Its rework is certain."), giving(AssumptionState::Wrong))}),
         row({button(tr("Export Register…"), this, [this] { emit exportRequested(); }),
              button(tr("Read It Back…"), this, [this] { emit readBackRequested(); }), space(),
              button(tr("Break Up Blocks…"), this, [this] { breakUpBlocks(this, this->document()); })})}));
    setFocusProxy(m_table);

    connect(&m_forecaster, &Forecaster::updated, this, [this] {
        if (isUpToDate())
            showEntries();
    });
    connect(m_scope, &QComboBox::currentIndexChanged, this, [this] {
        m_followsRiskiest = true;
        if (isUpToDate())
            showEntries();
    });
    connect(m_table->selectionModel(), &QItemSelectionModel::currentChanged, this,
            [this](const QModelIndex& now, const QModelIndex& before) {
                if (m_isArranging)
                    return;
                m_followsRiskiest = false;
                if (now.row() != before.row())
                    explain();
            });
    connect(m_table, &QTableView::activated, this, [this](const QModelIndex& index) {
        if (index.flags().testFlag(Qt::ItemIsEditable))
            m_table->edit(index);
        else if (const auto mark = m_table->currentMark())
            emit markChosen(mark->consumer, mark->supplier);
    });
    document.watch(this, [this](const Document::Change& change) {
        m_news->hide();
        if (change.replaced) {
            m_forecaster.forgetLastPlan();
            m_followsRiskiest = true;
        }
    });
}

QPushButton* AssumptionsPage::addVerdict(const QString& label, Qt::Key key, const QString& help,
                                         std::function<void()> act)
{
    auto* action = new QAction(this);
    action->setShortcut(Qt::ALT | key);
    action->setAutoRepeat(false);
    addAction(action);
    connect(action, &QAction::triggered, this, [this, act = std::move(act)] {
        m_followsRiskiest = false;
        if (m_table->commitTyping() && m_table->currentMark())
            attempt(this, act);
        m_table->setFocus();
    });
    QPushButton* made = button(tr("%1 (%2)").arg(label, action->shortcut().toString(QKeySequence::NativeText)), action,
                               [action] { action->trigger(); });
    made->setToolTip(help);
    return m_verdicts.emplace_back(made);
}

void AssumptionsPage::showEvent(QShowEvent* event)
{
    const Selected wanted = document().selected();
    Page::showEvent(event);
    if (m_table->goTo(0, [&](const Dependency& mark) { return selectionOf(project(), mark) == wanted; }))
        m_followsRiskiest = false;
    explain();
}

void AssumptionsPage::forget()
{
    const QScopedValueRollback arranging(m_isArranging, true);
    m_forecaster.pause();
    m_outcomeWorker.cancel();
    m_table->clear();
    m_entries.clear();
}

void AssumptionsPage::refresh()
{
    m_entries = registerEntriesOf(project());
    m_forecaster.follow(project());
    showEntries();
}

void AssumptionsPage::showEntries()
{
    const QScopedValueRollback arranging(m_isArranging, true);
    const bool hasDays = canForecast(project());
    const std::optional<Stakes>& stakes = m_forecaster.stakes();
    const bool looksAhead = hasDays && m_scope->currentData().isValid();
    m_scope->setVisible(hasDays && !m_entries.empty());
    m_table->setEntries(m_entries, stakes ? &*stakes : nullptr,
                        looksAhead ? std::optional(m_scope->currentData().toInt()) : std::nullopt);
    if ((m_followsRiskiest && !m_table->isBeingTypedIn()) || !m_table->currentMark())
        m_table->goTo(0, [](const Dependency&) { return true; });

    m_headline->setText(describeStates(m_entries));
    QStringList sentences{m_forecaster.simulation()
                              ? describeForecast(*m_forecaster.simulation(), m_forecaster.daysBefore())
                          : m_forecaster.obstacle().isEmpty() ? tr("Working out the forecast…")
                                                              : m_forecaster.obstacle().left(400)};
    if (stakes && !m_entries.empty())
        sentences << describeStakeRuns(project(), *stakes);
    if (const Timing& timing = project().timing; looksAhead)
        sentences << (timing.start && timing.statusDate
                          ? tr("The weeks count from the status date, %1.").arg(displayDate(*timing.statusDate))
                          : tr("The weeks count from the start, since the plan has no status date."));
    m_forecast->setText(sentences.join(u' ').simplified());
    m_forecast->setVisible(hasDays);
    explain();
}

void AssumptionsPage::explain()
{
    const std::optional<Dependency> mark = m_table->currentMark();
    if (isVisible() && mark)
        document().select(selectionOf(project(), *mark));
    for (QPushButton* verdict : m_verdicts)
        verdict->setEnabled(mark.has_value());
    m_loop->setText(
        mark
            ? shortened(LoopFinder(project().matrix().graph()).describe(project(), mark->consumer, mark->supplier), 240)
        : m_entries.empty() ? QString()
                            : tr("Nothing is to be agreed or checked in these weeks."));
    m_outcomeWorker.cancel();
    m_outcomes->setVisible(canForecast(project()));
    m_outcomes->setText(" ");
    if (!mark || !m_forecaster.stakes())
        return;
    m_outcomeWorker.start(
        [project = project(), mark = *mark](const Worker::Channel& channel) {
            return std::pair(meanDaysIf(project, mark, AssumptionState::Confirmed, channel.stop()),
                             meanDaysIf(project, mark, AssumptionState::Wrong, channel.stop()));
        },
        [this](std::pair<double, double> days) {
            m_outcomes->setText(
                Ui::plural("The forecast is %n working days if this is confirmed, and %1 if it proves wrong.",
                           "The forecast is %n working day if this is confirmed, and %1 if it proves wrong.",
                           tenths(days.first))
                    .arg(displayTenths(days.second)));
        });
}

void AssumptionsPage::setState(AssumptionState state)
{
    std::vector<Dependency> marks = m_table->selectedMarks();
    for (Dependency& mark : marks)
        mark.state = state;
    const int row = m_table->currentIndex().row();
    document().setDependencies(tr("Mark as %1").arg(displayState(state)), std::move(marks));
    if (state == AssumptionState::Agreed)
        m_table->goTo(row, isOpen);
}

void AssumptionsPage::cannotAssume()
{
    const Dependency mark = *m_table->currentMark();
    const int revision = document().revision();
    const auto reordering = runWithProgress(
        this, tr("Sequencing again…"),
        [project = project(), mark, parameters = *searchSettingsOf(document())](const Worker::Channel& channel) {
            return withoutAssuming(project, mark.consumer, mark.supplier, parameters, channel.stop());
        });
    if (!reordering)
        return;
    if (revision != document().revision())
        throw Error(Text::tr("A search has changed the order meanwhile. Look at the assumptions again."));
    document().edit(tr("Cannot Assume"), [&](Project& edited) { reordering->applyTo(edited); });
    m_news->setText(describeReordering(project(), *reordering));
    m_news->show();
    const auto isNew = [&](const Dependency& other) {
        return isOpen(other) && std::ranges::count(reordering->added, other.cell(), &Dependency::cell) > 0;
    };
    if (!m_table->goTo(0, isNew))
        m_table->goTo(0, isOpen);
}

} // namespace daha
