#pragma once

#include "ui/export/team_report.h"
#include "ui/panels/inquiry.h"

#include <array>

namespace daha {

class Chart;
class RecordTable;

/// Suggests teams, with the search's charts as it goes, and lists the dependencies that cross between them.
class TeamInquiry : public Inquiry
{
    Q_OBJECT

public:
    explicit TeamInquiry(Document& document);

    void ask() override;
    [[nodiscard]] std::optional<ExportSubject> exportSubject(const ViewOptions& view) const override;

signals:
    /// The suggestion and the plan's own teams are the same.
    void accepted();

protected:
    void follow(const Document::Change& change) override;

private:
    void plot(const std::vector<ClusterProgress>& history);
    void take(TeamReport report);
    void accept();

    ClusterParameters m_parameters;
    std::shared_ptr<const TeamReport> m_report;
    QStringList m_labels;
    bool m_isAccepting = false;
    RecordTable* m_crossings;
    std::array<Chart*, 2> m_charts;
    QPushButton* m_accept;
};

} // namespace daha
