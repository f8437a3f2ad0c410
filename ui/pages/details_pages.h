#pragma once

#include "ui/pages/page.h"
#include "ui/widgets/record_table.h"

namespace daha {

/// Every activity's id, name, group, estimates and notes, in the present order.
class ActivitiesPage : public Page
{
    Q_OBJECT

public:
    explicit ActivitiesPage(Document& document);

protected:
    void refresh() override;
    void forget() override { m_table->setRowCount(0); }

private:
    RecordTable* m_table;
};

/// Every dependency's weight, links and rework figures, by row of the matrix.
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
    RecordTable* m_table;
};

} // namespace daha
