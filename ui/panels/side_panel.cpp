#include "ui/panels/side_panel.h"

#include "ui/panels/answer_panel.h"
#include "ui/panels/details_panel.h"
#include "ui/panels/inquiry.h"
#include "ui/panels/method_panel.h"
#include "ui/panels/progress_panel.h"
#include "ui/panels/why_panel.h"
#include "ui/widgets/layouts.h"

#include <QStackedWidget>
#include <QTabBar>

#include <algorithm>

namespace daha {

SidePanel::SidePanel(Document& document, const Sequencer& sequencer)
    : m_sequencer(sequencer), m_answer(new AnswerPanel(document, sequencer)), m_tabs(new QTabBar),
      m_method(new MethodPanel(document)), m_details(new DetailsPanel(document)), m_middle(new QStackedWidget),
      m_why(new WhyPanel), m_progress(new ProgressPanel(document, sequencer))
{
    constexpr int leastWidthInDigits = 39;
    setObjectName("side panel");
    setMinimumWidth(leastWidthInDigits * fontMetrics().horizontalAdvance(u'0'));
    m_tabs->setObjectName("side tabs");
    m_tabs->setAccessibleName(tr("Side panel"));
    m_tabs->setDocumentMode(true);
    m_tabs->addTab(tr("Parameters"));
    m_tabs->addTab(tr("Selection"));
    m_middle->addWidget(m_method);
    m_middle->addWidget(m_details);
    // What they hold has no say in their heights, so that nothing jumps as it changes.
    for (QWidget* part : std::initializer_list<QWidget*>{m_why, m_middle})
        part->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    setLayout(column({m_answer, m_tabs, {m_why, 5}, {m_middle, 4}, m_progress}));
    layout()->setSizeConstraint(QLayout::SetNoConstraint);
    layout()->setContentsMargins({});
    layout()->setSpacing(0);

    connect(m_answer, &AnswerPanel::summaryChanged, this, [this] {
        if (!showsSearch())
            shareHeight();
    });
    connect(m_tabs, &QTabBar::currentChanged, this, &SidePanel::arrange);
    connect(m_answer, &AnswerPanel::scoresToggled, this, [this](bool areShown) {
        m_showsScores = areShown;
        shareHeight();
    });
    connect(&sequencer, &Sequencer::runningChanged, this, [this](bool isRunning) {
        if (isRunning)
            m_tabs->setCurrentIndex(ParametersTab);
        arrange();
    });
    arrange();
}

void SidePanel::setRiskSettings(QWidget* settings)
{
    m_middle->addWidget(m_riskSettings = settings);
}

void SidePanel::standBeside(Beside view)
{
    m_view = view;
    arrange();
}

void SidePanel::setInquiry(Inquiry* inquiry)
{
    if (m_inquiry) {
        m_middle->removeWidget(m_inquiry);
        m_inquiry->retire();
    }
    m_inquiry = inquiry;
    if (inquiry) {
        m_middle->addWidget(inquiry);
        show();
    }
    arrange();
}

void SidePanel::showParameters()
{
    show();
    m_tabs->setCurrentIndex(ParametersTab);
}

void SidePanel::editDetails()
{
    show();
    if (m_tabs->isVisible())
        m_tabs->setCurrentIndex(DetailsTab);
    m_details->focusFirstField();
}

bool SidePanel::showsSearch() const
{
    return (m_view == Beside::Matrix && !m_inquiry) || m_sequencer.isRunning();
}

void SidePanel::arrange()
{
    shareHeight();
    m_tabs->setVisible(showsSearch());
    m_progress->setVisible(showsSearch());
    m_why->setVisible(!showsSearch() && m_view == Beside::Schedule);
    if (showsInquiry())
        m_middle->setCurrentWidget(m_inquiry);
    else if (showsSearch() && m_tabs->currentIndex() == ParametersTab)
        m_middle->setCurrentWidget(m_method);
    else
        m_middle->setCurrentWidget(m_view == Beside::Risk ? m_riskSettings : m_details);
}

void SidePanel::resizeEvent(QResizeEvent* /*event*/)
{
    shareHeight();
}

void SidePanel::shareHeight()
{
    constexpr double usualShare = 0.17;
    constexpr double shareWithScores = 0.42;
    constexpr double shareOfRestForCharts = 0.58;
    constexpr int leastLines = 4;
    const int most = std::max(leastLines * fontMetrics().lineSpacing() + 6,
                              static_cast<int>(height() * (m_showsScores ? shareWithScores : usualShare)));
    // Above the search it keeps one height, since its words change many times a second.
    m_answer->setFixedHeight(showsSearch() ? most : std::min(most, m_answer->wholeHeight() + 2));
    m_progress->setFixedHeight(static_cast<int>(shareOfRestForCharts * (height() - most)));
}

} // namespace daha
