#pragma once

#include "ui/pages/page.h"
#include "ui/widgets/record_table.h"

namespace daha {

/// Every dependency's weight, kind, links and rework figures, by row of the matrix.
class DependenciesPage : public Page
{
    Q_OBJECT

public:
    explicit DependenciesPage(Document& document);

    void select(Index consumer, Index supplier);

protected:
    void refresh() override;
    void forget() override { m_table->setRowCount(0); }

private:
    [[nodiscard]] const Dependency& at(int row) const { return *m_rows.at(row); }

    std::vector<const Dependency*> m_rows;
    QStringList m_labels; ///< By activity.
    RecordTable* m_table;
};

} // namespace daha
