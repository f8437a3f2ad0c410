#include "ui/dialogs/outline_prompt.h"

#include "core/model/losses.h"
#include "core/model/outline_edits.h"
#include "ui/rendering/wording.h"
#include "ui/widgets/prompts.h"

namespace daha {

bool editOutline(QWidget* parent, Document& document, const QString& step, const std::function<void(Project&)>& change,
                 const std::set<Uid>& meantToGo)
{
    Project shown = document.project();
    shown.order = document.shownOrder();
    std::vector<std::string> losses = outlineLosses(shown, Edit(shown, change).done(shown), meantToGo);
    if (constexpr std::size_t mostListed = 8; losses.size() > mostListed) {
        losses[mostListed - 1] = Text::plural("And %n more.", "And %n more.", losses.size() - mostListed + 1);
        losses.resize(mostListed);
    }
    if (!losses.empty()
        && ask(parent, Ui::tr("This takes something from the plan."), bulleted(losses),
               QMessageBox::Yes | QMessageBox::Cancel, {{QMessageBox::Yes, step}})
               != QMessageBox::Yes)
        return false;
    document.edit(step, [&](Project& project) {
        project.order = shown.order; // a search may have gone on while the question stood
        change(project);
    });
    return true;
}

bool deleteRows(QWidget* parent, Document& document, const Outline& outline, const std::vector<int>& rows)
{
    std::set<Uid> tasks;
    Order activities;
    for (const int top : rows) {
        for (int row = top; row < outline[top].end; ++row) {
            if (tasks.insert(outline[row].uid).second && !outline[row].isGroup())
                activities.push_back(outline[row].activity);
        }
    }
    return editOutline(
        parent, document, Ui::tr("Delete Activities"), [&](Project& project) { removeActivities(project, activities); },
        tasks);
}

} // namespace daha
