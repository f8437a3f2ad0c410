#include "ui/dialogs/blocks_dialog.h"

#include "core/analysis/blocks.h"
#include "core/analysis/structure.h"
#include "core/analysis/tear_sets.h"
#include "core/model/limits.h"
#include "core/model/mark_edits.h"
#include "ui/rendering/wording.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/prompts.h"
#include "ui/widgets/record_table.h"

#include <QLabel>
#include <QSpinBox>

namespace daha {
namespace {

QString describeBlocks(const Project& project)
{
    const std::vector<Order> blocks = coupledBlocks(couplingGraph(project), project.order);
    const QString bands = Ui::tr("Bands of activities that can run side by side: %L1.")
                              .arg(bandsOf(project.matrix().graph(), project.order).size());
    if (blocks.empty())
        return Ui::tr("No loop is left without an agreed assumption.") + u' ' + bands;
    return Ui::plural("Coupled blocks, in which every activity needs every other: %L1. The largest has %n activities.",
                      "Coupled blocks, in which every activity needs every other: %L1. The largest has %n activity.",
                      std::ranges::max(blocks, {}, &Order::size).size())
               .arg(blocks.size())
           + u' ' + bands;
}

class BlocksDialog : public QDialog
{
public:
    BlocksDialog(QWidget* parent, Document& document)
        : QDialog(parent), m_document(document), m_blocks(plainLabel()), m_advice(plainLabel()), m_table(makeTable()),
          m_agree(button(Ui::tr("Agree to Assume It"), this,
                         [this] { agree({m_tears[std::max(0, m_table->currentIndex().row())].arc}); })),
          m_largest(new QSpinBox), m_agreeAll(button({}, this, [this] { agree(std::vector(m_tearSet)); })),
          m_reopen(button(Ui::tr("Reopen All That Are Agreed"), this, [this] { reopen(); }))
    {
        constexpr int teamSized = 8;
        setWindowTitle(Ui::tr("Break Up Blocks"));
        m_largest->setObjectName("largest block");
        m_largest->setAccessibleName(Ui::tr("Largest block"));
        m_largest->setRange(1, limits::activities);
        m_largest->setValue(teamSized);
        setLayout(
            column({m_blocks,
                    row({{m_advice, 1}, m_agree}),
                    {m_table, 1},
                    row({new QLabel(Ui::tr("Or bring every block down to at most")), m_largest, m_agreeAll, space()}),
                    row({m_reopen, space(), button(Ui::tr("Close"), this, [this] { accept(); })})}));
        for (QPushButton* each : findChildren<QPushButton*>())
            each->setAutoDefault(false);
        resizeWithinScreen(*this, {760, 460});
        connect(m_largest, &QSpinBox::valueChanged, this, [this] { seekSet(); });
        document.watch(this, [this](const Document::Change&) { refresh(); });
        refresh();
    }

private:
    [[nodiscard]] const Project& project() const { return m_document.project(); }

    RecordTable* makeTable()
    {
        using Width = RecordModel::Width;
        auto* table = new RecordTable(
            Ui::tr("Assumptions that break a block up"),
            {{Ui::tr("If this activity"), Width::Text, [this](int row) { return m_labels[m_tears[row].arc.consumer]; }},
             {Ui::tr("assumed the result of"), Width::Text,
              [this](int row) { return m_labels[m_tears[row].arc.supplier]; }},
             {Ui::tr("its block would shrink"), Width::Word,
              [this](int row) {
                  return Ui::tr("from %L1 to %L2").arg(m_tears[row].blockSize).arg(m_tears[row].largestAfter);
              }},
             {Ui::tr("Weight"), Width::Number, [this](int row) { return displayNumber(m_tears[row].arc.weight); }}});
        table->setSelectionBehavior(QAbstractItemView::SelectRows);
        return table;
    }

    void refresh()
    {
        m_table->setRowCount(0);
        m_agree->setEnabled(false);
        m_labels = labelsOf(project(), Outline(project()));
        m_blocks->setText(describeBlocks(project()));
        m_reopen->setEnabled(
            std::ranges::count(project().matrix().singles(), AssumptionState::Agreed, &Dependency::state) > 0);
        m_advice->setText(Ui::tr("Looking…"));
        m_worker.start(
            [project = project()](const Worker::Channel& channel) { return tearingAdvice(project, channel.stop()); },
            [this](std::vector<Tear> tears) { showAdvice(std::move(tears)); });
        seekSet();
    }

    void showAdvice(std::vector<Tear> tears)
    {
        m_tears = std::move(tears);
        m_advice->setText(m_tears.empty() ? Ui::tr("No single assumption would shrink a block.")
                                          : Ui::tr("An agreed assumption no longer holds its block together. Agreeing "
                                                   "to one here also reorders the rows to suit."));
        m_table->setRowCount(countOf(m_tears));
        m_table->selectRow(0);
        m_agree->setEnabled(!m_tears.empty());
    }

    void seekSet()
    {
        m_agreeAll->setEnabled(false);
        m_agreeAll->setText(Ui::tr("Looking…"));
        m_setWorker.start(
            [project = project(), largest = m_largest->value()](const Worker::Channel& channel) {
                return tearsDownTo(project, largest, channel.stop());
            },
            [this](std::vector<Arc> arcs) {
                m_tearSet = std::move(arcs);
                const double weight = Graph(project().size(), m_tearSet).totalWeight();
                m_agreeAll->setText(
                    m_tearSet.empty()
                        ? Ui::tr("Nothing to Agree")
                        : Ui::tr("Agree to %L1, of Weight %2 in All").arg(m_tearSet.size()).arg(displayNumber(weight)));
                m_agreeAll->setEnabled(!m_tearSet.empty());
            });
    }

    void agree(const std::vector<Arc>& arcs)
    {
        attempt(this, [&] {
            m_document.edit(Ui::tr("Break Up Blocks"), [&](Project& edited) {
                std::vector<Dependency> agreed;
                for (const Arc& arc : arcs)
                    agreed.emplace_back(*edited.matrix().find(arc.consumer, arc.supplier)).state =
                        AssumptionState::Agreed;
                setMarks(edited, std::move(agreed));
                edited.order = partitionOf(edited);
            });
        });
    }

    void reopen()
    {
        std::vector<Dependency> reopened;
        for (const Dependency& mark : project().matrix().singles()) {
            if (mark.state == AssumptionState::Agreed)
                reopened.emplace_back(mark).state = AssumptionState::Open;
        }
        attempt(this, [&] { m_document.setDependencies(Ui::tr("Reopen Assumptions"), std::move(reopened)); });
    }

    Document& m_document;
    std::vector<Tear> m_tears;
    std::vector<Arc> m_tearSet;
    QStringList m_labels; ///< By activity.
    QLabel* m_blocks;
    QLabel* m_advice;
    RecordTable* m_table;
    QPushButton* m_agree;
    QSpinBox* m_largest;
    QPushButton* m_agreeAll;
    QPushButton* m_reopen;
    Worker m_worker;
    Worker m_setWorker;
};

} // namespace

void breakUpBlocks(QWidget* parent, Document& document)
{
    BlocksDialog(parent, document).exec();
}

} // namespace daha
