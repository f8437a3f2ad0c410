#pragma once

#include "ui/rendering/matrix_geometry.h"
#include "ui/rendering/theme.h"

class QPainter;

namespace daha {

/// The lines of a scene on their way from where an earlier one had them.
class Glide
{
public:
    /// Empty if nothing moved, lines came or went, or there is too much to draw in time.
    /// `shown` is the glide that `before` is in the middle of, if any.
    static std::optional<Glide> between(const MatrixScene& before, const MatrixScene& now,
                                        const std::optional<Glide>& shown);

    /// From 0 at the old places to 1 at the new.
    void setProgress(double progress) { m_progress = progress; }
    void paint(QPainter& painter, const MatrixScene& scene, const MatrixGeometry& geometry, const Theme& theme) const;

private:
    [[nodiscard]] double placeOf(int line) const;

    std::vector<double> m_origins; ///< By line of the new scene.
    double m_progress = 0;
};

} // namespace daha
