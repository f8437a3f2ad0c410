#pragma once

#include "ui/rendering/legend.h"

#include <QImage>

namespace daha {

/// A drawing that is independent of the device. It may refer to the project that it shows.
struct Picture {
    QSizeF size;
    std::function<void(QPainter&)> paint;
};

/// At 4 bytes each this stays under 128 MB, past which Qt's own reader refuses a picture.
constexpr double mostPixels = 30e6;

/// `body` under a title and a subtitle, over its legend, on white.
Picture framed(const Picture& body, const QString& title, const QString& subtitle, const Legend& legend);

constexpr double legendSize = 14;

/// The same at 16:9. A body that is larger than its room is scaled down.
Picture slide(const QString& title, const QString& subtitle, const Legend& legend,
              const std::function<Picture(QSizeF room)>& makeBody);

/// The whole matrix with its names.
Picture matrixPicture(const Project& project, const Order& order, const ViewOptions& options, bool forPixels);
/// At 16:9. A large plan is folded to its upper groups, unless the options already show its outline.
Picture matrixSlide(const Project& project, ViewOptions options);

/// Whether a picture of that many activities has room for their names within the cap on pixels.
bool namesFitPixels(int activities);

/// That many pixels wide, or else at twice the nominal resolution; but never past the cap.
QSize pixelSizeOf(const Picture& picture, std::optional<int> width = {});
/// Throws an Error if memory runs out.
QImage toImage(const Picture& picture, std::optional<int> width = {});
std::string toPng(const Picture& picture, std::optional<int> width = {});
std::string toSvg(const Picture& picture);
std::string toPdf(const Picture& picture);

/// The bytes that `write` puts on a device.
std::string written(const std::function<void(QIODevice&)>& write);

} // namespace daha
