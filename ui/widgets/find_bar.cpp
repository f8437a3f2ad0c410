#include "ui/widgets/find_bar.h"

#include "core/model/order.h"
#include "ui/widgets/layouts.h"

#include <QLabel>
#include <QLineEdit>
#include <QShortcut>

namespace daha {

FindBar::FindBar(std::function<QWidget*()> target)
    : m_target(std::move(target)), m_text(new QLineEdit), m_count(new QLabel)
{
    m_text->setObjectName("find");
    m_text->setAccessibleName(tr("Find"));
    m_text->setPlaceholderText(tr("Find in this view"));
    const auto close = [this] {
        hide();
        m_target()->setFocus();
    };
    setLayout(row({{m_text, 1},
                   m_count,
                   button(tr("Previous"), this, [this] { findNext(-1); }),
                   button(tr("Next"), this, [this] { findNext(1); }),
                   button(tr("Close"), this, close)}));
    layout()->setContentsMargins(8, 3, 8, 3);
    new QShortcut(Qt::Key_Escape, this, close, Qt::WidgetWithChildrenShortcut);
    connect(m_text, &QLineEdit::textEdited, this, [this] { findNext(1, true); });
    connect(m_text, &QLineEdit::returnPressed, this, [this] { findNext(1); });
    hide();
}

void FindBar::open()
{
    m_target();
    show();
    m_text->setFocus();
    m_text->selectAll();
}

void FindBar::findNext(int direction, bool includeCurrent)
{
    auto& view = dynamic_cast<Findable&>(*m_target());
    const QString wanted = m_text->text().trimmed();
    std::vector<int> matches = identityOrder(wanted.isEmpty() ? 0 : view.findableRows());
    std::erase_if(matches, [&](int row) { return !view.findableText(row).contains(wanted, Qt::CaseInsensitive); });
    if (matches.empty()) {
        m_count->setText(wanted.isEmpty() ? "" : tr("No match"));
        return;
    }
    const auto next = std::ranges::lower_bound(matches, view.foundRow() + (direction > 0 && !includeCurrent ? 1 : 0))
                      - matches.begin();
    const auto chosen = (next - (direction < 0 ? 1 : 0) + std::ssize(matches)) % std::ssize(matches);
    m_count->setText(tr("%L1 of %L2").arg(chosen + 1).arg(matches.size()));
    view.showFound(matches[chosen]);
}

QWidget* findableIn(QWidget& page)
{
    QList<QWidget*> candidates = page.findChildren<QWidget*>();
    candidates.prepend(page.focusWidget());
    const auto found = std::ranges::find_if(
        candidates, [&](QWidget* widget) { return dynamic_cast<Findable*>(widget) && widget->isVisibleTo(&page); });
    return found == candidates.end() ? nullptr : *found;
}

} // namespace daha
