#pragma once

#include "core/search/study.h"
#include "ui/document/document.h"
#include "ui/document/worker.h"
#include "ui/rendering/chart.h"
#include "ui/widgets/record_table.h"

#include <array>

class QComboBox;
class QLabel;
class QLineEdit;
class QPushButton;
class QSpinBox;

namespace daha {

/// Varies one search parameter over seeds, and charts fitness and run time. The document is left as it is.
class StudyPage : public QWidget
{
    Q_OBJECT

public:
    explicit StudyPage(Document& document);

    [[nodiscard]] const Study& study() const { return m_study; }

signals:
    void exportRequested();

private:
    void suggestValues();
    void start();
    void showStudy(Study study);

    Document& m_document;
    Worker m_worker;
    Study m_study;
    QComboBox* m_parameter;
    QLineEdit* m_values;
    QSpinBox* m_runs;
    QLabel* m_help;
    std::array<Chart*, 2> m_charts;
    RecordTable* m_table;
    QPushButton* m_export;
};

} // namespace daha
