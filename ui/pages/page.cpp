#include "ui/pages/page.h"

#include <QScopeGuard>

#include <utility>

namespace daha {

Page::Page(Document& document) : m_document(document)
{
    document.watch(this, [this](const Document::Change&) {
        if (isVisible())
            catchUp();
        else if (!std::exchange(m_stale, true))
            forget();
    });
}

void Page::catchUp()
{
    m_stale = true;
    const auto unlessRefreshed = qScopeGuard([this] {
        if (m_stale)
            forget();
    });
    refresh();
    m_stale = false;
}

void Page::showEvent(QShowEvent* /*event*/)
{
    if (m_stale)
        catchUp();
}

} // namespace daha
