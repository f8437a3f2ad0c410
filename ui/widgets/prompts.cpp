#include "ui/widgets/prompts.h"

#include "ui/rendering/wording.h"
#include "ui/widgets/layouts.h"

#include <QAbstractButton>
#include <QDialogButtonBox>
#include <QDir>
#include <QEventLoop>
#include <QFileDialog>
#include <QGuiApplication>
#include <QLabel>
#include <QPlainTextEdit>
#include <QProgressDialog>
#include <QRegularExpression>
#include <QSettings>
#include <QTimer>

namespace daha {
namespace {

void rememberFolder(const QString& path)
{
    if (!path.isEmpty())
        QSettings().setValue("folder", QFileInfo(path).absolutePath());
}

/// A name typed with a suffix of its own keeps it, unless the chosen format only refines it: plan.csv as a task
/// list becomes plan.tasks.csv.
QString withSuffix(QString path, const ExportFormat& chosen, const ExportFormats& formats)
{
    const QString& extension = chosen.ending;
    const auto fits = [&](const ExportFormat& format) { return path.endsWith(format.suffix(), Qt::CaseInsensitive); };
    if (std::ranges::none_of(formats, fits))
        return (path.endsWith(extension, Qt::CaseInsensitive) ? path.chopped(extension.size()) : path)
               + chosen.suffix();
    return formatFor(formats, path).suffix() == extension ? path.chopped(extension.size()) + chosen.suffix() : path;
}

} // namespace

void showError(QWidget* parent, const QString& message)
{
    QMessageBox box(QMessageBox::Warning, QGuiApplication::applicationDisplayName(), message.left(3000),
                    QMessageBox::Ok, parent);
    box.setTextFormat(Qt::PlainText);
    box.exec();
}

QMessageBox::StandardButton ask(QWidget* parent, const QString& question, const QString& detail,
                                QMessageBox::StandardButtons buttons,
                                const std::map<QMessageBox::StandardButton, QString>& labels)
{
    QMessageBox box(QMessageBox::Question, QGuiApplication::applicationDisplayName(),
                    (question + "\n\n" + detail).trimmed(), buttons, parent);
    box.setTextFormat(Qt::PlainText);
    for (const auto& [button, label] : labels) {
        if (buttons.testFlag(button))
            box.button(button)->setText(label);
    }
    return static_cast<QMessageBox::StandardButton>(box.exec());
}

QLabel* plainLabel(const QString& text)
{
    auto* label = new QLabel;
    label->setTextFormat(Qt::PlainText);
    label->setWordWrap(true);
    label->setText(text);
    return label;
}

QLabel* headingLabel(const QString& text)
{
    QLabel* label = plainLabel(text);
    QFont font = label->font();
    font.setBold(true);
    label->setFont(font);
    return label;
}

QString bulleted(const std::vector<std::string>& lines)
{
    return lines.empty() ? QString() : toQt("• " + joined(lines, "\n• "));
}

bool attempt(QWidget* parent, const std::function<void()>& action)
{
    try {
        action();
        return true;
    } catch (const Error& error) {
        showError(parent, QString::fromUtf8(error.what()));
    } catch (const std::bad_alloc&) {
        showError(parent, outOfMemory());
    }
    return false;
}

void awaitJob(QWidget* parent, const QString& label, std::unique_ptr<Worker> worker)
{
    constexpr int unnoticedWait = 300; // milliseconds
    QString failure;
    QEventLoop briefWait;
    QObject::connect(worker.get(), &Worker::failed, &briefWait, [&](const QString& message) { failure = message; });
    QObject::connect(worker.get(), &Worker::runningChanged, &briefWait, &QEventLoop::quit);
    QTimer::singleShot(unnoticedWait, &briefWait, &QEventLoop::quit);
    briefWait.exec(QEventLoop::ExcludeUserInputEvents);
    if (worker->isRunning()) {
        QProgressDialog dialog({}, Ui::tr("Cancel"), 0, 0, parent);
        dialog.setLabel(plainLabel(label));
        dialog.setMinimumWidth(360);
        dialog.setAutoReset(false);
        QObject::connect(worker.get(), &Worker::runningChanged, &dialog, &QDialog::accept);
        QObject::connect(&dialog, &QProgressDialog::canceled, &dialog, &QDialog::reject);
        QObject::connect(worker.get(), &Worker::progressed, &dialog, [&dialog](int percent) {
            dialog.setMaximum(100);
            dialog.setValue(percent);
        });
        dialog.exec();
    }
    if (worker->isRunning()) {
        QWidget* owner = parent; // a dialog may go before the job has ended, and would have to wait for it
        while (owner->parentWidget())
            owner = owner->parentWidget();
        worker.release()->abandonTo(*owner);
    }
    if (!failure.isEmpty())
        showError(parent, failure);
}

QString lastFolder()
{
    return QSettings().value("folder", QDir::homePath()).toString();
}

QString askFileToOpen(QWidget* parent, const QString& title, const QString& filter)
{
    QString path = QFileDialog::getOpenFileName(parent, title, lastFolder(), filter + ";;" + Ui::tr("All files (*)"));
    rememberFolder(path);
    return path;
}

QString askFileToWrite(QWidget* parent, const QString& title, const QString& baseName, const ExportFormats& formats)
{
    static const QRegularExpression unsafe(R"([\\/:*?"<>|\x00-\x1F])");
    QStringList filters;
    for (const ExportFormat& format : formats)
        filters << QString("%1 (*%2)").arg(format.label, format.suffix());
    QString filter = filters.front();
    const QString typed = QFileDialog::getSaveFileName(
        parent, title, QDir(lastFolder()).filePath(baseName.left(100).replace(unsafe, " ")), filters.join(";;"),
        &filter);
    if (typed.isEmpty())
        return {};
    rememberFolder(typed);

    // The dialog asked about the name as typed, and knows nothing of the suffix that is added here.
    QString path = withSuffix(typed, formats[std::max<qsizetype>(0, filters.indexOf(filter))], formats);
    const bool replaces = path != typed && QFileInfo::exists(path);
    if (replaces
        && ask(parent, Ui::tr("%1 already exists. Replace it?").arg(oneLine(QFileInfo(path).fileName().toStdString())),
               {}, QMessageBox::Yes | QMessageBox::No)
               != QMessageBox::Yes)
        return {};
    return path;
}

void showList(QWidget* parent, const QString& title, const std::vector<std::string>& lines)
{
    QDialog dialog(parent);
    dialog.setWindowTitle(title);
    auto* text = new QPlainTextEdit(bulleted(lines));
    text->setReadOnly(true);
    text->setAccessibleName(title);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    dialog.setLayout(column({text, buttons}));
    resizeWithinScreen(dialog, {720, 400});
    dialog.exec();
}

} // namespace daha
