#pragma once

#include "ui/export/export_subjects.h"

#include <QDialog>

class QButtonGroup;
class QComboBox;
class QFormLayout;
class QListWidget;
class QSpinBox;

namespace daha {

class ExportPreview;

/// What to export and in which form, beside a preview. It remembers the form that was last chosen for each subject.
class ExportDialog : public QDialog
{
    Q_OBJECT

public:
    ExportDialog(QWidget* parent, std::vector<ExportSubject> subjects, const QString& firstKey);

    [[nodiscard]] const ExportSubject& subject() const;
    /// The chosen one first, and then the others that a typed name could ask for.
    [[nodiscard]] ExportFormats formats() const;

    void accept() override;

private:
    [[nodiscard]] QString ending() const;
    [[nodiscard]] FileOptions fileOptions() const;
    [[nodiscard]] bool hasVariants() const;
    void showSubject();
    void showChoice();

    std::vector<ExportSubject> m_subjects;
    QListWidget* m_subjectList;
    QButtonGroup* m_endings;
    QComboBox* m_variant;
    QSpinBox* m_width;
    QComboBox* m_separator;
    QFormLayout* m_form;
    ExportPreview* m_preview;
};

/// As they were last chosen in that dialog.
FileOptions rememberedFileOptions();

} // namespace daha
