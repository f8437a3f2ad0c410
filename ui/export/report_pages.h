#pragma once

#include "ui/rendering/picture.h"

#include <QPainter>

#include <stop_token>

namespace daha {

/// Users' text as an HTML element, and as a table. It stays text, whatever it holds.
QString htmlTag(const QString& name, const QString& text);
QString htmlList(const QStringList& items);
QString htmlTable(const QStringList& headings, const std::vector<QStringList>& rows);

/// The pages of a PDF, one after another. Turning one throws Cancelled once `stop` is requested.
class ReportPages
{
public:
    /// `newPage` is called between pages.
    ReportPages(QPainter& painter, QSizeF size, std::function<void()> newPage, std::stop_token stop);

    /// The room that a page with this legend has for its drawing.
    [[nodiscard]] QSizeF roomBeside(const Legend& legend) const;

    /// Over as many pages as it takes.
    void addText(const QString& html);
    /// On one page: the text on the left, in smaller letters if it needs them, and the drawing on the right.
    void addSpread(const QString& html, const std::function<void(QPainter&, const QRectF&)>& draw);
    void addDrawing(const QString& caption, const Legend& legend, const std::function<void(QPainter&)>& draw);

private:
    void turn();

    QPainter& m_painter;
    QTransform m_upright;
    std::function<void()> m_newPage;
    QSizeF m_size;
    std::stop_token m_stop;
    int m_pages = 0;
};

} // namespace daha
