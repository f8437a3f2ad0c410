#pragma once

#include "ui/rendering/gantt.h"
#include "ui/widgets/record_table.h"

class QLabel;

namespace daha {

/// Answers "why then?" with the chain of tasks that sets a start, or the plan's finish.
class WhyPanel : public QWidget
{
    Q_OBJECT

public:
    WhyPanel();

    /// With no chain, it explains the finish. `gantt` may be null, and must last until the next call.
    void explain(const Gantt* gantt, Order chain);

signals:
    void taskChosen(daha::Uid task);

private:
    [[nodiscard]] QString stepAt(int row) const;

    const Gantt* m_gantt = nullptr;
    Order m_chain;
    QLabel* m_heading;
    RecordTable* m_steps;
};

} // namespace daha
