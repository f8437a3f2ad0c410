#pragma once

#include "core/model/register.h"
#include "ui/widgets/field_form.h"

namespace daha {

/// The selected mark, or link on a group.
class DependencyForm : public FieldForm
{
    Q_OBJECT

public:
    /// `selected` must outlive the form.
    DependencyForm(Document& document, const Selected& selected);

    [[nodiscard]] bool hasSubject(const Project& project) const override { return termsIn(project).has_value(); }

private:
    /// Empty if the plan has no such dependency.
    [[nodiscard]] std::optional<Dependency> termsIn(const Project& project) const;
    [[nodiscard]] bool joinsActivities(const Project& project) const;
    void change(Project& project, const std::function<void(Dependency&)>& edit) const;

    void addTiming();
    void addShare(const QString& label, std::optional<double> Dependency::* field);
    void addWords(RegisterField field);

    const Selected& m_selected;
};

} // namespace daha
