#pragma once

#include "core/model/project.h"

#include <QWidget>

class QLabel;

namespace daha {

class RecordTable;

/// The activities whose dates differ from those before the last update, the furthest moved first.
class BaselineTable : public QWidget
{
    Q_OBJECT

public:
    BaselineTable();

    /// Returns whether the plan has a baseline that its dates can be compared with.
    bool compare(const Project& project);

private:
    struct Move {
        QString name;
        Baseline::Span before;
        Baseline::Span now;
        double days; ///< By which it finishes later.
    };

    std::vector<Move> m_moves;
    QLabel* m_heading;
    RecordTable* m_table;
};

} // namespace daha
