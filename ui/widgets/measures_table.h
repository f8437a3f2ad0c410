#pragma once

#include "ui/document/document.h"
#include "ui/widgets/record_table.h"

namespace daha {

/// Every measure for two orders of the document's project.
class MeasuresTable : public RecordTable
{
    Q_OBJECT

public:
    MeasuresTable(const QString& firstTitle, const QString& secondTitle);

    void compare(const Document& document, const Order& first, const Order& second);

private:
    std::vector<double> m_first;
    std::vector<double> m_second;
    bool m_showsGain = true;
};

} // namespace daha
