#include "ui/window/inquiries.h"

#include "ui/pages/matrix_page.h"
#include "ui/panels/change_inquiries.h"
#include "ui/panels/side_panel.h"
#include "ui/panels/team_inquiry.h"

namespace daha {

Inquiries::Inquiries(Document& document, const Sequencer& sequencer, MatrixPage& matrix, SidePanel& side)
    : m_document(document), m_matrix(matrix), m_side(side)
{
    connect(&sequencer, &Sequencer::runningChanged, this, &Inquiries::close);
    connect(&matrix, &MatrixPage::findingsDismissed, this, &Inquiries::close);
}

void Inquiries::askImpact()
{
    const Selected& selected = m_document.selected();
    const Project& project = m_document.project();
    const Uid source = selected.supplier == noUid ? selected.task : selected.supplier;
    if (!project.indexOf(source))
        throw Error(project.find(source) ? Text::tr("That is a group. Select one of its activities.")
                                         : Text::tr("First select the activity that might change."));
    open(new ImpactInquiry(m_document, source));
}

void Inquiries::askCombinedRisk()
{
    clearSelection();
    open(new CombinedRiskInquiry(m_document));
}

void Inquiries::suggestTeams()
{
    auto* inquiry = new TeamInquiry(m_document);
    connect(inquiry, &TeamInquiry::accepted, &m_matrix, [this] {
        if (!m_matrix.options().foldBy)
            m_matrix.showRows(RowView::Teams);
    });
    clearSelection();
    open(inquiry);
}

/// Its colours would be taken for part of an answer about the whole matrix.
void Inquiries::clearSelection()
{
    m_matrix.grid().select({});
    m_document.select({});
}

void Inquiries::open(Inquiry* inquiry)
{
    m_side.setInquiry(inquiry);
    connect(inquiry, &Inquiry::found, &m_matrix, &MatrixPage::setFindings);
    connect(inquiry, &Inquiry::markChosen, &m_matrix, &MatrixPage::selectMark);
    connect(inquiry, &Inquiry::taskChosen, &m_matrix,
            [this](Index activity) { m_matrix.grid().showTask(m_document.project().activities[activity].uid); });
    connect(inquiry, &Inquiry::exportRequested, this, &Inquiries::exportRequested);
    connect(inquiry, &Inquiry::closeRequested, this, &Inquiries::close);
    m_document.setPreview({}); // the answer is for the plan's own order
    m_matrix.unfoldParties();
    inquiry->ask();
    emit opened();
}

void Inquiries::close()
{
    if (!m_side.inquiry())
        return;
    m_side.setInquiry(nullptr);
    m_matrix.setFindings({});
}

std::optional<ExportSubject> Inquiries::exportSubject() const
{
    return m_side.inquiry() ? m_side.inquiry()->exportSubject(m_matrix.options()) : std::nullopt;
}

} // namespace daha
