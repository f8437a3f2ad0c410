#pragma once

#include "ui/document/document.h"
#include "ui/rendering/chart.h"
#include "ui/widgets/parameter_form.h"

class QComboBox;

namespace daha {

/// The goal, the effort, and the method of search with its parameters, with the paper's selection curve beside those
/// that shape it.
class MethodPanel : public QWidget
{
    Q_OBJECT

public:
    explicit MethodPanel(Document& document);

    /// Takes in a parameter that is still being typed. Returns false, and shows why, if it is not allowed.
    bool commit() { return m_form->commit(); }

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    QLayout* makeGoalRows();
    void showGoal(const SearchParameters& parameters);
    void resetToPaper();
    void showSettings();

    Document& m_document;
    QComboBox* m_goal;
    QLabel* m_goalHelp;
    QComboBox* m_effort;
    ParameterForm* m_form;
    Chart* m_selectionChart;
    QLabel* m_note;
};

} // namespace daha
