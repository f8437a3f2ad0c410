#pragma once

#include "core/model/outline.h"
#include "ui/pages/page.h"
#include "ui/widgets/record_table.h"

namespace daha {

/// The weight, kind, timing and rework figures of the links, with a row for each pair of tasks that has any.
class DependenciesPage : public Page
{
    Q_OBJECT

public:
    explicit DependenciesPage(Document& document);

protected:
    void showEvent(QShowEvent* event) override;
    void refresh() override;
    void forget() override { m_table->setRowCount(0); }

private:
    [[nodiscard]] std::span<const int> placesAt(int row) const;
    [[nodiscard]] const Link& firstAt(int row) const { return m_shown.links[placesAt(row).front()]; }
    [[nodiscard]] Dependency termsAt(int row) const;
    [[nodiscard]] std::vector<Link*> findRow(std::vector<Link>& links, int row) const;
    [[nodiscard]] QString labelOf(Uid task) const;
    [[nodiscard]] double lagHoursAt(int row) const;
    [[nodiscard]] QString timingsAt(int row) const;
    void setTimings(Project& edited, const RecordModel::Cells& cells) const;

    Project m_shown;
    Outline m_outline{m_shown};
    std::vector<int> m_places; ///< Among the links, row after row.
    std::vector<int> m_rowStarts;
    QStringList m_labels; ///< By activity.
    RecordTable* m_table;
};

} // namespace daha
