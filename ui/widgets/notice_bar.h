#pragma once

#include <QFrame>

#include <functional>

class QHBoxLayout;
class QLabel;

namespace daha {

/// A line of news that does not interrupt, with buttons for what the user might do about it.
class NoticeBar : public QFrame
{
    Q_OBJECT

public:
    struct Offer {
        QString label;
        std::function<void()> action;
    };

    NoticeBar();

    /// Any button hides the bar before it acts.
    void post(const QString& text, const std::vector<Offer>& offers);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    QLabel* m_text;
    QHBoxLayout* m_buttons;
};

} // namespace daha
