#include "core/analysis/change_impact.h"
#include "ui/rendering/matrix_scene.h"
#include "ui/rendering/wording.h"

#include <algorithm>
#include <array>

namespace daha {

QString MatrixScene::describeCell(int row, int column) const
{
    QString text = describeMark(row, column);
    const auto [consumer, supplier] = endsOf(row, column);
    if (!showsCombinedRisk() || row == column || isGroup(row) || isGroup(column))
        return text;
    const Exposure exposure = options.findings.combinedRisk->at(activityAt(consumer), activityAt(supplier));
    if (exposure.likelihood == 0)
        return text;
    return Ui::tr("%1. Chance that a change to %2 reaches it: %3. Its work redone, on average: %4.")
        .arg(text, labelAt(supplier), displayPercent(exposure.likelihood), displayPercent(exposure.risk));
}

QString MatrixScene::describeMark(int row, int column) const
{
    const auto [consumer, supplier] = endsOf(row, column);
    const double weight = weightAt(row, column);
    if (row == column && weight > 0)
        return (isFeedback(row, column) ? Ui::tr("%1 holds dependencies of weight %2, with feedback among them.")
                                        : Ui::tr("%1 holds dependencies of weight %2, and no feedback."))
            .arg(labelAt(row), displayNumber(weight));
    if (row == column)
        return labelAt(row);
    if (std::ranges::any_of(std::array{row, column}, [&](int line) { return isGroup(line) && !lines[line].isFolded; }))
        return Ui::tr("Fold a group to see the sum of its marks.");
    if (weight == 0)
        return Ui::tr("%1 does not need %2").arg(labelAt(consumer), labelAt(supplier));

    const Dependency dependency = dependencyAt(row, column);
    const bool isSum = dependency.weight == 0;
    const bool isKnown = !isSum && !dependency.logic && project.activities[dependency.supplier].isFinished();
    QStringList facts{isFeedback(row, column) ? (isSum ? Ui::tr("holds feedback") : Ui::tr("feedback"))
                      : isKnown               ? Ui::tr("its result is known")
                      : dependency.logic      ? Ui::tr("a link that work waits for")
                                              : Ui::tr("feed-forward")};
    if (isWeighted)
        facts.append(Ui::tr("weight %1").arg(displayNumber(weight)));
    if (dependency.hard)
        facts.append(Ui::tr("hard"));
    if (dependency.state != AssumptionState::Open)
        facts.append(toQt(Text::tr(labelOf(dependency.state))).toLower());
    if (!dependency.words->value.empty())
        facts.append(Ui::tr("assumed to be “%1”").arg(oneLine(dependency.words->value)));
    for (const Link& link : isSum ? std::vector<Link>() : groupLinksBehind(dependency)) {
        facts.append(Ui::tr("from the summary link “%1 needs %2”")
                         .arg(oneLine(project.find(link.consumer)->name), oneLine(project.find(link.supplier)->name)));
    }
    if (const std::string& subject = dependency.words->subject; !subject.empty())
        return Ui::tr("%1 needs “%2” from %3: %4")
            .arg(labelAt(consumer), oneLine(subject), labelAt(supplier), facts.join(", "));
    return Ui::tr("%1 needs %2: %3").arg(labelAt(consumer), labelAt(supplier), facts.join(", "));
}

QString MatrixScene::constraintAt(int line) const
{
    if (isGroup(line))
        return {};
    const auto begun = std::span(project.order).first(project.started);
    const Activity& activity = project.activities[activityAt(line)];
    if (activity.isFinished())
        return Ui::tr("done");
    if (activity.hasProgress()
        || (options.outline || options.byTeam || isFocused() ? std::ranges::find(begun, activityAt(line)) != begun.end()
                                                             : line < project.started))
        return Ui::tr("started");
    const Pin pin = activity.pin;
    return pin == Pin::First ? Ui::tr("keep first") : pin == Pin::Last ? Ui::tr("keep last") : QString();
}

QString MatrixScene::tagAt(int line) const
{
    constexpr int longestTeamName = 20;
    QStringList parts{constraintAt(line)};
    if (const int team = lines[line].colour; options.byTeam && team >= 0 && teamBoxes[team].first == line)
        parts.prepend(shortened(groups[team].toStdString(), longestTeamName));
    parts.removeAll(QString());
    return parts.join(", ");
}

} // namespace daha
