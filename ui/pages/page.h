#pragma once

#include "ui/document/document.h"

#include <QWidget>

namespace daha {

/// A tab that follows the document while it is in view, and costs nothing while it is not.
class Page : public QWidget
{
    Q_OBJECT

public:
    explicit Page(Document& document);

protected:
    [[nodiscard]] Document& document() const { return m_document; }
    [[nodiscard]] const Project& project() const { return m_document.project(); }

    /// False from a change that it has not followed until it is shown again.
    [[nodiscard]] bool isUpToDate() const { return !m_stale; }

    virtual void refresh() = 0;

    /// Drops whatever refers to the project, which has changed while the page is hidden or short of memory.
    virtual void forget() = 0;

    void showEvent(QShowEvent* event) override;

private:
    void catchUp();

    Document& m_document;
    bool m_stale = true;
};

} // namespace daha
