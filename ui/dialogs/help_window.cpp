#include "ui/dialogs/help_window.h"

#include "ui/widgets/layouts.h"

#include <QKeyEvent>
#include <QTextBrowser>
#include <QTextTable>

namespace daha {
namespace {

class ManualBrowser : public QTextBrowser
{
public:
    /// Markdown cannot size a picture, and the screenshots are wider than the page.
    QVariant loadResource(int type, const QUrl& name) override
    {
        constexpr int widest = 800;
        QImage image(":/docs/" + name.path().section("docs/", -1));
        if (type != QTextDocument::ImageResource || image.isNull())
            return QTextBrowser::loadResource(type, name);
        if (image.width() > widest) {
            image = image.scaledToWidth(static_cast<int>(widest * devicePixelRatio()), Qt::SmoothTransformation);
            image.setDevicePixelRatio(devicePixelRatio());
        }
        return image;
    }
};

/// Qt's Markdown reader leaves a table's text touching its rules.
void padTables(const QTextDocument& page)
{
    for (QTextFrame* frame : page.rootFrame()->childFrames()) {
        if (auto* table = qobject_cast<QTextTable*>(frame)) {
            QTextTableFormat format = table->format();
            format.setCellPadding(4);
            format.setBorderCollapse(true);
            table->setFormat(format);
        }
    }
}

} // namespace

HelpWindow::HelpWindow(QWidget* parent) : QWidget(parent, Qt::Window), m_browser(new ManualBrowser)
{
    setWindowTitle(tr("Manual"));
    m_browser->setAccessibleName(tr("Manual"));
    m_browser->setOpenExternalLinks(true);
    connect(m_browser, &QTextBrowser::sourceChanged, this, [this] { padTables(*m_browser->document()); });
    QPushButton* back = button(tr("Back"), m_browser, [this] { m_browser->backward(); });
    back->setEnabled(false);
    connect(m_browser, &QTextBrowser::backwardAvailable, back, &QWidget::setEnabled);
    setLayout(column({row({back, button(tr("Contents"), this, [this] { open("index.md"); }), space()}), m_browser}));
    resizeWithinScreen(*this, {880, 680});
}

void HelpWindow::keyPressEvent(QKeyEvent* event)
{
    if (event->key() == Qt::Key_Escape)
        close();
    else
        QWidget::keyPressEvent(event);
}

void HelpWindow::open(const QString& page)
{
    m_browser->setSource(QUrl("qrc:/docs/" + page), QTextDocument::MarkdownResource);
    show();
    raise();
    activateWindow();
}

} // namespace daha
