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

protected:
    void showEvent(QShowEvent* event) override;

private:
    struct Scores {
        std::vector<double> first{};
        std::vector<double> second{};
        bool showsGain = false;
        QString firstNote{};
        QString secondNote{};
    };

    /// Worked out when first read, since the table is often folded away.
    const Scores& scores();

    std::function<Scores()> m_workOut;
    std::optional<Scores> m_scores;
};

} // namespace daha
