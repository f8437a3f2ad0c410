#pragma once

#include "ui/document/sequencer.h"
#include "ui/rendering/front_picture.h"

#include <QWidget>

namespace daha {

/// Assumptions against the finish: the front as a run forms it, and afterwards the choices. Pointing at one, or
/// reaching it with the arrow keys, previews it; a click, Enter or Space applies it.
class ChoicesChart : public QWidget
{
    Q_OBJECT

public:
    ChoicesChart(Document& document, const Sequencer& sequencer);

    [[nodiscard]] const FrontScene& scene() const { return m_scene; }
    [[nodiscard]] QPoint placeOf(FrontPoint point) const;
    [[nodiscard]] bool offersChoices() const { return m_offered.size() > 1; }
    /// What the choice that is pointed at trades against the order in use. Empty if none is.
    [[nodiscard]] const QString& trade() const { return m_trade; }
    [[nodiscard]] QSize sizeHint() const override { return {320, 170}; }

signals:
    void pointedChanged();

protected:
    void paintEvent(QPaintEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void leaveEvent(QEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    void follow();
    [[nodiscard]] FrontPicture picture() const;
    [[nodiscard]] std::optional<int> offeredNear(QPointF place) const;
    [[nodiscard]] QString tradeOf(const RatedOrder& choice) const;
    void pointAt(std::optional<int> offered);
    void showPointed(std::optional<int> offered);
    void step(int by);
    void usePointed();

    Document& m_document;
    const Sequencer& m_sequencer;
    FrontScene m_scene;
    std::vector<RatedOrder> m_offered; ///< The choices and the order as loaded, from left to right.
    std::optional<int> m_pointed;
    QString m_trade;
};

} // namespace daha
