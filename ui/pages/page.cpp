#include "ui/pages/page.h"

#include <utility>

namespace daha {

Page::Page(Document& document) : m_document(document)
{
    connect(&document, &Document::changed, this, [this] {
        if (isVisible())
            refresh();
        else if (!std::exchange(m_stale, true))
            forget();
    });
}

void Page::showEvent(QShowEvent* /*event*/)
{
    if (std::exchange(m_stale, false))
        refresh();
}

} // namespace daha
