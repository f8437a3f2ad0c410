#pragma once

#include "ui/pages/matrix_page.h"
#include "ui/window/main_window.h"

#include <QTemporaryDir>

#include <deque>

class QAbstractButton;

namespace daha::test {

/// Points the settings and the recovery files at `folder`, away from the user's own.
void useProfile(const QString& folder);

/// A real main window, worked as a user would: by its actions, buttons, keys and dialogs.
class WindowDriver : public QObject
{
public:
    /// With no folder, the window gets a fresh profile.
    explicit WindowDriver(const QString& profile = {});

    [[nodiscard]] MainWindow& window() const { return *m_window; }
    [[nodiscard]] const Project& project() const { return m_window->document().project(); }
    [[nodiscard]] MatrixGrid& grid() const { return m_window->matrix().grid(); }
    [[nodiscard]] QString path(const QString& name) const { return m_folder.filePath(name); }

    /// Throws if there is no such child.
    template <typename Type>
    Type& find(const QString& name = {}) const
    {
        if (Type* child = m_window->findChild<Type*>(name))
            return *child;
        throw std::logic_error("No child called " + name.toStdString());
    }

    void show(Project project) const;
    void trigger(const QString& action) const;
    void showPage(const QString& title) const;
    void press(const QString& buttonLabel) const;
    void choose(const QString& comboName, const QVariant& data) const;
    void type(const QString& editorName, const QString& text) const;
    void key(Qt::Key key, Qt::KeyboardModifiers modifiers = {}) const;
    [[nodiscard]] QString text(const QString& labelName) const;
    [[nodiscard]] QString cellText(const QString& tableName, int row, int column) const;

    [[nodiscard]] int columnOf(const QString& tableName, const QString& title) const;

    /// A column of -1 is the row's name.
    [[nodiscard]] QPoint centreOf(int row, int column) const;
    void click(int row, int column, Qt::KeyboardModifiers modifiers = {}) const;
    void drag(QPoint from, QPoint to) const;

    /// Presses Sequence and waits for the run to end.
    void sequence() const;

    /// These queue what to do with the next modal dialogs. One that nobody expects is dismissed.
    void expect(std::function<void(QWidget&)> handle);
    void expectButton(const QString& label);
    void expectFile(const QString& path);
    /// Accepts the Export dialog as it stands, and gives that name.
    void expectExport(const QString& path);

    /// The text of every message box so far.
    [[nodiscard]] const QStringList& messages() const { return m_messages; }
    void forgetExpected() { m_expected.clear(); }

private:
    void attendToDialog();

    QTemporaryDir m_folder;
    std::unique_ptr<MainWindow> m_window;
    QTimer m_watch;
    std::deque<std::function<void(QWidget&)>> m_expected;
    QStringList m_messages;
};

/// The visible button with that label, or null.
QAbstractButton* findButton(const QWidget& parent, const QString& label);

/// Waits without a deadline of its own, since only the test runner's should ever matter.
void waitUntil(const std::function<bool()>& condition);

} // namespace daha::test
