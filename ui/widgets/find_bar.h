#pragma once

#include "ui/widgets/findable.h"

#include <QWidget>

#include <functional>

class QLabel;
class QLineEdit;

namespace daha {

class FindBar : public QWidget
{
    Q_OBJECT

public:
    /// `target` gives the widget to search at that moment, which must be Findable.
    explicit FindBar(std::function<QWidget*()> target);

    void open();
    void findNext(int direction, bool includeCurrent = false);

private:
    std::function<QWidget*()> m_target;
    QLineEdit* m_text;
    QLabel* m_count;
};

/// The Findable within `page` that had the focus last, or else the first that is visible; null if it has none.
QWidget* findableIn(QWidget& page);

} // namespace daha
