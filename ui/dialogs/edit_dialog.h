#pragma once

#include "ui/document/document.h"
#include "ui/widgets/typed_values.h"

#include <QTableWidget>

class QLineEdit;

namespace daha {

/// Shows `content` over OK and Cancel. OK makes `change` one undoable step; if that throws an Error, the dialog says
/// why and stays open. False if the user cancelled.
bool runEditDialog(QWidget* parent, Document& document, const QString& title, QLayout* content, QSize size,
                   const std::function<void(Project&)>& change);

QLineEdit* dateEdit(const QString& name, std::optional<Moment> moment, BareDate bare);

/// A small table of text that always ends in a blank row.
class TextTable : public QTableWidget
{
    Q_OBJECT

public:
    TextTable(const QString& name, const QStringList& headings);

    void setTexts(const std::vector<QStringList>& rows);
    /// Every row but the last, with whatever is being typed.
    [[nodiscard]] std::vector<QStringList> texts();
};

} // namespace daha
