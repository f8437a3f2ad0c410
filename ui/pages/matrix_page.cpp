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
    : m_document(document), m_grid(new MatrixGrid), m_editor(new GridEditor(document, *m_grid)),
      m_legend(new LegendStrip), m_explanation(plainLabel()), m_viewChoice(new QComboBox),
      m_outlineBar(makeOutlineBar())
{
    // A fixed height keeps the matrix from jumping under the pointer as explanations come and go.
    auto* explanationArea = new QScrollArea;
    explanationArea->setAccessibleName(tr("Explanation"));
    explanationArea->setWidget(m_explanation);
    explanationArea->setWidgetResizable(true);
    explanationArea->setFrameShape(QFrame::NoFrame);
    explanationArea->setFixedHeight(2 * fontMetrics().lineSpacing() + 6);
    m_explanation->setObjectName("explanation");
    m_explanation->setContentsMargins(8, 0, 8, 0);
    m_explanation->setTextInteractionFlags(Qt::TextSelectableByMouse);

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(m_outlineBar);
    layout->addWidget(m_grid, 1);
    layout->addWidget(m_legend);
    layout->addWidget(explanationArea);
    setFocusProxy(m_grid);

    connect(m_grid, &MatrixGrid::selectionChanged, this, &MatrixPage::explain);
    connect(&document, &Document::previewChanged, this, &MatrixPage::rebuildScene);
    connect(&document, &Document::foldsChanged, this, [this] {
        if (m_options.outline)
            rebuildScene();
    });
    connect(m_grid, &MatrixGrid::foldToggled, &document, &Document::toggleFold);
    connect(m_grid, &MatrixGrid::unfoldRequested, &document, &Document::unfoldTo);
    connect(m_grid, &MatrixGrid::dragMoved, this, [this](std::optional<int> gap) {
        if (gap)
            m_explanation->setText(m_editor->describeMove(*gap));
        else
            explain();
    });
    document.watch(this, [this](const Document::Change& change) {
        if (change.replaced) // a long plan from a scheduler is best met as its author laid it out
            m_options.outline = m_document.project().size() > longPlan
                                && orderEffectOf(m_document.project()) != OrderEffect::Assumptions;
        if (change.planOrOrder())
            rebuildScene();
        if (change.replaced) {
            m_grid->select({});
            m_grid->zoomToRead();
            m_grid->reveal({0, 0});
        }
    });
    rebuildScene();
}

QWidget* MatrixPage::makeOutlineBar()
{
    m_viewChoice->setObjectName("rows");
    m_viewChoice->setAccessibleName(tr("Rows"));
    m_viewChoice->addItem(tr("Order of work"), false);
    m_viewChoice->addItem(tr("Outline"), true);
    connect(m_viewChoice, &QComboBox::activated, this, [this] {
        m_options.outline = m_viewChoice->currentData().toBool();
        rebuildScene();
        emit optionsChanged();
    });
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
        connect(m_viewChoice, &QComboBox::currentIndexChanged, each, [each](int view) { each->setVisible(view == 1); });
    }
    QWidget* bar = widgetOf(row({new QLabel(tr("Rows:")), m_viewChoice, fold, open, feedback, space()}));
    bar->layout()->setContentsMargins(8, 2, 8, 2);
    bar->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    return bar;
}

ViewOptions MatrixPage::options() const
{
    ViewOptions options = m_options;
    options.folded = m_document.folded();
    return options;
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
    m_options = options;
    rebuildScene();
}

void MatrixPage::rebuildScene()
{
    // If memory runs out, the old scene stays on show, but its positions must not be edited by.
    auto unlessRebuilt = qScopeGuard([this] {
        m_grid->select({});
        m_grid->setEnabled(false);
    });
    m_grid->setScene(
        std::make_shared<MatrixScene>(m_document.project(), m_document.shownOrder(), options(), m_grid->sceneIfAny()));
    unlessRebuilt.dismiss();
    m_grid->setEnabled(true);
    m_legend->setLegend(Legend::of(m_grid->scene(), Theme::of(palette()), 11));
    m_outlineBar->setVisible(!m_document.project().groups.empty());
    if (const int view = m_options.outline ? 1 : 0; view != m_viewChoice->currentIndex()) {
        m_viewChoice->setCurrentIndex(view);
        emit optionsChanged();
    }
}

void MatrixPage::changeEvent(QEvent* event)
{
    if (event->type() == QEvent::PaletteChange)
        rebuildScene();
    QWidget::changeEvent(event);
}

void MatrixPage::explain()
{
    Highlight highlight = highlightOf(m_grid->scene(), m_grid->selection());
    m_explanation->setText(highlight.explanation.left(3000));
    // Screen readers hear the current cell this way, without millions of accessible children.
    m_grid->setAccessibleDescription(m_explanation->text());
    m_grid->setHighlight(std::move(highlight));
}

void MatrixPage::selectMark(Index consumer, Index supplier)
{
    for (const Index activity : m_options.outline ? Order{consumer, supplier} : Order())
        m_document.unfoldTo(m_document.project().activities[activity].uid);
    const QPoint cell = m_grid->scene().cellOf(consumer, supplier);
    m_grid->select(GridSelection{cell, cell});
    m_grid->centreOn(cell);
    m_grid->setFocus();
}

} // namespace daha
