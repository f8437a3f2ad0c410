#pragma once

#include "ui/panels/side_panel.h"

#include <QTabWidget>

namespace daha {

/// In the order of the shortcuts Ctrl+1 to Ctrl+8.
enum class View : std::uint8_t { Matrix, Tasks, Dependencies, Assumptions, Compare, Schedule, Risk, Study };

struct ViewInfo {
    QString title;
    bool hasTab; ///< The others open from a menu, and show under the same tabs.
    SidePanel::Beside side;
    QString subject; ///< What Export starts with.
    QString manualPage;
};
ViewInfo infoOf(View view);

/// Holds every view, and shows one.
class Views : public QTabWidget
{
    Q_OBJECT

public:
    Views();

    /// In the order of View.
    void add(QWidget* page);
    [[nodiscard]] View current() const { return static_cast<View>(currentIndex()); }
    void open(View view);

private:
    View m_lastTab = View::Matrix;
};

} // namespace daha
