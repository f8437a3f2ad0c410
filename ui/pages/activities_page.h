#pragma once

#include "ui/pages/page.h"
#include "ui/pages/task_sheet.h"

namespace daha {

/// The task sheet with its buttons.
class ActivitiesPage : public Page
{
    Q_OBJECT

public:
    explicit ActivitiesPage(Document& document);
    ~ActivitiesPage() override;

signals:
    void detailsRequested();

protected:
    void showEvent(QShowEvent* event) override;
    void refresh() override;
    void forget() override;

private:
    void announceSelection();

    std::optional<SheetRows> m_rows;
    TaskSheet* m_sheet;
};

} // namespace daha
