#pragma once

#include "ui/document/sequencer.h"
#include "ui/window/file_actions.h"
#include "ui/window/inquiries.h"
#include "ui/window/update_actions.h"
#include "ui/window/views.h"

#include <QMainWindow>

class QSplitter;
class QStatusBar;
class QToolBar;

namespace daha {

class FindBar;
class MatrixPage;
class RiskPage;
class SchedulePage;
class StudyPage;

/// Puts the document, its views and its side panel together. The menus are in menus.cpp.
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
    void layOut();
    void addMenus();
    void addStatus();
    /// Goes to the view that suits a plan that has just been opened.
    void greet(const QString& news);
    void editDetails();
    [[nodiscard]] ViewOptions viewOptions() const;
    void exportWithDialog(const QString& subject);
    /// Starts the search, unless the plan has nothing for it to win; then it says what else can be done.
    void sequenceIfWorthwhile();
    void sequence(Limits limits = Limits::AsBefore);
    void offerNextSteps(const QString& text, NoticeBar::Offer last);
    void tidy();
    void level();
    void showTitle();
    void showPreviewNotice(int hybridisation);

    Document m_document;
    Sequencer m_sequencer;
    NoticeBar* m_notices;
    FileActions m_files;
    UpdateActions m_updates;
    QToolBar* m_toolBar;
    QStatusBar* m_statusBar;
    QSplitter* m_splitter;
    SidePanel* m_side;
    Views* m_views;
    MatrixPage* m_matrix;
    SchedulePage* m_schedule;
    RiskPage* m_risk;
    StudyPage* m_study;
    FindBar* m_findBar;
    Inquiries m_inquiries;
};

} // namespace daha
