#include "ui/widgets/notice_bar.h"

#include "ui/rendering/theme.h"
#include "ui/widgets/prompts.h"

#include <QHBoxLayout>
#include <QLabel>
#include <QPainter>
#include <QPushButton>

namespace daha {

NoticeBar::NoticeBar() : m_text(plainLabel()), m_buttons(new QHBoxLayout)
{
    auto* layout = new QBoxLayout(QBoxLayout::LeftToRight, this);
    layout->setContentsMargins(8, 3, 8, 3);
    layout->addWidget(m_text, 1);
    layout->addLayout(m_buttons);
    layout->setSpacing(3);
    m_buttons->setAlignment(Qt::AlignLeft);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    m_text->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    hide();
}

void NoticeBar::post(const QString& text, const std::vector<Offer>& offers)
{
    m_text->setText(text.left(600));
    while (const std::unique_ptr<QLayoutItem> item{m_buttons->takeAt(0)}) {
        item->widget()->hide();
        item->widget()->deleteLater();
    }
    constexpr std::size_t mostBesideText = 2;
    qobject_cast<QBoxLayout*>(layout())->setDirection(offers.size() > mostBesideText ? QBoxLayout::TopToBottom
                                                                                     : QBoxLayout::LeftToRight);
    for (const Offer& offer : offers) {
        auto* button = new QPushButton(offer.label);
        m_buttons->addWidget(button);
        connect(
            button, &QPushButton::clicked, this,
            [this, action = offer.action] {
                hide();
                if (action)
                    action();
            },
            Qt::QueuedConnection);
    }
    show();
}

void NoticeBar::paintEvent(QPaintEvent* /*event*/)
{
    QPainter(this).fillRect(rect(), blended(palette().color(QPalette::Window), Theme::of(palette()).selection, 0.2));
}

} // namespace daha
