#pragma once

#include "core/opening/opening.h"
#include "ui/document/worker.h"

#include <QDialog>

class QCheckBox;
class QComboBox;
class QDialogButtonBox;
class QLabel;
class QPlainTextEdit;
class QSpinBox;

namespace daha {

class ImportTable;

/// Shows what was made of a file before it replaces the open plan, and lets the user correct the reading.
class ImportDialog : public QDialog
{
    Q_OBJECT

public:
    /// Reads the same source again with other options. It runs off the interface thread.
    using Reader = std::function<Opened(ReadContext&)>;

    ImportDialog(const QString& sourceName, Reader reader, Opened first, QWidget* parent);

    [[nodiscard]] Opened take() { return std::move(m_import); }
    void accept() override;

    /// Runs `reader` behind a progress dialog; empty if cancelled.
    static std::optional<Opened> read(QWidget* parent, const Reader& reader, const ReadOptions& options);

private:
    QComboBox* makeChoice(const QString& name, const std::function<void(const QVariant&)>& choose);
    QSpinBox* makeRowChoice(const QString& name, std::optional<int> ReadOptions::* option);
    /// Reads the source again with the options as `change` leaves them.
    void correct(const std::function<void()>& change);
    void chooseRole(int column, ColumnRole role);
    QWidget* makeCorrections();

    void showImport();
    void showDirection();
    void showChoices();

    Reader m_reader;
    Opened m_import;
    ReadOptions m_options;
    QLabel* m_recognised;
    QLabel* m_sentence;
    QCheckBox* m_flip;
    ImportTable* m_table;
    QComboBox* m_sheet = nullptr;
    QComboBox* m_encoding = nullptr;
    QComboBox* m_layout = nullptr;
    QSpinBox* m_headingRow = nullptr;
    QSpinBox* m_lastRow = nullptr;
    QPlainTextEdit* m_warnings;
    QDialogButtonBox* m_buttons;
};

} // namespace daha
