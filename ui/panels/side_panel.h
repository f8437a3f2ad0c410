#pragma once

#include "ui/document/sequencer.h"

#include <QWidget>

class QStackedWidget;
class QTabBar;

namespace daha {

class AnswerPanel;
class DetailsPanel;
class Inquiry;
class MethodPanel;
class ProgressPanel;
class WhyPanel;

/// The answer is always at its top. Beneath it are the parameters and the live charts, beside the matrix and during a
/// run; and otherwise whatever goes with the view. An inquiry takes their place beside the matrix while it is open.
class SidePanel : public QWidget
{
    Q_OBJECT

public:
    enum class Beside : std::uint8_t { Matrix, List, Schedule, Risk };

    SidePanel(Document& document, const Sequencer& sequencer);

    void setRiskSettings(QWidget* settings);
    void standBeside(Beside view);
    /// Takes it over, and deletes any earlier one. It may be null.
    void setInquiry(Inquiry* inquiry);
    [[nodiscard]] Inquiry* inquiry() const { return m_inquiry; }
    void showParameters();
    /// Puts the cursor in the first field of what is selected.
    void editDetails();

    [[nodiscard]] AnswerPanel& answer() const { return *m_answer; }
    [[nodiscard]] MethodPanel& method() const { return *m_method; }
    [[nodiscard]] ProgressPanel& progress() const { return *m_progress; }
    [[nodiscard]] WhyPanel& why() const { return *m_why; }

    /// Its parts follow its size, and must not hold it open.
    [[nodiscard]] QSize minimumSizeHint() const override { return {minimumWidth(), 0}; }
    [[nodiscard]] bool hasHeightForWidth() const override { return false; }

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    enum Tab : std::uint8_t { ParametersTab, DetailsTab };

    [[nodiscard]] bool showsInquiry() const { return m_inquiry && m_view == Beside::Matrix; }
    [[nodiscard]] bool showsSearch() const;
    void arrange();
    void shareHeight();

    const Sequencer& m_sequencer;
    Beside m_view = Beside::Matrix;
    bool m_showsScores = false;
    AnswerPanel* m_answer;
    QTabBar* m_tabs;
    MethodPanel* m_method;
    DetailsPanel* m_details;
    QWidget* m_riskSettings = nullptr;
    Inquiry* m_inquiry = nullptr;
    QStackedWidget* m_middle;
    WhyPanel* m_why;
    ProgressPanel* m_progress;
};

} // namespace daha
