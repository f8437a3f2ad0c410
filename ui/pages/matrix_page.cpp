#include "ui/pages/matrix_page.h"

#include "core/analysis/order_effect.h"
#include "core/model/limits.h"
#include "ui/rendering/wording.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/prompts.h"

#include <QAccessible>
#include <QComboBox>
#include <QLabel>
#include <QPushButton>
#include <QScopeGuard>
#include <QScrollArea>
#include <QVBoxLayout>

namespace daha {
namespace {

constexpr int longPlan = 60;

} // namespace

MatrixPage::MatrixPage(Document& document)
    : m_document(document), m_grid(new MatrixGrid), m_parties(new MatrixView),
      m_editor(new GridEditor(document, *m_grid)), m_legend(new LegendStrip), m_explanation(plainLabel()),
      m_viewChoice(new QComboBox), m_outlineBar(makeOutlineBar()), m_focusText(plainLabel()),
      m_focusBar(makeFocusBar()), m_gridAndLegend(column({{m_grid, 1}, {m_parties, 1}, m_legend}))
{
    // A fixed height keeps the matrix from jumping under the pointer as explanations come and go.
    auto* explanationArea = new QScrollArea;
    explanationArea->setAccessibleName(tr("Explanation"));
    explanationArea->setWidget(m_explanation);
    explanationArea->setWidgetResizable(true);
    explanationArea->setFrameShape(QFrame::NoFrame);
    explanationArea->setFixedHeight(2 * fontMetrics().lineSpacing() + 6);
    m_parties->setObjectName("parties");
    m_parties->setAccessibleName(tr("Who needs whom"));
    m_explanation->setObjectName("explanation");
    m_explanation->setContentsMargins(8, 0, 8, 0);
    m_explanation->setTextInteractionFlags(Qt::TextSelectableByMouse);

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(m_outlineBar);
    layout->addWidget(m_focusBar);
    m_gridAndLegend->setSpacing(0);
    layout->addLayout(m_gridAndLegend, 1);
    layout->addWidget(explanationArea);
    setFocusProxy(m_grid);

    connect(m_grid, &MatrixGrid::selectionChanged, this, &MatrixPage::explain);
    connect(&document, &Document::previewChanged, this, &MatrixPage::rebuildScene);
    connect(&document, &Document::foldsChanged, this, [this] {
        if (m_options.outline)
            rebuildScene();
    });
    connect(m_grid, &MatrixGrid::foldToggled, &document, &Document::toggleFold);
    connect(m_grid, &MatrixGrid::unfoldRequested, this, &MatrixPage::uncover);
    connect(m_grid, &MatrixGrid::dragMoved, this, [this](std::optional<int> gap) {
        if (gap)
            m_explanation->setText(m_editor->describeMove(*gap));
        else
            explain();
    });
    document.watch(this, [this](const Document::Change& change) {
        if (change.replaced) { // a long plan from a scheduler is best met as its author laid it out
            m_options.focus.clear();
            m_options.byTeam = false;
            m_options.foldBy.reset();
            m_options.outline = m_document.project().size() > longPlan
                                && orderEffectOf(m_document.project()) != OrderEffect::Assumptions;
        }
        if (change.planOrOrder() || (change.settings && m_options.colouring == Colouring::Risk))
            rebuildScene();
        if (change.replaced) {
            m_grid->select({});
            m_grid->zoomToFit();
        }
    });
    rebuildScene();
}

QWidget* MatrixPage::makeOutlineBar()
{
    m_viewChoice->setObjectName("rows");
    m_viewChoice->setAccessibleName(tr("Rows"));
    m_viewChoice->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    connect(m_viewChoice, &QComboBox::activated, this,
            [this] { attempt(this, [this] { showRows(static_cast<RowView>(m_viewChoice->currentData().toInt())); }); });
    QPushButton* fold = button(tr("Fold All"), this, [this] { foldFrom(0); });
    QPushButton* open = button(tr("Open All"), this, [this] { foldFrom(limits::outlineLevels); });
    QPushButton* feedback = button(tr("Open Where the Feedback Is"), this, [this] {
        foldFrom(0);
        const Project& project = m_document.project();
        const Outline outline(project);
        Folded folded = m_document.folded();
        for (const Arc& mark : assumptionsOf(project, m_document.shownOrder())) {
            for (const Index end : {mark.consumer, mark.supplier}) {
                for (int row = outline.rowOfActivity(end); row != Outline::none; row = outline[row].parent)
                    folded.erase(outline[row].uid);
            }
        }
        m_document.setFolded(std::move(folded));
    });
    for (QPushButton* each : {fold, open, feedback}) {
        each->hide();
        connect(m_viewChoice, &QComboBox::currentIndexChanged, each,
                [this, each] { each->setVisible(m_viewChoice->currentData() == static_cast<int>(RowView::Outline)); });
    }
    QWidget* bar = widgetOf(row({new QLabel(tr("Rows:")), m_viewChoice, fold, open, feedback, space()}));
    bar->layout()->setContentsMargins(8, 2, 8, 2);
    bar->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    return bar;
}

QWidget* MatrixPage::makeFocusBar()
{
    m_focusText->setObjectName("focus");
    QWidget* bar = widgetOf(row({{m_focusText, 1}, button(tr("Show All"), this, [this] { showAll(); })}));
    bar->layout()->setContentsMargins(8, 2, 8, 2);
    return bar;
}

void MatrixPage::focusOn(FocusOn part)
{
    if (!m_grid->selection())
        throw Error(Text::tr("First select an activity in the matrix."));
    Focus focus = focusOf(m_grid->scene(), *m_grid->selection(), part);
    m_options.focus = std::move(focus.activities);
    m_focusLabel = focus.label;
    rebuildScene();
    m_grid->zoomToFit();
}

void MatrixPage::showAll()
{
    m_options.focus.clear();
    rebuildScene();
}

void MatrixPage::uncover(Uid task)
{
    if (m_grid->scene().isFocused() && !m_grid->scene().lineOf(task))
        showAll();
    if (m_options.outline)
        m_document.unfoldTo(task);
}

Selected MatrixPage::selected() const
{
    const MatrixScene& scene = m_grid->scene();
    const std::optional<GridSelection>& selection = m_grid->selection();
    if (!selection)
        return {};
    const QPoint cell = selection->cursor;
    if (selection->isOnName() || scene.weightAt(cell.y(), cell.x()) == 0)
        return {scene.at(cell.y()).uid};
    const auto [consumer, supplier] = scene.endsOf(cell.y(), cell.x());
    return {scene.at(consumer).uid, consumer == supplier ? noUid : scene.at(supplier).uid};
}

void MatrixPage::showEvent(QShowEvent* /*event*/)
{
    const Selected wanted = m_document.selected();
    if (wanted == selected())
        return;
    const Project& project = m_document.project();
    const auto consumer = project.indexOf(wanted.task);
    const auto supplier = project.indexOf(wanted.supplier);
    if (consumer && supplier)
        selectMark(*consumer, *supplier);
    else if (project.find(wanted.task))
        m_grid->showTask(wanted.task);
    else
        m_grid->select({});
}

ViewOptions MatrixPage::options() const
{
    ViewOptions options = m_options;
    options.folded = m_document.folded();
    options.findings = m_findingsRevision == m_document.revision() ? m_findings : Findings();
    return options;
}

void MatrixPage::showRows(RowView view)
{
    m_options = withRowView(m_options, view);
    rebuildScene();
    if (rowViewOf(m_options) != view)
        throw Error(m_foldObstacle);
}

void MatrixPage::unfoldParties()
{
    if (std::exchange(m_options.foldBy, {}))
        rebuildScene();
}

void MatrixPage::setFindings(const Findings& findings)
{
    m_findings = findings;
    m_findingsRevision = m_document.revision();
    if (findings.teams)
        m_options.focus.clear();
    rebuildScene();
}

void MatrixPage::foldFrom(int level)
{
    // Where one group holds the whole plan, folding it would leave nothing to read.
    const Outline outline(m_document.project());
    Folded folded;
    for (const Outline::Row& row : outline.rows()) {
        if (row.isGroup() && row.level >= level && row.leaves.size() < m_document.project().size())
            folded.insert(row.uid);
    }
    m_document.setFolded(std::move(folded));
}

void MatrixPage::setOptions(const ViewOptions& options)
{
    if (std::exchange(m_options, options).colouring != options.colouring && m_findings.combinedRisk)
        emit findingsDismissed();
    rebuildScene();
}

void MatrixPage::rebuildScene()
{
    // If memory runs out, the old scene stays on show, but its positions must not be edited by.
    auto unlessRebuilt = qScopeGuard([this] {
        m_grid->select({});
        m_grid->setEnabled(false);
    });
    foldParties();
    ViewOptions unfolded = options();
    unfolded.foldBy.reset();
    m_grid->setScene(
        std::make_shared<MatrixScene>(m_document.project(), m_document.shownOrder(), unfolded, m_grid->sceneIfAny()));
    unlessRebuilt.dismiss();
    m_grid->setEnabled(true);
    const bool isFolded = m_options.foldBy.has_value();
    m_grid->setHidden(isFolded);
    m_parties->setHidden(!isFolded);
    const MatrixScene& scene = isFolded ? m_parties->scene() : m_grid->scene();
    m_legend->setLegend(Legend::of(scene, Theme::of(palette()), 11));
    m_outlineBar->setVisible((!scene.project.groups.empty() || scene.options.byTeam || hasTeams(scene.project))
                             && !scene.isFocused());
    m_focusBar->setVisible(scene.isFocused());
    m_focusText->setText(
        Ui::plural("Showing %1 of %n activities: %2.", "Showing %1 of %n activity: %2.", scene.project.size())
            .arg(displayNumber(scene.size()), m_focusLabel));
    offerRowViews(rowViewOf(scene.options));
}

void MatrixPage::foldParties()
{
    try {
        if (m_options.foldBy) {
            m_parties->setScene(
                std::make_shared<MatrixScene>(m_document.project(), m_document.shownOrder(), options()));
            m_grid->select({});
        }
    } catch (const Error& error) {
        m_options.foldBy.reset();
        m_foldObstacle = error.what();
    }
}

void MatrixPage::offerRowViews(RowView shown)
{
    const std::vector<RowView> views = rowViewsFor(m_document.project(), options());
    if (views != std::exchange(m_rowViews, views)) {
        m_viewChoice->clear();
        for (const RowView view : views)
            m_viewChoice->addItem(labelOf(view), static_cast<int>(view));
    }
    m_viewChoice->setCurrentIndex(m_viewChoice->findData(static_cast<int>(shown)));
    emit optionsChanged();
}

/// A square matrix is short of height first, so on a low screen the legend stands beside it.
void MatrixPage::resizeEvent(QResizeEvent* /*event*/)
{
    constexpr int leastLinesForLegendBelow = 30;
    constexpr int legendWidth = 226;
    const bool isBeside =
        height() < leastLinesForLegendBelow * fontMetrics().height() && width() > height() + legendWidth;
    m_gridAndLegend->setDirection(isBeside ? QBoxLayout::LeftToRight : QBoxLayout::TopToBottom);
    m_legend->setMinimumWidth(isBeside ? legendWidth : 0);
}

void MatrixPage::changeEvent(QEvent* event)
{
    if (event->type() == QEvent::PaletteChange)
        rebuildScene();
    QWidget::changeEvent(event);
}

void MatrixPage::explain()
{
    if (m_grid->selection()) // by a search or from another view, and it must be seen
        unfoldParties();
    Highlight highlight = highlightOf(m_grid->scene(), m_grid->selection());
    if (m_options.foldBy)
        highlight.explanation = tr("Point at a cell to see who needs whom, and how much.");
    m_explanation->setText(highlight.explanation.left(3000));
    // Screen readers hear the current cell this way, without millions of accessible children.
    m_grid->setAccessibleDescription(m_explanation->text());
    m_grid->setHighlight(std::move(highlight));
    if (isVisible())
        m_document.select(selected());
}

void MatrixPage::selectMark(Index consumer, Index supplier)
{
    for (const Index activity : {consumer, supplier})
        uncover(m_document.project().activities[activity].uid);
    const QPoint cell = m_grid->scene().cellOf(consumer, supplier);
    m_grid->select(GridSelection{cell, cell});
    m_grid->centreOn(cell);
}

} // namespace daha
