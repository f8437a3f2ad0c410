#pragma once

#include "ui/document/sequencer.h"
#include "ui/export/exports.h"

#include <array>

class QBoxLayout;
class QLabel;
class QSlider;
class QToolButton;

namespace daha {

class ChoicesChart;

/// The live charts of a run, what it is doing in words, and a slider that replays it in the matrix.
class ProgressPanel : public QWidget
{
    Q_OBJECT

public:
    enum class Size : bool { Docked, Enlarged };

    ProgressPanel(Document& document, const Sequencer& sequencer, Size size = Size::Docked);

    /// Those of the run as it stands; empty if there has been none.
    [[nodiscard]] ExportFormats exportFormats() const;

signals:
    void previewing(int hybridisation);
    /// The slider is back at the result.
    void previewEnded();

protected:
    void resizeEvent(QResizeEvent* event) override;
    void showEvent(QShowEvent* event) override;

private:
    [[nodiscard]] bool showsChoices() const;
    [[nodiscard]] bool areAbreast() const;
    void arrange();
    void showStatus();
    void redraw();
    void preview(int point);
    void replayStep();
    void enlarge();

    Document& m_document;
    const Sequencer& m_sequencer;
    QLabel* m_status;
    ChoicesChart* m_choices;
    std::array<Chart*, 2> m_charts;
    QBoxLayout* m_chartsBox;
    QSlider* m_slider;
    QToolButton* m_replay;
    QTimer m_replayTimer;
    bool m_isPreviewing = false;
};

} // namespace daha
