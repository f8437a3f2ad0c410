#include "ui/pages/loops_page.h"

#include "core/analysis/blocks.h"
#include "core/analysis/loops.h"
#include "core/analysis/tear_sets.h"
#include "core/model/limits.h"
#include "core/model/mark_edits.h"
#include "ui/rendering/wording.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/prompts.h"

#include <QLabel>
#include <QSpinBox>

namespace daha {

LoopsPage::LoopsPage(Document& document)
    : Page(document), m_blocks(plainLabel()), m_assumptionsHeading(headingLabel()), m_loop(plainLabel()),
      m_advice(plainLabel()),
      m_tear(button(tr("Try This Tear"), this,
                    [this] { tear({m_tears[std::max(0, m_tearTable->currentIndex().row())].arc}); })),
      m_mend(button(tr("Mend All Tears"), this, [this] { mendTears(); })), m_largest(new QSpinBox),
      m_tearAll(button({}, this, [this] { tear(std::vector(m_tearSet)); }))
{
    using Width = RecordModel::Width;
    const auto name = [this](Index activity) { return m_labels[activity]; };
    constexpr int teamSized = 8;
    m_largest->setObjectName("largest block");
    m_largest->setAccessibleName(tr("Largest block"));
    m_largest->setRange(1, limits::activities);
    m_largest->setValue(teamSized);
    connect(m_largest, &QSpinBox::valueChanged, this, &LoopsPage::seekTearSet);
    m_assumptionTable = new RecordTable(
        tr("Assumptions"),
        {{tr("Activity"), Width::Text, [this, name](int row) { return name(m_assumptions[row].consumer); }},
         {tr("Must assume the result of"), Width::Text,
          [this, name](int row) { return name(m_assumptions[row].supplier); }},
         {tr("Weight"), Width::Number, [this](int row) { return displayNumber(m_assumptions[row].weight); }}});
    m_tearTable = new RecordTable(
        tr("Tearing advice"),
        {{tr("If this activity"), Width::Text, [this, name](int row) { return name(m_tears[row].arc.consumer); }},
         {tr("could do without"), Width::Text, [this, name](int row) { return name(m_tears[row].arc.supplier); }},
         {tr("its block shrinks"), Width::Word,
          [this](int row) { return tr("from %L1 to %L2").arg(m_tears[row].blockSize).arg(m_tears[row].largestAfter); }},
         {tr("Weight"), Width::Number, [this](int row) { return displayNumber(m_tears[row].arc.weight); }}});
    for (RecordTable* table : {m_assumptionTable, m_tearTable})
        table->setSelectionBehavior(QAbstractItemView::SelectRows);

    connect(m_assumptionTable, &QTableView::activated, this, [this](const QModelIndex& index) {
        emit markChosen(m_assumptions[index.row()].consumer, m_assumptions[index.row()].supplier);
    });
    connect(m_assumptionTable->selectionModel(), &QItemSelectionModel::currentRowChanged, this,
            [this](const QModelIndex& index) {
                if (index.isValid())
                    m_loop->setText(oneLine(LoopFinder(project().matrix().graph())
                                                .describe(project(), m_assumptions[index.row()].consumer,
                                                          m_assumptions[index.row()].supplier))
                                        .left(700));
            });
    connect(m_tearTable, &QTableView::activated, this, [this](const QModelIndex& index) {
        emit markChosen(m_tears[index.row()].arc.consumer, m_tears[index.row()].arc.supplier);
    });

    setLayout(
        column({m_blocks,
                row({{m_assumptionsHeading, 1}, button(tr("Export List…"), this, [this] { emit exportRequested(); })}),
                {m_assumptionTable, 3},
                m_loop,
                row({{headingLabel(tr("Tearing advice")), 1}, m_tear, m_mend}),
                m_advice,
                {m_tearTable, 2},
                row({new QLabel(tr("Or bring every block down to at most")), m_largest, m_tearAll, space()})}));
}

void LoopsPage::forget()
{
    m_worker.cancel();
    m_assumptionTable->setRowCount(0);
    m_tearTable->setRowCount(0);
    m_tear->setEnabled(false);
    m_setWorker.cancel();
    m_tearAll->setEnabled(false);
}

void LoopsPage::refresh()
{
    forget();
    const std::vector<Order> blocks = coupledBlocks(couplingGraph(project()), project().order);
    const int largest = blocks.empty() ? 0 : countOf(std::ranges::max(blocks, {}, &Order::size));
    const int bands = countOf(bandsOf(project().matrix().graph(), project().order));
    m_blocks->setText(
        (blocks.empty()
             ? tr("No activities are locked in a loop.")
             : tr("Coupled blocks, in which every activity needs every other: %L1. The largest has %L2 activities.")
                   .arg(blocks.size())
                   .arg(largest))
        + " " + tr("Bands of activities that can run side by side: %L1.").arg(bands));
    m_assumptions = assumptionsOf(project(), project().order);
    m_labels = labelsOf(project(), Outline(project()));
    m_assumptionsHeading->setText(tr("Assumptions to make: %L1").arg(m_assumptions.size()));
    m_assumptionTable->setRowCount(countOf(m_assumptions));
    m_loop->setText(m_assumptions.empty()
                        ? tr("Every input arrives in time.")
                        : tr("Select an assumption to read its loop; double-click to see it in the matrix."));
    m_mend->setEnabled(std::ranges::any_of(project().matrix().singles(), &Dependency::isFollowedUp));
    m_advice->setText(tr("Looking for tears…"));
    m_worker.start(
        [project = project()](const Worker::Channel& channel) { return tearingAdvice(project, channel.stop()); },
        [this](std::vector<Tear> tears) { showAdvice(std::move(tears)); });
    seekTearSet();
}

void LoopsPage::seekTearSet()
{
    m_tearAll->setEnabled(false);
    m_tearAll->setText(tr("Looking…"));
    m_setWorker.start(
        [project = project(), largest = m_largest->value()](const Worker::Channel& channel) {
            return tearsDownTo(project, largest, channel.stop());
        },
        [this](std::vector<Arc> arcs) {
            m_tearSet = std::move(arcs);
            const double weight = Graph(project().size(), m_tearSet).totalWeight();
            m_tearAll->setText(
                m_tearSet.empty()
                    ? tr("No Tear Needed")
                    : tr("Tear %L1, of Weight %2 in All").arg(m_tearSet.size()).arg(displayNumber(weight)));
            m_tearAll->setEnabled(!m_tearSet.empty());
        });
}

void LoopsPage::showAdvice(std::vector<Tear> tears)
{
    m_tears = std::move(tears);
    m_advice->setText(m_tears.empty() ? tr("No single tear would shrink a block.")
                                      : tr("To tear a dependency is to agree on an assumption for it, so that its "
                                           "block falls apart into smaller ones."));
    m_tearTable->setRowCount(countOf(m_tears));
    m_tearTable->selectRow(0);
    m_tear->setEnabled(!m_tears.empty());
}

void LoopsPage::tear(const std::vector<Arc>& arcs)
{
    attempt(this, [&] {
        document().edit(tr("Tear"), [&](Project& edited) {
            std::vector<Dependency> torn;
            for (const Arc& arc : arcs)
                torn.emplace_back(*edited.matrix().find(arc.consumer, arc.supplier)).state = AssumptionState::Agreed;
            setMarks(edited, std::move(torn));
            edited.order = partitionOf(edited);
        });
    });
}

void LoopsPage::mendTears()
{
    std::vector<Dependency> mended;
    for (const Dependency& dependency : project().matrix().singles()) {
        if (dependency.state == AssumptionState::Agreed)
            mended.emplace_back(dependency).state = AssumptionState::Open;
    }
    document().setDependencies(tr("Mend Tears"), std::move(mended));
}

} // namespace daha
