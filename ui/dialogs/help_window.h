#pragma once

#include <QWidget>

class QTextBrowser;

namespace daha {

/// The manual, from the same Markdown files as the repository's.
class HelpWindow : public QWidget
{
    Q_OBJECT

public:
    explicit HelpWindow(QWidget* parent);

    /// `page` is a file name in resources/docs.
    void open(const QString& page);

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    QTextBrowser* m_browser;
};

} // namespace daha
