#include "ui/pages/matrix_page.h"

#include "ui/rendering/wording.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/prompts.h"

#include <QAccessible>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QScopeGuard>
#include <QScrollArea>
#include <QShortcut>
#include <QVBoxLayout>

namespace daha {

MatrixPage::MatrixPage(Document& document)
    : m_document(document), m_grid(new MatrixGrid), m_editor(new GridEditor(document, *m_grid)),
      m_legend(new LegendStrip), m_explanation(plainLabel()), m_findText(new QLineEdit), m_findCount(new QLabel),
      m_findBar(makeFindBar())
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
    layout->addWidget(m_findBar);
    layout->addWidget(m_grid, 1);
    layout->addWidget(m_legend);
    layout->addWidget(explanationArea);
    setFocusProxy(m_grid);

    connect(m_grid, &MatrixGrid::selectionChanged, this, &MatrixPage::explain);
    connect(&document, &Document::previewChanged, this, &MatrixPage::rebuildScene);
    document.watch(this, [this](const Document::Change& change) {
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

QWidget* MatrixPage::makeFindBar()
{
    auto* bar = new QWidget;
    auto* layout = new QHBoxLayout(bar);
    layout->setContentsMargins(8, 3, 8, 3);
    m_findText->setObjectName("find");
    m_findText->setAccessibleName(tr("Find"));
    m_findText->setPlaceholderText(tr("Find by name, id, group or note"));
    layout->addWidget(m_findText, 1);
    layout->addWidget(m_findCount);
    const auto close = [this, bar] {
        bar->hide();
        m_grid->setFocus();
    };
    layout->addWidget(button(tr("Previous"), this, [this] { findNext(-1); }));
    layout->addWidget(button(tr("Next"), this, [this] { findNext(1); }));
    layout->addWidget(button(tr("Close"), this, close));
    new QShortcut(Qt::Key_Escape, bar, close, Qt::WidgetWithChildrenShortcut);
    connect(m_findText, &QLineEdit::textEdited, this, [this] { findNext(1, true); });
    connect(m_findText, &QLineEdit::returnPressed, this, [this] { findNext(1); });
    bar->hide();
    return bar;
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
        std::make_shared<MatrixScene>(m_document.project(), m_document.graph(), m_document.shownOrder(), m_options));
    unlessRebuilt.dismiss();
    m_grid->setEnabled(true);
    m_legend->setLegend(Legend::of(m_grid->scene(), Theme::of(palette()), 11, 10));
}

void MatrixPage::changeEvent(QEvent* event)
{
    if (event->type() == QEvent::PaletteChange)
        rebuildScene();
    QWidget::changeEvent(event);
}

void MatrixPage::explain()
{
    Highlight highlight = highlightOf(m_grid->scene(), m_document.graph(), m_grid->selection());
    m_explanation->setText(highlight.explanation.left(3000));
    // Screen readers hear the current cell this way, without millions of accessible children.
    m_grid->setAccessibleDescription(m_explanation->text());
    m_grid->setHighlight(std::move(highlight));
}

void MatrixPage::selectMark(Index consumer, Index supplier)
{
    const QPoint cell = m_grid->scene().cellOf(consumer, supplier);
    m_grid->select(GridSelection{cell, cell});
    m_grid->reveal(cell);
    m_grid->setFocus();
}

void MatrixPage::openFind()
{
    m_findBar->show();
    m_findText->setFocus();
    m_findText->selectAll();
}

void MatrixPage::findNext(int direction, bool includeCurrent)
{
    const MatrixScene& scene = m_grid->scene();
    const QString wanted = m_findText->text().trimmed();
    std::vector<int> matches = identityOrder(wanted.isEmpty() ? 0 : scene.size());
    std::erase_if(matches, [&](int row) {
        const Activity& activity = scene.at(row);
        return !toQt(joined({activity.name, activity.id, activity.group, activity.notes}, "\n"))
                    .contains(wanted, Qt::CaseInsensitive);
    });
    if (matches.empty()) {
        m_findCount->setText(wanted.isEmpty() ? "" : tr("No match"));
        return;
    }
    const int current = m_grid->selection().value_or(GridSelection{}).cursor.y();
    const auto next =
        std::ranges::lower_bound(matches, direction > 0 && !includeCurrent ? current + 1 : current) - matches.begin();
    const auto chosen = (next - (direction < 0 ? 1 : 0) + std::ssize(matches)) % std::ssize(matches);
    m_findCount->setText(tr("%L1 of %L2").arg(chosen + 1).arg(matches.size()));
    m_grid->select(GridSelection::ofActivities({matches[chosen], matches[chosen]}));
    m_grid->reveal({GridSelection::nameColumn, matches[chosen]});
}

} // namespace daha
