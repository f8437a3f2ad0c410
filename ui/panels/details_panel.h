#pragma once

#include "ui/pages/page.h"

#include <array>

class QLabel;

namespace daha {

class DependencyForm;
class FieldForm;

/// The selected task or dependency, to be edited in place; or else the plan itself.
class DetailsPanel : public Page
{
    Q_OBJECT

public:
    explicit DetailsPanel(Document& document);

    void focusFirstField();

protected:
    void refresh() override;
    void forget() override {}
    void showEvent(QShowEvent* event) override;

private:
    void follow();
    [[nodiscard]] QString heading() const;

    Selected m_selected; ///< It trails the document's until what was typed has gone where it belongs.
    QLabel* m_heading;
    FieldForm* m_plan;
    FieldForm* m_task;
    DependencyForm* m_dependency;
    std::array<FieldForm*, 3> m_forms;
};

} // namespace daha
