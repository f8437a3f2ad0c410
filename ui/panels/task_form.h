#pragma once

#include "ui/widgets/field_form.h"
#include "ui/widgets/typed_values.h"

namespace daha {

/// The selected task or group. Dates and progress appear once the plan has a start.
class TaskForm : public FieldForm
{
    Q_OBJECT

public:
    /// `selected` must outlive the form.
    TaskForm(Document& document, const Selected& selected);

protected:
    [[nodiscard]] bool hasSubject(const Project& project) const override;
    void check(const Project& before, const Project& edited) const override;

private:
    [[nodiscard]] bool isActivity(const Project& project) const { return project.indexOf(m_selected.task).has_value(); }
    [[nodiscard]] bool hasDates(const Project& project) const;
    [[nodiscard]] auto& taskIn(auto& project) const { return *project.find(m_selected.task); }
    [[nodiscard]] auto& activityIn(auto& project) const
    {
        return project.activities[*project.indexOf(m_selected.task)];
    }
    [[nodiscard]] Dates scheduledDates(const Project& project) const;

    void addWork();
    void addScheduling();
    void addProjectsDelays();
    void addFixedDate(int place);
    void addProgress();
    void addActual(const QString& label, std::optional<Moment> Actuals::* field, BareDate bare);

    const Selected& m_selected;
};

} // namespace daha
