#include "ui/export/front_scene.h"

#include "ui/rendering/wording.h"

namespace daha {

std::optional<FrontPoint> frontPointOf(const RatedOrder* rated)
{
    return rated && !rated->isEndless() ? std::optional(FrontPoint{rated->assumptions, rated->days}) : std::nullopt;
}

FrontScene frontSceneOf(const Finishes& finishes, const Order& inUse)
{
    FrontScene scene{.own = frontPointOf(&finishes.loaded()),
                     .inUse = frontPointOf(finishes.find(inUse)),
                     .inSteps = finishes.inSteps()};
    for (const RatedOrder& choice : finishes.choices())
        scene.choices.push_back({choice.assumptions, choice.days});
    return scene;
}

ChartData frontChart(const FrontScene& scene)
{
    ChartData chart{Ui::tr("The soonest order for each number of assumptions"),
                    Ui::tr("Assumptions"),
                    scene.inSteps ? Ui::tr("Steps") : Ui::tr("Mean working days"),
                    {{{}, {}, ChartData::Style::Dots}}};
    for (const FrontPoint& choice : scene.choices)
        chart.series[0].points << QPointF(choice.assumptions, choice.days);
    if (scene.own)
        chart.series.push_back({scene.ownIsAsLoaded ? Ui::tr("as loaded") : Ui::tr("before this run"),
                                {QPointF(scene.own->assumptions, scene.own->days)},
                                ChartData::Style::Dots,
                                ChartData::Colour::Contrast});
    return chart;
}

} // namespace daha
