#pragma once

#include "ui/document/document.h"

class QWidget;

namespace daha {

/// Makes an edit of the outline, having asked first if it would take anything from the plan that the user did not
/// choose. Returns whether it was made. Throws as Document::edit() does.
bool editOutline(QWidget* parent, Document& document, const QString& step, const std::function<void(Project&)>& change,
                 const std::set<Uid>& meantToGo = {});

/// Deletes those rows of the outline, with all that they hold.
bool deleteRows(QWidget* parent, Document& document, const Outline& outline, const std::vector<int>& rows);

} // namespace daha
