#pragma once

#include "ui/document/sequencer.h"
#include "ui/window/file_actions.h"

#include <QMainWindow>

class QLabel;
class QProgressBar;
class QTabWidget;

namespace daha {

class DependenciesPage;
class FindBar;
class MatrixPage;
class MethodPanel;
class ProgressPanel;
class SchedulePage;
class SequencePanel;

/// Puts the document, its pages and its panels together. The menus are in menus.cpp.
class MainWindow : public QMainWindow
{
    Q_OBJECT

public:
    MainWindow();
    ~MainWindow() override;

    /// What a launch does: offers back lost work, or opens `path`, or else shows an example.
    void launch(const QString& path);

    [[nodiscard]] Document& document() { return m_document; }
    [[nodiscard]] Sequencer& sequencer() { return m_sequencer; }
    [[nodiscard]] FileActions& files() { return m_files; }
    [[nodiscard]] MatrixPage& matrix() const { return *m_matrix; }

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    class Menus;

    void addPages();
    void addPanels();
    void addMenus();
    void addStatus();
    void showPage(QWidget* page);
    void showTask(Index activity);
    /// Starts the search, unless the plan has nothing for it to win; then it says what else can be done.
    void sequenceIfWorthwhile();
    void sequence(Limits limits = Limits::AsBefore);
    void offerNextSteps(const QString& news);
    void tidy();
    void level();
    void showTitle();
    void showPreviewNotice(int hybridisation);

    Document m_document;
    Sequencer m_sequencer;
    NoticeBar* m_notices;
    FileActions m_files;
    QTabWidget* m_tabs;
    MatrixPage* m_matrix;
    QWidget* m_activities;
    DependenciesPage* m_dependencies;
    SchedulePage* m_schedule;
    QWidget* m_risk = nullptr;
    FindBar* m_findBar;
    SequencePanel* m_sequencePanel;
    MethodPanel* m_methodPanel;
    ProgressPanel* m_progressPanel;
};

} // namespace daha
