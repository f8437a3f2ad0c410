#include "ui/document/goal.h"

#include "core/model/search_settings.h"

namespace daha {
namespace {

bool hasGoalSettings(const Settings& settings)
{
    Settings rest = settings;
    forgetGoalSettings(rest);
    return rest != settings;
}

} // namespace

Settings searchSettingsOf(const Document& document)
{
    const Project& project = document.project();
    Settings settings = project.searchSettings;
    if (settings.contains("objective"))
        return settings;
    // A target that was saved without a goal is a score of the paper's, and would mean nothing as days.
    // The paper's method scores far too many orders to play each one out, unless that is asked for.
    const bool suitsBalance = !hasGoalSettings(settings) && SearchParameters::from(settings).method != Method::Paper
                              && hasDurations(project) && countOf(stronglyConnected(document.graph())) < project.size();
    settings["objective"] = infoOf(suitsBalance ? Goal::Balanced : SearchParameters().objective).name;
    return settings;
}

void keepSearchSettings(Document& document, Settings settings)
{
    if (!document.project().searchSettings.contains("objective") && !hasGoalSettings(settings))
        settings.erase("objective");
    document.setSettings(&Project::searchSettings, std::move(settings));
}

void chooseGoal(Document& document, const std::string& goal)
{
    Settings settings = searchSettingsOf(document);
    if (settings.at("objective") != goal)
        forgetGoalSettings(settings);
    settings["objective"] = goal;
    document.setSettings(&Project::searchSettings, std::move(settings));
}

} // namespace daha
