#pragma once

#include <QBoxLayout>
#include <QPushButton>
#include <QScrollArea>
#include <QToolButton>

#include <variant>

namespace daha {

/// A widget or a nested layout with its share of any spare room. A null widget is an empty space.
struct LayoutItem {
    LayoutItem(QWidget* widget, int share = 0) : content(widget), stretch(share) {}
    LayoutItem(QLayout* layout, int share = 0) : content(layout), stretch(share) {}

    std::variant<QWidget*, QLayout*> content;
    int stretch;
};

QBoxLayout* row(std::initializer_list<LayoutItem> items);
QBoxLayout* column(std::initializer_list<LayoutItem> items);
LayoutItem space();
QWidget* widgetOf(QLayout* layout);

/// `content` in an area that scrolls up and down only.
QScrollArea* scrolling(QLayout* content);

/// `content` as it is where there is room, and with scroll bars where there is not.
QScrollArea* scrollingIfCramped(QWidget* content);
/// Gives a window that size, or as much of it as its screen has room for.
void resizeWithinScreen(QWidget& window, QSize wanted);
/// For an event filter: scrolling a panel must not change whichever choice passes under the pointer.
bool keepsWheelOff(const QObject& editor, QEvent& event);
/// A button that shows and hides `content`, which starts hidden.
QToolButton* disclosure(const QString& label, QWidget* content);

template <typename Action>
QPushButton* button(const QString& label, QObject* context, Action action)
{
    auto* made = new QPushButton(label);
    QObject::connect(made, &QPushButton::clicked, context, std::move(action));
    return made;
}

} // namespace daha
