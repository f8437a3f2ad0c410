#pragma once

#include "ui/grid/matrix_view.h"
#include "ui/pages/baseline_table.h"
#include "ui/pages/page.h"
#include "ui/widgets/measures_table.h"

#include <array>

class QComboBox;
class QLabel;
class QPushButton;
class QTabWidget;

namespace daha {

/// Any two of the present order and the snapshots, side by side; and the dates against those before an update.
class ComparePage : public Page
{
    Q_OBJECT

public:
    explicit ComparePage(Document& document);

protected:
    void refresh() override;
    void forget() override;

private:
    struct Side {
        QComboBox* choice;
        MatrixView* view;
        QPushButton* use;
        QPushButton* remove;
    };

    Side makeSide(std::size_t side, const QString& name);
    [[nodiscard]] const Order& orderOf(std::size_t side) const;
    void compare();
    void takeSnapshot();

    QTabWidget* m_subjects;
    BaselineTable* m_dates;
    std::array<Side, 2> m_sides;
    MeasuresTable* m_measures;
    QLabel* m_movedHeading;
    RecordTable* m_movedTable;
    Order m_moved;
    std::array<std::vector<int>, 2> m_positions;
};

} // namespace daha
