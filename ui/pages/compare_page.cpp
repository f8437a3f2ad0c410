#include "ui/pages/compare_page.h"

#include "ui/rendering/wording.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/prompts.h"

#include <QComboBox>
#include <QInputDialog>
#include <QLabel>
#include <QTabWidget>

namespace daha {
namespace {

/// The first entry of each list is the present order, and the snapshots follow.
constexpr int firstSnapshot = 1;

} // namespace

ComparePage::ComparePage(Document& document)
    : Page(document), m_subjects(new QTabWidget), m_dates(new BaselineTable),
      m_sides{makeSide(0, tr("Left order")), makeSide(1, tr("Right order"))},
      m_measures(new MeasuresTable(tr("Left"), tr("Right"))), m_movedHeading(headingLabel())
{
    using Width = RecordModel::Width;
    const auto position = [this](std::size_t side) {
        return [this, side](int row) { return QString::number(m_positions[side][m_moved[row]] + 1); };
    };
    m_movedTable = new RecordTable(
        tr("Moved activities"),
        {{tr("Activity"), Width::Text, [this](int row) { return toQt(project().nameOf(m_moved[row])); }},
         {tr("Left place"), Width::Number, position(0)},
         {tr("Right place"), Width::Number, position(1)}});
    m_movedTable->setFixedHeight(m_measures->height());
    const auto sideLayout = [](const Side& side) {
        return column({row({{side.choice, 1}, side.use, side.remove}), {side.view, 1}});
    };
    QWidget* orders = widgetOf(column(
        {{row({{sideLayout(m_sides[0]), 1}, {sideLayout(m_sides[1]), 1}}), 1},
         row({{column(
                   {row({button(tr("Keep Present Order as a Snapshot…"), this, [this] { takeSnapshot(); }), space()}),
                    m_measures}),
               1},
              {column({{m_movedHeading, 1}, m_movedTable}), 1}})}));
    m_subjects->setDocumentMode(true);
    m_subjects->setTabBarAutoHide(true);
    m_subjects->addTab(orders, tr("Orders"));
    m_dates->setParent(this);
    m_dates->hide();
    setLayout(column({m_subjects}));
    document.watch(this, [this](const Document::Change& change) {
        if (change.replaced) {
            for (const Side& side : m_sides)
                side.choice->clear();
            if (isVisible())
                refresh();
        }
    });
}

ComparePage::Side ComparePage::makeSide(std::size_t side, const QString& name)
{
    const auto use = [this, side] { attempt(this, [&] { document().setOrder(tr("Use Snapshot"), orderOf(side)); }); };
    const auto remove = [this, side] {
        std::vector<Snapshot> snapshots = project().snapshots;
        snapshots.erase(snapshots.begin() + m_sides[side].choice->currentIndex() - firstSnapshot);
        document().setSnapshots(tr("Delete Snapshot"), std::move(snapshots));
    };
    const Side made{new QComboBox, new MatrixView, button(tr("Use"), this, use), button(tr("Delete"), this, remove)};
    made.choice->setAccessibleName(name);
    made.choice->setObjectName(name);
    made.choice->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    made.view->setAccessibleName(name);
    made.view->setNamesShare(0.3);
    connect(made.choice, &QComboBox::activated, this, &ComparePage::compare);
    return made;
}

const Order& ComparePage::orderOf(std::size_t side) const
{
    const int chosen = m_sides[side].choice->currentIndex();
    return chosen < firstSnapshot ? project().order : project().snapshots[chosen - firstSnapshot].order;
}

void ComparePage::forget()
{
    for (const Side& side : m_sides)
        side.view->setScene(nullptr);
    m_movedTable->setRowCount(0);
}

void ComparePage::refresh()
{
    const bool hasBaseline = m_dates->compare(project());
    if (const int tab = m_subjects->indexOf(m_dates); hasBaseline && tab < 0)
        m_subjects->setCurrentIndex(m_subjects->insertTab(0, m_dates, tr("Dates")));
    else if (!hasBaseline && tab >= 0)
        m_subjects->removeTab(tab);
    for (const Side& side : m_sides) {
        const int chosen = side.choice->currentIndex();
        side.choice->clear();
        side.choice->addItem(tr("Present order"));
        for (const Snapshot& snapshot : project().snapshots)
            side.choice->addItem(oneLine(snapshot.name));
        side.choice->setCurrentIndex(chosen >= 0 && chosen < side.choice->count() ? chosen
                                     : &side == m_sides.data()                    ? firstSnapshot
                                                                                  : 0);
    }
    compare();
}

void ComparePage::compare()
{
    for (std::size_t i = 0; i < m_sides.size(); ++i) {
        m_sides[i].view->setScene(
            std::make_shared<MatrixScene>(project(), orderOf(i), ViewOptions{.keepsPlanNumbers = true}));
        m_sides[i].use->setEnabled(orderOf(i) != project().order);
        m_sides[i].remove->setEnabled(m_sides[i].choice->currentIndex() > firstSnapshot);
        m_positions[i] = positionsOf(orderOf(i));
    }
    m_measures->compare(document(), orderOf(0), orderOf(1));
    m_moved = movedBetween(orderOf(0), orderOf(1));
    m_movedHeading->setText(tr("Activities that moved past the others: %L1").arg(m_moved.size()));
    m_movedTable->setRowCount(countOf(m_moved));
}

void ComparePage::takeSnapshot()
{
    const QString name = QInputDialog::getText(this, tr("Snapshot"), tr("Name:"), QLineEdit::Normal,
                                               tr("Snapshot %1").arg(project().snapshots.size()))
                             .trimmed();
    if (name.isEmpty())
        return;
    std::vector<Snapshot> snapshots = project().snapshots;
    snapshots.push_back({name.toStdString(), project().order});
    document().setSnapshots(tr("Keep Snapshot"), std::move(snapshots));
}

} // namespace daha
