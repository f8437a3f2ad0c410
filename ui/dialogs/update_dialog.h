#pragma once

#include "core/io/write_back/write_back.h"
#include "core/update/update.h"

#include <QDialog>

class QLabel;
class QListWidget;
class QPushButton;

namespace daha {

class RecordTable;

/// Shows what a newer file would change, and asks about the tasks whose match is in doubt.
class UpdateDialog : public QDialog
{
    Q_OBJECT

public:
    /// Works the update out again without the matches that the user has denied. Empty if that fails or is cancelled.
    using Redo = std::function<std::optional<Update>(const std::set<TaskPair>& denied)>;

    /// `remarks` are the reader's warnings on the file.
    UpdateDialog(QWidget* parent, const QString& fileName, Update update, const std::vector<std::string>& remarks,
                 Redo redo);

    [[nodiscard]] const Update& chosen() const { return m_update; }

private:
    void present();
    void takeAnswers();

    Update m_update;
    Redo m_redo;
    std::vector<TaskPair> m_asked; ///< By row of the questions.
    QLabel* m_summary;
    QListWidget* m_questions;
    RecordTable* m_changes;
    QPushButton* m_accept = nullptr;
};

/// Lists what an export will change in the user's own file. Returns whether to write it.
bool confirmWriteBack(QWidget* parent, const QString& fileName, const WrittenBack& written);

} // namespace daha
