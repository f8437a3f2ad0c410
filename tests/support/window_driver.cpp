#include "tests/support/window_driver.h"

#include "ui/export/startup.h"
#include "ui/window/views.h"

#include <QAbstractButton>
#include <QApplication>
#include <QComboBox>
#include <QFileDialog>
#include <QLabel>
#include <QLineEdit>
#include <QMessageBox>
#include <QProgressDialog>
#include <QSettings>
#include <QTabWidget>
#include <QTableView>
#include <QTest>

namespace daha::test {

void useProfile(const QString& folder)
{
    startUp();
    QApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
    QLocale::setDefault(QLocale(QLocale::English, QLocale::UnitedKingdom));
    QSettings::setDefaultFormat(QSettings::IniFormat);
    QSettings::setPath(QSettings::IniFormat, QSettings::UserScope, folder);
    qputenv("DAHA_RECOVERY", QFile::encodeName(folder + "/recovery"));
}

QAbstractButton* findButton(const QWidget& parent, const QString& label)
{
    for (QAbstractButton* button : parent.findChildren<QAbstractButton*>()) {
        if (button->isVisible() && button->text().remove(u'&') == label)
            return button;
    }
    return nullptr;
}

void waitUntil(const std::function<bool()>& condition)
{
    while (!condition())
        QTest::qWait(2);
}

WindowDriver::WindowDriver(const QString& profile)
{
    useProfile(profile.isEmpty() ? m_folder.path() : profile);
    m_window = std::make_unique<MainWindow>();
    m_window->resize(1366, 740);
    m_window->show();
    m_window->activateWindow();
    std::ignore = QTest::qWaitForWindowActive(m_window.get());
    // Each dialog gets a call of its own, since handling one may open the next.
    connect(&m_watch, &QTimer::timeout, this, [this] { QTimer::singleShot(0, this, &WindowDriver::attendToDialog); });
    m_watch.start(5);
}

void WindowDriver::attendToDialog()
{
    auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget());
    if (!dialog || qobject_cast<QProgressDialog*>(dialog) || dialog->property("attended").toBool())
        return;
    dialog->setProperty("attended", true);
    if (const auto* box = qobject_cast<QMessageBox*>(dialog))
        m_messages << box->text();
    if (!m_expected.empty()) {
        const auto handle = std::move(m_expected.front());
        m_expected.pop_front();
        handle(*dialog);
    }
    if (dialog->isVisible())
        dialog->reject();
}

void WindowDriver::expect(std::function<void(QWidget&)> handle)
{
    m_expected.push_back(std::move(handle));
}

void WindowDriver::expectButton(const QString& label)
{
    expect([label](const QWidget& dialog) {
        if (QAbstractButton* button = findButton(dialog, label))
            button->click();
    });
}

void WindowDriver::expectFile(const QString& path)
{
    expect([path](QWidget& dialog) {
        if (auto* chooser = qobject_cast<QFileDialog*>(&dialog)) {
            chooser->setOption(QFileDialog::DontConfirmOverwrite);
            chooser->findChild<QLineEdit*>("fileNameEdit")->setText(path);
            static_cast<QDialog*>(chooser)->accept();
        }
    });
}

void WindowDriver::expectExport(const QString& path)
{
    expectButton("Save…");
    expectFile(path);
}

void WindowDriver::show(Project project) const
{
    m_window->document().replace(std::move(project), {});
}

void WindowDriver::trigger(const QString& action) const
{
    find<QAction>(action).trigger();
}

void WindowDriver::showPage(const QString& title) const
{
    auto& tabs = find<QTabWidget>("pages");
    for (int tab = 0; tab < tabs.count(); ++tab) {
        if (infoOf(static_cast<View>(tab)).title.endsWith(title))
            tabs.setCurrentIndex(tab);
    }
    QApplication::processEvents();
}

void WindowDriver::press(const QString& buttonLabel) const
{
    QApplication::processEvents();
    QAbstractButton* button = findButton(*m_window, buttonLabel);
    if (!button)
        throw std::logic_error("No button called " + buttonLabel.toStdString());
    button->click();
    QApplication::processEvents();
}

void WindowDriver::choose(const QString& comboName, const QVariant& data) const
{
    auto& combo = find<QComboBox>(comboName);
    combo.setCurrentIndex(std::max(combo.findData(data), combo.findText(data.toString())));
    emit combo.activated(combo.currentIndex());
}

void WindowDriver::type(const QString& editorName, const QString& text) const
{
    auto& editor = find<QLineEdit>(editorName);
    editor.clear();
    QTest::keyClicks(&editor, text);
    QTest::keyClick(&editor, Qt::Key_Return);
}

void WindowDriver::key(Qt::Key key, Qt::KeyboardModifiers modifiers) const
{
    if (!m_window->isActiveWindow()) {
        m_window->activateWindow();
        std::ignore = QTest::qWaitForWindowActive(m_window.get());
    }
    QTest::keyClick(m_window->focusWidget() ? m_window->focusWidget() : m_window.get(), key, modifiers);
}

QString WindowDriver::text(const QString& labelName) const
{
    return find<QLabel>(labelName).text();
}

QString WindowDriver::cellText(const QString& tableName, int row, int column) const
{
    return find<QTableView>(tableName).model()->index(row, column).data().toString();
}

int WindowDriver::columnOf(const QString& tableName, const QString& title) const
{
    const QAbstractItemModel& model = *find<QTableView>(tableName).model();
    for (int column = 0; column < model.columnCount(); ++column) {
        if (model.headerData(column, Qt::Horizontal) == title)
            return column;
    }
    throw std::logic_error("No column called " + title.toStdString());
}

QPoint WindowDriver::centreOf(int row, int column) const
{
    return grid().rectOf({column, row}).center().toPoint();
}

void WindowDriver::click(int row, int column, Qt::KeyboardModifiers modifiers) const
{
    grid().setFocus();
    grid().reveal({column, row});
    QTest::mouseClick(grid().viewport(), Qt::LeftButton, modifiers, centreOf(row, column));
}

void WindowDriver::drag(QPoint from, QPoint to) const
{
    QTest::mousePress(grid().viewport(), Qt::LeftButton, {}, from);
    QMouseEvent move(QEvent::MouseMove, to, grid().viewport()->mapToGlobal(to), Qt::NoButton, Qt::LeftButton, {});
    QApplication::sendEvent(grid().viewport(), &move);
    QTest::mouseRelease(grid().viewport(), Qt::LeftButton, {}, to);
}

void WindowDriver::sequence() const
{
    trigger("sequence");
    waitUntil([this] { return !m_window->sequencer().isRunning(); });
}

} // namespace daha::test
