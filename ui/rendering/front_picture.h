#pragma once

#include "core/search/progress.h"
#include "ui/rendering/legend.h"

namespace daha {

/// What the chart of assumptions against the finish shows.
struct FrontScene {
    std::vector<FrontPoint> choices{}; ///< The fewest assumptions first.
    std::optional<FrontPoint> own{};   ///< The user's order, to compare with.
    std::optional<FrontPoint> inUse{};
    std::optional<FrontPoint> pointed{};
    bool ownIsAsLoaded = true; ///< Otherwise it is the order that a later run began with.
    bool inSteps = false;

    bool operator==(const FrontScene&) const = default;
};

/// That chart, laid out in an area, for the screen and for the report alike.
class FrontPicture
{
public:
    FrontPicture(FrontScene scene, const QRectF& area, const Theme& theme, double textSize);

    [[nodiscard]] QPointF placeOf(FrontPoint point) const;
    void paint(QPainter& painter) const;

private:
    struct Axis {
        double low = 0;
        double high = 1;
        double step = 1;

        static Axis over(const std::vector<double>& values, double mostTicks, double leastStep);
        [[nodiscard]] std::vector<double> ticks() const;
    };

    [[nodiscard]] QPointF placeAt(double assumptions, double days) const;
    void paintAxes(QPainter& painter) const;
    void paintChoices(QPainter& painter) const;
    void paintFigures(QPainter& painter, FrontPoint point) const;

    FrontScene m_scene;
    QRectF m_area;
    const Theme& m_theme;
    double m_textSize;
    Legend m_heading;
    QRectF m_plot;
    Axis m_across;
    Axis m_up;
};

} // namespace daha
