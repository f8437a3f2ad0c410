#pragma once

#include "ui/document/document.h"
#include "ui/rendering/chart.h"
#include "ui/widgets/parameter_form.h"

namespace daha {

/// The method of search and its parameters, with the paper's selection curve beside those that shape it.
class MethodPanel : public QWidget
{
    Q_OBJECT

public:
    explicit MethodPanel(Document& document);

    /// Takes in a parameter that is still being typed. Returns false, and shows why, if it is not allowed.
    bool commit() { return m_form->commit(); }

private:
    void resetToPaper();
    void showSettings();

    Document& m_document;
    ParameterForm* m_form;
    Chart* m_selectionChart;
    QLabel* m_note;
};

} // namespace daha
