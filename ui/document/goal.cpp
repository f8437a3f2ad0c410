#include "ui/document/goal.h"

#include "core/analysis/tidy.h"

namespace daha {
namespace {

bool hasGoalSettings(const SearchSettings& settings)
{
    SearchSettings rest = settings;
    forgetGoalSettings(rest);
    return rest != settings;
}

} // namespace

SearchSettings searchSettingsOf(const Document& document)
{
    const Project& project = document.project();
    SearchSettings settings = project.searchSettings;
    if (settings.isGiven(&SearchParameters::objective))
        return settings;
    // A target that was saved without a goal is a score of the paper's, and would mean nothing as days.
    // The paper's method scores far too many orders to play each one out, unless that is asked for.
    const bool suitsBalance =
        !hasGoalSettings(settings) && settings->method != Method::Paper && hasDurations(project) && hasLoops(project);
    settings.set(&SearchParameters::objective, suitsBalance ? Goal::Balanced : SearchParameters().objective);
    return settings;
}

void keepSearchSettings(Document& document, SearchSettings settings)
{
    if (!document.project().searchSettings.isGiven(&SearchParameters::objective) && !hasGoalSettings(settings))
        settings.reset(&SearchParameters::objective);
    document.setSettings(std::move(settings));
}

void chooseGoal(Document& document, Goal goal)
{
    SearchSettings settings = searchSettingsOf(document);
    if (settings->objective != goal)
        forgetGoalSettings(settings);
    settings.set(&SearchParameters::objective, goal);
    document.setSettings(std::move(settings));
}

} // namespace daha
