#include "ui/rendering/picture.h"

#include "core/model/limits.h"
#include "ui/rendering/change_wording.h"
#include "ui/rendering/matrix_painter.h"
#include "ui/rendering/wording.h"

#include <QBuffer>
#include <QPainter>
#include <QPdfWriter>
#include <QSvgGenerator>

#include <cmath>

namespace daha {
namespace {

/// The side of the cells' square in a picture that is at the cap, leaving room for names and margins.
constexpr double largestSide = 4600;

constexpr double margin = 24;
constexpr double heading = 62;
constexpr double legendGap = 14;
constexpr QSizeF slideSize(1600, 900);

QString subtitleOf(const Project& project, const MatrixScene& scene)
{
    if (scene.options.foldBy)
        return Ui::tr("%1 · who needs whom").arg(displaySize(project));
    const QString whole = Ui::tr("%1 · assumptions: %2").arg(displaySize(project), displayNumber(scene.assumptions));
    return scene.isFocused()
               ? Ui::plural("%1 · only %n activities are shown", "%1 · only %n activity is shown", scene.size())
                     .arg(whole)
               : whole;
}

/// A file has no side panel, so its legend says what the findings are of.
Legend legendForFile(const MatrixScene& scene)
{
    Legend legend = Legend::of(scene, Theme::light(), legendSize);
    for (const QString& caption : captionsOf(scene.project, scene.options.findings))
        legend.add(caption);
    return legend;
}

double pixelScaleOf(QSizeF size, std::optional<int> width)
{
    constexpr double longestSide = 32'000; // painting is only guaranteed up to 2^15
    const double scale =
        std::min({width ? *width / size.width() : 2.0, std::sqrt(mostPixels / (size.width() * size.height())),
                  longestSide / std::max(size.width(), size.height())});
    return scale >= 1 && !width ? std::floor(scale) : scale; // whole pixels keep the lines sharp
}

void paintScaled(QPaintDevice& device, const Picture& picture, double scale)
{
    QPainter painter(&device);
    painter.scale(scale, scale);
    picture.paint(painter);
}

} // namespace

std::string written(const std::function<void(QIODevice&)>& write)
{
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    write(buffer);
    return buffer.data().toStdString();
}

Picture framed(const Picture& body, const QString& title, const QString& subtitle, const Legend& legend)
{
    const double width = std::max(body.size.width(), 640.0);
    const QRectF legendArea(margin, margin + heading + body.size.height() + legendGap, width, legend.heightFor(width));
    const QSizeF size(width + 2 * margin, legendArea.bottom() + margin);
    return {size, [=](QPainter& painter) {
                painter.fillRect(QRectF({0, 0}, size), Theme::light().paper);
                painter.setPen(Theme::light().ink);
                paintFittedText(painter, {margin, margin, width, 28}, title, 22);
                painter.setPen(Theme::light().faintInk);
                paintFittedText(painter, {margin, margin + 30, width, 20}, subtitle, 14);
                legend.paint(painter, legendArea);
                painter.save();
                painter.translate(margin, margin + heading);
                body.paint(painter);
                painter.restore();
            }};
}

bool namesFitPixels(int activities)
{
    return largestSide / activities >= MatrixGeometry::smallestWithNames;
}

Picture matrixPicture(const Project& project, const Order& order, const ViewOptions& options, bool forPixels)
{
    const auto scene = std::make_shared<MatrixScene>(project, order, options);
    if (!forPixels && scene->filledCells() > limits::dependencies) // each would be a shape of its own
        throw Error(project.matrix().obstacle());
    const double roomy = scene->size() <= 20 ? 30 : 22;
    const double cell = forPixels ? std::min(roomy, largestSide / scene->size()) : roomy;
    const auto geometry = MatrixGeometry::of(*scene, cell >= 1 ? std::floor(cell) : cell, widestName(*scene), 3000);
    const Picture body{geometry.wholeSize(),
                       [=](QPainter& painter) { paintMatrix(painter, *scene, geometry, Theme::light()); }};
    return framed(body, oneLine(project.title), subtitleOf(project, *scene), legendForFile(*scene));
}

Picture slide(const QString& title, const QString& subtitle, const Legend& legend,
              const std::function<Picture(QSizeF room)>& makeBody)
{
    const double width = slideSize.width() - 2 * margin;
    const QSizeF room(width, slideSize.height() - 2 * margin - heading - legendGap - legend.heightFor(width));
    const Picture body = makeBody(room);
    const auto centred = [=](QPainter& painter) {
        const double scale = std::min({1.0, room.width() / body.size.width(), room.height() / body.size.height()});
        painter.translate((room.width() - scale * body.size.width()) / 2, 0);
        painter.scale(scale, scale);
        body.paint(painter);
    };
    return {slideSize, framed({room, centred}, title, subtitle, legend).paint};
}

Picture matrixSlide(const Project& project, ViewOptions options)
{
    constexpr int readableLines = 50;
    constexpr double largestCell = 44;
    if (!options.outline && !options.byTeam && !options.findings.teams && project.size() > readableLines) {
        options.outline = true;
        options.folded = foldedToFit(Outline(project), readableLines);
    }
    const auto scene = std::make_shared<MatrixScene>(project, project.order, options);
    return slide(oneLine(project.title), subtitleOf(project, *scene), legendForFile(*scene), [&](QSizeF room) {
        const double cell = std::min(largestCell, (room.height() - 2 * margin) / scene->size());
        const auto geometry =
            MatrixGeometry::of(*scene, cell >= MatrixGeometry::smallestWithNames ? std::floor(cell) : cell,
                               widestName(*scene), room.width() - room.height());
        return Picture{geometry.wholeSize(),
                       [=](QPainter& painter) { paintMatrix(painter, *scene, geometry, Theme::light()); }};
    });
}

QSize pixelSizeOf(const Picture& picture, std::optional<int> width)
{
    const QSizeF size = picture.size * pixelScaleOf(picture.size, width);
    constexpr double rounding = 1e-6;
    return {std::max(1, static_cast<int>(size.width() + rounding)),
            std::max(1, static_cast<int>(size.height() + rounding))};
}

QImage toImage(const Picture& picture, std::optional<int> width)
{
    QImage image(pixelSizeOf(picture, width), QImage::Format_RGB32);
    if (image.isNull())
        throw Error(Text::tr("There is not enough memory for the picture."));
    image.fill(Qt::white);
    paintScaled(image, picture, pixelScaleOf(picture.size, width));
    return image;
}

std::string toPng(const Picture& picture, std::optional<int> width)
{
    return written([&](QIODevice& buffer) {
        if (!toImage(picture, width).save(&buffer, "PNG"))
            throw Error(Text::tr("There is not enough memory for the picture."));
    });
}

std::string toSvg(const Picture& picture)
{
    return written([&](QIODevice& buffer) {
        QSvgGenerator generator;
        generator.setOutputDevice(&buffer);
        generator.setResolution(96);
        generator.setSize(picture.size.toSize());
        generator.setViewBox(QRectF({0, 0}, picture.size));
        paintScaled(generator, picture, 1);
    });
}

std::string toPdf(const Picture& picture)
{
    constexpr double longestPage = 14'400; // points; viewers refuse more
    const double scale = std::min(1.0, longestPage / std::max(picture.size.width(), picture.size.height()));
    return written([&](QIODevice& buffer) {
        QPdfWriter writer(&buffer);
        writer.setCreator("DaHA Sequencer");
        writer.setResolution(72);
        writer.setPageSize(QPageSize(picture.size * scale, QPageSize::Point, {}, QPageSize::ExactMatch));
        writer.setPageMargins({});
        paintScaled(writer, picture, scale);
    });
}

} // namespace daha
