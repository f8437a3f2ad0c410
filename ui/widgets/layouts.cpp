#include "ui/widgets/layouts.h"

#include <QEvent>
#include <QScreen>

namespace daha {
namespace {

QBoxLayout* box(QBoxLayout::Direction direction, std::initializer_list<LayoutItem> items)
{
    auto* layout = new QBoxLayout(direction);
    for (const LayoutItem& item : items) {
        if (const auto* nested = std::get_if<QLayout*>(&item.content))
            layout->addLayout(*nested, item.stretch);
        else if (QWidget* widget = std::get<QWidget*>(item.content))
            layout->addWidget(widget, item.stretch);
        else
            layout->addStretch(item.stretch);
    }
    return layout;
}

} // namespace

QBoxLayout* row(std::initializer_list<LayoutItem> items)
{
    return box(QBoxLayout::LeftToRight, items);
}

QBoxLayout* column(std::initializer_list<LayoutItem> items)
{
    return box(QBoxLayout::TopToBottom, items);
}

LayoutItem space()
{
    return {static_cast<QWidget*>(nullptr), 1};
}

QWidget* widgetOf(QLayout* layout)
{
    auto* widget = new QWidget;
    widget->setLayout(layout);
    return widget;
}

QScrollArea* scrolling(QLayout* content)
{
    auto* area = new QScrollArea;
    area->setWidget(widgetOf(content));
    area->setWidgetResizable(true);
    area->setFrameShape(QFrame::NoFrame);
    area->setFocusPolicy(Qt::NoFocus);
    return area;
}

QScrollArea* scrollingIfCramped(QWidget* content)
{
    auto* area = new QScrollArea;
    area->setWidget(content);
    area->setWidgetResizable(true);
    area->setFrameShape(QFrame::NoFrame);
    area->setFocusPolicy(Qt::NoFocus);
    area->setFocusProxy(content);
    return area;
}

void resizeWithinScreen(QWidget& window, QSize wanted)
{
    constexpr QSize frame(8, 40);
    window.resize(wanted.boundedTo(window.screen()->availableSize() - frame));
}

bool keepsWheelOff(const QObject& editor, QEvent& event)
{
    if (event.type() != QEvent::Wheel || static_cast<const QWidget&>(editor).hasFocus())
        return false;
    event.ignore();
    return true;
}

QToolButton* disclosure(const QString& label, QWidget* content)
{
    auto* made = new QToolButton;
    made->setText(label);
    made->setCheckable(true);
    made->setAutoRaise(true);
    made->setArrowType(Qt::RightArrow);
    made->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    content->hide();
    QObject::connect(made, &QToolButton::toggled, content, [made, content](bool open) {
        made->setArrowType(open ? Qt::DownArrow : Qt::RightArrow);
        content->setVisible(open);
    });
    return made;
}

} // namespace daha
