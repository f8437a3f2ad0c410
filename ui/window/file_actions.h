#pragma once

#include "core/io/register_file.h"
#include "core/io/side_tables.h"
#include "ui/dialogs/import_dialog.h"
#include "ui/document/autosave.h"
#include "ui/export/export_subjects.h"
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
    void releaseStarts();
    void joinTable(SideTable kind);
    void readRegisterBack();

    bool save();
    bool saveAs();
    void saveCopyToShare();

    /// Opens the Export dialog at the subject `key`. `others` are offered beside the plan's own.
    void exportWithDialog(const ViewOptions& options, const QString& key, std::vector<ExportSubject> others);
    /// Asks only for the name of the file.
    void exportDirectly(const ViewOptions& options, const QString& key, const QString& ending);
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
    /// Another plan has been opened. `news` is what there is to say of its dates, if anything.
    void opened(const QString& news);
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
    std::optional<QByteArray> write(ExportFormat format, const QString& path);
    void askAndWrite(const ExportSubject& subject, const ExportFormats& formats);
    /// For the plan as it is shown. They keep their own copy of it.
    [[nodiscard]] ExportFormats shownFormats(const ViewOptions& options) const;
    void install(Project project, Origin origin, const QString& news = {});
    [[nodiscard]] QString baseName() const;

    Document& m_document;
    const Sequencer& m_sequencer;
    NoticeBar& m_notices;
    QWidget& m_window;
    Autosave m_autosave;
};

} // namespace daha
