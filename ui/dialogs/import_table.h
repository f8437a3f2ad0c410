#pragma once

#include "core/io/import.h"

#include <QTableWidget>

namespace daha {

/// The top of a file as it was read. Over each column of a list is its role, which the user can change.
class ImportTable : public QTableWidget
{
    Q_OBJECT

public:
    ImportTable();

    void present(const Import& import);

signals:
    void roleChosen(int column, daha::ColumnRole role);

private:
    void addRoles(const Recognition& recognition);
};

} // namespace daha
