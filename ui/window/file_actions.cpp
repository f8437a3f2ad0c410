#include "ui/window/file_actions.h"
#include "ui/document/sequencer.h"

#include "core/io/file_access.h"
#include "core/io/formats/import_formats.h"
#include "core/model/links.h"
#include "core/model/random_project.h"
#include "core/opening/opening.h"
#include "core/opening/typed_starts.h"
#include "ui/dialogs/export_dialog.h"
#include "ui/dialogs/register_dialog.h"
#include "ui/dialogs/update_dialog.h"
#include "ui/rendering/wording.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/parameter_form.h"
#include "ui/widgets/prompts.h"
#include "ui/widgets/typing.h"

#include <QDateTime>
#include <QDialogButtonBox>
#include <QDir>
#include <QSettings>

namespace daha {
namespace {

ImportDialog::Reader fileReader(const QString& path)
{
    return [path](ReadContext& context) { return Opened::file(path, context); };
}

Opened readNow(const QString& path)
{
    ReadContext context;
    return fileReader(path)(context);
}

Origin originOf(const Import& import, const QString& path)
{
    if (path.isEmpty())
        return {};
    return {QFileInfo(path).absoluteFilePath(), import.isProjectFile ? import.fingerprint : QByteArray()};
}

/// "plan (2).daha" for "plan.daha", or the first higher number that is free.
QString unusedNameBeside(const QString& path)
{
    const QFileInfo file(path);
    for (int number = 2;; ++number) {
        const QString name =
            QString("%1 (%2)%3").arg(file.completeBaseName(), QString::number(number), projectFileEnding);
        if (!file.dir().exists(name))
            return file.dir().filePath(name);
    }
}

void rememberFile(const QString& path)
{
    QStringList files = FileActions::recentFiles();
    files.prepend(QFileInfo(path).absoluteFilePath());
    files.removeDuplicates();
    QSettings().setValue("recent", files.mid(0, 8));
}

} // namespace

FileActions::FileActions(Document& document, const Sequencer& sequencer, NoticeBar& notices, QWidget& window)
    : m_document(document), m_sequencer(sequencer), m_notices(notices), m_window(window), m_autosave(document)
{
    connect(&m_autosave, &Autosave::failed, this, [this](const QString& message) {
        m_notices.post(tr("Autosave failed, so save your work soon. %1").arg(message), {{tr("Close"), {}}});
    });
}

QStringList FileActions::recentFiles()
{
    return QSettings().value("recent").toStringList();
}

std::map<QString, QString> FileActions::examples()
{
    std::map<QString, QString> paths;
    for (const QFileInfo& file : QDir(":/examples").entryInfoList())
        paths[toQt(readNow(file.filePath()).project.title)] = file.filePath();
    return paths;
}

QString FileActions::baseName() const
{
    return m_document.path().isEmpty() ? toQt(m_document.project().title)
                                       : QFileInfo(m_document.path()).completeBaseName();
}

bool FileActions::mayDiscard()
{
    if (!commitTypingIn(m_window))
        return false;
    if (!m_document.isModified())
        return true;
    const auto answer =
        ask(&m_window, tr("Save your changes to “%1”?").arg(oneLine(m_document.project().title)),
            tr("They will be lost if you do not."), QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel,
            {{QMessageBox::Discard, tr("Don't Save")}});
    return answer == QMessageBox::Discard || (answer == QMessageBox::Save && save());
}

void FileActions::install(Project project, Origin origin, const QString& news)
{
    m_document.replace(std::move(project), std::move(origin));
    emit opened(news);
}

void FileActions::newPlan()
{
    if (mayDiscard())
        install(Project::blank(), {});
}

void FileActions::newRandom()
{
    const auto& table = RandomProjectParameters::table();
    QDialog dialog(&m_window);
    dialog.setWindowTitle(tr("Random Matrix"));
    auto* form =
        new ParameterForm(table.infos(), [&](const SettingTexts& settings) { std::ignore = table.parse(settings); });
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    dialog.setLayout(column({form, space(), buttons}));
    dialog.setMinimumWidth(360);
    Project project;
    connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    connect(buttons, &QDialogButtonBox::accepted, &dialog, [&] {
        if (form->commit() && attempt(&dialog, [&] { project = randomProject(table.parse(form->settings())); }))
            dialog.accept();
    });
    if (dialog.exec() == QDialog::Accepted && mayDiscard())
        install(std::move(project), {});
}

void FileActions::open()
{
    if (const QString path = askFileToOpen(&m_window, tr("Open"), tr("Plans and matrices (%1)").arg(importPatterns()));
        !path.isEmpty())
        open(path);
}

bool FileActions::open(const QString& path, Preview preview)
{
    if (!import(fileReader(path), path, preview))
        return false;
    rememberFile(path);
    return true;
}

void FileActions::openPasted(const QString& text)
{
    const auto reader = [bytes = text.toStdString()](ReadContext& context) { return Opened::pasted(bytes, context); };
    if (import(reader, {}, Preview::Always))
        m_document.undoStack().resetClean(); // it is in no file
}

void FileActions::openExample(const QString& path)
{
    if (mayDiscard())
        install(readNow(path).project, {});
}

bool FileActions::reload(const QString& path)
{
    std::optional<Opened> read = ImportDialog::read(&m_window, fileReader(path), {});
    if (!read)
        return false;
    if (!read->error.empty()) {
        showError(&m_window, toQt(read->error));
        return false;
    }
    install(std::move(read->project), originOf(*read, path));
    return true;
}

bool FileActions::import(const ImportDialog::Reader& reader, const QString& path, Preview preview)
{
    std::optional<Opened> first = ImportDialog::read(&m_window, reader, {});
    if (!first)
        return false;
    Opened read = std::move(*first);
    if (!read.error.empty() && read.tables.empty()) {
        showError(&m_window, toQt(read.error));
        return false;
    }
    if (holdsRegister(read.tables)) {
        if (const auto returned = ReturnedRegister::of(m_document.project(), read.tables); returned.matchedRows > 0) {
            takeRegister(returned);
            return false;
        }
    }
    const bool asks = !read.isProjectFile
                      && (preview == Preview::Always || !read.error.empty() || !read.warnings.empty()
                          || !read.dateCheck().allDifferences().empty());
    if (asks) {
        ImportDialog dialog(path.isEmpty() ? tr("Clipboard") : QFileInfo(path).fileName(), reader, std::move(read),
                            &m_window);
        if (dialog.exec() != QDialog::Accepted)
            return false;
        read = dialog.take();
    }
    if (!mayDiscard())
        return false;
    if (const Origin source = originOf(read, path); source.isProjectFile() && hasChangedSince(path, source.fingerprint))
        return reload(path); // the user has just saved to it
    const QString sentence = asks || read.isProjectFile ? "" : oneLine(sampleSentence(read.project));
    const QString dates = toQt(read.dateCheck().summary());
    install(std::move(read.project), originOf(read, path), dates);
    if (read.keptStarts() > 0 && m_document.project().matrix().markCount() > 0) {
        m_notices.post(
            dates + u' '
                + tr("Typed starts kept, where the links would start work sooner: %L1.").arg(read.keptStarts()),
            {{tr("Release Them"), [this] { releaseStarts(); }}, {tr("Keep Them"), {}}});
    }
    if (!sentence.isEmpty() && !m_notices.isVisible()) {
        m_notices.post(
            tr("Is this right? “%1”").arg(sentence),
            {{tr("Yes"), {}}, {tr("No, Flip All"), [this] { m_document.edit(tr("Transpose"), transpose); }}});
    }
    return true;
}

void FileActions::releaseStarts()
{
    m_document.edit(tr("Release Earliest Starts"), releaseEarliestStarts);
}

void FileActions::joinTable(SideTable kind)
{
    const QString path =
        askFileToOpen(&m_window, tr("Add Table"), tr("Tables (%1)").arg(importPatterns(ImportFormat::Holds::Tables)));
    std::vector<std::string> warnings;
    if (path.isEmpty() || !attempt(&m_window, [&] {
            m_document.edit(tr("Add Table"),
                            [&](Project& project) { warnings = joinSideTable(project, kind, path, {}); });
        }))
        return;
    m_notices.post(tr("Added the values from %1.").arg(oneLine(QFileInfo(path).fileName().toStdString())),
                   {{tr("Close"), {}}});
    if (!warnings.empty())
        showError(&m_window, bulleted(warnings));
}

void FileActions::readRegisterBack()
{
    const QString path = askFileToOpen(&m_window, tr("Read the Register Back"),
                                       tr("Tables (%1)").arg(importPatterns(ImportFormat::Holds::Tables)));
    if (path.isEmpty() || !commitTypingIn(m_window))
        return;
    if (const auto returned =
            runWithProgress(&m_window, tr("Reading…"), [project = m_document.project(), path](const Worker::Channel&) {
                return ReturnedRegister::ofFile(project, path);
            }))
        takeRegister(*returned);
}

void FileActions::takeRegister(const ReturnedRegister& returned)
{
    attempt(&m_window, [&] {
        if (const int applied = reviewReturnedRegister(&m_window, m_document, returned); applied > 0)
            m_notices.post(tr("Changes taken from the register: %L1. Undo takes them all back.").arg(applied),
                           {{tr("Close"), {}}});
    });
}

bool FileActions::save()
{
    // An imported file is never overwritten: it cannot hold everything, and it is the user's original.
    return m_document.origin().isProjectFile() ? saveTo(QString(m_document.path())) : saveAs();
}

bool FileActions::saveAs()
{
    const QString path = askFileToWrite(&m_window, tr("Save Project"), baseName() + projectFileEnding,
                                        {formatFor(projectFormats(m_document.project(), {}), projectFileEnding)});
    return !path.isEmpty() && saveTo(path);
}

void FileActions::saveCopyToShare()
{
    const ExportFormat format = formatFor(shownFormats({}), stems::shared + projectFileEnding);
    if (const QString path =
            askFileToWrite(&m_window, tr("Save a Copy Without Its Source"), baseName() + format.suffix(), {format});
        !path.isEmpty())
        write(format, path);
}

bool FileActions::saveTo(const QString& path)
{
    if (!commitTypingIn(m_window))
        return false;
    const Origin& origin = m_document.origin();
    const bool conflicts =
        origin.isProjectFile() && isSameFile(path, origin.path) && hasChangedSince(path, origin.fingerprint);
    return conflicts ? resolveConflict(path) : writeProject(path);
}

bool FileActions::resolveConflict(const QString& path)
{
    const QString copy = unusedNameBeside(path);
    const auto answer =
        ask(&m_window,
            tr("Another window or program has changed “%1” since you opened or saved it.")
                .arg(oneLine(QFileInfo(path).fileName().toStdString())),
            tr("Keep Both saves your version as “%1”. Reload drops your unsaved changes. Replace drops theirs.")
                .arg(oneLine(QFileInfo(copy).fileName().toStdString())),
            QMessageBox::Save | QMessageBox::Discard | QMessageBox::Ignore | QMessageBox::Cancel,
            {{QMessageBox::Save, tr("Keep Both")},
             {QMessageBox::Discard, tr("Reload")},
             {QMessageBox::Ignore, tr("Replace")}});
    if (answer == QMessageBox::Discard)
        return reload(path);
    return (answer == QMessageBox::Save && writeProject(copy)) || (answer == QMessageBox::Ignore && writeProject(path));
}

bool FileActions::writeProject(const QString& path)
{
    m_document.adoptPreview();
    const int revision = m_document.revision();
    const auto fingerprint = write(formatFor(shownFormats({}), projectFileEnding), path);
    if (!fingerprint)
        return false;
    rememberFile(path);
    m_document.markSaved({QFileInfo(path).absoluteFilePath(), *fingerprint}, revision);
    return true;
}

ExportFormats FileActions::shownFormats(const ViewOptions& options) const
{
    const auto source =
        std::make_shared<std::pair<Project, std::optional<Finishes>>>(m_document.project(), std::nullopt);
    auto& [shown, finishes] = *source;
    shown.order = m_document.shownOrder();
    if (m_sequencer.finishes())
        finishes = *m_sequencer.finishes();
    return owning(projectFormats(shown, options, finishes ? &*finishes : nullptr), source);
}

void FileActions::exportWithDialog(const ViewOptions& options, const QString& key, std::vector<ExportSubject> others)
{
    std::vector<ExportSubject> all = planSubjects(shownFormats(options));
    std::ranges::move(others, std::back_inserter(all));
    if (ExportDialog dialog(&m_window, std::move(all), key); dialog.exec() == QDialog::Accepted)
        askAndWrite(dialog.subject(), dialog.formats());
}

void FileActions::exportDirectly(const ViewOptions& options, const QString& key, const QString& ending)
{
    const std::vector<ExportSubject> all = planSubjects(shownFormats(options));
    const ExportSubject& subject = *std::ranges::find(all, key, &ExportSubject::key);
    const ExportFormat& format = *std::ranges::find(subject.variants.front().formats, ending, &ExportFormat::ending);
    askAndWrite(subject, {withOptions(format, rememberedFileOptions())});
}

void FileActions::askAndWrite(const ExportSubject& subject, const ExportFormats& formats)
{
    const QString name = (baseName() + u' ' + subject.nameEnding).trimmed();
    if (const QString path = askFileToWrite(&m_window, tr("Export"), name, formats); !path.isEmpty())
        write(formatFor(formats, path), path);
}

bool FileActions::exportProjectTo(const ViewOptions& options, const QString& path)
{
    const bool isOwnFile = m_document.origin().isProjectFile() && isSameFile(path, m_document.path());
    if (isOwnFile && path.endsWith(projectFileEnding, Qt::CaseInsensitive))
        return saveTo(path);
    std::optional<QByteArray> written;
    if (commitTypingIn(m_window))
        attempt(&m_window, [&] { written = write(formatFor(shownFormats(options), path), path); });
    return written.has_value();
}

std::optional<QByteArray> FileActions::write(ExportFormat format, const QString& path)
{
    if (format.writeBack) {
        std::optional<WrittenBack> changed = runWithProgress(
            &m_window, tr("Finding the changes…"), [format](const Worker::Channel&) { return format.writeBack(); });
        if (!changed || !confirmWriteBack(&m_window, QFileInfo(path).fileName(), *changed))
            return std::nullopt;
        format = withWrittenBack(std::move(format), std::move(*changed));
    }
    const auto job = [format, path, origin = m_document.origin()](const std::stop_token& stop) {
        if (!origin.isProjectFile() || format.content != ExportFormat::Content::Project)
            refuseToLose(origin.path, path, format.content);
        return writeExport(format, path, stop);
    };
    std::optional<WrittenFile> written;
    if (format.needsInterfaceThread)
        attempt(&m_window, [&] { written = job({}); });
    else
        written = runWithProgress(&m_window, tr("Writing…"),
                                  [job](const Worker::Channel& channel) { return job(channel.stop()); });
    if (!written)
        return std::nullopt;
    if (!written->notices.isEmpty())
        m_notices.post(written->notices.join(u' '), {{tr("Close"), {}}});
    emit wrote(path);
    return written->fingerprint;
}

bool FileActions::offerRecovery()
{
    for (auto& file : RecoveryFile::abandoned()) {
        Opened import = readNow(file->path());
        const QString when = QLocale().toString(QFileInfo(file->path()).lastModified(), QLocale::ShortFormat);
        const QString question = import.error.empty()
                                     ? tr("Unsaved work on “%1” from %2 was left behind. Restore it?")
                                           .arg(oneLine(import.project.title), when)
                                     : tr("Unsaved work from %1 was left behind, but cannot be read.").arg(when);
        const auto answer = ask(&m_window, question, toQt(import.error),
                                (import.error.empty() ? QMessageBox::Yes : QMessageBox::NoButton) | QMessageBox::Discard
                                    | QMessageBox::Cancel,
                                {{QMessageBox::Yes, tr("Restore")},
                                 {QMessageBox::Discard, tr("Discard")},
                                 {QMessageBox::Cancel, tr("Ask Next Time")}});
        if (answer == QMessageBox::Discard)
            file->discard();
        if (answer == QMessageBox::Yes) {
            install(std::move(import.project), file->origin());
            m_document.undoStack().resetClean();
            m_autosave.takeOver(std::move(file));
            return true;
        }
    }
    return false;
}

} // namespace daha
