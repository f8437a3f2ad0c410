#include "ui/dialogs/resources_dialog.h"

#include "ui/dialogs/edit_dialog.h"
#include "ui/rendering/wording.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/prompts.h"

#include <QLabel>

namespace daha {
namespace {

/// Rows keep their places, and one without a name goes with all its assignments.
void replaceResources(Project& project, const std::vector<QStringList>& rows)
{
    const std::vector<Resource> old = std::exchange(project.resources, {});
    std::vector<int> newPlaces;
    for (const QStringList& row : rows) {
        newPlaces.push_back(row[0].isEmpty() ? -1 : countOf(project.resources));
        if (row[0].isEmpty())
            continue;
        const bool isNew = newPlaces.size() > old.size();
        Resource& resource = project.resources.emplace_back(isNew ? Resource() : old[newPlaces.size() - 1]);
        resource.name = row[0].toStdString();
        resource.capacity = isNew && row[1].isEmpty() ? 1 : numberIn(row[1]);
        resource.rate = numberIn(row[2]).value_or(0);
    }
    for (Activity& activity : project.activities) {
        std::erase_if(activity.assignments,
                      [&](const Assignment& assignment) { return newPlaces[assignment.resource] < 0; });
        for (Assignment& assignment : activity.assignments)
            assignment.resource = newPlaces[assignment.resource];
    }
}

} // namespace

void editResources(QWidget* parent, Document& document)
{
    auto* table = new TextTable(Ui::tr("Resources"), {Ui::tr("Name"), Ui::tr("Capacity"), Ui::tr("Rate per day")});
    std::vector<QStringList> rows;
    for (const Resource& resource : document.project().resources)
        rows.push_back({toQt(resource.name), textOf(resource.capacity), textOf(resource.rate)});
    table->setTexts(rows);
    QLabel* hint =
        plainLabel(Ui::tr("The capacity is how many can work at once. Clear it for a material or a cost, which limits "
                          "nothing; clear a name to remove it. Say which tasks need them on the Tasks tab."));
    runEditDialog(parent, document, Ui::tr("Resources"), column({hint, table}), {560, 440},
                  [table](Project& project) { replaceResources(project, table->texts()); });
}

} // namespace daha
