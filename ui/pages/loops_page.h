#pragma once

#include "core/analysis/structure.h"
#include "ui/document/worker.h"
#include "ui/pages/page.h"
#include "ui/widgets/record_table.h"

class QLabel;
class QPushButton;
class QSpinBox;

namespace daha {

/// The assumptions that the present order needs, and advice on which dependency to tear.
class LoopsPage : public Page
{
    Q_OBJECT

public:
    explicit LoopsPage(Document& document);

signals:
    void markChosen(daha::Index consumer, daha::Index supplier);
    void exportRequested();

protected:
    void refresh() override;
    void forget() override;

private:
    void showAdvice(std::vector<Tear> tears);
    void tear(const std::vector<Arc>& arcs);
    void seekTearSet();
    void mendTears();

    std::vector<Arc> m_assumptions;
    std::vector<Tear> m_tears;
    QLabel* m_blocks;
    QLabel* m_assumptionsHeading;
    RecordTable* m_assumptionTable;
    QLabel* m_loop;
    QLabel* m_advice;
    RecordTable* m_tearTable;
    QPushButton* m_tear;
    QPushButton* m_mend;
    std::vector<Arc> m_tearSet;
    QStringList m_labels; ///< By activity.
    QSpinBox* m_largest;
    QPushButton* m_tearAll;
    Worker m_worker;
    Worker m_setWorker;
};

} // namespace daha
