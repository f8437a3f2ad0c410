#include "ui/dialogs/limits_dialog.h"

#include "core/schedule/limits_account.h"
#include "ui/dialogs/edit_dialog.h"
#include "ui/rendering/wording.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/prompts.h"

#include <QHeaderView>
#include <QLabel>

namespace daha {
namespace {

constexpr int limitColumn = 2;

TextTable* limitsTable(const Project& project, const std::vector<ResourcePeak>& peaks)
{
    auto* table = new TextTable(Ui::tr("Limits"), {Ui::tr("Resource"), Ui::tr("Needed at the peak"), Ui::tr("Limit")});
    std::vector<QStringList> rows;
    rows.reserve(peaks.size());
    for (const auto& [resource, units] : peaks)
        rows.push_back({oneLine(project.resources[resource].name), displayNumber(units),
                        textOf(project.resources[resource].capacity)});
    table->setTexts(rows);
    table->hideRow(countOf(rows));
    table->setSelectionBehavior(QAbstractItemView::SelectRows);
    for (int column = 1; column <= limitColumn; ++column)
        table->horizontalHeader()->setSectionResizeMode(column, QHeaderView::ResizeToContents);
    for (int row = 0; row < countOf(rows); ++row) {
        for (int column = 0; column < limitColumn; ++column)
            table->item(row, column)->setFlags(Qt::ItemIsEnabled | Qt::ItemIsSelectable);
    }
    table->setCurrentCell(0, limitColumn);
    return table;
}

} // namespace

bool confirmLimits(QWidget* parent, Document& document, const std::function<void(Project&)>& alsoChange)
{
    const Project& shown = document.project();
    SimulationParameters parameters = *shown.simulationSettings;
    parameters.level = false;
    std::vector<ResourcePeak> peaks;
    if (!attempt(parent, [&] { peaks = peaksOf(shown, scheduleOf(shown, shown.order, parameters, WithSlack::No)); }))
        return false;

    TextTable* table = limitsTable(shown, peaks);
    QLabel* hint =
        plainLabel(Ui::tr("Work will wait until its resources are free, so a limit that is too low makes the "
                          "plan far longer. Many files say 1 only because nobody set one. Type how many can "
                          "work at once, or leave it blank for no limit."));
    QPushButton* lift = button(Ui::tr("Lift Selected Limits"), table, [table] {
        for (const QModelIndex& index : table->selectionModel()->selectedRows(limitColumn))
            table->item(index.row(), limitColumn)->setText({});
    });
    return runEditDialog(parent, document, Ui::tr("Limit Resources"), column({hint, {table, 1}, row({lift, space()})}),
                         {620, 460}, [&](Project& project) {
                             const std::vector<QStringList> rows = table->texts();
                             for (std::size_t place = 0; place < peaks.size(); ++place) {
                                 Resource& resource = project.resources[peaks[place].resource];
                                 if (const QString& typed = rows[place][limitColumn];
                                     typed != textOf(resource.capacity))
                                     resource.capacity = numberIn(typed);
                             }
                             project.simulationSettings.set(&SimulationParameters::level, true);
                             if (alsoChange)
                                 alsoChange(project);
                         });
}

} // namespace daha
