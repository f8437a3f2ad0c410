#include "ui/panels/inquiry.h"

#include "core/model/direction.h"
#include "ui/rendering/wording.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/prompts.h"

#include <QLabel>

namespace daha {

Inquiry::Inquiry(Document& document, const QString& title)
    : m_document(document), m_title(headingLabel(title)), m_headline(headingLabel()), m_details(plainLabel()),
      m_words(column({m_headline, m_details, space()})), m_wordsArea(scrolling(m_words)),
      m_stop(button(tr("Stop"), this, [this] { m_worker.stop(); })),
      m_export(button(tr("Export…"), this, [this] { emit exportRequested(); }))
{
    setObjectName("inquiry");
    m_headline->setObjectName("inquiry headline");
    m_details->setObjectName("inquiry details");
    connect(&m_worker, &Worker::runningChanged, this, &Inquiry::showButtons);
    connect(&m_worker, &Worker::failed, this, [this](const QString& cause) { fail(Error(cause.toStdString())); });
    document.watch(this, [this](const Document::Change& change) { follow(change); });
}

void Inquiry::arrange(QLayout* rest)
{
    auto* rule = new QFrame;
    rule->setFrameStyle(QFrame::HLine | QFrame::Sunken);
    m_words->setContentsMargins({});
    QPushButton* close = button(tr("Close"), this, [this] { emit closeRequested(); });
    close->setObjectName("close inquiry");
    setLayout(column({rule, row({{m_title, 1}, m_stop, m_export, close}), m_wordsArea, {rest, 1}}));
    layout()->setContentsMargins(8, 0, 8, 4);
    showButtons();
}

void Inquiry::say(const QString& headline, const QStringList& details)
{
    m_headline->setText(headline);
    m_details->setText(details.join(u'\n'));
    showButtons();
    fitWords();
}

QStringList Inquiry::shortLabelsOf(QStringList labels)
{
    constexpr int longestLabel = 36;
    for (QString& label : labels)
        label = shortened(withoutIsolation(label.toStdString()), longestLabel);
    return labels;
}

void Inquiry::resizeEvent(QResizeEvent* /*event*/)
{
    fitWords();
}

/// As tall as they need, while that leaves room for the list.
void Inquiry::fitWords()
{
    constexpr double largestShare = 0.4;
    const int wanted = m_words->totalHeightForWidth(layout()->contentsRect().width()) + 2;
    m_wordsArea->setFixedHeight(std::min(wanted, static_cast<int>(largestShare * height())));
}

void Inquiry::showButtons()
{
    m_stop->setVisible(isWorking());
    m_export->setVisible(!isWorking());
    m_export->setEnabled(exportSubject({}).has_value());
}

void Inquiry::retire()
{
    m_worker.cancel();
    m_document.disconnect(this);
    disconnect(this, &Inquiry::found, nullptr, nullptr);
    setObjectName({});
    hide();
    deleteLater();
}

void Inquiry::follow(const Document::Change& change)
{
    if (change.replaced)
        emit closeRequested();
    else
        ask();
}

void Inquiry::fail(const Error& cause)
{
    say(tr("This cannot be worked out."), {QString::fromUtf8(cause.what())});
}

} // namespace daha
