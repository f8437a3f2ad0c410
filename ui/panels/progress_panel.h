#pragma once

#include "ui/document/sequencer.h"
#include "ui/export/exports.h"

#include <array>

namespace daha {

/// The live charts of a run. Picking a point on the fitness chart previews that hybridisation's best order.
class ProgressPanel : public QWidget
{
    Q_OBJECT

public:
    ProgressPanel(Document& document, const Sequencer& sequencer);

    void exportCharts();

signals:
    void previewing(int hybridisation);

private:
    void redraw();
    void preview(int point);

    Document& m_document;
    const Sequencer& m_sequencer;
    std::array<Chart*, 2> m_charts;
};

} // namespace daha
