#pragma once

#include "core/analysis/change_impact.h"
#include "ui/panels/inquiry.h"

namespace daha {

class RecordTable;

/// An inquiry that follows changes for as many steps as the user says, and lists activities.
class ChangeInquiry : public Inquiry
{
    Q_OBJECT

protected:
    /// The plan that was asked about, which the answer and its files refer to.
    struct Subject {
        Project project;
        QStringList labels;
        QStringList shortLabels;
    };

    using Inquiry::Inquiry;

    /// `activityAt` gives that of a row.
    void arrangeAround(RecordTable* table, const std::function<Index(int)>& activityAt);
    /// Empties the table, and takes the plan as it stands.
    void begin();

    [[nodiscard]] const ImpactParameters& parameters() const { return m_parameters; }
    [[nodiscard]] const std::shared_ptr<const Subject>& subject() const { return m_subject; }
    [[nodiscard]] RecordTable& table() const { return *m_table; }

private:
    ImpactParameters m_parameters;
    std::shared_ptr<const Subject> m_subject;
    RecordTable* m_table = nullptr;
};

/// What a change to one activity would hit, and what redoing that would take.
class ImpactInquiry : public ChangeInquiry
{
    Q_OBJECT

public:
    ImpactInquiry(Document& document, Uid source);

    void ask() override;
    [[nodiscard]] std::optional<ExportSubject> exportSubject(const ViewOptions& view) const override;

protected:
    void fail(const Error& cause) override;

private:
    void take(ChangeImpact impact);
    void tell(const QStringList& forecast, const QStringList& forecastCaveats = {});

    Uid m_source;
    std::shared_ptr<const ChangeImpact> m_impact;
};

/// Where changes come from and where they land, over the whole matrix.
class CombinedRiskInquiry : public ChangeInquiry
{
    Q_OBJECT

public:
    explicit CombinedRiskInquiry(Document& document);

    void ask() override;
    [[nodiscard]] std::optional<ExportSubject> exportSubject(const ViewOptions& view) const override;

private:
    void take(CombinedRisk risk);

    std::shared_ptr<const CombinedRisk> m_risk;
    Order m_rows;
};

} // namespace daha
