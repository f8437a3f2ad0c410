#pragma once

#include "core/io/register_file.h"
#include "core/io/side_tables.h"
#include "ui/dialogs/import_dialog.h"
#include "ui/document/autosave.h"
#include "ui/export/exports.h"
#include "ui/widgets/notice_bar.h"

namespace daha {

class Sequencer;

/// Everything that moves a project between the window and files. Nothing here drops unsaved work without asking,
/// and a failure leaves the open document as it was.
class FileActions : public QObject
{
    Q_OBJECT

public:
    FileActions(Document& document, const Sequencer& sequencer, NoticeBar& notices, QWidget& window);

    /// Whether a clean import waits for the user's click or opens at once, as befits a file named at launch.
    enum class Preview : std::uint8_t { Always, OnlyIfInDoubt };

    void newPlan();
    void newRandom();
    void open();
    bool open(const QString& path, Preview preview = Preview::Always);
    void openPasted(const QString& text);
    void openExample(const QString& path);
    void joinTable(SideTable kind);
    void readRegisterBack();

    bool save();
    bool saveAs();

    /// Offers the formats whose stem starts with `stem`.
    void exportProject(const ViewOptions& options, const QString& stem = {});
    bool exportProjectTo(const ViewOptions& options, const QString& path);

    /// Asks about unsaved work, and returns whether the document may go.
    bool mayDiscard();

    /// Offers back the work of a process that died. Returns whether some was restored.
    bool offerRecovery();

    [[nodiscard]] Autosave& autosave() { return m_autosave; }
    static QStringList recentFiles();

    /// The built-in examples' paths, by title.
    static std::map<QString, QString> examples();

signals:
    /// A plan of logic links alone has been imported. `news` is never empty.
    void openedWithoutLoops(const QString& news);
    void wrote(const QString& path);

private:
    /// Reads it without a question; a failure is shown.
    bool reload(const QString& path);
    bool import(const ImportDialog::Reader& reader, const QString& path, Preview preview);
    void takeRegister(const ReturnedRegister& returned);
    bool saveTo(const QString& path);
    /// Asks what to do about a file that something else has written since. Returns whether the work is saved.
    bool resolveConflict(const QString& path);
    bool writeProject(const QString& path);
    /// Returns the fingerprint of what was written, if it was.
    std::optional<QByteArray> write(const ViewOptions& options, const QString& path, const QString& formatSuffix);
    [[nodiscard]] QString baseName() const;

    Document& m_document;
    const Sequencer& m_sequencer;
    NoticeBar& m_notices;
    QWidget& m_window;
    Autosave m_autosave;
};

} // namespace daha
