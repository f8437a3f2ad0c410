#include "ui/window/appearance.h"

#include "ui/rendering/theme.h"

#include <QApplication>
#include <QFile>
#include <QIconEngine>
#include <QPainter>
#include <QProxyStyle>
#include <QSettings>
#include <QStyleOption>
#include <QSvgRenderer>

namespace daha {
namespace {

QPalette paletteOf(const Theme& theme, const QColor& window)
{
    QPalette palette(blended(window, theme.ink, 0.04), window);
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, theme.ink);
        palette.setColor(QPalette::Disabled, role, blended(window, theme.ink, 0.4));
    }
    palette.setColor(QPalette::Base, theme.paper);
    palette.setColor(QPalette::ToolTipBase, theme.paper);
    palette.setColor(QPalette::AlternateBase, blended(theme.paper, theme.band, 0.6));
    palette.setColor(QPalette::PlaceholderText, theme.faintInk);
    palette.setColor(QPalette::Link, theme.forward);
    palette.setColor(QPalette::Highlight, Theme::light().forward);
    palette.setColor(QPalette::HighlightedText, Qt::white);
    return palette;
}

class LineIconEngine : public QIconEngine
{
public:
    explicit LineIconEngine(QByteArray svg) : m_svg(std::move(svg)) {}

    void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode, QIcon::State /*state*/) override
    {
        const QColor ink = QApplication::palette().color(
            mode == QIcon::Disabled ? QPalette::Disabled : QPalette::Active, QPalette::ButtonText);
        QSvgRenderer(QByteArray(m_svg).replace("currentColor", ink.name().toLatin1())).render(painter, rect);
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State state) override
    {
        QPixmap pixmap(size);
        pixmap.fill(Qt::transparent);
        QPainter painter(&pixmap);
        paint(&painter, pixmap.rect(), mode, state);
        return pixmap;
    }

    [[nodiscard]] QIconEngine* clone() const override { return new LineIconEngine(m_svg); }

private:
    QByteArray m_svg;
};

/// Fusion outlines a tick box in a darker shade of the window, which cannot be seen on a dark one.
class OutlinedFusion : public QProxyStyle
{
public:
    OutlinedFusion() : QProxyStyle("fusion") {}

    void drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                       const QWidget* widget) const override
    {
        const auto* box = qstyleoption_cast<const QStyleOptionButton*>(option);
        if (!box || (element != PE_IndicatorCheckBox && element != PE_IndicatorRadioButton)) {
            QProxyStyle::drawPrimitive(element, option, painter, widget);
            return;
        }
        QStyleOptionButton outlined = *box;
        outlined.palette.setColor(QPalette::Window, box->palette.color(QPalette::WindowText));
        QProxyStyle::drawPrimitive(element, &outlined, painter, widget);
    }
};

} // namespace

void setAppearance(Appearance appearance)
{
    // Native styles ignore a palette, so a chosen theme needs Fusion.
    static const QString systemStyle = QApplication::style()->name();
    static const QPalette systemPalette = QApplication::palette();
    const QString style = appearance == Appearance::System ? systemStyle : "fusion";
    const bool isOutlined = dynamic_cast<OutlinedFusion*>(QApplication::style()) != nullptr;
    if (appearance == Appearance::Dark && !isOutlined)
        QApplication::setStyle(new OutlinedFusion);
    else if (appearance != Appearance::Dark && (isOutlined || style != QApplication::style()->name()))
        QApplication::setStyle(style);
    QApplication::setPalette(appearance == Appearance::System  ? systemPalette
                             : appearance == Appearance::Light ? paletteOf(Theme::light(), 0xF2F3F5)
                                                               : paletteOf(Theme::dark(), 0x2A2E34));
    QSettings().setValue("appearance", static_cast<int>(appearance));
}

Appearance rememberedAppearance()
{
    return static_cast<Appearance>(std::clamp(QSettings().value("appearance").toInt(), 0, 2));
}

QIcon lineIcon(const QString& name)
{
    QFile file(":/icons/" + name + ".svg");
    return file.open(QIODevice::ReadOnly) ? QIcon(new LineIconEngine(file.readAll())) : QIcon();
}

} // namespace daha
